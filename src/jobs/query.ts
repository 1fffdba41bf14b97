import { loadDeck } from '../deck/load';
import { isGap } from '../deck/locate/locator';
import type { ReadOptions } from '../deck/options';
import { selector } from '../deck/xpath';
import { attempt, stopOnErrors, type Result } from '../problems/failure';
import type { Problem } from '../problems/problem';
import { describeMatch, type AttributeMatch, type ElementMatch } from '../query/matches';
import { withInput } from './support/input';
import { listOf, startJob, type Decks } from './support/job';

export type QueryResult = Result<{
  matches: (AttributeMatch | ElementMatch)[];
  /** The answer to an expression such as `count(//Box)`, which has no matches. */
  value?: string | number | boolean;
}>;

/** Evaluates an XPath on the merged deck. `decks` may also be one bundle or one `REV:path`. */
export function query(decks: Decks, xpath: string, options: ReadOptions = {}): Promise<QueryResult> {
  return attempt(async (problems) => {
    const { schema } = await startJob(options);
    const found: Problem[] = [];
    const deck = await withInput(listOf(decks), options, (input) => loadDeck({ ...input, schema }, found));
    // A missing table changes no value in the deck. A missing include may.
    const isWhole = deck.inclusions.every(({ target }) => target.kind === 'file');
    for (const problem of found)
      problems.push(isWhole && isGap(problem) ? { ...problem, severity: 'warning' } : problem);
    stopOnErrors(problems);
    const selection = (await selector(deck.root))(xpath);
    return Array.isArray(selection) ? { matches: selection.map(describeMatch) } : { matches: [], value: selection };
  });
}
