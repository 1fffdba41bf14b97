import { type AttributeMatch, describeNamed, type ElementMatch } from '../deck/matches';
import { Model } from '../deck/model';
import type { ReadOptions } from '../deck/options';
import { type Named, namedByMatch, namedByPath } from '../deck/paths';
import { selector } from '../deck/xpath';
import type { Decks } from '../inputs/input';
import type { Result } from '../problems/failure';
import { notesOnRun } from '../run/record/facts';
import { runJob } from './common/job';
import { textOf } from './common/options';
import { loadValues } from './load';

export type QueryResult = Result<{
  matches: (AttributeMatch | ElementMatch)[];
  /** The answer to an expression such as `count(//Box)`, which has no matches. */
  value?: string | number | boolean;
  /** Why the run beside the deck may not have had these values. */
  notes?: string[];
}>;

const LAST_STEP = /^(?<elements>.*[^/])\/@(?<attribute>[\w.-]+)$/s;

/** Evaluates a path as we print it, or an XPath, on the merged deck. */
export function query(decks: Decks, xpath: string, given: ReadOptions = {}): Promise<QueryResult> {
  return runJob(given, async (options, problems) => {
    const deck = await loadValues(decks, options, problems);
    const model = new Model(deck);
    const said = notesOnRun('This', deck.record);
    const notes = said.length > 0 ? said : undefined;
    const describe = (
      named: Named[],
    ): { matches: (AttributeMatch | ElementMatch)[]; notes?: string[] } => ({
      notes,
      matches: named.flatMap((each) => describeNamed(model, each) ?? []),
    });
    const byPath = namedByPath(model, textOf(xpath, 'the XPath'));
    if (byPath) return describe(byPath);
    const select = await selector(deck.root);
    const selection = select(xpath);
    if (!Array.isArray(selection)) return { matches: [], value: selection, notes };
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
