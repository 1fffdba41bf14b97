import type { Grid, MeshArray } from '../../mesh/model';
import { extremesOf, valuesAt } from '../../mesh/numbers';
import type { FieldPicture, MeshField } from '../change';
import type { Pair } from '../files';

const HISTOGRAM_STEPS = 40;
const MOST_PLACES = 1500;
const MOST_CORNERS = 8;

/** Keeps an even share of rising numbers, however many come. */
export class Thinned {
  kept: number[] = [];
  private last = -1;
  private seen = 0;
  private stride = 1;

  add(value: number): void {
    if (value === this.last) return;
    this.last = value;
    if (this.seen % this.stride === 0) this.kept.push(value);
    this.seen++;
    if (this.kept.length <= MOST_PLACES) return;
    this.kept = this.kept.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }
}

export function boundsOf({ points }: Grid): Promise<number[]> {
  return extremesOf([points], 3);
}

async function histogramOf(arrays: Pair<MeshArray>): Promise<FieldPicture['histogram']> {
  const [low = 0, high = 0] = await extremesOf(arrays, 1);
  // Permeability spans decades.
  const isLogarithmic = low > 0 && high / low > 100;
  const scale = isLogarithmic ? Math.log : Number;
  const perUnit = HISTOGRAM_STEPS / (scale(high) - scale(low) || 1);
  const countsIn = async (array: MeshArray): Promise<number[]> => {
    const counts = new Array<number>(HISTOGRAM_STEPS).fill(0);
    for await (const batch of array.batches()) {
      for (const value of batch) {
        const step = Math.min(
          Math.floor((scale(value) - scale(low)) * perUnit),
          HISTOGRAM_STEPS - 1,
        );
        if (step >= 0) counts[step] = (counts[step] as number) + 1;
      }
    }
    return counts;
  };
  return {
    range: [low, high],
    isLogarithmic,
    old: await countsIn(arrays[0]),
    new: await countsIn(arrays[1]),
  };
}

async function cornersOf({ offsets, connectivity }: Grid, cells: number[]): Promise<number[][]> {
  const ends = await valuesAt(
    offsets,
    cells.flatMap((cell) => [cell - 1, cell]),
  );
  const positions = cells.map((cell) => {
    const start = ends.get(cell - 1) ?? 0;
    return Array.from(
      { length: Math.min((ends.get(cell) ?? 0) - start, MOST_CORNERS) },
      (_, corner) => start + corner,
    );
  });
  const points = await valuesAt(connectivity, positions.flat());
  return positions.map((corners) => corners.flatMap((position) => points.get(position) ?? []));
}

/** `changed` holds the numbers of cells or points in `grid`. */
export async function pictureOfField(
  grid: Grid,
  { on }: MeshField,
  arrays: Pair<MeshArray>,
  changed: number[],
): Promise<FieldPicture> {
  const corners = on === 'cell' ? await cornersOf(grid, changed) : changed.map((point) => [point]);
  const coordinates = await valuesAt(
    grid.points,
    corners.flat().flatMap((point) => [3 * point, 3 * point + 1, 3 * point + 2]),
  );
  const middleOf = (points: number[]): number[] =>
    [0, 1, 2].map(
      (axis) =>
        points.reduce((sum, point) => sum + (coordinates.get(3 * point + axis) ?? NaN), 0) /
        points.length,
    );
  return {
    histogram: await histogramOf(arrays),
    bounds: await boundsOf(grid),
    places: corners.map(middleOf).filter((place) => place.every(Number.isFinite)),
  };
}
