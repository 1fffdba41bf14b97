import { type AttributeMatch, describeNamed, type ElementMatch } from '../deck/matches';
import { Model } from '../deck/model';
import type { ReadOptions } from '../deck/options';
import { type Named, namedByMatch, namedByPath } from '../deck/paths';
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

const LAST_STEP = /^(?<elements>.*[^/])\/@(?<attribute>[\w.-]+)$/s;

/** Evaluates a path as we print it, or an XPath, on the merged deck. */
export function query(decks: Decks, xpath: string, given: ReadOptions = {}): Promise<QueryResult> {
  return runJob(given, async (options, problems) => {
    const deck = await loadValues(decks, options, problems);
    const model = new Model(deck);
    const describe = (named: Named[]): { matches: (AttributeMatch | ElementMatch)[] } => ({
      matches: named.flatMap((each) => describeNamed(model, each) ?? []),
    });
    const byPath = namedByPath(model, textOf(xpath, 'the XPath'));
    if (byPath) return describe(byPath);
    const select = await selector(deck.root);
    const selection = select(xpath);
    if (!Array.isArray(selection)) return { matches: [], value: selection };
    const { elements, attribute } = LAST_STEP.exec(xpath)?.groups ?? {};
    if (selection.length > 0 || elements === undefined) {
      return describe(selection.map(namedByMatch));
    }
    // The elements leave it to its default.
    const holders = select(elements);
    return describe(
      Array.isArray(holders) ? holders.map((match) => ({ ...namedByMatch(match), attribute })) : [],
    );
  });
}
