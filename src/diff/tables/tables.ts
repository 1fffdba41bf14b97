import type { Deck } from '../../deck/deck';
import type { DeckNode } from '../../deck/node';
import { isInline, type Series, tableOf, type TableSide } from '../../deck/tables/table';
import { LARGE_TABLE_BYTES } from '../../deck/tables/table-file';
import { count } from '../../text/words';
import { valueOf } from '../../xml/tree';
import type { Change } from '../change';
import { compareFiles, describeFile, type FileContext, type Pair, sameBytes } from '../files';
import { indexIn, largestMagnitude, lineUp, Tally, type Tolerance } from '../tally';
import { brief } from '../values';
import { visitUnequalStretches } from './large-tables';
import { curveOf, WorstSlice } from './pictures';
import { inStep, lengthOf, type PresentSeries, SeriesReader } from './series';

export type TableDifference = Omit<Change, 'path' | 'oldAt' | 'newAt'>;

const isPresent = (series: Series | undefined): series is PresentSeries =>
  series !== undefined && (isInline(series) || series.kind === 'file');

/** Compares the numbers of one `TableFunction` on both sides, wherever each keeps them. */
export class TableComparison {
  constructor(
    private readonly decks: Pair<Deck>,
    private readonly nodes: Pair<DeckNode>,
    private readonly options: Tolerance & FileContext & { pictures: boolean },
  ) {}

  async axes([a, b]: Pair<TableSide>): Promise<TableDifference[]> {
    const dimensions = ({ series }: TableSide): string => count(series.length, 'axis', 'axes');
    if (a.series.length !== b.series.length) {
      return [{ kind: 'table-changed', old: dimensions(a), new: dimensions(b) }];
    }
    const differences: TableDifference[] = [];
    for (const axis of a.series.keys()) {
      const difference = await this.compare([a, b], axis, [undefined, undefined]);
      if (difference) {
        differences.push({ ...difference, axis: a.series.length > 1 ? axis : undefined });
      }
    }
    return differences;
  }

  async values(sides: Pair<TableSide>): Promise<TableDifference[]> {
    const difference = await this.compare(sides, 0, [await this.shapeOn(0), await this.shapeOn(1)]);
    return difference ? [difference] : [];
  }

  /** Both sides plotted, if both are 1-D. */
  async curves(marked: number | undefined): Promise<Change['picture']> {
    const [old, now] = await Promise.all(
      ([0, 1] as const).map(async (side) => {
        const { axes, values } = tableOf(this.nodes[side], this.decks[side].data) ?? {};
        const x = axes?.series[0];
        const y = values?.series[0];
        return axes?.series.length === 1 && isPresent(x) && isPresent(y)
          ? curveOf(this.decks[side], x, y, marked)
          : undefined;
      }),
    );
    const interpolationOn = (side: 0 | 1): string =>
      valueOf(this.nodes[side], 'interpolation') ?? 'linear';
    return (
      old &&
      now && {
        kind: 'curves',
        old,
        new: now,
        interpolation: { old: interpolationOn(0), new: interpolationOn(1) },
      }
    );
  }

  /** The lengths of an N-D table's axes. */
  private async shapeOn(side: 0 | 1): Promise<number[] | undefined> {
    const axes = tableOf(this.nodes[side], this.decks[side].data)?.axes?.series ?? [];
    if (axes.length < 2 || !axes.every(isPresent)) return undefined;
    const shape = await Promise.all(axes.map((axis) => lengthOf(this.decks[side], axis)));
    return shape.includes(0) ? undefined : shape;
  }

  private async compare(
    sides: Pair<TableSide>,
    position: number,
    shapes: Pair<number[] | undefined>,
  ): Promise<TableDifference | undefined> {
    const { decks, options } = this;
    const a = sides[0].series[position];
    const b = sides[1].series[position];
    if (!isPresent(a) || !isPresent(b)) {
      const [byRecord] =
        a && b && !isInline(a) && !isInline(b) ? await compareFiles(options, [a, b], false) : [];
      return byRecord && { kind: 'file-changed', ...byRecord };
    }
    const files = isInline(a) || isInline(b) ? undefined : ([a, b] as const);
    const isLarge = files?.every(({ size }) => size >= LARGE_TABLE_BYTES) === true;
    if (files && (!isLarge || options.atol > 0) && (await sameBytes(decks, files))) {
      return undefined;
    }

    let largest = 0;
    if (options.atol > 0) {
      for await (const batch of new SeriesReader(decks[0], a).batches()) {
        largest = largestMagnitude(batch, largest);
      }
    }
    const toleratedBefore = options.tolerated.count;
    const startCount = (): { tally: Tally; worst?: WorstSlice } => {
      options.tolerated.count = toleratedBefore;
      return {
        tally: new Tally(options, largest, (at) => indexIn(shapes[0] ?? [0], at)),
        worst: shapes[0] && new WorstSlice(shapes[0]),
      };
    };
    let { tally, worst } = startCount();
    const visit = (old: Float64Array, now: Float64Array, start: number): void => {
      for (let index = 0; index < old.length; index++) {
        if (old[index] === now[index]) continue;
        const difference = tally.add(start + index, old[index] as number, now[index] as number);
        worst?.add(start + index, difference);
      }
    };
    const readerA = new SeriesReader(decks[0], a);
    const readerB = new SeriesReader(decks[1], b);
    const words =
      files && isLarge
        ? await visitUnequalStretches(
            [decks[0].reader.source.chunks(files[0]), decks[1].reader.source.chunks(files[1])],
            visit,
          )
        : undefined;
    // Where the axes call for another count, some word in the equal stretches is not one number.
    if (words !== undefined && (shapes[0]?.reduce((all, each) => all * each) ?? words) === words) {
      readerA.count = words;
      readerB.count = words;
    } else {
      if (files && isLarge && (await sameBytes(decks, files))) return undefined;
      ({ tally, worst } = startCount());
      await inStep(readerA, readerB, visit);
    }

    const named = {
      old: isInline(a) ? brief(sides[0].attribute) : describeFile(a),
      new: isInline(b) ? brief(sides[1].attribute) : describeFile(b),
    };
    if (readerA.isFaulty || readerB.isFaulty) {
      const [asText] = files ? await compareFiles(options, files, false) : [];
      return {
        kind: 'file-changed',
        ...named,
        ...asText,
        note: asText?.note ?? 'a table holds more than numbers, so it is compared as a file',
      };
    }
    if (tally.differing === 0 && readerA.count === readerB.count) {
      if (readerA.isRefused === readerB.isRefused) return undefined;
      const note = `the numbers are the same, but GEOS stops at how ${readerA.isRefused ? 'A' : 'B'} writes them`;
      return { kind: 'file-changed', ...named, note };
    }
    // Axes that do not fit the number of values say nothing of their shape.
    const fitting = (shape: number[] | undefined, length: number): number[] =>
      shape?.reduce((all, each) => all * each) === length ? shape : [length];
    const oldShape = fitting(shapes[0], readerA.count);
    const newShape = fitting(shapes[1], readerB.count);
    if (!lineUp(oldShape, newShape)) {
      return {
        kind: 'table-changed',
        ...named,
        values: { oldShape, newShape, compared: 0, differing: 0 },
      };
    }
    const picture =
      options.pictures && oldShape.length > 1 ? await worst?.picture(decks, [a, b]) : undefined;
    return {
      kind: 'table-changed',
      ...named,
      values: tally.result(oldShape, newShape, Math.min(readerA.count, readerB.count)),
      picture,
    };
  }
}
