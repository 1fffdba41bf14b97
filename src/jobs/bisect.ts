import type { Change } from '../diff/change';
import type { Decks } from '../inputs/input';
import { loadSides, withSides } from '../inputs/sides';
import type { Result } from '../problems/failure';
import { excuseGaps, startBisection, vagueFailure, withTrials } from '../search/setup';
import type { SearchOptions, SearchReport } from '../trials/trials';
import { givenSchema, runJob } from './common/job';

export type BisectResult = Result<
  SearchReport & {
    /** Those of `diff`'s changes that bring the failure. */
    changes: Change[];
    /** How many there are in all. */
    totalChanges: number;
    /** The bundle of the good deck with only these, if `output` is given. */
    folder?: string;
  }
>;

/** Finds a minimal set of the changes from `good` to `bad` that brings the failure. In `command`, `{}` is the trial deck. */
export function bisect(
  good: Decks,
  bad: Decks,
  command: readonly string[],
  given: SearchOptions = {},
): Promise<BisectResult> {
  return runJob(given, async (options, problems) => {
    const schema = await givenSchema(options);
    return withSides([good, bad], options, async (inputs) => {
      const decks = await loadSides(inputs, schema, problems);
      excuseGaps(problems);
      const { output } = options;
      return withTrials(
        { decks, inputs, schema },
        command,
        { ...options, outputs: output === undefined ? [] : [output] },
        problems,
        async ({ trials, write }) => {
          const { bisection, totalChanges } = await startBisection(decks, trials, schema, problems);
          const report = await trials.search(bisection, problems);
          if (trials.failure.isVague) {
            problems.push(vagueFailure(trials.failure, 'name a text of its output with --error'));
          }
          problems.push(...(await bisection.otherFailures()));
          const answer = output === undefined ? undefined : await write(output, bisection.answer);
          return {
            changes: bisection.best,
            totalChanges,
            ...report,
            folder: answer?.written.folder,
          };
        },
      );
    });
  });
}
