import { stackShare } from '../geos/attributes/value-syntax';
import { judgeValue } from '../geos/attributes/values';
import { REGION_SECTIONS, skipsUnknownChildren, STRICT_READING_SINCE } from '../geos/objects';
import { METADATA_ATTRIBUTES } from '../geos/sections';
import { isAllowedUnder, requiredAttributes, type Vocabulary } from '../geos/vocabulary';
import { refusal, warning, type Problem } from '../problems/problem';
import { nearestName } from '../text/nearest';
import { count } from '../text/words';
import { allElements, attributeOf, childElements } from '../xml/tree';
import type { MergedDeck } from './merge/merge-files';
import {
  at,
  lastDefinition,
  placeOf,
  walkRead,
  type DeckAttribute,
  type DeckNode,
  type Origin,
  type Spot,
} from './node';

// Faults that GEOS stops at while it reads, and that flattening could hide.

/** No build of GEOS is likely to have this many times the stack that an unoptimised one overflows. */
const SURE_OVERFLOW = 10;

/** GEOS looks each element up by its offset in the file's bytes, which pugixml's conversion has shifted. */
function encodingRefusal({ document }: Origin): Problem | undefined {
  const { encoding, source, root } = document;
  const hint = 'save it as UTF-8';
  if (/^utf-(16|32)/.test(encoding)) {
    return refusal('encoding', `the file is in ${encoding.slice(0, 6).toUpperCase()}, not UTF-8`, {
      ...source.placeAt(0),
      hint,
    });
  }
  const accent = encoding === 'latin1' ? source.text.search(/[\x80-\xff]/) : -1;
  const isShifted =
    accent >= 0 &&
    allElements(root).some(
      ({ tag, offset }) => offset > accent && tag !== 'Included' && tag !== 'File',
    );
  const message =
    'the file is declared as Latin-1, and has an accented character before an element';
  return isShifted ? refusal('encoding', message, { ...source.placeAt(accent), hint }) : undefined;
}

function strayText(node: DeckNode, vocabulary: Vocabulary): Problem[] {
  // Since 2025 text stops GEOS wherever it stands.
  const isSkipped = (): boolean =>
    !vocabulary.isSchema || vocabulary.release() < STRICT_READING_SINCE;
  if (skipsUnknownChildren(vocabulary, node.tag) && isSkipped()) return [];
  const problems: Problem[] = [];
  const note = (remarks: DeckNode['inside']): void => {
    for (const { origin, offset } of remarks) {
      if (offset !== undefined) {
        problems.push(
          refusal('stray-text', `stray text stands inside <${node.tag}>`, at({ origin, offset })),
        );
      }
    }
  };
  note(node.inside);
  for (const { before, after } of node.children) [before, after].forEach(note);
  return problems;
}

function includesAmongRegions({ tag, definitions }: DeckNode): Problem[] {
  const hint = `include a file that holds the whole <${tag}> from <Problem>`;
  return definitions.flatMap(({ element, origin }) =>
    childElements(element)
      .filter((child) => child.tag === 'Included')
      .map(({ offset }) =>
        refusal('bad-include', `<Included> cannot stand directly under <${tag}>`, {
          ...at({ origin, offset }),
          hint,
        }),
      ),
  );
}

function longArray(attribute: DeckAttribute): Problem[] {
  const share =
    attribute.value.length > 5000 && attribute.value.includes('{')
      ? stackShare(attribute.value)
      : 0;
  if (share < 1) return [];
  const isSure = share > SURE_OVERFLOW;
  const message = `${attribute.name} has ${count(attribute.value.length, 'character')}, which ${isSure ? 'overflows' : 'may overflow'} the stack of GEOS's array reader`;
  const hint = 'a table can be given in files, with coordinateFiles and voxelFile';
  return [(isSure ? refusal : warning)('long-array', message, { ...at(attribute), hint })];
}

/** What is wrong with an attribute that a later definition replaces. Without a schema, only what the deck itself shows. */
function attributeFault(
  node: DeckNode,
  attribute: DeckAttribute,
  vocabulary: Vocabulary,
): string | undefined {
  const { name, value } = attribute;
  if (METADATA_ATTRIBUTES.has(name)) return undefined;
  if (name === 'name') return value === '' ? 'name is empty' : undefined;
  const declared = vocabulary.element(node.tag);
  if (!declared) return undefined;
  if (!declared.attributes.has(name)) {
    const others = node.attributes
      .map((each) => each.name)
      .filter((each) => declared.attributes.has(each));
    const isSure =
      !declared.isOpen || (nearestName(name, others) !== undefined && !attributeOf(node, name));
    return isSure ? `<${node.tag}> has no attribute ${name}` : undefined;
  }
  const { fault, isSure } = judgeValue(vocabulary, node.tag, attribute) ?? {};
  return isSure ? `${name} ${fault}` : undefined;
}

/** GEOS checks every definition, also those of which nothing is left in the merged object. */
function overriddenFaults(
  node: DeckNode,
  path: string,
  parent: DeckNode,
  vocabulary: Vocabulary,
): Problem[] {
  const problems: Problem[] = [];
  const related = [{ ...placeOf(lastDefinition(node)), note: 'the last definition' }];
  const say = (fault: string, where: Spot): void => {
    problems.push(
      refusal('bad-definition', `${fault}, and every definition of ${path} is checked`, {
        ...at(where),
        related,
      }),
    );
  };
  const isAllowed = (tag: string): boolean => isAllowedUnder(vocabulary, parent.tag, tag);
  const required = requiredAttributes(vocabulary, node.tag);
  for (const block of node.repeats ?? []) {
    if (
      !skipsUnknownChildren(vocabulary, parent.tag) &&
      isAllowed(node.tag) &&
      !isAllowed(block.tag)
    ) {
      say(`<${block.tag}> cannot stand under <${parent.tag}>`, block.definitions[0]);
    }
    if (block === node.repeats?.at(-1)) continue;
    for (const attribute of block.attributes) {
      const fault = attributeFault(node, attribute, vocabulary);
      if (fault) say(fault, attribute);
    }
    const lacking = required.filter((name) => !attributeOf(block, name) && attributeOf(node, name));
    if (lacking.length > 0) {
      say(`this definition lacks the required ${lacking.join(', ')}`, block.definitions[0]);
    }
  }
  return problems;
}

export function findRefusals(merged: MergedDeck): Problem[] {
  const { root, rules, origins, vocabulary } = merged;
  // The preprocessor writes every file anew, in UTF-8.
  const readByGeos = rules === 'geos' ? [...origins.values()] : [];
  const found: Problem[][] = [readByGeos.flatMap((origin) => encodingRefusal(origin) ?? [])];
  found.push(strayText(root, vocabulary));
  walkRead(merged, (node, path, parent) => {
    found.push(strayText(node, vocabulary), node.attributes.flatMap(longArray));
    if (parent === root && REGION_SECTIONS.has(node.tag)) found.push(includesAmongRegions(node));
    if (node.repeats) found.push(overriddenFaults(node, path, parent, vocabulary));
  });
  return found.flat();
}

/** The XML reader warns of all stray text. Where it turns out to stop GEOS, only that is said. */
export function withoutSuperseded(problems: readonly Problem[]): Problem[] {
  const keyOf = ({ code, file, line, column }: Problem): string =>
    `${code} ${line} ${column} ${file}`;
  const fatal = new Set(
    problems.filter(({ code, stopsGeos }) => code === 'stray-text' && stopsGeos).map(keyOf),
  );
  return problems.filter(
    (problem) => problem.stopsGeos === true || fatal.size === 0 || !fatal.has(keyOf(problem)),
  );
}
