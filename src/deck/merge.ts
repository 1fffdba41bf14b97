import { warning, type Problem } from '../problems/problem';
import { attributeOf } from '../xml/tree';
import { FIRST_BLOCK_ONLY, SECTIONS } from './geos';
import { at, identityOf, nameOf, placeOf, sectionOf, type DeckNode } from './model';
import type { OverrideLog } from './overrides';
import { addRemarks, remainsOf } from './remarks';

/** The definitions of one object, in the order read. */
type Group = [DeckNode, ...DeckNode[]];

/** Merges a tree whose includes are inlined, as GEOS does while it builds its objects. */
export function mergeLikeGeos(root: DeckNode, log: OverrideLog, problems: Problem[]): DeckNode {
  /** Sorts the children of an object's definitions into the objects that they define. */
  const groupChildren = (blocks: Group, path: string): Group[] => {
    const groups: Group[] = [];
    const byIdentity = new Map<string, Group>();
    // Other tools read the sections that GEOS skips, and to them two <Item> elements are two items.
    const keepsRepeats = path !== '' && !SECTIONS.includes(sectionOf(path));
    for (const block of blocks) {
      const inBlock = new Map<string, DeckNode>();
      for (const child of block.children) {
        const identity = identityOf(child);
        const twin = inBlock.get(identity);
        const repeatsName = twin !== undefined && nameOf(twin) !== undefined && nameOf(child) !== undefined;
        if (repeatsName && !keepsRepeats) problems.push(repeatedName(child, twin, block));
        inBlock.set(identity, child);
        const standsAlone = repeatsName || (twin && keepsRepeats) || child.tag === 'Included';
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
  };

  const merge = (group: Group, path: string): DeckNode => {
    const [first] = group;
    if (group.length === 1 && (first.children.length === 0 || first.tag === 'Included')) return first;
    const last = group.at(-1) as DeckNode;
    for (const block of group) {
      if (block.tag !== first.tag) log.tagKept(path, first, block);
      if (block !== last) log.compare(path, block, last, 'geos');
    }
    // <Foo name="Bar"/> and a later <Bar/> are one object, and it needs the name to stay that one.
    const name = nameOf(last) === undefined && last.tag !== first.tag ? attributeOf(first, 'name') : undefined;
    return {
      tag: first.tag,
      attributes: name ? [name, ...last.attributes.filter((attribute) => attribute.name !== 'name')] : last.attributes,
      children: groupChildren(group, path).map((children) => merge(children, `${path}/${identityOf(children[0])}`)),
      definitions: group.flatMap((block) => block.definitions) as DeckNode['definitions'],
      before: group.flatMap((block) => block.before),
      inside: group.flatMap((block) => block.inside),
      after: group.flatMap((block) => block.after),
    };
  };

  return merge([{ ...root, children: withoutIgnoredBlocks(root.children, log) }], '');
}

function repeatedName(child: DeckNode, twin: DeckNode, block: DeckNode): Problem {
  const message = `the name "${nameOf(child)}" is used twice in one <${block.tag}>, which GEOS refuses; both are kept`;
  const related = [{ ...placeOf(twin.definitions[0]), note: 'the first use' }];
  return warning('repeated-name', message, { ...at(child.definitions[0]), related });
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
