import { isFixedBlock } from '../../geos/objects';
import { ROOT_TAG, TOOL_SECTIONS } from '../../geos/sections';
import { isAllowedUnder, type Vocabulary } from '../../geos/vocabulary';
import { fail } from '../../problems/failure';
import { closestName } from '../../text/nearest';
import { excerpt } from '../../text/words';
import { childrenByKey, ownAttributes } from '../meaning/structure';
import type { MergedDeck } from '../merge/merge-files';
import { type DeckNode, identityOf, sectionOf, walk } from '../node';
import { pathOf, selectNodes } from '../xpath';

/** An attribute that `--set` names. It may be one that the deck leaves to its default. */
export interface AssignmentTarget {
  /** GEOS's path to the attribute. */
  path: string;
  /** The deepest object on that path that the deck has. */
  holder: DeckNode;
  /** The blocks below it that GEOS always has, and the deck leaves out. */
  missingBlocks: string[];
  name: string;
}

/** A path as `diff` prints it. An XPath has a slash before its `@`, or brackets. */
const PRINTED_PATH = /^(?<object>\/|(?:\/[^/[\]()@|]+)+)@(?<name>[\w:.-]+)$/;

function isAlwaysThere(vocabulary: Vocabulary, parentTag: string, tag: string): boolean {
  if (parentTag === ROOT_TAG) return vocabulary.sections.includes(tag);
  return isFixedBlock(tag) && isAllowedUnder(vocabulary, parentTag, tag);
}

function targetAt(
  { root, vocabulary }: MergedDeck,
  object: string,
  name: string,
): AssignmentTarget | undefined {
  let holder = root;
  const missingBlocks: string[] = [];
  for (const step of object.split('/').filter(Boolean)) {
    const child =
      childrenByKey(holder).get(step) ?? holder.children.find((each) => identityOf(each) === step);
    if (child && missingBlocks.length === 0) holder = child;
    else if (isAlwaysThere(vocabulary, missingBlocks.at(-1) ?? holder.tag, step)) {
      missingBlocks.push(step);
    } else return undefined;
  }
  const isWritten = missingBlocks.length === 0 && ownAttributes(holder).has(name);
  const isKnown = vocabulary.attribute(missingBlocks.at(-1) ?? holder.tag, name) !== undefined;
  return isWritten || isKnown
    ? { path: `${object}@${name}`, holder, missingBlocks, name }
    : undefined;
}

/** The attributes that the deck has, and then those that it leaves to their defaults. */
function settablePaths({ root, vocabulary }: MergedDeck): string[] {
  const written: string[] = [];
  const leftOut: string[] = [];
  walk(root, (node, path) => {
    for (const name of ownAttributes(node).keys()) written.push(`${path}@${name}`);
    for (const name of vocabulary.element(node.tag)?.attributes.keys() ?? []) {
      leftOut.push(`${path}@${name}`);
    }
  });
  return [...written, ...leftOut].filter((path) => !path.endsWith('@name'));
}

async function selectedBy(expression: string, root: DeckNode): Promise<AssignmentTarget[]> {
  const matches = await selectNodes(root, [expression], '--set');
  return matches.map((match) => {
    const { node, attribute } = match;
    if (!attribute) {
      fail('bad-xpath', `--set "${expression}" selects an element`, {
        hint: 'end it in /@ and the name of an attribute',
      });
    }
    return { path: pathOf(match), holder: node, missingBlocks: [], name: attribute.name };
  });
}

function refuseIfUnsettable({ path, name }: AssignmentTarget): void {
  const section = sectionOf(path).split('@')[0] ?? '';
  if (TOOL_SECTIONS.has(section)) {
    fail('usage', `--set ${path} would change nothing, since GEOS does not read <${section}>`, {
      hint: 'a parameter is set with -p NAME VALUE',
    });
  }
  if (name === 'name') {
    fail('usage', `--set cannot change ${path}: a name says which object is meant`);
  }
}

/** What a path or an XPath names. Fails if that is nothing. */
export async function targetsOf(
  merged: MergedDeck,
  expression: string,
): Promise<AssignmentTarget[]> {
  const { object, name } = PRINTED_PATH.exec(expression)?.groups ?? {};
  const targets =
    object === undefined || name === undefined
      ? await selectedBy(expression, merged.root)
      : [targetAt(merged, object, name)].filter((target) => target !== undefined);
  if (targets.length === 0) {
    const nearest = closestName(
      expression.replace(/^\/+(Problem\/)?/, '/').replace('/@', '@'),
      settablePaths(merged),
    );
    fail('usage', `--set "${excerpt(expression, 200)}" matches no attribute of the deck`, {
      hint: nearest && `the nearest path is ${nearest}`,
    });
  }
  targets.forEach(refuseIfUnsettable);
  return targets;
}
