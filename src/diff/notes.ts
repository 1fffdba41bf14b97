import type { Deck } from '../deck/deck';
import { sameValue } from '../deck/meaning/spelling';
import { childrenByKey } from '../deck/meaning/structure';
import type { DeckNode } from '../deck/node';
import type { Vocabulary } from '../geos/vocabulary';
import { groupByKey } from '../text/group';
import { excerpt } from '../text/words';
import { attributeOf } from '../xml/tree';
import type { Pair } from './files';

/** What is recorded of a run apart from its input, by topic. */
export type RunFacts = Record<string, string | undefined>;

/** How the runs differ apart from their input, among those that have a record of it. */
export function notesOn(facts: readonly RunFacts[], names: readonly string[]): string[] {
  return Object.keys(facts[0] ?? {}).flatMap((topic) => {
    const values = [...new Set(facts.flatMap((each) => each[topic] ?? []))];
    const runsWith = (value: string): string =>
      excerpt(names.filter((_, run) => facts[run]?.[topic] === value).join(', '), 100);
    const listed = values.slice(0, 5).map((value) => `${value} (${runsWith(value)})`);
    return values.length < 2
      ? []
      : `${topic} differs: ${listed.join('; ')}${values.length > 5 ? `; and ${values.length - 5} more` : ''}`;
  });
}

/** The defaults that both decks rely on, and that their stored schemas give differently. */
export function notesOnDefaults(
  [a, b]: Pair<Deck>,
  [schemaA, schemaB]: Pair<Vocabulary | undefined>,
): string[] {
  const found: [note: string, path: string][] = [];
  const visit = (old: DeckNode, now: DeckNode, path: string): void => {
    for (const [name, { default: before }] of schemaA?.element(old.tag)?.attributes ?? []) {
      const after = schemaB?.attribute(now.tag, name)?.default;
      if (
        before !== undefined &&
        after !== undefined &&
        !attributeOf(old, name) &&
        !attributeOf(now, name) &&
        !sameValue(name, before, after)
      ) {
        found.push([`The default of ${name} is ${before} in A's GEOS and ${after} in B's`, path]);
      }
    }
    const inB = childrenByKey(now);
    for (const [key, child] of childrenByKey(old)) {
      const other = inB.get(key);
      if (other) visit(child, other, `${path}/${key}`);
    }
  };
  if (schemaA && schemaB) visit(a.root, b.root, '');
  return [...groupByKey(found)].map(
    ([note, paths]) => `${note}, and both decks rely on it at ${excerpt(paths.join(', '), 200)}`,
  );
}
