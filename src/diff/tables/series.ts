import type { Deck } from '../../deck/deck';
import type { InputFile } from '../../deck/node';
import { isInline } from '../../deck/tables/table';
import { isRefusedForm, readTableFile, TableReading } from '../../deck/tables/table-file';

export type PresentSeries = Float64Array | InputFile;

/** Reads a run of numbers in batches, in constant memory. */
export class SeriesReader {
  count = 0;
  private readonly reading = new TableReading();

  constructor(
    private readonly deck: Deck,
    private readonly series: PresentSeries,
  ) {}

  /** Whether something in the file is not a number. Known once it has been read. */
  get isFaulty(): boolean {
    return this.reading.fault !== undefined;
  }

  get isRefused(): boolean {
    return isRefusedForm(this.reading);
  }

  /** No batch is empty, and each is valid until the next. */
  async *batches(): AsyncGenerator<Float64Array, undefined> {
    const { deck, series } = this;
    for await (const batch of isInline(series)
      ? [series]
      : this.reading.batches(deck.reader.source.chunks(series))) {
      this.count += batch.length;
      if (batch.length > 0) yield batch;
    }
  }
}

export async function lengthOf(deck: Deck, series: PresentSeries): Promise<number> {
  return isInline(series) ? series.length : (await readTableFile(deck.reader, series)).count;
}

/** Reads two runs to their ends, and shows `visit` each stretch that both have. */
export async function inStep(
  a: SeriesReader,
  b: SeriesReader,
  visit: (old: Float64Array, now: Float64Array, position: number) => void,
): Promise<void> {
  const batchesA = a.batches();
  const batchesB = b.batches();
  try {
    let old = (await batchesA.next()).value;
    let now = (await batchesB.next()).value;
    for (let position = 0; old && now;) {
      const length = Math.min(old.length, now.length);
      visit(old.subarray(0, length), now.subarray(0, length), position);
      position += length;
      old = old.length > length ? old.subarray(length) : (await batchesA.next()).value;
      now = now.length > length ? now.subarray(length) : (await batchesB.next()).value;
    }
    for (const batches of [batchesA, batchesB]) while (!(await batches.next()).done);
  } finally {
    await Promise.all([batchesA.return(undefined), batchesB.return(undefined)]);
  }
}
