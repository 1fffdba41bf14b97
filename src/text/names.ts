import { entryOf } from './remember';

const splitLists = new Map<string, string[]>();

/** The names in a list that has white space between them, as the tables of this project write it. */
export function namesIn(list: string | undefined): string[] {
  // The lists are those of our tables, so they are few, and are asked for again and again.
  return list === undefined ? [] : entryOf(splitLists, list, () => list.split(/\s+/)).slice();
}
