import type { Spot } from '../../deck/model';
import { CELL_SHAPES } from '../../geos/meshes';
import type { LoadedGrid } from '../../mesh/loaded';
import { POLYHEDRON } from '../../mesh/polyhedra';
import { unmergedPoints } from '../../mesh/touching';
import { hexahedronVolume } from '../../mesh/volumes';
import { error, warning } from '../../problems/problem';
import { count, formatNumber } from '../../text/words';
import { Findings } from '../findings';

/** A volume below this share of a mean cell's is round-off. */
const FLAT = 1e-14;

/** The first cell that has the wrong number of points, or one that the mesh lacks. */
function firstBrokenCell({ points, types, starts, connectivity }: LoadedGrid): number | undefined {
  const pointCount = points.length / 3;
  for (let cell = 0; cell < types.length; cell++) {
    const length = starts[cell + 1]! - starts[cell]!;
    if (length < 0 || length !== (CELL_SHAPES[types[cell]!]?.points ?? length)) return cell;
    for (let at = starts[cell]!; at < starts[cell + 1]!; at++) if (connectivity[at]! >>> 0 >= pointCount) return cell;
  }
  return undefined;
}

function checkVolumes(findings: Findings, grid: LoadedGrid, spot: Spot): void {
  const volumes = new Float64Array(grid.types.length);
  let [total, measured] = [0, 0];
  for (let cell = 0; cell < volumes.length; cell++) {
    const parts = CELL_SHAPES[grid.types[cell]!]?.parts;
    // GEOS turns a polyhedron the right way itself.
    let volume = parts ? 0 : Infinity;
    for (const order of parts ?? []) volume += hexahedronVolume(grid, grid.starts[cell]!, order);
    volumes[cell] = volume;
    if (!parts) continue;
    total += Math.abs(volume) || 0;
    measured++;
  }
  const least = (FLAT * total) / (measured || 1);
  const first = volumes.findIndex((volume) => !(volume > least));
  if (first < 0) return;
  const amount = volumes.reduce((sum, volume) => sum + Number(!(volume > least)), 0);
  const isMirrored = amount === measured && total > 0 && !volumes.some((volume) => Math.abs(volume) <= least);
  const message = `${isMirrored ? 'all ' : ''}${amount} of the mesh's ${count(measured, 'cell')} ${amount === 1 ? 'has' : 'have'} a negative volume or none; the first is cell ${first}, of ${formatNumber(volumes[first] ?? 0, 4)}`;
  findings.add(
    error,
    'bad-cells',
    message,
    spot,
    isMirrored
      ? 'the order of the nodes is mirrored, or an axis is: list each cell as VTK defines it'
      : 'reorder the nodes of these cells, or remove them',
  );
}

/** Returns whether the cells can be relied on. `mayRepeatPoints` holds for a mesh in pieces, and for one that is split along fractures. */
export function checkCells(findings: Findings, grid: LoadedGrid, spot: Spot, mayRepeatPoints: boolean): boolean {
  const broken = firstBrokenCell(grid);
  if (broken !== undefined) {
    findings.add(
      error,
      'bad-cells',
      `cell ${broken} has the wrong number of points for its type, or names a point that the mesh lacks`,
      spot,
      'points are numbered from 0',
    );
    return false;
  }
  checkVolumes(findings, grid, spot);
  const { amount, first } = mayRepeatPoints
    ? { amount: 0, first: 0 }
    : unmergedPoints(grid, (type) => type in CELL_SHAPES || type === POLYHEDRON);
  if (amount > 0)
    findings.add(
      warning,
      'bad-cells',
      `${count(amount, 'point lies', 'points lie')} on another without being merged with it, so the cells there do not touch and nothing passes between them; the first is point ${first}`,
      spot,
      'merge them, as ParaView\'s "Clean to Grid" does',
    );
  return true;
}
