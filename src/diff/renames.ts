import { valueKey } from '../deck/meaning/spelling';
import { childrenByKey, ownAttributes } from '../deck/meaning/structure';
import { identityOf, type DeckNode } from '../deck/node';

/** Each removal is held against each addition, so past this many pairs none is tried. */
const MOST_PAIRS = 250_000;

function traitsOf(node: DeckNode): Set<string> {
  const attributes = [...ownAttributes(node).values()].filter(({ name }) => name !== 'name');
  return new Set([
    ...attributes.map(({ name, value }) => `${name}=${valueKey(name, value)}`),
    ...childrenByKey(node).keys(),
  ]);
}

/** Pairs objects that are gone with new ones of the same type that share more than half of their attributes and children. */
export function findRenames(
  removed: [string, DeckNode][],
  added: [string, DeckNode][],
): Map<string, string> {
  const renames = new Map<string, string>();
  if (removed.length * added.length > MOST_PAIRS || added.length === 0) return renames;
  const [before, after] = [removed, added].map((side) =>
    side.map(([key, node]) => ({ key, node, traits: traitsOf(node) })),
  );
  const candidates = (before ?? []).flatMap((old) =>
    (after ?? []).flatMap((now) => {
      if (old.node.tag !== now.node.tag || identityOf(old.node) === identityOf(now.node)) return [];
      const most = Math.max(old.traits.size, now.traits.size);
      const likeness =
        most === 0 ? 1 : [...old.traits].filter((trait) => now.traits.has(trait)).length / most;
      return likeness > 0.5 ? { from: old.key, to: now.key, likeness } : [];
    }),
  );
  const taken = new Set<string>();
  for (const { from, to } of candidates.sort((a, b) => b.likeness - a.likeness)) {
    if (renames.has(from) || taken.has(to)) continue;
    renames.set(from, to);
    taken.add(to);
  }
  return renames;
}
