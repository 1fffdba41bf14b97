import type { ManifestSource } from '../bundle/manifest';
import { meshFileNamedBy, openMesh, unlessMeshFault } from '../deck/data/meshes';
import type { Deck } from '../deck/deck';
import { wasSet } from '../deck/edit/assignment';
import { objectsIn, type Target } from '../deck/node';
import { type Source, Sources } from '../deck/sources';
import { contentsOfMesh, describeContents, type MeshContents } from '../model/mesh-contents';
import { entryOf } from '../text/remember';
import { printable } from '../text/terminal';
import { formatSize } from '../text/words';

export interface FileTree {
  /** From the main deck's folder. */
  path: string;
  role: ManifestSource['role'];
  /** Left out for a missing file. */
  size?: number;
  /** The files that this one names. A file that occurs again has them only the first time. */
  children: FileTree[];
  /** Of a mesh, under the option `describeMeshes`. */
  contents?: MeshContents[];
}

export async function meshContentsIn(deck: Deck): Promise<Map<Target, MeshContents[] | undefined>> {
  const contents = new Map<Target, MeshContents[] | undefined>();
  for (const node of objectsIn(deck.root, 'Mesh')) {
    const file = meshFileNamedBy(deck, node);
    if (file) {
      contents.set(
        new Sources(deck).of(file).target,
        await unlessMeshFault(async () => contentsOfMesh(await openMesh(deck, file), node)),
      );
    }
  }
  return contents;
}

export function fileTrees(
  deck: Deck,
  meshes?: ReadonlyMap<Target, MeshContents[] | undefined>,
): FileTree[] {
  const sources = new Sources(deck);
  const named = new Map<Target, Set<Source>>();
  for (const source of sources.all) {
    for (const spot of source.spots) {
      const { file } = wasSet(spot) ? deck.root.definitions[0].origin : spot.origin;
      entryOf(named, file, () => new Set<Source>()).add(source);
    }
  }
  const treeOf = ({ target, role }: Source): FileTree => {
    const children = [...(named.get(target) ?? [])];
    named.delete(target);
    return {
      path: target.label,
      role,
      size: target.kind === 'file' ? target.size : undefined,
      children: children.map(treeOf),
      contents: meshes?.get(target),
    };
  };
  return deck.namedDecks.map(({ file }) => treeOf(sources.of(file)));
}

export function formatFileTree({ path, role, size, children, contents = [] }: FileTree): string[] {
  const below = children.flatMap((child, index) => {
    const [first, rest] = index === children.length - 1 ? ['└── ', '    '] : ['├── ', '│   '];
    return formatFileTree(child).map((line, number) => (number === 0 ? first : rest) + line);
  });
  return [
    `${printable(path)}  (${role}, ${size === undefined ? 'missing' : formatSize(size)})`,
    ...contents
      .flatMap(describeContents)
      .map((line) => `${children.length > 0 ? '│' : ' '}   ${printable(line)}`),
    ...below,
  ];
}
