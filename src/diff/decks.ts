import type { Deck } from '../deck/deck';
import { isGap } from '../deck/locate/locator';
import type { AbsentFile } from '../deck/node';
import type { Schema } from '../deck/schema/schema';
import { hasErrors, type Problem } from '../problems/problem';
import { compareMissingIncludes } from './absent';
import type { Comparison } from './change';
import type { Pair } from './files';
import { Ignoring } from './ignored';
import { compareObjects } from './objects';
import type { DiffOptions } from './options';
import type { Tolerance } from './tally';

/** Says of each missing file whether it could be compared. One that could is no reason to fail. */
export function describeGaps(
  decks: readonly Pick<Deck, 'gaps'>[],
  settled: ReadonlySet<AbsentFile>,
  problems: Problem[],
): Comparison['uncompared'] {
  const open = decks.map(({ gaps }) => gaps.filter((gap) => !settled.has(gap)));
  const messagesOf = (gaps: Iterable<AbsentFile>): Set<string> =>
    new Set([...gaps].map(({ problem }) => problem.message));
  const openMessages = messagesOf(open.flat());
  const settledMessages = messagesOf(settled);
  for (const [index, problem] of problems.entries()) {
    if (!isGap(problem) || problem.stopsGeos) continue;
    problems[index] =
      settledMessages.has(problem.message) && !openMessages.has(problem.message)
        ? {
            ...problem,
            severity: 'warning',
            message: `${problem.message}, so it was compared by its recorded hash`,
          }
        : { ...problem, message: `${problem.message}, so it could not be compared` };
  }
  return (['a', 'b'] as const).flatMap((side, index) =>
    [...new Map(open[index]?.map(({ label, problem }) => [label, problem.missingFolder]))].map(
      ([file, missingFolder]) => ({ side, file, missingFolder }),
    ),
  );
}

export async function compareDecks(
  decks: Pair<Deck>,
  options: DiffOptions,
  schema: Schema | undefined,
  problems: Problem[],
  /** Given by a job over many pairs, which itself tells of unused expressions. */
  shared?: Ignoring,
): Promise<Omit<Comparison, 'a' | 'b'>> {
  const { rtol = 0, atol = 0, pictures = false } = options;
  const ignoring = shared ?? new Ignoring(options.ignore);
  const ignored = new Set([...(await ignoring.add(decks[0])), ...(await ignoring.add(decks[1]))]);
  if (!shared) ignoring.finish(problems);
  const tolerated: Tolerance['tolerated'] = { count: 0 };
  const context = {
    decks,
    rtol,
    atol,
    ignored,
    schema,
    pictures,
    problems,
    tolerated,
    settled: new Set<AbsentFile>(),
  };
  const changes = ignored.has('/') ? [] : compareMissingIncludes(decks);
  if (!ignored.has('/')) await compareObjects(context, [decks[0].root, decks[1].root], '', changes);
  const uncompared = describeGaps(decks, context.settled, problems);
  const verdict = hasErrors(problems) ? 'incomplete' : changes.length > 0 ? 'different' : 'same';
  return {
    verdict,
    changes,
    uncompared,
    withinTolerance: tolerated.count || undefined,
    largestTolerated: tolerated.largest,
  };
}
