import type { Deck } from '../../deck/load';
import type { DeckAttribute } from '../../deck/model';
import type { Tolerance } from '../tally';
import { compareValues } from '../values';
import { cellsOf, type Cell, type CellContext, type RunCells } from './cells';

/** Several runs side by side. */
export interface RunTable {
  /** `incomplete` if a file is missing and `allowMissing` is not set. */
  verdict: 'same' | 'different' | 'incomplete';
  /** GEOS's path to each setting that is not the same in all runs. */
  columns: string[];
  runs: {
    name: string;
    /** One for each column; null where the run does not have the setting. Tables and files are short labels. */
    values: (string | null)[];
    /** The first run with the same input. */
    sameAs?: string;
    /** Missing files, which could not be compared. */
    uncompared?: string[];
  }[];
  withinTolerance?: number;
  notes?: string[];
}

type Column = (Cell | undefined)[];

/** For each run, the number of the first class of equal cells that it falls in. */
async function classesOf(column: Column, tolerance: Tolerance): Promise<number[]> {
  const numbered = (keys: (string | undefined)[]): number[] => {
    const firsts = new Map<string | undefined, number>();
    keys.forEach((key, run) => firsts.has(key) || firsts.set(key, run));
    return keys.map((key) => firsts.get(key) as number);
  };
  let classes = numbered(column.map((cell) => cell?.key));
  if (classes.every((first) => first === 0)) return classes;
  // Only now are meshes and texts worth reading, and only one of each set of equal files.
  const deepKeys: (string | undefined)[] = [];
  for (const [run, first] of classes.entries())
    deepKeys.push(first < run ? deepKeys[first] : ((await column[run]?.deepKey?.()) ?? column[run]?.key));
  classes = numbered(deepKeys);
  if (tolerance.rtol + tolerance.atol === 0) return classes;
  const firsts: number[] = [];
  const areClose = (a?: DeckAttribute, b?: DeckAttribute): boolean =>
    !!a && !!b && !compareValues(a, b, { ...tolerance, tolerated: { count: 0 } });
  return classes.map((own, run) => {
    const close = firsts.find((first) => first === own || areClose(column[first]?.value, column[run]?.value));
    if (close === undefined) firsts.push(run);
    else if (close !== own) tolerance.tolerated.count++;
    return close ?? run;
  });
}

function shownIn(column: Column, classes: number[]): (string | null)[] {
  const firsts = [...new Set(classes)].filter((first) => column[first]?.kind);
  return column.map((cell, run) =>
    cell?.kind ? `${cell.kind} ${firsts.indexOf(classes[run] as number) + 1}` : (cell?.text ?? null),
  );
}

/** The order of the children that all runs with this parent have. */
function orderColumn(orders: (string[] | undefined)[]): Column {
  const present = orders.filter((order) => order !== undefined).map((order) => new Set(order));
  const shared = new Set([...(present[0] ?? [])].filter((key) => present.every((keys) => keys.has(key))));
  return orders.map((order) => {
    const key = order?.filter((each) => shared.has(each)).join(', ');
    return key === undefined ? undefined : key.length > 60 ? { key, kind: 'order' } : { key, text: key };
  });
}

export async function tabulate(
  decks: Deck[],
  names: string[],
  context: Tolerance & CellContext,
): Promise<Pick<RunTable, 'columns' | 'runs'>> {
  const all: RunCells[] = [];
  for (const deck of decks) all.push(await cellsOf(deck, context));
  const columns: { path: string; classes: number[]; shown: (string | null)[] }[] = [];
  const consider = async (path: string, column: Column, owner: string): Promise<void> => {
    const classes = await classesOf(column, context);
    // That a run lacks a whole object is said once, in the object's own column.
    const amongOwners = classes.filter((_, run) => all[run]?.orders.has(owner));
    if (new Set(amongOwners).size > 1)
      columns.push({ path: column.find(Boolean)?.heading ?? path, classes, shown: shownIn(column, classes) });
  };
  const owners = new Map(all.flatMap(({ cells }) => [...cells].map(([path, { owner }]) => [path, owner] as const)));
  for (const [path, owner = ''] of owners)
    await consider(
      path,
      all.map(({ cells }) => cells.get(path)),
      owner,
    );
  for (const path of new Set(all.flatMap(({ orders }) => [...orders.keys()])))
    await consider(`${path || '/'} (order)`, orderColumn(all.map(({ orders }) => orders.get(path))), path);

  const firstWith = new Map<string, string>();
  const runs = names.map((name, run) => {
    const gaps = [...new Set(decks[run]?.gaps.filter(({ digest }) => !digest).map(({ label }) => label))];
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
