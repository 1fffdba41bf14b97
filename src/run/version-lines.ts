import { LIBRARY_LINE, VERSION_LINE } from '../geos/command-line';

/** GEOS prints its version first, so no more of a log than this is looked at. */
export const LOG_START_BYTES = 65_536;

/** The lines in which GEOS gives its version and those of its libraries. Only whole lines count. */
export function versionLines(logStart: string): string[] {
  const lines = logStart.split(/\r?\n/).slice(0, -1);
  const first = lines.findIndex((line) => VERSION_LINE.test(line));
  if (first < 0) return [];
  const following = lines.slice(first + 1);
  const end = following.findIndex((line) => !LIBRARY_LINE.test(line));
  const libraries = following.slice(0, end < 0 ? undefined : end).map((line) => line.slice(line.indexOf(' - ') - 1));
  return [VERSION_LINE.exec(lines[first] as string)?.[0] as string, ...libraries];
}
