import { entryOf } from '../../text/remember';
import { codePointName } from '../../text/words';

type ItemType = 'integer' | 'real' | 'word';

/** How many levels of braces a value has, what is inside them, and how many items if that is fixed. */
export interface ValueShape {
  item: ItemType;
  depth: number;
  length?: number;
}

export const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const INTEGER = /^[+-]?\d+$/;
/** White space to JavaScript, but part of a word to GEOS. */
const INVISIBLE = /[\xa0\u1680\u2000-\u200d\u2028\u2029\u202f\u205f\u2060\u3000\ufeff]/;

/** The shape of one of the types in GEOS's schema, such as `real64_array2d`. Undefined for one that is no number or list. */
export function shapeOfSchemaType(type: string): ValueShape | undefined {
  if (/^R1Tensor(32)?$/.test(type)) return { item: 'real', depth: 1, length: 3 };
  if (type === 'R2SymTensor') return { item: 'real', depth: 1, length: 6 };
  const [, base = type, array, dimensions = '1'] = /^(\w+?)(_array)(?:(\d)d)?$/.exec(type) ?? [];
  const depth = array ? Number(dimensions) : 0;
  if (/^(integer|localIndex|globalIndex)$/.test(base)) return { item: 'integer', depth };
  if (/^real(32|64)$/.test(base)) return { item: 'real', depth };
  return array ? { item: 'word', depth } : undefined;
}

const shapes = new Map<string, ValueShape>();

/** As `shapeOfSchemaType`. All other types take one word. */
export function shapeOfType(type: string): ValueShape {
  return entryOf(shapes, type, () => shapeOfSchemaType(type) ?? { item: 'word', depth: 0 });
}

/** Only what GEOS takes for white space. */
export function trimSpaces(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

function itemFault(text: string, item: ItemType): string | undefined {
  if (item === 'word') {
    if (/[{},]/.test(text)) return 'takes one word, not a list';
    return /[ \t\n\r]/.test(text) ? `has a space inside "${text}"` : undefined;
  }
  if ((item === 'integer' ? INTEGER : NUMBER).test(text)) {
    return Number.isFinite(Number(text)) ? undefined : `holds ${text}, which is too large`;
  }
  if (text === '') return 'is empty';
  if (/[{}]/.test(text)) return 'takes one number, not a list';
  if (/\d [+-]?[\d.]/.test(text)) return `lacks a comma in "${text}"`;
  return `holds "${text}", which is not ${item === 'integer' ? 'a whole number in digits' : 'a number'}`;
}

function listFault(value: string, { item, depth, length }: ValueShape): string | undefined {
  const tokens = value
    .split(/([{},])/)
    .map(trimSpaces)
    .filter((token) => token !== '');
  if (tokens[0] !== '{') return 'is a list, and must stand in braces';
  if (tokens.length === 2 && tokens[1] === '}') {
    return length === undefined ? undefined : `needs ${length} numbers`;
  }
  const counts: number[] = [];
  const firstCounts: number[] = [];
  let previous = ',';
  for (const [index, token] of tokens.entries()) {
    const wantsEntry = previous === '{' || previous === ',';
    if (index > 0 && counts.length === 0) return 'goes on after its closing brace';
    if (token === ',' || token === '}') {
      if (wantsEntry) {
        return token === '}' && previous === ','
          ? 'has a comma before a closing brace'
          : 'has an empty entry';
      }
      counts.push((counts.pop() as number) + 1);
    } else if (!wantsEntry) {
      return 'lacks a comma between two entries';
    } else if ((token === '{') !== counts.length < depth) {
      return `needs ${depth === 1 ? 'one level' : `${depth} levels`} of braces`;
    } else if (token === '{') {
      counts.push(0);
    } else {
      const fault = itemFault(token, item);
      if (fault) return fault;
    }
    if (token === '}') {
      const count = counts.pop() as number;
      const first = (firstCounts[counts.length] ??= count);
      if (count !== first) return `has rows of ${first} and of ${count} entries`;
    }
    previous = token;
  }
  if (counts.length > 0) return 'lacks a closing brace';
  return length === undefined || firstCounts[0] === length
    ? undefined
    : `needs ${length} numbers, not ${firstCounts[0]}`;
}

/** Why GEOS would refuse a value of this shape, worded to follow the attribute's name. */
export function syntaxFault(value: string, shape: ValueShape): string | undefined {
  const fault =
    shape.depth > 0
      ? listFault(value, shape)
      : value === trimSpaces(value)
        ? itemFault(value, shape.item)
        : 'has a space before or after its value';
  const invisible = INVISIBLE.exec(value)?.[0];
  return invisible ? `holds ${codePointName(invisible)}` : fault;
}

/**
 * The share of an 8 MB stack that an unoptimised GEOS needs to match an array with its recursive regex.
 * It overflows near 8,600 characters of one-digit values, and near 21,500 of long ones.
 */
export function stackShare(value: string): number {
  return (value.length + 7 * value.split(',').length) / 28_500;
}

/** GEOS matches arrays with a recursive regex, which overflows its stack on long ones. */
export const LONGEST_INLINE_ARRAY = 3999;
