import { basename } from 'node:path';
import type { Result } from '../problems/failure';
import { entryOf } from '../text/remember';
import type { Change, Comparison } from './change';

/** Two folders of decks, paired by their relative paths. */
export interface SuiteComparison {
  a: string;
  b: string;
  /** `incomplete` if a pair could not be read, or lacks a file and `allowMissing` is not set. */
  verdict: Comparison['verdict'];
  /** The decks that only B has. */
  added: string[];
  /** The decks that only A has. */
  removed: string[];
  /** One for each deck that both have. */
  results: ({ deck: string } & Result<Comparison>)[];
}

/** Changes that the same decks have. Their places are those in the first of the decks. */
export interface SharedChanges {
  decks: string[];
  changes: Change[];
}

/** Equal for one edit as different decks see it, whose ways to a file differ. */
function keyOf(change: Change): string {
  const namesFiles = change.kind === 'file-changed' || change.kind === 'table-changed';
  const withoutWay = (name: string, value: unknown): unknown => {
    if (name === 'oldAt' || name === 'newAt') return undefined;
    return namesFiles && (name === 'old' || name === 'new') && typeof value === 'string'
      ? basename(value)
      : value;
  };
  return JSON.stringify(change, withoutWay);
}

/** Every change once, with those that most decks share first. */
export function sharedChanges({ results }: SuiteComparison): SharedChanges[] {
  const byKey = new Map<string, { change: Change; decks: string[] }>();
  for (const result of results.filter((each) => each.completed)) {
    for (const change of result.changes) {
      entryOf(byKey, keyOf(change), () => ({ change, decks: [] })).decks.push(result.deck);
    }
  }
  const byDecks = new Map<string, SharedChanges>();
  for (const { change, decks } of byKey.values()) {
    entryOf(byDecks, decks.join('\0'), () => ({ decks, changes: [] })).changes.push(change);
  }
  return [...byDecks.values()].sort((x, y) => y.decks.length - x.decks.length);
}
