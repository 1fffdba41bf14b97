import type { Change } from '../diff/change';
import { compareDecks } from '../diff/decks';
import type { Decks } from '../inputs/input';
import { loadSides, withSides } from '../inputs/sides';
import { fail, type Result } from '../problems/failure';
import { Bisection } from '../search/bisect/bisect';
import { type Item, itemOf } from '../search/model';
import type { SearchOptions, SearchReport } from '../search/trials/trials';
import { givenSchema, runJob } from './job';
import { excuseGaps, withTrials } from './with-trials';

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
      const { changes } = await compareDecks(decks, {}, schema, problems);
      if (changes.length === 0)
        fail('not-reproduced', 'diff finds no change between the two decks, so the cause lies elsewhere');
      return withTrials({ decks, inputs, schema }, command, options, problems, async ({ trials, write }) => {
        const bisection = new Bisection(changes, await itemOf(decks[0]), await itemOf(decks[1], 'changed'), trials);
        await trials.start(bisection.deckWith(changes), bisection.deckWith([]));
        const answer = (): Item => bisection.deckWith(bisection.best);
        const report = await trials.search(() => bisection.search(), answer, problems);
        const written = options.output === undefined ? undefined : await write(answer(), options.output);
        return { changes: bisection.best, totalChanges: changes.length, ...report, folder: written?.folder };
      });
    });
  });
}
