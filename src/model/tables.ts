import type { Deck } from '../deck/deck';
import { derived, type Model } from '../deck/model';
import type { DeckNode } from '../deck/node';
import { isInline, type Series, tableOf } from '../deck/tables/table';
import { TableReading } from '../deck/tables/table-file';
import { rangeOf } from '../files/byte-stream';
import { entryOf } from '../text/remember';

/** The numbers of a `TableFunction`. Of a large file, they are only the first. */
export interface TableNumbers {
  node: DeckNode;
  axes: number[][];
  values: number[];
  isWhole: boolean;
}

const SAMPLE_BYTES = 100_000;

function numbersOfSeries({ reader }: Deck, series: Series): Promise<number[]> {
  if (isInline(series) || series.kind === 'absent') {
    return Promise.resolve(isInline(series) ? [...series] : []);
  }
  return reader.once('first numbers', series.path, async () => {
    const parts: number[][] = [];
    for await (const batch of new TableReading().batches(
      rangeOf(reader.source, series, 0, SAMPLE_BYTES),
    )) {
      parts.push([...batch]);
    }
    // The last may be cut in two.
    return parts.flat().slice(0, series.size > SAMPLE_BYTES ? -1 : undefined);
  });
}

async function numbersOfTable({ deck }: Model, node: DeckNode): Promise<TableNumbers | undefined> {
  const table = tableOf(node, deck.data);
  const values = table?.values?.series[0];
  if (!table?.axes || !values) return undefined;
  const axes: number[][] = [];
  for (const series of table.axes.series) axes.push(await numbersOfSeries(deck, series));
  const isWhole = [...table.axes.series, values].every(
    (series) => isInline(series) || (series.kind === 'file' && series.size <= SAMPLE_BYTES),
  );
  return { node, axes, values: await numbersOfSeries(deck, values), isWhole };
}

const knownTables = derived(() => new Map<DeckNode, Promise<TableNumbers | undefined>>());

export async function tableNamed(
  model: Model,
  name: string | undefined,
): Promise<TableNumbers | undefined> {
  const node = model.named('Functions', name);
  return node && entryOf(knownTables(model), node, () => numbersOfTable(model, node));
}
