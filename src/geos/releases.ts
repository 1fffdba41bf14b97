import { namesIn } from '../text/names';

/** GEOS is used from its main branch, so a release is a month, such as `2025-07`. Releases sort as text. */
export type Release = string;

/** The releases for which something holds: from `since`, and no longer in `until`. An end that is left out is open. */
export interface Span {
  since?: Release;
  until?: Release;
}

/** The last month whose changes are known. */
export const NEWEST_RELEASE: Release = '2026-08';

export function holdsIn(release: Release, { since = '', until }: Span): boolean {
  return since <= release && (until === undefined || release < until);
}

const MONTHS = namesIn('January February March April May June July August September October November December');

export function describeRelease(release: Release): string {
  const [year, month] = release.split('-');
  return `${MONTHS[Number(month) - 1]} ${year}`;
}
