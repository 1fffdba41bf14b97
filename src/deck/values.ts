import { listItems } from './meaning/spelling';
import { type DeckAttribute, type DeckNode, lastDefinition, type Spot } from './node';
import { formatNumber } from '../text/words';
import { attributeOf, valueOf } from '../xml/tree';

export function itemsOf(node: DeckNode, attribute: string): string[] {
  return listItems(valueOf(node, attribute));
}

/** The numbers of a value, at any depth of braces. None if it holds anything else. */
export function numbersInValue(value: string | undefined): number[] {
  const numbers = (value?.match(/[^\s{},]+/g) ?? []).map(Number);
  return numbers.some(Number.isNaN) ? [] : numbers;
}

export function numbersOf(node: DeckNode, attribute: string): number[] {
  return numbersInValue(valueOf(node, attribute));
}

export function numberOf(node: DeckNode, attribute: string): number | undefined {
  const numbers = numbersOf(node, attribute);
  return numbers.length === 1 ? numbers[0] : undefined;
}

export const isOn = (node: DeckNode, flag: string): boolean => Boolean(numberOf(node, flag));

/** Where an attribute is set, or else its element. */
export function spotOf(node: DeckNode, attribute: string): Spot {
  return attributeAsWritten(node, attribute) ?? lastDefinition(node);
}

/** The effective model leaves out an attribute that holds its default. This still finds it. */
export function attributeAsWritten(node: DeckNode, name: string): DeckAttribute | undefined {
  return attributeOf({ attributes: node.withDefaults ?? node.attributes }, name);
}

/** GEOS drops the empty steps of a path. */
export const stepsOf = (path: string | undefined): string[] =>
  (path ?? '').split('/').filter(Boolean);

export const isRising = (numbers: readonly number[]): boolean =>
  numbers.every((value, index) => index === 0 || value > (numbers[index - 1] ?? value));
export const sumOf = (numbers: Iterable<number>): number =>
  [...numbers].reduce((sum, each) => sum + each, 0);
export const lowestOf = (numbers: readonly number[]): number =>
  numbers.reduce((low, each) => Math.min(low, each), Infinity);
export const highestOf = (numbers: readonly number[]): number =>
  numbers.reduce((high, each) => Math.max(high, each), -Infinity);

/** A number in a message. */
export const rounded = (value: number): string => formatNumber(value, 4);

export function formatPressure(pascal: number): string {
  return Math.abs(pascal) >= 1e5 && Math.abs(pascal) < 1e11
    ? `${rounded(pascal / 1e6)} MPa`
    : `${rounded(pascal)} Pa`;
}
