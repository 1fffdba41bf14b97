import type { Vocabulary } from '../../geos/vocabulary';
import { fail } from '../../problems/failure';
import { hasErrors, refusal, warning, type Problem } from '../../problems/problem';
import { count, excerpt } from '../../text/words';
import type { Locator } from '../locate/locator';
import type { NamedDeck } from '../locate/named-decks';
import { sameValue } from '../meaning/spelling';
import { childrenByKey, ownAttributes } from '../meaning/structure';
import { at, lastDefinition, type DeckNode, type Rules, type Spot } from '../model';
import { mergeFiles, type MergedDeck } from './merge-files';

/** Where two mergings give other attributes or objects. Order is left out: it differs in nearly every deck. */
function disagreements(a: DeckNode, b: DeckNode, path: string, found: [string, Spot][]): [string, Spot][] {
  const [ownA, ownB] = [ownAttributes(a), ownAttributes(b)];
  for (const [name, attribute] of new Map([...ownB, ...ownA])) {
    const other = (ownA.has(name) ? ownB : ownA).get(name);
    if (!other || !sameValue(name, attribute.value, other.value)) found.push([`${path}@${name}`, attribute]);
  }
  const [inA, inB] = [childrenByKey(a), childrenByKey(b)];
  for (const [key, child] of new Map([...inB, ...inA])) {
    const other = inA.has(key) ? inB.get(key) : undefined;
    if (other?.tag === child.tag) disagreements(child, other, `${path}/${key}`, found);
    else found.push([`${path}/${key}`, lastDefinition(child)]);
  }
  return found;
}

function rulesDiffer(chosen: MergedDeck, other: MergedDeck): Problem[] {
  const found = hasErrors(other.problems) ? [] : disagreements(chosen.root, other.root, '', []);
  if (!found[0]) return [];
  const [path, spot] = found[0];
  const more = found.length > 1 ? ` and ${count(found.length - 1, 'other place')}` : '';
  const message = `GEOS and preprocess_xml merge this deck differently, at ${path}${more}; --rules ${chosen.rules} was taken`;
  const hint =
    'give --rules preprocessor if the deck runs through preprocess_xml, --rules geos if GEOS reads it directly';
  return [warning('rules-differ', message, { ...at(spot), hint })];
}

function holdsRepeats({ children }: DeckNode): boolean {
  return children.some((child) => child.definitions.length > 1 || holdsRepeats(child));
}

function warnIfUnexpanded(merged: MergedDeck): MergedDeck {
  const { unexpanded, rules, problems } = merged;
  if (!unexpanded || hasErrors(problems)) return merged;
  const hint =
    rules === 'geos' ? 'leave out --rules geos to expand it' : 'the preprocessor opens only top-level includes';
  const message = `"${excerpt(unexpanded.value)}" needs the preprocessor, and is kept as it is`;
  problems.push(refusal('needs-preprocessor', message, { ...at(unexpanded), hint }));
  return merged;
}

/** Merges a deck by the rules asked for. `auto` takes the preprocessor's only for a deck that needs them. */
export async function mergeByRules(
  namedDecks: NamedDeck[],
  locator: Locator,
  vocabulary: Vocabulary,
  rules: Rules | 'auto',
  given: Record<string, string | number>,
): Promise<MergedDeck> {
  const parameters = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, String(value)]));
  const hasOverrides = Object.keys(parameters).length > 0;
  if (rules === 'geos' && hasOverrides) fail('usage', '-p needs the preprocessor, so it cannot go with --rules geos');
  const by = (chosen: Rules): Promise<MergedDeck> => mergeFiles(namedDecks, locator, vocabulary, chosen, parameters);
  if (rules !== 'auto') return warnIfUnexpanded(await by(rules));

  const geos = await by('geos');
  if (geos.unexpanded) return warnIfUnexpanded(await by('preprocessor'));
  // Where only bare sections repeat, the order of merging cannot change a value.
  const mayDiffer = geos.origins.size > 1 && (geos.overrides.length > 0 || geos.root.children.some(holdsRepeats));
  if (!hasOverrides && !mayDiffer) return geos;
  const preprocessed = await by('preprocessor');
  const [chosen, other] = hasOverrides ? [preprocessed, geos] : [geos, preprocessed];
  chosen.problems.push(...rulesDiffer(chosen, other));
  return chosen;
}
