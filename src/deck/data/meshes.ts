import { extname } from 'node:path';
import { rangeOf } from '../../files/byte-stream';
import { CELL_COUNTS, VTK_DEFAULTS } from '../../geos/meshes';
import { type Mesh, MeshFault, type MeshFile, Misreading, WHOLE } from '../../mesh/model';
import { readMesh } from '../../mesh/read';
import { attributeOf, valueOf } from '../../xml/tree';
import type { Deck } from '../deck';
import { listItems } from '../meaning/spelling';
import type { DeckAttribute, DeckNode, InputFile } from '../node';

function meshFileOf(deck: Deck, file: InputFile): MeshFile {
  const pieces = new Map(
    deck.data.indexes
      .get(file.openedAs)
      ?.pieces.map(({ attribute, target }) => [attribute.value, target]),
  );
  return {
    extension: extname(file.openedAs),
    size: file.size,
    range: (start, end) => rangeOf(deck.reader.source, file, start, end),
    piece: (path) => {
      const target = pieces.get(path);
      return target?.kind === 'file' ? meshFileOf(deck, target) : undefined;
    },
  };
}

/** Opens a mesh once per job. */
export function openMesh(deck: Deck, file: InputFile): Promise<Mesh> {
  return deck.reader.once('mesh', file.openedAs, () => readMesh(meshFileOf(deck, file)));
}

/** The file of a mesh element, if it is there. */
export function meshFileNamedBy({ data }: Deck, node: DeckNode): InputFile | undefined {
  const [target] = data.references.get(attributeOf(node, 'file') as DeckAttribute)?.targets ?? [];
  return target?.kind === 'file' ? target : undefined;
}

/** The name of the block that GEOS takes its cells from. */
export function mainBlockOf(mesh: Mesh, node: DeckNode): string {
  return mesh.has(WHOLE) ? WHOLE : (valueOf(node, 'mainBlockName') ?? VTK_DEFAULTS.mainBlockName);
}

/** Does something with a mesh. If it turns out that the mesh cannot be read, `otherwise` is told why, and the remedy if VTK cannot either. */
export async function unlessMeshFault<T>(
  work: () => Promise<T>,
  otherwise: (cause: string, remedy?: string) => void = () => undefined,
): Promise<T | undefined> {
  try {
    return await work();
  } catch (cause) {
    if (!(cause instanceof MeshFault)) throw cause;
    otherwise(cause.message, cause instanceof Misreading ? cause.remedy : undefined);
    return undefined;
  }
}

/** How many cells a mesh element has, if that can be told. A generated mesh counts by its boxes. */
export async function cellCountOf(deck: Deck, node: DeckNode): Promise<number | undefined> {
  const along = (name: string): number =>
    listItems(valueOf(node, name)).reduce((sum, cells) => sum + Number(cells), 0);
  if (CELL_COUNTS[node.tag]) {
    return CELL_COUNTS[node.tag]?.reduce((product, name) => product * along(name), 1) || undefined;
  }
  const file = meshFileNamedBy(deck, node);
  const mesh = file && (await unlessMeshFault(() => openMesh(deck, file)));
  return mesh?.get(mainBlockOf(mesh, node))?.cellCount;
}

export const regionAttributeOf = (node: DeckNode): string =>
  valueOf(node, 'regionAttribute') ?? VTK_DEFAULTS.regionAttribute;
