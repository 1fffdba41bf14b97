import type { Change } from '../../diff/change';
import { TABLE_ATTRIBUTES } from '../../geos/input-files';
import { isFixedBlock } from '../../geos/objects';
import { SECTIONS } from '../../geos/sections';
import { groupByKey } from '../../text/group';
import type { Item, TrialFile, Value } from '../../trials/item';

/** The path of the object that a change lies in, and the attribute if it is of one. */
export function splitPath({ path }: Change): [object: string, attribute?: string] {
  const sign = path.lastIndexOf('@');
  return sign < 0 ? [path] : [path.slice(0, sign).replace(/^\/$/, ''), path.slice(sign + 1)];
}

export function itemAt(root: Item, path: string): Item | undefined {
  return path
    .split('/')
    .slice(1)
    .reduce<Item | undefined>((item, key) => item?.children.get(key), root);
}

/** Whether both sides of a table keep their numbers in the same attributes, so that one can be taken without the others. */
export function haveSameForm(good: Item | undefined, bad: Item | undefined): boolean {
  return TABLE_ATTRIBUTES.every((name) => good?.values.has(name) === bad?.values.has(name));
}

/** A change in one of several files takes that file alone. */
function changedValue(
  old: Value | undefined,
  now: Value | undefined,
  { kind, old: described = '' }: Change,
): Value | undefined {
  const index = old?.files?.findIndex(({ label }) => described.startsWith(`${label} (`)) ?? -1;
  const isOneFile =
    (kind === 'file-changed' || kind === 'table-changed') &&
    index >= 0 &&
    old?.files?.length === now?.files?.length;
  return isOneFile && old?.files
    ? { ...old, files: old.files.with(index, now?.files?.[index] as TrialFile) }
    : now;
}

function changedValues(good: Item, bad: Item, changes: readonly Change[]): Item['values'] {
  const values = new Map(good.values);
  for (const change of changes) {
    const [, attribute] = splitPath(change);
    if (attribute === undefined) continue;
    const isWholeTable = TABLE_ATTRIBUTES.includes(attribute) && !haveSameForm(good, bad);
    for (const name of isWholeTable ? TABLE_ATTRIBUTES : [attribute]) {
      const value = isWholeTable
        ? bad.values.get(name)
        : changedValue(values.get(name), bad.values.get(name), change);
      if (value) values.set(name, value);
      else values.delete(name);
    }
  }
  return values;
}

/** The good deck with some of the changes that lead to the bad one. With all of them, it is the bad one. */
export function withChanges(
  goodRoot: Item,
  badRoot: Item,
  changes: readonly Change[],
  all: readonly Change[],
): Item {
  const movers = new Set(all.filter(({ kind }) => kind === 'moved').map(({ path }) => path));
  const byObject = groupByKey(changes.map((change) => [splitPath(change)[0], change]));
  const has = (path: string, kind: Change['kind']): boolean =>
    byObject.get(path)?.some((change) => change.kind === kind) ?? false;
  const empty = ({ tag }: Item): Item => ({ tag, values: new Map(), children: new Map() });

  const build = (good: Item, bad: Item, path: string): Item => {
    const childOf = (key: string): Item | undefined => {
      const old = good.children.get(key);
      const now = bad.children.get(key);
      if (has(`${path}/${key}`, 'object-added')) return now;
      if (has(`${path}/${key}`, 'object-removed')) return undefined;
      if (old && now) return build(old, now, `${path}/${key}`);
      if (path !== '' || !SECTIONS.includes(key)) return old;
      // A section that one side lacks is an empty one there.
      const none = empty((old ?? now) as Item);
      const section = build(old ?? none, now ?? none, `/${key}`);
      const isEmpty = section.values.size + section.children.size === 0;
      return isEmpty && !old ? undefined : section;
    };
    const isPlaced = (key: string): boolean =>
      good.children.has(key) && !has(`${path}/${key}`, 'moved');
    const order = [...good.children.keys()].filter(isPlaced);
    // What is new or moves follows its nearest forerunner in the bad deck, among those that are where they are there.
    let forerunner: string | undefined;
    for (const key of bad.children.keys()) {
      if (!isPlaced(key)) {
        order.splice(forerunner === undefined ? 0 : order.indexOf(forerunner) + 1, 0, key);
      }
      if (!isPlaced(key) || !(movers.has(`${path}/${key}`) || isFixedBlock(key))) forerunner = key;
    }
    const children = order.flatMap((key) => {
      const child = childOf(key);
      return child ? [[key, child] as const] : [];
    });
    return {
      tag: has(path, 'type-changed') ? bad.tag : good.tag,
      values: changedValues(good, bad, byObject.get(path) ?? []),
      children: new Map(children),
    };
  };
  return build(goodRoot, badRoot, '');
}

const OPPOSITES: Partial<Record<Change['kind'], Change['kind']>> = {
  'object-added': 'object-removed',
  'object-removed': 'object-added',
};

/** The change that takes one back, as far as `withChanges` reads it. */
export function reverseOf(change: Change): Change {
  return {
    ...change,
    kind: OPPOSITES[change.kind] ?? change.kind,
    old: change.new,
    new: change.old,
  };
}
