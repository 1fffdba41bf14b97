import { basename } from 'node:path';
import { sectionOf } from '../../deck/node';
import { PARTNERS } from '../../geos/attributes/list-lengths';
import { TABLE_ATTRIBUTES } from '../../geos/input-files';
import { SPECIFICATION_NEEDS } from '../../geos/meshes';
import { PASSIVE_SECTIONS } from '../../geos/name-references';
import { isFixedBlock } from '../../geos/objects';
import { SECTIONS } from '../../geos/sections';
import { requiredAttributes, type Vocabulary } from '../../geos/vocabulary';
import { type Item, itemsBelow, rebuilt, withTexts } from '../../trials/item';
import { entriesOf, Mentions } from '../mentions';

const isUnder = (path: string, gone: ReadonlySet<string>): boolean =>
  path !== '' && (gone.has(path) || isUnder(path.slice(0, path.lastIndexOf('/')), gone));

/** An item with the names of what is gone taken out of its lists. Undefined if it cannot do without them. */
function withoutMentions(
  item: Item,
  mentions: Mentions,
  gone: ReadonlySet<string>,
): Item | undefined {
  const texts: [string, string][] = [];
  for (const [name, value] of item.values) {
    const isDangling = (entry: string): boolean => {
      const named = mentions.inEntry(item.tag, name, entry);
      return named.length > 0 && named.every((path) => isUnder(path, gone));
    };
    const entries = value.files ? [] : entriesOf(name, value);
    const kept = entries.filter((entry) => !isDangling(entry));
    if (kept.length === entries.length) continue;
    if (kept.length === 0) return undefined;
    texts.push([name, `{ ${kept.join(', ')} }`]);
  }
  return withTexts(item, texts);
}

const mentionedIn = (root: Item, mentions: Mentions): Set<string> =>
  new Set([...itemsBelow(root)].flatMap(([, item]) => mentions.inItem(item)));

/** `after`, less what was needed in `before` and no longer is, and less the sections that this leaves empty. */
function withoutUnneeded(before: Item, after: Item): Item {
  const mentions = new Mentions(before);
  const neededBefore = mentionedIn(before, mentions);
  const isEmptyHolder = (item: Item, path: string): boolean => {
    const isHolder =
      SECTIONS.includes(path.slice(1)) || path.startsWith('/NumericalMethods/Finite');
    return isHolder && item.tag === basename(path) && item.values.size + item.children.size === 0;
  };
  let root = after;
  while (true) {
    const needed = mentionedIn(root, mentions);
    const isNoLongerNeeded = (path: string): boolean =>
      neededBefore.has(path) && !needed.has(path) && PASSIVE_SECTIONS.includes(sectionOf(path));
    const isSpare = (item: Item, path: string): boolean =>
      isNoLongerNeeded(path) || isEmptyHolder(item, path);
    if (![...itemsBelow(root)].some(([path, item]) => isSpare(item, path))) return root;
    root = rebuilt(root, (item, path) => (isSpare(item, path) ? undefined : item));
  }
}

/** A deck without some objects, those that cannot do without them, and those that only they need. */
export function withoutObjects(root: Item, paths: readonly string[]): Item {
  const mentions = new Mentions(root);
  const gone = new Set(paths);
  let goneBefore = 0;
  while (gone.size > goneBefore) {
    goneBefore = gone.size;
    for (const [path, item] of itemsBelow(root)) {
      if (!withoutMentions(item, mentions, gone)) gone.add(path);
    }
  }
  return withoutUnneeded(
    root,
    rebuilt(root, (item, path) =>
      gone.has(path) ? undefined : withoutMentions(item, mentions, gone),
    ),
  );
}

/** A deck without some attributes, each given as `/Solvers/flow@logLevel`, and without what only they need. */
export function withoutAttributes(root: Item, paths: readonly string[]): Item {
  const gone = new Set(paths);
  const keep = (item: Item, path: string): Item => ({
    ...item,
    values: new Map(
      [...item.values].filter(
        ([name]) => !gone.has(`${path}@${name}`) && !gone.has(`${path}@${PARTNERS[name]}`),
      ),
    ),
  });
  return withoutUnneeded(root, rebuilt(root, keep));
}

/** What makes a table or a mesh is no option, though the schema allows each to be left out. */
const NEVER_OPTIONAL = ['name', 'file', ...TABLE_ATTRIBUTES, ...Object.keys(PARTNERS)];

export function optionalAttributes(root: Item, vocabulary: Vocabulary): string[] {
  return [...itemsBelow(root)].flatMap(([path, { tag, values }]) => {
    const needed = [
      ...NEVER_OPTIONAL,
      ...requiredAttributes(vocabulary, tag),
      ...(SPECIFICATION_NEEDS[tag] ?? []),
    ];
    return [...values.keys()]
      .filter((name) => !needed.includes(name))
      .map((name) => `${path}@${name}`);
  });
}

/** Those that nothing names come first: they go at least cost, and take others along. */
export function removableObjects(root: Item): string[] {
  const needed = mentionedIn(root, new Mentions(root));
  const isHolder = (path: string, item: Item): boolean =>
    item.children.size > 0 &&
    !item.values.has('name') &&
    (path.lastIndexOf('/') === 0 || isFixedBlock(item.tag));
  const paths = [...itemsBelow(root)]
    .filter(([path, item]) => !isHolder(path, item))
    .map(([path]) => path);
  return [
    ...paths.filter((path) => !needed.has(path)),
    ...paths.filter((path) => needed.has(path)),
  ];
}
