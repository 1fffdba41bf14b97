import { holdsText } from '../../geos/attributes/text-attributes';
import { NUMBER, trimSpaces } from '../../geos/attributes/value-syntax';
import { valueFault } from '../../geos/attributes/values';
import { remembering } from '../../text/remember';

/** A value less its spelling: numbers, words, and the `{`, `}` and `,` between them. */
export type Tokens = (string | number)[];

export function isList(value: string): boolean {
  return /^[ \t\r\n]*\{/.test(value) && trimSpaces(value).endsWith('}');
}

export function isPunctuation(token: string | number): boolean {
  return token === '{' || token === '}' || token === ',';
}

/** A list's braces, commas and items, as spelled. */
export function splitList(value: string): string[] {
  return value
    .split(/([{},])/)
    .map(trimSpaces)
    .filter((piece) => piece !== '');
}

function numberOrText(word: string): string | number {
  const number = NUMBER.test(word) ? Number(word) : NaN;
  if (!Number.isFinite(number)) return word;
  const losesDigits =
    !Number.isSafeInteger(number) && /^[+-]?\d+$/.test(word) && BigInt(word) !== BigInt(number);
  return losesDigits ? word : number;
}

export function tokensOf(attribute: string, value: string): Tokens {
  const spaced = value.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
  const words = attribute !== 'expression' && isList(spaced) ? splitList(spaced) : [spaced];
  return holdsText(attribute) ? words : words.map(numberOrText);
}

/** Equal for two spellings of one value. A spelling that GEOS refuses equals no other. */
export const valueKey = remembering((attribute: string, value: string): string =>
  JSON.stringify(valueFault(attribute, value) ? { refused: value } : tokensOf(attribute, value)),
);

export function sameValue(attribute: string, a: string, b: string): boolean {
  return a === b || valueKey(attribute, a) === valueKey(attribute, b);
}

/** The numbers of `{ 1, 2, 3 }`; undefined for anything else. */
export function flatNumbers(value: string): Float64Array | undefined {
  if (!isList(value)) return undefined;
  const inner = trimSpaces(trimSpaces(value).slice(1, -1));
  const words = inner === '' ? [] : inner.split(',').map(trimSpaces);
  const numbers = Float64Array.from(words, (word) => (NUMBER.test(word) ? Number(word) : NaN));
  return numbers.every(Number.isFinite) ? numbers : undefined;
}

/** The entries of a list, or the one word of a value that is none. */
export function listItems(value: string | undefined): string[] {
  const items: string[] = [];
  for (const piece of value?.match(/[^{},]+/g) ?? []) {
    const item = trimSpaces(piece);
    if (item !== '') items.push(item);
  }
  // An array that has grown has room to spare, and many of these are kept.
  return items.slice();
}
