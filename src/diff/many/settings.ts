import { groupByKey } from '../../text/group';
import { entryOf } from '../../text/remember';
import type { Cell, RunCells } from './cells';

/** A cell that holds on to nothing of its deck. */
export interface KeptCell extends Omit<Cell, 'deepKey'> {
  /** The first run that has it, if that run's deck can give a deep key. */
  deepRun?: number;
}

/** One for each run. */
export type Column = (KeptCell | undefined)[];

/** The settings of many runs. What runs have in common is kept once. */
export class RunSettings {
  readonly columns = new Map<string, Column>();
  readonly orders = new Map<string, (string[] | undefined)[]>();
  readonly deepKeys = new Map<KeptCell, string>();
  runs = 0;
  private readonly cells = new Map<string, KeptCell>();
  private readonly lists = new Map<string, string[]>();

  add({ cells, orders }: RunCells): void {
    const run = this.runs++;
    for (const [path, { deepKey, ...cell }] of cells) {
      // A slice of a file's text would keep all of it alive, and what comes from JSON is no slice.
      const json = JSON.stringify(cell);
      const keep = (): KeptCell => ({ ...(JSON.parse(json) as KeptCell), deepRun: deepKey && run });
      entryOf(this.columns, path, () => [])[run] = entryOf(this.cells, `${path}\0${json}`, keep);
    }
    for (const [path, order] of orders) {
      const json = JSON.stringify(order);
      entryOf(this.orders, path, () => [])[run] = entryOf(
        this.lists,
        json,
        () => JSON.parse(json) as string[],
      );
    }
  }

  /** Drops the settings at and below some paths. */
  leaveOut(ignored: ReadonlySet<string>): void {
    if (ignored.size === 0) return;
    const isIgnored = (path: string): boolean =>
      ignored.has(path || '/') || (path !== '' && isIgnored(path.slice(0, path.lastIndexOf('/'))));
    for (const [path, column] of this.columns) {
      for (const [run, cell] of column.entries()) {
        if (cell && (ignored.has(cell.heading ?? path) || isIgnored(cell.owner ?? ''))) {
          column[run] = undefined;
        }
      }
    }
    for (const [path, orders] of this.orders) {
      if (isIgnored(path)) this.orders.delete(path);
      else {
        this.orders.set(
          path,
          orders.map((order) => order?.filter((key) => !ignored.has(`${path}/${key}`))),
        );
      }
    }
  }

  /** Reads meshes and texts only where they differ by their bytes, and only one of each set of equal files. */
  async deepen(
    withCellsOf: (run: number, use: (cells: RunCells) => Promise<void>) => Promise<void>,
  ): Promise<void> {
    const wanted = [...this.columns].flatMap(([path, column]) => {
      const kinds = [...new Set(column)].filter((cell) => cell !== undefined);
      const varies = new Set(kinds.map(({ key }) => key)).size > 1;
      return varies
        ? kinds.flatMap((cell) =>
            cell.deepRun === undefined ? [] : [[cell.deepRun, { path, cell }] as const],
          )
        : [];
    });
    for (const [run, settings] of groupByKey(wanted)) {
      await withCellsOf(run, async ({ cells }) => {
        for (const { path, cell } of settings) {
          this.deepKeys.set(cell, (await cells.get(path)?.deepKey?.()) ?? cell.key);
        }
      });
    }
  }
}
