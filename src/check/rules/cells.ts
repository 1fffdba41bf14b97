import { CELL_SHAPES } from '../../geos/meshes';
import type { LoadedGrid } from '../../mesh/loaded';
import { POLYHEDRON } from '../../mesh/polyhedra';
import { unmergedPoints } from '../../mesh/touching';
import { hexahedronVolume } from '../../mesh/volumes';
import { oncePer } from '../../text/remember';
import { count } from '../../text/words';
import { defineRules } from '../engine/rule';
import { surveysFor } from '../../model/meshes';
import { itemsOf, rounded } from '../../deck/values';

// The cells of a mesh file.

/** A volume below this share of a mean cell's is round-off. */
const FLAT = 1e-14;
function volumeFault(grid: LoadedGrid): { message: string; hint: string } | undefined {
  const volumes = new Float64Array(grid.types.length);
  let total = 0;
  let measured = 0;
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
  if (first < 0) return undefined;
  const amount = volumes.reduce((sum, volume) => sum + Number(!(volume > least)), 0);
  const isMirrored =
    amount === measured && total > 0 && !volumes.some((volume) => Math.abs(volume) <= least);
  const which = `${isMirrored ? 'all ' : ''}${amount} of the mesh's ${count(measured, 'cell')} ${amount === 1 ? 'has' : 'have'}`;
  return {
    message: `${which} a negative volume or none; the first is cell ${first}, of ${rounded(volumes[first] ?? 0)}`,
    hint: isMirrored
      ? 'the order of the nodes is mirrored, or an axis is: list each cell as VTK defines it'
      : 'reorder the nodes of these cells, or remove them',
  };
}

// Decks may share a grid.
const knownVolumeFault = oncePer(volumeFault);
const knownUnmergedPoints = oncePer((grid: LoadedGrid) =>
  unmergedPoints(grid, (type) => type in CELL_SHAPES || type === POLYHEDRON),
);

export const CELL_RULES = defineRules({
  'bad-cells': {
    code: 'bad-cells',
    geos: 'stops',
    summary: 'Cells have a type that GEOS does not take, the wrong points, or no positive volume.',
    async check(model, report) {
      for (const { file, census, brokenCell, loaded } of await surveysFor(
        model,
        'loaded',
        report,
      )) {
        if (census?.refused) {
          const { amount, first, type } = census.refused;
          const kind =
            type === POLYHEDRON
              ? 'a polyhedron that is no tetrahedron, pyramid or prism'
              : `of VTK's type ${type}`;
          report(
            file,
            `GEOS does not take ${count(amount, 'cell')} of the mesh; the first is cell ${first}, ${kind}`,
            {
              hint: 'write cells of the first order: tetrahedra, hexahedra, wedges, pyramids or prisms',
            },
          );
        }
        if (brokenCell !== undefined) {
          report(
            file,
            `cell ${brokenCell} has the wrong number of points for its type, or names a point that the mesh lacks`,
            { hint: 'points are numbered from 0' },
          );
        }
        const fault = loaded && knownVolumeFault(loaded);
        if (fault) report(file, fault.message, { hint: fault.hint });
      }
    },
  },
  'unmerged-points': {
    code: 'bad-cells',
    geos: 'runs',
    summary:
      'Points lie on each other without being merged, so nothing passes between their cells.',
    async check(model, report) {
      for (const { node, file, grid, loaded } of await surveysFor(model, 'loaded', report)) {
        // A mesh in pieces repeats points, and so does one that is split along fractures.
        if (!loaded || grid?.isJoined || itemsOf(node, 'faceBlocks').length > 0) continue;
        const { amount, first } = knownUnmergedPoints(loaded);
        if (amount === 0) continue;
        const message = `${count(amount, 'point lies', 'points lie')} on another without being merged with it, so the cells there do not touch and nothing passes between them; the first is point ${first}`;
        report(file, message, { hint: 'merge them, as ParaView\'s "Clean to Grid" does' });
      }
    },
  },
});
