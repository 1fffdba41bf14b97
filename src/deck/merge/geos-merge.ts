import { COUNTED_EACH_TIME, makesObject, REGION_SECTIONS } from '../../geos/objects';
import { FIRST_BLOCK_ONLY } from '../../geos/sections';
import type { Vocabulary } from '../../geos/vocabulary';
import { refusal, warning, type Problem } from '../../problems/problem';
import { attributeOf } from '../../xml/tree';
import { at, identityOf, nameOf, placeOf, sectionOf, type DeckNode } from '../node';
import { addRemarks, remainsOf } from '../remarks';
import type { OverrideLog } from './overrides';
import { tracesOf } from './traces';

/** The definitions of one object, in the order read. */
type Group = [DeckNode, ...DeckNode[]];

/** A deck's objects, and the elements that make GEOS build them. The two differ where definitions must stay apart. */
export interface MergedTrees {
  root: DeckNode;
  flatRoot: DeckNode;
}

class Merge {
  /** For each merged object that cannot be written as one element: what to write for each of its definitions. */
  readonly apartForms = new Map<DeckNode, DeckNode[]>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly log: OverrideLog,
    private readonly problems: Problem[],
  ) {}

  object(group: Group, path: string, parentTag: string): DeckNode {
    if (group.length === 1 && (group[0].children.length === 0 || group[0].tag === 'Included')) {
      return group[0];
    }
    // Definitions that make no object are skipped, until one does.
    const firstRead = Math.max(
      group.findIndex(({ tag }) => makesObject(this.vocabulary, parentTag, tag) !== 'no'),
      0,
    );
    const read = group.slice(firstRead) as Group;
    const [first] = read;
    const childGroups = this.groupChildren(read, path);
    const merged = this.join(read, path);
    const children = childGroups.map((each) =>
      this.object(each, `${path}/${identityOf(each[0])}`, first.tag),
    );
    merged.children = withCountedRepeats(read, childGroups, children);

    const traces = tracesOf(this.vocabulary, group, read, path, parentTag);
    merged.leftovers = traces.leftovers;
    for (const problem of traces.problems) this.problems.push(problem);
    if (traces.problems.length > 0 || children.some((child) => this.apartForms.has(child))) {
      const forms = this.formsOf(childGroups, children);
      const keepApart = (block: DeckNode): DeckNode => ({
        ...block,
        children: block.children.flatMap((child) => forms.get(child) ?? []),
      });
      this.apartForms.set(merged, [...group.slice(0, firstRead), ...read.map(keepApart)]);
    }
    return merged;
  }

  /** The first tag and the last attributes. */
  private join(group: Group, path: string): DeckNode {
    const [first] = group;
    const last = group.at(-1) as DeckNode;
    for (const block of group) {
      if (block.tag !== first.tag) this.log.tagKept(path, first, block);
      if (block !== last) this.log.compare(path, block, last, 'geos');
    }
    // <Foo name="Bar"/> and a later <Bar/> are one object, and it needs the name to stay that one.
    const name =
      nameOf(last) === undefined && last.tag !== first.tag ? attributeOf(first, 'name') : undefined;
    return {
      tag: first.tag,
      attributes: name
        ? [name, ...last.attributes.filter((attribute) => attribute.name !== 'name')]
        : last.attributes,
      children: [],
      definitions: group.flatMap((block) => block.definitions) as DeckNode['definitions'],
      repeats: group.length > 1 ? group : undefined,
      before: group.flatMap((block) => block.before),
      inside: group.flatMap((block) => block.inside),
      after: group.flatMap((block) => block.after),
    };
  }

  /** What to write in the place of each definition. An object that merges stands at its first, and the rest go. */
  private formsOf(groups: Group[], merged: DeckNode[]): Map<DeckNode, DeckNode> {
    const forms = new Map<DeckNode, DeckNode>();
    for (const [index, node] of merged.entries()) {
      const group = groups[index] as Group;
      (this.apartForms.get(node) ?? [node]).forEach((form, position) =>
        forms.set(group[position] as DeckNode, form),
      );
    }
    return forms;
  }

  /** Sorts the children of an object's definitions into the objects that they define. */
  private groupChildren(blocks: Group, path: string): Group[] {
    const groups: Group[] = [];
    const byIdentity = new Map<string, Group>();
    // Other tools read the sections that GEOS skips, and to them two <Item> elements are two items.
    const keepsRepeats = path !== '' && !this.vocabulary.sections.includes(sectionOf(path));
    for (const block of blocks) {
      const inBlock = new Map<string, DeckNode>();
      for (const child of block.children) {
        const identity = identityOf(child);
        const twin = inBlock.get(identity);
        const repeatsName =
          twin !== undefined && nameOf(twin) !== undefined && nameOf(child) !== undefined;
        if (repeatsName && !keepsRepeats) this.problems.push(repeatedName(child, twin, block));
        inBlock.set(identity, child);
        const standsAlone =
          repeatsName ||
          (twin && keepsRepeats) ||
          child.tag === 'Included' ||
          REGION_SECTIONS.has(block.tag);
        const group = standsAlone ? undefined : byIdentity.get(identity);
        if (group) {
          group.push(child);
        } else {
          groups.push([child]);
          byIdentity.set(identity, groups.at(-1) as Group);
        }
      }
    }
    return groups;
  }
}

/** The children in GEOS's order. An object stands where it first makes one, and again wherever it is counted again. */
function withCountedRepeats(blocks: Group, groups: Group[], merged: DeckNode[]): DeckNode[] {
  const isPlain = (node: DeckNode, index: number): boolean =>
    groups[index]?.length === 1 ||
    (!COUNTED_EACH_TIME.has(node.tag) && node.definitions[0] === groups[index]?.[0].definitions[0]);
  if (merged.every(isPlain)) return merged;
  const places = new Map<DeckNode, DeckNode>();
  for (const [index, node] of merged.entries()) {
    for (const block of groups[index] as Group) {
      if (block.definitions[0] === node.definitions[0]) places.set(block, node);
      else if (COUNTED_EACH_TIME.has(block.tag)) {
        places.set(block, { ...node, definitions: block.definitions, repeats: undefined });
      }
    }
  }
  return blocks.flatMap(({ children }) => children.flatMap((child) => places.get(child) ?? []));
}

/** Merges a tree whose includes are inlined, as GEOS does while it builds its objects. */
export function mergeLikeGeos(
  inlined: DeckNode,
  vocabulary: Vocabulary,
  log: OverrideLog,
  problems: Problem[],
): MergedTrees {
  const merge = new Merge(vocabulary, log, problems);
  const root = merge.object(
    [{ ...inlined, children: withoutIgnoredBlocks(inlined.children, log) }],
    '',
    '',
  );
  return { root, flatRoot: merge.apartForms.get(root)?.[0] ?? root };
}

function repeatedName(child: DeckNode, twin: DeckNode, block: DeckNode): Problem {
  const twice = `the name "${nameOf(child)}" is used twice in one <${block.tag}>`;
  const details = {
    ...at(child.definitions[0]),
    related: [{ ...placeOf(twin.definitions[0]), note: 'the first use' }],
  };
  if (!REGION_SECTIONS.has(block.tag)) {
    return refusal('repeated-name', `${twice}, and both are kept`, details);
  }
  const isSameBody = attributeOf(child, 'meshBody')?.value === attributeOf(twin, 'meshBody')?.value;
  const outcome = isSameBody ? 'takes the last definition' : 'makes a region on each mesh body';
  return warning(
    'repeated-name',
    `${twice}, and both are kept: GEOS of 2024 ${outcome}, and that of 2025 does not allow it`,
    details,
  );
}

function withoutIgnoredBlocks(sections: DeckNode[], log: OverrideLog): DeckNode[] {
  return [...FIRST_BLOCK_ONLY].reduce((kept, tag) => {
    const [first, ...ignored] = kept.filter((section) => section.tag === tag);
    if (!first) return kept;
    const remains = ignored.flatMap((block) => {
      log.blockIgnored(first, block);
      const note = `a later ${tag} block, in ${block.definitions[0].origin.file.label}, is left out: GEOS reads only the first`;
      return remainsOf(block, (node) => (node === block ? note : undefined));
    });
    addRemarks(first, 'after', remains);
    return kept.filter((section) => section.tag !== tag || section === first);
  }, sections);
}
