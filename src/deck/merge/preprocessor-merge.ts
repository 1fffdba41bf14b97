import { dissolveRoot, type TreeBuilder } from '../includes/inline';
import { identityOf, nameOf, type DeckNode } from '../node';
import { addRemarks, appendRemarks } from '../remarks';
import type { OverrideLog } from './overrides';

/** Merges included files into a root as `preprocess_xml` does. */
export class PreprocessorMerge {
  private readonly indexes = new Map<DeckNode, Map<string, DeckNode>>();

  constructor(
    private readonly root: DeckNode,
    private readonly builder: TreeBuilder,
    private readonly log: OverrideLog,
  ) {}

  /** Merges the files that `holder` includes at its top level. */
  addIncludesOf(holder: DeckNode): void {
    for (const included of this.builder.takeIncludes(holder, 1, false)) this.addFile(included);
  }

  /** A file's own includes go in before the file itself. */
  addFile(file: DeckNode): void {
    const afterInclude = new Set(
      file.children.filter((_, index) => file.children[index - 1]?.tag === 'Included'),
    );
    this.addIncludesOf(file);
    appendRemarks(this.root, dissolveRoot(file));
    this.addChildren(this.root, file, '', afterInclude);
  }

  /** Sections match by tag, deeper elements by tag and name. */
  private keyOf(parent: DeckNode, child: DeckNode): string | undefined {
    if (child.tag === 'Included') return undefined;
    if (parent === this.root) return child.tag;
    return nameOf(child) === undefined || child.tag === 'Nodeset'
      ? undefined
      : `${child.tag} ${nameOf(child)}`;
  }

  /** `afterInclude` holds the children that stood after an `<Included>` which has since been taken out. */
  private addChildren(
    parent: DeckNode,
    source: DeckNode,
    path: string,
    afterInclude?: Set<DeckNode>,
  ): void {
    const index = this.indexes.get(parent) ?? new Map<string, DeckNode>();
    let unindexed = this.indexes.has(parent) ? [] : [...parent.children];
    this.indexes.set(parent, index);
    const updateIndex = (): void => {
      for (const child of unindexed) {
        const key = this.keyOf(parent, child);
        if (key !== undefined && !index.has(key)) index.set(key, child);
      }
      unindexed = [];
    };
    let runTag = '';
    for (const child of source.children) {
      // The preprocessor looks for matches once per run of equal tags, so it misses what that run has added.
      if (child.tag !== runTag || afterInclude?.has(child)) updateIndex();
      runTag = child.tag;
      const match = index.get(this.keyOf(parent, child) ?? '');
      if (match) {
        this.overwrite(match, child, `${path}/${identityOf(match)}`);
        continue;
      }
      // A new child goes before the last one. Sections have no order, so they keep the author's.
      parent.children.splice(parent === this.root ? parent.children.length : -1, 0, child);
      unindexed.push(child);
    }
    updateIndex();
  }

  private overwrite(node: DeckNode, later: DeckNode, path: string): void {
    this.log.compare(path, node, later, 'preprocessor');
    const attributes = new Map(
      [...node.attributes, ...later.attributes].map((attribute) => [attribute.name, attribute]),
    );
    node.attributes = [...attributes.values()];
    node.definitions.push(...later.definitions);
    addRemarks(node, 'before', later.before);
    addRemarks(node, 'inside', later.inside);
    addRemarks(node, 'after', later.after);
    this.addChildren(node, later, path);
  }
}
