import { distance } from 'fastest-levenshtein';

export function count(amount: number, noun: string, plural: string = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

export function formatSize(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), units.length - 1);
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${units[power]}`;
}

/** A user's value on one line, cut short enough for a message. */
export function excerpt(text: string, most: number = 60): string {
  const line = text.replace(/\s+/g, ' ');
  return line.length <= most ? line : `${line.slice(0, most - 1)}…`;
}

const sortedLetters = (text: string): string => [...text].sort().join('');

/** A slip of the hand, two letters swapped, or a longer form of the same name. */
function isNear(a: string, b: string, edits: number): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  if (edits <= Math.max(1, Math.floor(long.length / 3))) return true;
  if (edits === 2 && sortedLetters(a) === sortedLetters(b)) return true;
  return short.length >= 4 && short.length * 2 >= long.length && long.includes(short);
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

/** Names a character that cannot be seen. */
export function codePointName(char: string): string {
  const code = `U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  return /[\xa0\u2007\u202f]/.test(char) ? `a no-break space (${code})` : `an invisible character (${code})`;
}

/** Makes control characters visible, so that a deck's text cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function shellWord(word: string): string {
  return /^[\w./@%+=:,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Orders strings the same way in every locale. */
export function byCodeUnit(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
