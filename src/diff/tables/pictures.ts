import type { Deck } from '../../deck/deck';
import type { Curves, Slice } from '../change';
import type { Pair } from '../files';
import { indexIn } from '../tally';
import { inStep, lengthOf, type PresentSeries, SeriesReader } from './series';

const CURVE_BUCKETS = 300;
const MOST_CELLS_ACROSS = 80;

/** A long table keeps its ends, the point at `marked`, and the lowest and highest point of each stretch. */
export async function curveOf(
  deck: Deck,
  axis: PresentSeries,
  values: PresentSeries,
  marked: number | undefined,
): Promise<Curves['old']> {
  const length = await lengthOf(deck, axis);
  const kept = new Map<string, { position: number; point: [number, number] }>();
  await inStep(new SeriesReader(deck, axis), new SeriesReader(deck, values), (xs, ys, start) => {
    ys.forEach((y, offset) => {
      const position = start + offset;
      const bucket = Math.floor((position * CURVE_BUCKETS) / length);
      const keep = (key: string): unknown =>
        kept.set(key, { position, point: [xs[offset] as number, y] });
      if (Number.isNaN(y + (xs[offset] as number))) return;
      if (y < (kept.get(`low ${bucket}`)?.point[1] ?? Infinity)) keep(`low ${bucket}`);
      if (y > (kept.get(`high ${bucket}`)?.point[1] ?? -Infinity)) keep(`high ${bucket}`);
      if (position === 0 || position === length - 1 || position === marked) keep(`at ${position}`);
    });
  });
  return [...new Map([...kept.values()].map(({ position, point }) => [position, point]))]
    .sort(([a], [b]) => a - b)
    .map(([, point]) => point);
}

/** The first two axes with more than one point. Their plane is one unbroken stretch of the values. */
function planeOf(shape: readonly number[]): { axes: number[]; across: number; down: number } {
  const axes = shape.flatMap((length, axis) => (length > 1 ? axis : [])).slice(0, 2);
  const [across = 1, down = 1] = axes.map((axis) => shape[axis]);
  return { axes, across, down };
}

/** Finds the plane with the largest sum of differences, from differences that arrive in order. */
export class WorstSlice {
  private readonly size: number;
  private current = { number: 0, sum: 0 };
  private worst = this.current;

  constructor(private readonly shape: readonly number[]) {
    const { across, down } = planeOf(shape);
    this.size = across * down;
  }

  add(position: number, difference: number): void {
    const number = Math.floor(position / this.size);
    if (number !== this.current.number) this.current = { number, sum: 0 };
    this.current.sum += difference;
    if (this.current.sum > this.worst.sum) this.worst = this.current;
  }

  /** Where several points fall in one cell, the one that differs most stands for it. */
  async picture(decks: Pair<Deck>, series: Pair<PresentSeries>): Promise<Slice> {
    const { axes, across, down } = planeOf(this.shape);
    const width = Math.min(across, MOST_CELLS_ACROSS);
    const height = Math.min(down, MOST_CELLS_ACROSS);
    const first = this.worst.number * this.size;
    const at = indexIn(this.shape, first).map((index, axis) =>
      axes.includes(axis) ? null : index,
    );
    const slice: Slice = {
      kind: 'slice',
      at,
      width,
      height,
      size: [across, down],
      old: [],
      new: [],
    };
    const largest: number[] = [];
    await inStep(
      new SeriesReader(decks[0], series[0]),
      new SeriesReader(decks[1], series[1]),
      (old, now, start) => {
        for (
          let position = Math.max(first, start);
          position < Math.min(first + this.size, start + old.length);
          position++
        ) {
          const column = (position - first) % across;
          const row = Math.floor((position - first) / across);
          const cell =
            Math.floor((row * height) / down) * width + Math.floor((column * width) / across);
          const before = old[position - start] as number;
          const after = now[position - start] as number;
          if (Math.abs(after - before) <= (largest[cell] ?? -1)) continue;
          largest[cell] = Math.abs(after - before);
          slice.old[cell] = before;
          slice.new[cell] = after;
        }
      },
    );
    return slice;
  }
}
