import { isFixedBlock } from '../geos/objects';
import { ROOT_TAG } from '../geos/sections';
import { isAllowedUnder, type Vocabulary } from '../geos/vocabulary';
import { closestName } from '../text/nearest';
import type { Match } from './dom';
import { ownAttributes } from './meaning/structure';
import type { MergedDeck } from './merge/merge-files';
import { Model } from './model';
import { type DeckNode, walk } from './node';
import { stepsOf } from './values';

// What a path or an XPath names, for `query`, `--set` and `--unset` alike.

/** An object, or an attribute of one. Either may be one that the deck leaves to its default. */
export interface Named {
  /** GEOS's path to the object. */
  path: string;
  /** The deepest object on that path that the deck has. */
  holder: DeckNode;
  /** The blocks below it that GEOS always has, and the deck leaves out. */
  missingBlocks: string[];
  attribute?: string;
}

/** A path as `diff` prints it. An XPath has a slash before its `@`, or brackets. */
const PRINTED_PATH = /^(?<object>\/|(?:\/[^/[\]()@|]+)+)(?:@(?<attribute>[\w:.-]+))?$/;

export const tagOf = ({ holder, missingBlocks }: Named): string =>
  missingBlocks.at(-1) ?? holder.tag;

export const printedPath = ({ path, attribute }: Named): string =>
  (path || '/') + (attribute === undefined ? '' : `@${attribute}`);

function isAlwaysThere(vocabulary: Vocabulary, parentTag: string, tag: string): boolean {
  if (parentTag === ROOT_TAG) return vocabulary.sections.includes(tag);
  return isFixedBlock(tag) && isAllowedUnder(vocabulary, parentTag, tag);
}

/** What a printed path names: nothing, or one thing. Undefined if the expression is an XPath. */
export function namedByPath(model: Model<MergedDeck>, expression: string): Named[] | undefined {
  const { object, attribute } = PRINTED_PATH.exec(expression)?.groups ?? {};
  if (object === undefined) return undefined;
  const named: Named = { path: '', holder: model.root, missingBlocks: [], attribute };
  for (const step of stepsOf(object)) {
    const child = named.missingBlocks.length === 0 && model.childOf(named.holder, step);
    if (child) named.holder = child;
    else if (isAlwaysThere(model.vocabulary, tagOf(named), step)) named.missingBlocks.push(step);
    else return attribute === undefined ? undefined : [];
    named.path += `/${step}`;
  }
  const isThere = named.missingBlocks.length === 0;
  if (attribute === undefined) return isThere ? [named] : [];
  const isWritten = isThere && ownAttributes(named.holder).has(attribute);
  return isWritten || model.vocabulary.attribute(tagOf(named), attribute) ? [named] : [];
}

export function namedByMatch({ path, node, attribute }: Match): Named {
  return { path, holder: node, missingBlocks: [], attribute: attribute?.name };
}

/** Of the attributes that the deck has, or leaves to their defaults. */
export function nearestPath(
  { root, vocabulary }: Model<MergedDeck>,
  expression: string,
): string | undefined {
  const written: string[] = [];
  const leftOut: string[] = [];
  walk(root, (node, path) => {
    if (!expression.includes('@')) written.push(path);
    for (const name of ownAttributes(node).keys()) written.push(`${path}@${name}`);
    for (const name of vocabulary.element(node.tag)?.attributes.keys() ?? []) {
      leftOut.push(`${path}@${name}`);
    }
  });
  const asPath = expression.replace(/^\/+(Problem\/)?/, '/').replace('/@', '@');
  return closestName(
    asPath,
    [...written, ...leftOut].filter((path) => !path.endsWith('@name')),
  );
}
