import { type AttributeMatch, describeMatch, type ElementMatch } from '../deck/matches';
import type { ReadOptions } from '../deck/options';
import { selector } from '../deck/xpath';
import type { Decks } from '../inputs/input';
import type { Result } from '../problems/failure';
import { runJob } from './common/job';
import { textOf } from './common/options';
import { loadValues } from './load';

export type QueryResult = Result<{
  matches: (AttributeMatch | ElementMatch)[];
  /** The answer to an expression such as `count(//Box)`, which has no matches. */
  value?: string | number | boolean;
}>;

/** Evaluates an XPath on the merged deck. */
export function query(decks: Decks, xpath: string, given: ReadOptions = {}): Promise<QueryResult> {
  return runJob(given, async (options, problems) => {
    const deck = await loadValues(decks, options, problems);
    const selection = (await selector(deck.root))(textOf(xpath, 'the XPath'));
    return Array.isArray(selection)
      ? { matches: selection.map(describeMatch) }
      : { matches: [], value: selection };
  });
}
