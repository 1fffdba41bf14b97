import type { Outcome } from '../../bundle/run-record';
import { groupByKey } from '../../text/group';
import { byCodeUnit } from '../../text/order';
import { entryOf, oncePer } from '../../text/remember';
import type { Tolerance } from '../tally';
import { NearValues } from './near-values';
import { type Column, type KeptCell, RunSettings } from './settings';

/** Several runs side by side. */
export interface RunTable {
  /** `incomplete` if a file is missing and `allowMissing` is not set. */
  verdict: 'same' | 'different' | 'incomplete';
  /** GEOS's path to each setting that is not the same in all runs. */
  columns: string[];
  runs: {
    name: string;
    /** One for each column; null where the run does not have the setting. Tables and files go by their names. */
    values: (string | null)[];
    /** The first run with the same input. */
    sameAs?: string;
    /** Missing files, which could not be compared. */
    uncompared?: string[];
    /** These are left out where no run is recorded. */
    outcome?: Outcome;
    exitCode?: number;
    signal?: string;
    geosVersion?: string;
    /** The restart file that it continues. Its mesh and fields are not those of its deck. */
    restartOf?: string;
    /** The outcome is that of another deck, from which this one differs so. */
    changedSince?: string[];
  }[];
  withinTolerance?: number;
  largestTolerated?: number;
  notes?: string[];
}

/** For each run, the first run whose cell counts as equal to its own. */
function classesOf(
  column: Column,
  deepKeys: ReadonlyMap<KeptCell, string>,
  tolerance: Tolerance,
): number[] {
  const firsts = new Map<string | undefined, { first: number; isNear: boolean }>();
  const near = tolerance.rtol + tolerance.atol > 0 ? new NearValues(tolerance) : undefined;
  return column.map((cell, run) => {
    const { first, isNear } = entryOf(firsts, cell && (deepKeys.get(cell) ?? cell.key), () => {
      const found = near && cell?.value ? near.firstNear(cell.value, run) : run;
      return { first: found, isNear: found !== run };
    });
    if (isNear) tolerance.tolerated.count++;
    return first;
  });
}

/** A file goes by its name. Contents that share one, or have none, are numbered in the order of their hashes. */
function shownIn(column: Column, classes: number[]): (string | null)[] {
  const lowestKeys = new Map<number | undefined, string>();
  for (const [run, cell] of column.entries()) {
    const lowest = lowestKeys.get(classes[run]);
    if (cell && (lowest === undefined || cell.key < lowest)) lowestKeys.set(classes[run], cell.key);
  }
  const contents = column.map((_, run) => lowestKeys.get(classes[run]) ?? '');
  const byName = groupByKey(
    column.map((cell, run) => [cell?.name ?? cell?.kind, contents[run] ?? '']),
  );
  const numbersOf = oncePer(
    (keys: string[]) =>
      new Map([...new Set(keys)].sort(byCodeUnit).map((key, index) => [key, index + 1])),
  );
  return column.map((cell, run) => {
    if (!cell?.kind) return cell?.text ?? null;
    const numbers = numbersOf(byName.get(cell.name ?? cell.kind) ?? []);
    const label = `${cell.kind} ${numbers.get(contents[run] ?? '')}`;
    if (cell.name === undefined) return label;
    return numbers.size > 1 ? `${cell.name} (${label})` : cell.name;
  });
}

/** The order of the children that all runs with this parent have. */
function orderColumn(orders: (string[] | undefined)[]): Column {
  const present = [...new Set(orders)]
    .filter((order) => order !== undefined)
    .map((order) => new Set(order));
  const shared = new Set(
    [...(present[0] ?? [])].filter((key) => present.every((keys) => keys.has(key))),
  );
  return orders.map((order) => {
    const key = order?.filter((each) => shared.has(each)).join(', ');
    return key === undefined
      ? undefined
      : key.length > 60
        ? { key, kind: 'order' }
        : { key, text: key };
  });
}

/** `missing` gives the files of each run that could not be compared. */
export function tabulate(
  settings: RunSettings,
  names: string[],
  missing: string[][],
  tolerance: Tolerance,
): Pick<RunTable, 'columns' | 'runs'> {
  const columns: { path: string; classes: number[]; shown: (string | null)[] }[] = [];
  const forAllRuns = <T>(some: (T | undefined)[]): (T | undefined)[] =>
    names.map((_, run) => some[run]);
  const consider = (path: string, column: Column, owner: string): void => {
    const classes = classesOf(column, settings.deepKeys, tolerance);
    // That a run lacks a whole object is said once, in the object's own column.
    const owners = settings.orders.get(owner);
    if (new Set(classes.filter((_, run) => owners?.[run])).size > 1) {
      columns.push({
        path: column.find(Boolean)?.heading ?? path,
        classes,
        shown: shownIn(column, classes),
      });
    }
  };
  for (const [path, column] of settings.columns) {
    consider(path, forAllRuns(column), column.find(Boolean)?.owner ?? '');
  }
  for (const [path, orders] of settings.orders) {
    consider(`${path || '/'} (order)`, orderColumn(forAllRuns(orders)), path);
  }

  const firstWith = new Map<string, string>();
  const runs = names.map((name, run) => {
    const gaps = missing[run] ?? [];
    const row = columns.map(({ classes }) => classes[run]).join();
    const sameAs = gaps.length > 0 ? undefined : firstWith.get(row);
    if (gaps.length === 0 && sameAs === undefined) firstWith.set(row, name);
    return {
      name,
      values: columns.map(({ shown }) => shown[run] ?? null),
      sameAs,
      uncompared: gaps.length > 0 ? gaps : undefined,
    };
  });
  return { columns: columns.map(({ path }) => path), runs };
}
