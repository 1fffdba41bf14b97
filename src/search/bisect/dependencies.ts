import type { Change } from '../../diff/change';
import { type Item, itemsBelow } from '../../trials/item';
import { Mentions } from '../mentions';
import { haveSameForm, itemAt, splitPath } from './apply-changes';

const isWithin = (path: string, object: string): boolean =>
  path === object || path.startsWith(`${object}/`);

/** The objects that a change names on one side: by its attribute, or by all in an object that comes or goes. */
function namedBy(change: Change, root: Item, mentions: Mentions): string[] {
  const [path, attribute] = splitPath(change);
  const item = itemAt(root, path);
  if (!item || change.kind === 'moved' || change.kind === 'type-changed') return [];
  if (attribute !== undefined) {
    return mentions.inValue(item.tag, attribute, item.values.get(attribute));
  }
  return [item, ...[...itemsBelow(item)].map(([, below]) => below)].flatMap((each) =>
    mentions.inItem(each),
  );
}

/** Whether two changes of one object make sense only together. */
function areBound(a: Change, b: Change, good: Item, bad: Item): boolean {
  const [path] = splitPath(a);
  const reshapes = ({ kind, values }: Change): boolean =>
    kind === 'table-changed' && (!values || values.oldShape.join() !== values.newShape.join());
  const inTables = a.kind === 'table-changed' && b.kind === 'table-changed';
  if (
    inTables &&
    ((reshapes(a) && reshapes(b)) || !haveSameForm(itemAt(good, path), itemAt(bad, path)))
  ) {
    return true;
  }
  // Another type takes other attributes.
  if (
    [a, b].some(({ kind }) => kind === 'type-changed') &&
    [a, b].some(({ kind }) => kind === 'attribute-added' || kind === 'attribute-removed')
  ) {
    return true;
  }
  // The pieces and blocks of a mesh come as one file.
  return (
    a.path === b.path &&
    a.kind === 'file-changed' &&
    (a.old === b.old || itemAt(good, path)?.values.get(splitPath(a)[1] ?? '')?.files?.length === 1)
  );
}

/** For each change, those without which it would leave a name that matches nothing, or half of one thing. */
export function dependenciesOf(
  changes: readonly Change[],
  good: Item,
  bad: Item,
): Map<Change, Change[]> {
  const inGood = new Mentions(good);
  const inBad = new Mentions(bad);
  const facts = changes.map((change) => ({
    change,
    object: splitPath(change)[0],
    before: namedBy(change, good, inGood),
    after: namedBy(change, bad, inBad),
  }));
  const needs = (own: (typeof facts)[number], other: (typeof facts)[number]): boolean => {
    const a = own.change;
    const b = other.change;
    if (b.kind === 'object-added' && own.after.some((path) => isWithin(path, b.path))) return true;
    if (a.kind === 'object-removed' && other.before.some((path) => isWithin(path, a.path))) {
      return true;
    }
    return (
      a.renamedTo === b.path ||
      a.renamedFrom === b.path ||
      (own.object === other.object && areBound(a, b, good, bad))
    );
  };
  return new Map(
    facts.map((own) => [
      own.change,
      facts.filter((other) => other !== own && needs(own, other)).map(({ change }) => change),
    ]),
  );
}
