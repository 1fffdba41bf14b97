import type { LoadedGrid } from './loaded';

/** Round-off, as a share of a coordinate. */
const HAIR = 1e-7;

const hairAt = (value: number): number => HAIR * Math.max(Math.abs(value), 1);

/** For each point, the cells whose bounding box holds it. The mesh is walked once for them all. */
export function cellsAround(
  { points: nodes, types, starts, connectivity }: LoadedGrid,
  points: readonly (readonly number[])[],
): number[][] {
  const found = points.map((): number[] => []);
  const sortedAlong = (axis: number): { order: number[]; values: Float64Array } => {
    const order = [...points.keys()].sort((a, b) => points[a]![axis]! - points[b]![axis]!);
    return { order, values: Float64Array.from(order, (index) => points[index]![axis]!) };
  };
  const axes = [0, 1, 2].map(sortedAlong);
  // For each axis, the first of the sorted points that the cell spans, and the one after the last.
  const spanned = new Int32Array(6);
  const box = new Float64Array(6);
  const spansAny = (cell: number, axis: number): boolean => {
    let low = Infinity;
    let high = -Infinity;
    for (let at = starts[cell]!; at < starts[cell + 1]!; at++) {
      const value = nodes[3 * connectivity[at]! + axis]!;
      if (value < low) low = value;
      if (value > high) high = value;
    }
    const { values } = axes[axis]!;
    box[2 * axis] = low - hairAt(low);
    box[2 * axis + 1] = high + hairAt(high);
    spanned[2 * axis] = countBelow(values, box[2 * axis]!);
    spanned[2 * axis + 1] = countBelow(values, box[2 * axis + 1]!);
    return spanned[2 * axis]! < spanned[2 * axis + 1]!;
  };
  const isInBox = (value: number, axis: number): boolean =>
    value >= box[2 * axis]! && value <= box[2 * axis + 1]!;
  const amountAlong = (axis: number): number => spanned[2 * axis + 1]! - spanned[2 * axis]!;
  for (let cell = 0; cell < types.length; cell++) {
    if (!spansAny(cell, 0) || !spansAny(cell, 1) || !spansAny(cell, 2)) continue;
    const sparsest = [0, 1, 2].reduce((a, b) => (amountAlong(b) < amountAlong(a) ? b : a));
    for (const index of axes[sparsest]!.order.slice(
      spanned[2 * sparsest],
      spanned[2 * sparsest + 1],
    )) {
      if (points[index]!.every(isInBox)) found[index]!.push(cell);
    }
  }
  return found;
}

/** `firstIndexWhere` with no function to call, as this runs several times for each cell. */
function countBelow(sorted: Float64Array, limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
