import { closest, distance } from 'fastest-levenshtein';

const sortedLetters = (text: string): string => [...text].sort().join('');

/** A slip of the hand, two letters swapped, or a longer form of the same name. */
function isNear(a: string, b: string, edits: number): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  if (edits <= Math.max(1, Math.floor(long.length / 3))) return true;
  if (edits === 2 && sortedLetters(a) === sortedLetters(b)) return true;
  return short.length >= 4 && short.length * 2 >= long.length && long.includes(short);
}

/** One letter more, less, other or swapped, or another case: too close to be a name in its own right. */
export function isSlip(name: string, meant: string): boolean {
  const edits = distance(name.toLowerCase(), meant.toLowerCase());
  return (
    meant.length > 3 &&
    (edits <= 1 || (edits === 2 && sortedLetters(name) === sortedLetters(meant)))
  );
}

/** The candidate closest to a name that was not found, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.slice(0, 200).toLowerCase();
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const folded = candidate.slice(0, 200).toLowerCase();
    const edits = distance(wanted, folded);
    if (edits >= least || !isNear(wanted, folded, edits)) continue;
    best = candidate;
    least = edits;
  }
  return best;
}

export function nearestHint(name: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? undefined : `the nearest name is "${nearest}"`;
}

/** The candidate that is closest to a name, however far that is. */
export function closestName(name: string, candidates: readonly string[]): string | undefined {
  return candidates.length > 0 ? closest(name.slice(0, 200), candidates) : undefined;
}
