import { basename, dirname } from 'node:path';
import { disk } from '../../files/disk';
import { against } from '../../files/paths';
import { byCodeUnit } from '../../text/order';

/** GEOS takes the last name of `-r` as a regular expression, of whose matches the highest counts. */
export function restartNamed(given: string): string {
  let pattern: RegExp;
  try {
    pattern = new RegExp(`^(?:${basename(given)})$`);
  } catch {
    return given;
  }
  const names = disk
    .list(against(process.cwd(), dirname(given)))
    .filter((name) => pattern.test(name));
  const highest = given.endsWith('/') ? undefined : names.sort(byCodeUnit).at(-1);
  return highest === undefined ? given : given.slice(0, -basename(given).length) + highest;
}
