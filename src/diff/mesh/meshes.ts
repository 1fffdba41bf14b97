import { mainBlockOf, openMesh, regionAttributeOf, unlessMeshFault } from '../../deck/data/meshes';
import { listItems } from '../../deck/meaning/spelling';
import {
  at,
  type DeckAttribute,
  type DeckNode,
  type InputFile,
  type Target,
} from '../../deck/node';
import { ALWAYS_READ_FIELDS, IMPORTING_ATTRIBUTES } from '../../geos/meshes';
import { type Mesh, WHOLE } from '../../mesh/model';
import { warning } from '../../problems/problem';
import { valueOf } from '../../xml/tree';
import type { Context } from '../context';
import { compareFiles, describeFile, type FileDifference, type Pair } from '../files';
import { compareGrids } from './grids';

function importedBy(node: DeckNode): string[] {
  const named = IMPORTING_ATTRIBUTES.flatMap((name) => listItems(valueOf(node, name)));
  return [...named, ...ALWAYS_READ_FIELDS, regionAttributeOf(node)];
}

export const typedBy = (node: DeckNode): string[] => [
  ...listItems(valueOf(node, 'nodesetNames')),
  ...ALWAYS_READ_FIELDS,
];

/** A mesh in one file stands for the main block of one in several. */
function byBlock(mesh: Mesh, other: Mesh, otherNode: DeckNode): Mesh {
  const whole = mesh.get(WHOLE);
  return whole ? new Map([[mainBlockOf(other, otherNode), whole]]) : mesh;
}

async function compareContents(
  context: Context,
  nodes: Pair<DeckNode>,
  files: Pair<InputFile>,
  reading: { side: 0 | 1 | undefined },
): Promise<FileDifference[]> {
  reading.side = 0;
  const first = await openMesh(context.decks[0], files[0]);
  reading.side = 1;
  const second = await openMesh(context.decks[1], files[1]);
  reading.side = undefined;
  const a = byBlock(first, second, nodes[1]);
  const b = byBlock(second, first, nodes[0]);
  const named = { old: describeFile(files[0]), new: describeFile(files[1]) };
  const gridContext = {
    ...context,
    imported: new Set(nodes.flatMap(importedBy)),
    typed: new Set(nodes.flatMap(typedBy)),
    labels: new Set(nodes.map(regionAttributeOf)),
  };
  const differences: FileDifference[] = [];
  for (const block of new Set([...a.keys(), ...b.keys()])) {
    const old = a.get(block);
    const now = b.get(block);
    const mesh = old && now && (await compareGrids(gridContext, [old, now]));
    if (mesh) differences.push({ ...named, mesh: { block: block || undefined, ...mesh } });
    if (!old || !now) {
      differences.push({ ...named, note: `the block ${block} is only in ${old ? 'A' : 'B'}` });
    }
  }
  return differences;
}

/** Compares two meshes by what they hold. They are read only if their bytes differ, and count by those if they cannot be. */
export async function compareMeshes(
  context: Context,
  nodes: Pair<DeckNode>,
  [a, b]: Pair<Target>,
  attribute: DeckAttribute,
): Promise<FileDifference[]> {
  const byBytes = await compareFiles(context, [a, b], true);
  if (byBytes.length === 0 || a.kind === 'absent' || b.kind === 'absent') return byBytes;
  const reading: { side: 0 | 1 | undefined } = { side: undefined };
  const warn = (cause: string): void => {
    const which =
      reading.side === undefined ? 'one of the meshes' : `the mesh of ${'AB'[reading.side]}`;
    context.problems.push(
      warning(
        'mesh-unread',
        `${which} cannot be read, so their bytes were compared: ${cause}`,
        at(attribute),
      ),
    );
  };
  return (
    (await unlessMeshFault(() => compareContents(context, nodes, [a, b], reading), warn)) ?? byBytes
  );
}
