import type { DeckNode } from '../../deck/node';
import { itemsOf } from '../../deck/values';
import type { MeaningChange, Reliance } from '../change';
import { Editor } from '../editor';

/** The attributes that count the blocks along each axis. */
const BLOCK_COUNTS: Readonly<Record<string, readonly string[]>> = {
  InternalMesh: ['nx', 'ny', 'nz'],
  InternalWellbore: ['nr', 'nt', 'nz'],
};

/** A list with z fastest, as one with x fastest. */
function withXFastest(
  items: readonly string[],
  [nx = 1, ny = 1, nz = 1]: readonly number[],
): string[] {
  const reordered: string[] = [];
  for (let k = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) reordered.push(items[(i * ny + j) * nz + k] ?? '');
    }
  }
  return reordered;
}

function reliancesOf(mesh: DeckNode): Reliance[] {
  const counts = (BLOCK_COUNTS[mesh.tag] ?? []).map((name) => itemsOf(mesh, name).length);
  const blocks = counts.reduce((product, each) => product * each, 1);
  return ['cellBlockNames', 'elementTypes'].flatMap((attribute) => {
    const items = itemsOf(mesh, attribute);
    const reordered = items.length === blocks ? withXFastest(items, counts) : items;
    if (reordered.join() === items.join()) return [];
    const cure = `write ${attribute}="{ ${reordered.join(', ')} }"`;
    return {
      element: mesh,
      attribute,
      cure,
      keep: (editor: Editor) => editor.setList(mesh, attribute, reordered),
    };
  });
}

export const cellBlockOrder: MeaningChange = {
  kind: 'meaning',
  summary:
    'the blocks of a generated mesh were listed with z fastest, and are now listed with x fastest',
  edit: 'reordered the list of cell blocks',
  find: (model) => model.all(Object.keys(BLOCK_COUNTS)).flatMap(reliancesOf),
};
