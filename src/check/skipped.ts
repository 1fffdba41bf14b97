import { at, identityOf, walkRead, type DeckNode } from '../deck/model';
import type { Schema } from '../deck/schema/schema';
import { isFixedBlock, skipsUnknownChildren } from '../geos/objects';
import { SECTIONS, TOOL_SECTIONS } from '../geos/sections';
import { isKnownUnder, knownChildren } from '../geos/vocabulary';
import { warning, type Problem } from '../problems/problem';
import { nearestHint } from '../text/nearest';

/** GEOS passes over a section, a solver or a solver's block that it does not know, so a misspelled one is lost without a word. */
export function checkSkipped(root: DeckNode, schema: Schema | undefined): Problem[] {
  const known = [...SECTIONS, ...TOOL_SECTIONS, 'Included', ...(schema?.sections ?? [])];
  const problems = root.children
    .filter(({ tag }) => !known.includes(tag))
    .map((node) => {
      const details = { ...at(node.definitions[0]), hint: nearestHint(node.tag, known) };
      return warning('unknown-section', `<${node.tag}> is not a known section, so GEOS would skip it`, details);
    });
  walkRead(root, (parent) => {
    for (const node of skipsUnknownChildren(parent.tag) ? parent.children : []) {
      const say = (message: string, hint?: string): void =>
        void problems.push(warning('skipped-element', message, { ...at(node.definitions[0]), hint }));
      if (isFixedBlock(node.tag) && identityOf(node) !== node.tag) {
        say(`<${node.tag}> has a name, so GEOS would skip it`, 'remove the name');
      } else if (!schema && node.tag !== 'Included' && !isKnownUnder(parent.tag, node.tag)) {
        say(
          `<${node.tag}> is not known under <${parent.tag}>, so GEOS would skip it, unless it is newer than 2025`,
          nearestHint(node.tag, knownChildren(parent.tag)),
        );
      }
    }
  });
  return problems;
}
