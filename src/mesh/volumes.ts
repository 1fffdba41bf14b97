import type { LoadedGrid } from './loaded';

const corners = new Float64Array(24);

/** The triple product of (a − b + c − d), (e − f) and (g − h). Each letter is a corner's place in `corners`. */
function triple(
  a: number,
  b: number,
  c: number,
  d: number,
  e: number,
  f: number,
  g: number,
  h: number,
): number {
  const x = corners;
  const ux = x[a]! - x[b]! + x[c]! - x[d]!;
  const uy = x[a + 1]! - x[b + 1]! + x[c + 1]! - x[d + 1]!;
  const uz = x[a + 2]! - x[b + 2]! + x[c + 2]! - x[d + 2]!;
  const vx = x[e]! - x[f]!;
  const vy = x[e + 1]! - x[f + 1]!;
  const vz = x[e + 2]! - x[f + 2]!;
  const wx = x[g]! - x[h]!;
  const wy = x[g + 1]! - x[h + 1]!;
  const wz = x[g + 2]! - x[h + 2]!;
  return ux * (vy * wz - vz * wy) + uy * (vz * wx - vx * wz) + uz * (vx * wy - vy * wx);
}

/**
 * The signed volume of the trilinear hexahedron on eight of a cell's points, which `order` picks as VTK numbers a hexahedron.
 * The formula is exact: J. Grandy, "Efficient computation of volume of hexahedral cells", 1997.
 */
export function hexahedronVolume(
  { points, connectivity }: LoadedGrid,
  start: number,
  order: readonly number[],
): number {
  for (let corner = 0; corner < 8; corner++) {
    const point = 3 * connectivity[start + order[corner]!]!;
    corners[3 * corner] = points[point]!;
    corners[3 * corner + 1] = points[point + 1]!;
    corners[3 * corner + 2] = points[point + 2]!;
  }
  return (
    (triple(18, 3, 21, 0, 18, 9, 6, 0) +
      triple(18, 9, 15, 0, 18, 12, 21, 0) +
      triple(18, 12, 6, 0, 18, 3, 15, 0)) /
    12
  );
}
