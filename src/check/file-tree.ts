import type { ManifestSource } from '../bundle/manifest';
import type { Deck } from '../deck/load';
import type { Target } from '../deck/model';
import { Sources, type Source } from '../deck/sources';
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
}

export function fileTrees(deck: Deck): FileTree[] {
  const sources = new Sources(deck);
  const named = new Map<Target, Set<Source>>();
  for (const source of sources.all) {
    for (const { origin } of source.spots)
      named.set(origin.file, (named.get(origin.file) ?? new Set<Source>()).add(source));
  }
  const treeOf = ({ target, role }: Source): FileTree => {
    const children = [...(named.get(target) ?? [])];
    named.delete(target);
    return {
      path: target.label,
      role,
      size: target.kind === 'file' ? target.size : undefined,
      children: children.map(treeOf),
    };
  };
  return deck.namedDecks.map(({ file }) => treeOf(sources.of(file)));
}

export function formatFileTree({ path, role, size, children }: FileTree): string[] {
  const below = children.flatMap((child, index) => {
    const [first, rest] = index === children.length - 1 ? ['└── ', '    '] : ['├── ', '│   '];
    return formatFileTree(child).map((line, number) => (number === 0 ? first : rest) + line);
  });
  return [`${printable(path)}  (${role}, ${size === undefined ? 'missing' : formatSize(size)})`, ...below];
}
