import { basename } from 'node:path';
import type { Deck } from '../deck/deck';
import { type AbsentFile, lineOf, type Target } from '../deck/node';
import type { Digest } from '../files/source';
import { FORBIDDEN_IN_PATH, pieceAttribute } from '../geos/input-files';
import { formatSize } from '../text/words';
import type { Change } from './change';

// What can still be said where the bytes of a file are not at hand.

/** The same in an original and in its bundle, where some characters are replaced. */
const plainName = ({ label }: Target): string =>
  basename(label).replace(new RegExp(`${FORBIDDEN_IN_PATH.source}|[$\`[\\]]`, 'g'), '_');

const digestOf = async (deck: Deck, target: Target): Promise<Digest | undefined> =>
  target.kind === 'file' ? deck.reader.digest(target) : target.digest;

/** Compares two files of which one or both are absent. Those that a recorded hash decides are added to `settled`. */
export async function compareAbsent(
  decks: readonly [Deck, Deck],
  [a, b]: readonly [Target, Target],
  settled: Set<AbsentFile>,
): Promise<Pick<Change, 'old' | 'new' | 'note'>[]> {
  const old = await digestOf(decks[0], a);
  const now = await digestOf(decks[1], b);
  const describe = ({ label }: Target, digest?: Digest): string =>
    `${label} (${digest ? formatSize(digest.size) : 'missing'})`;
  const named = { old: describe(a, old), new: describe(b, now) };
  if (!old || !now) {
    return plainName(a) === plainName(b)
      ? []
      : [{ ...named, note: 'another file is named; the content could not be compared' }];
  }
  const isSame = old.sha256 === now.sha256;
  // The hash of a mesh that lists pieces says nothing of them.
  if (!isSame || pieceAttribute(a.label) === undefined) {
    for (const target of [a, b]) if (target.kind === 'absent') settled.add(target);
  }
  return isSame
    ? []
    : [
        {
          ...named,
          note: `by the recorded SHA-256: ${old.sha256.slice(0, 12)} against ${now.sha256.slice(0, 12)}`,
        },
      ];
}

/** Missing includes that only one side names. */
export function compareMissingIncludes(decks: readonly [Deck, Deck]): Change[] {
  const onlyIn = (side: 0 | 1): Change[] => {
    const other = decks[1 - side] as Deck;
    const namedThere = new Set(other.inclusions.map(({ target }) => plainName(target)));
    return decks[side].inclusions.flatMap(({ name, target }): Change[] => {
      if (target.kind === 'file' || namedThere.has(plainName(target))) return [];
      const path = `/Included/${plainName(target)}`;
      const text = `<File name="${name.value}"> (missing)`;
      const here = lineOf(name);
      const there = lineOf(other.root.definitions[0]);
      return [
        side === 0
          ? { kind: 'object-removed', path, old: text, oldAt: here, newAt: there }
          : { kind: 'object-added', path, new: text, oldAt: there, newAt: here },
      ];
    });
  };
  return [...onlyIn(0), ...onlyIn(1)];
}
