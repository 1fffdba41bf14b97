import type { Deck } from '../deck/load';
import { at, identityOf, walkRead, type DeckNode } from '../deck/model';
import { CATALOGUE, isCatalogued } from '../geos/catalogue/catalogue';
import { isFixedBlock, skipsUnknownChildren, stopsAtUnknownChildNow } from '../geos/objects';
import { describeRelease, NEWEST_RELEASE } from '../geos/releases';
import { TOOL_SECTIONS } from '../geos/sections';
import { childTags, isAllowedUnder } from '../geos/vocabulary';
import { warning, type Problem } from '../problems/problem';
import { isSlip, nearestHint } from '../text/nearest';
import { errorIf } from './findings';

/** `AcousticTTISEM` may be a sibling of `AcousticVTISEM`, and `Stone1` of `Stone2`. */
function isPlainSlip(tag: string, known: string): boolean {
  const differing = [...tag].flatMap((char, index) => (char === known[index] ? [] : `${char}${known[index]}`));
  const isSibling = tag.length === known.length && differing.length === 1 && /^[A-Z\d]{2}$/.test(differing.join());
  return isSlip(tag, known) && !isSibling;
}

/** An element that the catalogue does not have under this parent. */
function unknownChild(node: DeckNode, parent: DeckNode): Problem[] {
  const known = childTags(CATALOGUE, parent.tag);
  const unknown = `<${node.tag}> is not known under <${parent.tag}>`;
  const unlessNewer = `unless it is newer than ${describeRelease(NEWEST_RELEASE)}`;
  const details = { ...at(node.definitions[0]), hint: nearestHint(node.tag, known) };
  const isSlipped = known.some((tag) => isPlainSlip(node.tag, tag));
  if (stopsAtUnknownChildNow(parent.tag)) {
    const message = `${unknown}, so GEOS stops at it${isSlipped ? '' : `, ${unlessNewer}`}; until 2025 it was skipped`;
    return [errorIf(isSlipped)('skipped-element', message, details)];
  }
  const skips = skipsUnknownChildren(CATALOGUE, parent.tag);
  // GEOS gains materials and tasks every month, so elsewhere only what looks like a mistake is worth a word.
  const isMisplaced = isCatalogued(node.tag);
  if (!skips && !isSlipped && !isMisplaced) return [];
  return [
    warning('skipped-element', `${unknown}, so GEOS would ${skips ? 'skip' : 'stop at'} it, ${unlessNewer}`, details),
  ];
}

/** Elements that GEOS does not know. It passes over some, so a misspelled one is lost without a word. */
export function checkSkipped(deck: Deck): Problem[] {
  const { root, vocabulary } = deck;
  const known = [...vocabulary.sections, ...TOOL_SECTIONS, 'Included'];
  const problems = root.children
    .filter(({ tag }) => !known.includes(tag))
    .map((node) => {
      const details = { ...at(node.definitions[0]), hint: nearestHint(node.tag, known) };
      return warning('unknown-section', `<${node.tag}> is not a known section, so GEOS would skip it`, details);
    });
  walkRead(deck, (parent) => {
    for (const node of parent.children) {
      if (isFixedBlock(node.tag) && identityOf(node) !== node.tag && skipsUnknownChildren(vocabulary, parent.tag)) {
        const details = { ...at(node.definitions[0]), hint: 'remove the name' };
        problems.push(warning('skipped-element', `<${node.tag}> has a name, so GEOS would skip it`, details));
      } else if (
        !vocabulary.isSchema &&
        node.tag !== 'Included' &&
        isCatalogued(parent.tag) &&
        !isAllowedUnder(vocabulary, parent.tag, node.tag)
      ) {
        problems.push(...unknownChild(node, parent));
      }
    }
  });
  return problems;
}
