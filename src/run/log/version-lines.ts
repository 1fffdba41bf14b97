import { LIBRARY_LINE, VERSION_LINE } from '../../geos/command-line';

/** GEOS prints its version first, so no more of a log than this is looked at. */
export const LOG_START_BYTES = 65_536;

/** MPICH gives its version in several lines. They count as such once another library follows. */
const MOST_LINES_OF_A_VERSION = 30;
const LOG_GOES_ON = /\b(Started at|Max threads|Num ranks|Opened XML)|^Started/;

/** The lines in which GEOS gives its version and those of its libraries. Only whole lines count. */
export function versionLines(logStart: string): string[] {
  const lines = logStart.split(/\r?\n/).slice(0, -1);
  const first = lines.findIndex((line) => VERSION_LINE.test(line));
  if (first < 0) return [];
  const found = [VERSION_LINE.exec(lines[first] ?? '')?.[0] ?? ''];
  let between: string[] = [];
  for (const line of lines.slice(first + 1)) {
    if (LIBRARY_LINE.test(line)) {
      found.push(
        ...between.filter((each) => each.trim() !== ''),
        line.slice(line.indexOf(' - ') - 1),
      );
      between = [];
    } else if (
      found.length === 1 ||
      between.push(line) > MOST_LINES_OF_A_VERSION ||
      LOG_GOES_ON.test(line)
    ) {
      break;
    }
  }
  return found;
}
