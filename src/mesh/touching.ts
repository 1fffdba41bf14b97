import type { LoadedGrid } from './loaded';

/** For each point, the first one at the same place. Undefined if no two share a place. */
function firstAtSamePlace({ points }: LoadedGrid): Int32Array | undefined {
  const pointCount = points.length / 3;
  const words = new Int32Array(points.buffer);
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * pointCount + 2))).fill(-1);
  let firsts: Int32Array | undefined;
  const coincide = (a: number, b: number): boolean =>
    points[3 * a] === points[3 * b] &&
    points[3 * a + 1] === points[3 * b + 1] &&
    points[3 * a + 2] === points[3 * b + 2];
  for (let point = 0; point < pointCount; point++) {
    let hash = 0;
    // Without the sign, so that 0 and -0 meet.
    for (let word = 6 * point; word < 6 * point + 6; word++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ (words[word]! & 0x7fffffff), 0x9e3779b1);
    }
    if (Number.isNaN(points[3 * point]! + points[3 * point + 1]! + points[3 * point + 2]!)) {
      continue;
    }
    let slot = (hash ^ (hash >>> 15)) & (slots.length - 1);
    while (slots[slot]! >= 0 && !coincide(slots[slot]!, point)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    if (slots[slot]! < 0) slots[slot] = point;
    else (firsts ??= new Int32Array(pointCount).map((_, index) => index))[point] = slots[slot]!;
  }
  return firsts;
}

/** The points that lie on another, but belong to cells with no way to that one's. A fault or a crack has a way around it. */
export function unmergedPoints(
  grid: LoadedGrid,
  counts: (type: number) => boolean,
): { amount: number; first?: number } {
  const firsts = firstAtSamePlace(grid);
  if (!firsts) return { amount: 0 };
  // Each point leads to another of its body, and a point of no cell to -1.
  const leaders = new Int32Array(firsts.length).fill(-1);
  const bodyOf = (start: number): number => {
    let point = start;
    if (leaders[point] === -1) leaders[point] = point;
    while (leaders[point] !== point) point = leaders[point] = leaders[leaders[point]!]!;
    return point;
  };
  const { types, starts, connectivity } = grid;
  for (let cell = 0; cell < types.length; cell++) {
    for (let at = starts[cell]!; counts(types[cell]!) && at < starts[cell + 1]!; at++) {
      leaders[bodyOf(connectivity[at]!)] = bodyOf(connectivity[starts[cell]!]!);
    }
  }
  const isApart = (point: number): boolean =>
    leaders[point] !== -1 &&
    leaders[firsts[point]!] !== -1 &&
    bodyOf(point) !== bodyOf(firsts[point]!);
  const apart = firsts.map((_, point) => point).filter(isApart);
  return { amount: apart.length, first: apart[0] };
}
