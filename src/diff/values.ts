import { isList, isPunctuation, type Tokens, tokensOf } from '../deck/meaning/spelling';
import type { DeckAttribute } from '../deck/node';
import { count } from '../text/words';
import type { Change } from './change';
import { indexIn, largestMagnitude, lineUp, Tally, type Tolerance } from './tally';

const LONGEST_LIST_SHOWN = 160;

const itemsOf = (tokens: Tokens): Tokens => tokens.filter((token) => !isPunctuation(token));

/** A value on one line; a long list by its length. */
export function brief({ name, value }: DeckAttribute): string {
  const line = value.replace(/\s+/g, ' ').trim();
  return line.length > LONGEST_LIST_SHOWN && isList(line)
    ? `{ ${count(itemsOf(tokensOf(name, value)).length, 'value')} }`
    : line;
}

/** The lengths of nested lists, outermost first; the plain count if they are ragged. */
function shapeOf(tokens: Tokens, items: number): number[] {
  const listsAtDepth: number[] = [];
  let depth = 0;
  for (const token of tokens) {
    if (token === '{') listsAtDepth[depth] = (listsAtDepth[depth++] ?? 0) + 1;
    else if (token === '}') depth = Math.max(depth - 1, 0);
  }
  const shape = listsAtDepth.map((lists, level) => (listsAtDepth[level + 1] ?? items) / lists);
  return shape.length > 0 && shape.every(Number.isInteger) ? shape : [items];
}

export type NamedValue = Pick<DeckAttribute, 'name' | 'value'>;

/** How two values of one attribute differ, or undefined if they mean the same. */
export function compareValues(
  a: NamedValue,
  b: NamedValue,
  tolerance: Tolerance,
): Pick<Change, 'values'> | undefined {
  if (a.value === b.value) return undefined;
  const tokensA = tokensOf(a.name, a.value);
  const tokensB = tokensOf(b.name, b.value);
  const itemsA = itemsOf(tokensA);
  const itemsB = itemsOf(tokensB);
  const shapeA = shapeOf(tokensA, itemsA.length);
  const shapeB = shapeOf(tokensB, itemsB.length);
  // In a nested list it is the last index that runs fastest.
  const indexOf = (position: number): number[] => indexIn(shapeA.toReversed(), position).reverse();
  const tally = new Tally(tolerance, largestMagnitude(itemsA), indexOf);
  const compared = lineUp(shapeA.slice(1).concat(0), shapeB.slice(1).concat(0))
    ? Math.min(itemsA.length, itemsB.length)
    : 0;
  let firstText: { index: number[]; old: string; new: string } | undefined;
  for (let position = 0; position < compared; position++) {
    const old = itemsA[position];
    const now = itemsB[position];
    if (typeof old === 'number' && typeof now === 'number') {
      tally.add(position, old, now);
    } else if (old !== now) {
      tally.differing++;
      firstText ??= { index: indexOf(position), old: String(old), new: String(now) };
    }
  }
  const outline = (tokens: Tokens): string =>
    tokens.map((token) => (isPunctuation(token) ? token : '_')).join('');
  if (tally.differing === 0 && outline(tokensA) === outline(tokensB)) return undefined;
  const areLists = tokensA[0] === '{' && tokensB[0] === '{';
  return {
    values: areLists ? { ...tally.result(shapeA, shapeB, compared), firstText } : undefined,
  };
}
