import type { ShownDeck } from '../account/account';
import { accountOf, picturesOf } from '../account/build';
import { accountHtml } from '../account/formats/html';
import { accountLines, accountMarkdown } from '../account/formats/text';
import { recordFor } from '../bundle/claimed-deck';
import { outcomeOf, versionOf } from '../bundle/run-record';
import { checkDeck } from '../check/deck';
import { loadDeck } from '../deck/load';
import type { ReadOptions } from '../deck/options';
import { SchemaSearch } from '../inputs/find-schema';
import { withInput } from '../inputs/forms';
import { type Decks, listOf, withUserChanges } from '../inputs/input';
import type { Result } from '../problems/failure';
import { distinct, type Problem } from '../problems/problem';
import type { CheckOptions } from './check';
import { givenSchema, runJob } from './common/job';

export interface ShowOptions
  extends ReadOptions, Pick<CheckOptions, 'set' | 'unset' | 'onProgress'> {
  /** Gather what the HTML format draws. */
  pictures?: boolean;
}

export type ShowResult = Result<ShownDeck>;

/** What a deck does. A deck with faults is told of as far as it can be read. */
export function show(decks: Decks, given: ShowOptions = {}): Promise<ShowResult> {
  return runJob(given, async (options, problems) => {
    const search = new SchemaSearch(options.schema, await givenSchema(options));
    return withInput(decks, options, async (input) => {
      const { schema } = (await search.find(input)) ?? {};
      const found: Problem[] = [];
      const deck = await loadDeck(
        { ...withUserChanges(input, options), schema, readLargeTables: true },
        found,
      );
      const checked = await checkDeck(deck, found, options);
      const record = await recordFor(input.bundle, deck, problems);
      const standing = found.filter((problem) => !checked.allowances.has(problem));
      // These are about the request or the record, and not findings in the deck.
      problems.push(
        ...standing.filter(({ code }) =>
          ['unused-parameter', 'results-newer', 'run-unconfirmed'].includes(code),
        ),
      );
      const gaps = found.filter(
        ({ severity, code }) => severity === 'error' || code.startsWith('missing'),
      );
      return {
        deck: listOf(decks).join(' '),
        ...(await accountOf(checked.model)),
        pictures: options.pictures ? await picturesOf(checked.model) : undefined,
        gaps: [...new Set(gaps.map(({ message }) => message))],
        run: record && {
          outcome: outcomeOf(record),
          geos: versionOf(record),
          changedSince: record.changedSince,
          isRestart: record.restart !== null,
        },
        findings: distinct([...standing, ...checked.problems]).length,
      };
    });
  });
}

/** An account for people to read. */
export function formatAccount(
  shown: ShownDeck,
  options: { format?: 'text' | 'markdown' | 'html' } = {},
): string {
  if (options.format === 'html') return accountHtml(shown);
  return `${(options.format === 'markdown' ? accountMarkdown(shown) : accountLines(shown)).join('\n')}\n`;
}
