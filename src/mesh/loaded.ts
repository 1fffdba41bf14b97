import { type Grid, misread, refuseMesh } from './model';
import { readInto } from './numbers';

/** A grid's points and cells in memory. */
export interface LoadedGrid {
  points: Float64Array;
  types: Uint8Array;
  /** A cell's points are those of `connectivity` from its own start to the next cell's. */
  starts: Uint32Array;
  connectivity: Int32Array;
  /** The lowest and highest x, then y, then z. */
  bounds: number[];
}

/** No cell that GEOS takes has more points than a prism of eleven sides. */
const MOST_POINTS_PER_CELL = 22;

/** `place` moves a coordinate along its axis. `onProgress` gets the share that is done. */
export async function loadGrid(
  grid: Grid,
  place: (value: number, axis: number) => number,
  onProgress: (share: number) => void,
): Promise<LoadedGrid> {
  const { pointCount, cellCount } = grid;
  const points = new Float64Array(3 * pointCount);
  const types = new Uint8Array(cellCount);
  const starts = new Uint32Array(cellCount + 1);
  await readInto(grid.types, types);
  await readInto(grid.offsets, starts.subarray(1));
  const length = starts[cellCount] ?? 0;
  if (length > MOST_POINTS_PER_CELL * cellCount + 10_000) {
    refuseMesh('its offsets go beyond what its cells can hold');
  }
  const connectivity = new Int32Array(length);
  let done = 0;
  const onRead = (amount: number): void => onProgress((done += amount) / (points.length + length));
  await readInto(grid.points, points, onRead);
  if ((await readInto(grid.connectivity, connectivity, onRead)) < length) {
    misread('its cells list fewer points than their offsets call for', 'write the file again');
  }

  const bounds = [0, 1, 2].flatMap((axis) => {
    let low = Infinity;
    let high = -Infinity;
    for (let index = axis; index < points.length; index += 3) {
      const value = (points[index] = place(points[index] ?? 0, axis));
      if (value < low) low = value;
      if (value > high) high = value;
    }
    return [low, high];
  });
  return { points, types, starts, connectivity, bounds };
}
