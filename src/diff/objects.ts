import {
  childrenByKey,
  isStandingSection,
  orderedKeys,
  ownAttributes,
} from '../deck/meaning/structure';
import { type DeckNode, lineOf } from '../deck/node';
import { isFixedBlock } from '../geos/objects';
import { count, excerpt } from '../text/words';
import { compareAttributes } from './attributes';
import type { Change } from './change';
import type { Context } from './context';
import type { Pair } from './files';
import { fewestMoves } from './moves';
import { findRenames } from './renames';
import { brief } from './values';

function summaryOf(context: Context, node: DeckNode, path: string): string {
  const attributes = [...ownAttributes(node).values()]
    .filter(({ name }) => !context.ignored.has(`${path}@${name}`))
    .map((attribute) => ` ${attribute.name}="${excerpt(brief(attribute), 200)}"`);
  return `<${node.tag}${attributes.join('')}>${node.children.length > 0 ? ` with ${count(node.children.length, 'child', 'children')}` : ''}`;
}

function placesOf([a, b]: Pair<DeckNode>): Pick<Change, 'oldAt' | 'newAt'> {
  return { oldAt: lineOf(a.definitions[0]), newAt: lineOf(b.definitions[0]) };
}

function findMoves(
  [a, b]: Pair<DeckNode>,
  inA: Map<string, DeckNode>,
  inB: Map<string, DeckNode>,
  path: string,
): Change[] {
  const namedA = new Set(orderedKeys(a, inA));
  const namedB = new Set(orderedKeys(b, inB));
  const moved = fewestMoves(
    [...namedA].filter((key) => namedB.has(key)),
    [...namedB].filter((key) => namedA.has(key)),
  );
  if (moved.length === 0) return [];
  const positions = (keys: string[]): Map<string, string> =>
    new Map(
      keys.map((key, index) => [
        key,
        `position ${index + 1}${index === 0 ? '' : `, after ${keys[index - 1]}`}`,
      ]),
    );
  const before = positions([...namedA]);
  const after = positions([...namedB]);
  return moved.map((key) => ({
    kind: 'moved',
    path: `${path}/${key}`,
    old: before.get(key),
    new: after.get(key),
    ...placesOf([inA.get(key) as DeckNode, inB.get(key) as DeckNode]),
  }));
}

/** Adds the changes in an object and all below it. */
export async function compareObjects(
  context: Context,
  nodes: Pair<DeckNode>,
  path: string,
  changes: Change[],
): Promise<void> {
  const [a, b] = nodes;
  if (a.tag !== b.tag) {
    changes.push({ kind: 'type-changed', path, old: a.tag, new: b.tag, ...placesOf(nodes) });
  }
  for (const change of await compareAttributes(context, nodes, path)) changes.push(change);
  if (a.children.length + b.children.length === 0) return;

  const compared = (node: DeckNode): Map<string, DeckNode> =>
    new Map([...childrenByKey(node)].filter(([key]) => !context.ignored.has(`${path}/${key}`)));
  const inA = compared(a);
  const inB = compared(b);
  const onlyIn = (own: Map<string, DeckNode>, other: Map<string, DeckNode>): [string, DeckNode][] =>
    [...own].filter(([key]) => !other.has(key));
  const renamedTo = findRenames(onlyIn(inA, inB), onlyIn(inB, inA));
  const renamedFrom = new Map([...renamedTo].map(([from, to]) => [to, from]));
  const pathTo = (key: string | undefined): string | undefined => key && `${path}/${key}`;
  const inside = async (pair: Pair<DeckNode>, childPath: string): Promise<Change[]> => {
    const found: Change[] = [];
    await compareObjects(context, pair, childPath, found);
    return found.filter((change) => change.path !== `${childPath}@name`);
  };
  for (const [key, child] of new Map([...inA, ...inB])) {
    const childPath = `${path}/${key}`;
    const old = inA.get(key);
    const now = inB.get(key);
    const emptyIn = (parent: DeckNode): DeckNode => ({
      ...parent,
      tag: child.tag,
      attributes: [],
      children: [],
    });
    if ((old && now) || isStandingSection(a, child)) {
      await compareObjects(context, [old ?? emptyIn(a), now ?? emptyIn(b)], childPath, changes);
    }
    // GEOS has such a block whether it is written or not.
    else if (
      context.schema &&
      isFixedBlock(key) &&
      (await inside([old ?? emptyIn(a), now ?? emptyIn(b)], childPath)).length === 0
    ) {
      continue;
    } else if (old) {
      changes.push({
        kind: 'object-removed',
        path: childPath,
        old: summaryOf(context, old, childPath),
        ...placesOf([old, b]),
        renamedTo: pathTo(renamedTo.get(key)),
      });
    } else {
      changes.push({
        kind: 'object-added',
        path: childPath,
        new: summaryOf(context, child, childPath),
        ...placesOf([a, child]),
        renamedFrom: pathTo(renamedFrom.get(key)),
        changes: renamedFrom.has(key)
          ? await inside([inA.get(renamedFrom.get(key) as string) as DeckNode, child], childPath)
          : undefined,
      });
    }
  }
  for (const change of findMoves(nodes, inA, inB, path)) changes.push(change);
}
