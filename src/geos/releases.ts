import { namesIn } from '../text/names';

/** GEOS is used from its main branch, so a release is a month, such as `2025-07`. Releases sort as text. */
export type Release = string;

/** A day such as `2025-03-10`. Days sort as text, among themselves and after their own month. */
export type Day = string;

/** The releases that have a tag or an attribute: from `since`, and no longer in `until`. An end that is left out is open. */
export interface Span {
  since?: Release;
  until?: Release;
}

/** What is known of the age of a GEOS. It has every change up to `since`, and none from `before` on. */
export interface Period {
  since?: Day;
  before?: Day;
}

/** When GEOS changed. If the day is not known, it lies from `notBefore` to `date`. */
export interface Dated {
  date: Day;
  notBefore?: Day;
}

/** The last month whose changes are known. */
export const NEWEST_RELEASE: Release = '2026-08';

export const monthOf = (day: Day): Release => day.slice(0, 'YYYY-MM'.length);

/** These two are no days of the calendar. They sort before and after all days of their month. */
export const startOf = (month: Release): Day => `${month}-00`;
export const endOf = (month: Release): Day => `${month}-32`;

export const isRelease = (text: string): boolean => /^20\d\d-(0[1-9]|1[0-2])$/.test(text);

export function periodOfMonth(month: Release): Period {
  return { since: startOf(month), before: endOf(month) };
}

/** Whether a GEOS has a change. Undefined if its period leaves that open. */
export function hasChange(
  { since, before }: Period,
  { date, notBefore = date }: Dated,
): boolean | undefined {
  if (since !== undefined && since >= date) return true;
  if (before !== undefined && before <= notBefore) return false;
  return undefined;
}

/** No GEOS lies in such a period: what is known contradicts itself. */
export function isEmpty({ since, before }: Period): boolean {
  return since !== undefined && before !== undefined && since >= before;
}

export function nearestMonthIn({ since, before }: Period, month: Release): Release {
  if (since !== undefined && month < monthOf(since)) return monthOf(since);
  return before !== undefined && month > monthOf(before) ? monthOf(before) : month;
}

const inOrder = (days: readonly (Day | undefined)[]): Day[] =>
  days.filter((day) => day !== undefined).sort();

/** What several periods, all true of one GEOS, tell together. */
export function overlapOf(periods: readonly Period[]): Period {
  return {
    since: inOrder(periods.map(({ since }) => since)).at(-1),
    before: inOrder(periods.map(({ before }) => before)).at(0),
  };
}

const MONTHS = namesIn(
  'January February March April May June July August September October November December',
);

/** The month of a release or of a day, in words. */
export function describeRelease(release: Release): string {
  const [year, month] = release.split('-');
  return `${MONTHS[Number(month) - 1]} ${year}`;
}

export function describeDate({ date, notBefore = date }: Dated): string {
  return monthOf(notBefore) === monthOf(date)
    ? describeRelease(date)
    : `by ${describeRelease(date)}`;
}

/** Words that follow "GEOS of". */
export function describePeriod(period: Period): string {
  const first = period.since && describeRelease(period.since);
  const last = period.before && describeRelease(period.before);
  if (isEmpty(period)) return 'no single age';
  if (first && last) return first === last ? first : `some time from ${first} to ${last}`;
  if (first) return `${first} or later`;
  return last ? `${last} or earlier` : 'unknown age';
}

/** The releases that a claim about GEOS holds for. An end that is left out is open. */
export interface Holds {
  since?: Dated;
  until?: Dated;
}

/** Whether a claim holds for every GEOS of a period, or for none. Undefined if that differs. */
export function holdsIn(period: Period, { since, until }: Holds): boolean | undefined {
  const hasBegun = since ? hasChange(period, since) : true;
  const hasEnded = until ? hasChange(period, until) : false;
  if (hasBegun === false || hasEnded === true) return false;
  return hasBegun && hasEnded === false ? true : undefined;
}

function describeEnd(word: 'since' | 'until', { date, notBefore = date }: Dated): string {
  return `${word} ${describeRelease(date)}${monthOf(notBefore) === monthOf(date) ? '' : ' at the latest'}`;
}

export function describeHolds({ since, until }: Holds): string {
  const ends = [since && describeEnd('since', since), until && describeEnd('until', until)];
  return ends.filter(Boolean).join(' and ');
}

/** For a change that one of our builds has, and the one before it lacks. */
export const BY_OCTOBER_2024: Dated = { notBefore: '2023-10-01', date: '2024-10-15' };
export const BY_JULY_2025: Dated = { notBefore: '2024-10-31', date: '2025-06-11' };
export const BY_DECEMBER_2025: Dated = { notBefore: '2025-08-08', date: '2025-11-13' };
