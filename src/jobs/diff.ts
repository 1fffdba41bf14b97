import type { Deck } from '../deck/load';
import type { Comparison } from '../diff/change';
import { compareDecks, describeGaps } from '../diff/decks';
import { ignoredPaths } from '../diff/ignored';
import { tabulate, type RunTable } from '../diff/many/table';
import type { DiffOptions } from '../diff/options';
import { listOf, type Decks } from '../inputs/input';
import { loadSides, notesOn, withSides } from '../inputs/sides';
import { fail, type Result } from '../problems/failure';
import { hasErrors } from '../problems/problem';
import { runJob, startJob } from './job';

export type DiffResult = Result<Comparison>;
export type DiffManyResult = Result<RunTable>;

/** What GEOS would read differently in `b` than in the baseline `a`. Each is a deck, a folder, a bundle or `REV:path`. */
export function diff(a: Decks, b: Decks, given: DiffOptions = {}): Promise<DiffResult> {
  return runJob(given, async (options, problems) => {
    const { schema } = await startJob(options);
    return withSides([a, b], options, async (inputs) => {
      const decks = (await loadSides(inputs, schema, problems)) as [Deck, Deck];
      const comparison = await compareDecks(decks, options, schema, problems);
      return {
        a: listOf(a).join(' '),
        b: listOf(b).join(' '),
        ...comparison,
        notes: await notesOn(inputs, ['A', 'B'], problems),
      };
    });
  });
}

/** The settings that are not the same in all of some runs. Each side is what `diff` takes, and is read once. */
export function diffMany(sides: readonly Decks[], given: DiffOptions = {}): Promise<DiffManyResult> {
  return runJob(given, async (options, problems) => {
    const { rtol = 0, atol = 0, ignore = [] } = options;
    if (!Array.isArray(sides) || sides.length < 2) fail('usage', 'name two runs or more, in an array');
    const names = sides.map((side: Decks) => listOf(side).join(' '));
    const { schema } = await startJob(options);
    return withSides(sides, options, async (inputs) => {
      const decks = await loadSides(inputs, schema, problems);
      const context = {
        rtol,
        atol,
        tolerated: { count: 0 },
        schema,
        problems,
        ignored: await ignoredPaths(decks, ignore, problems),
      };
      const table = await tabulate(decks, names, context);
      describeGaps(decks, new Set(decks.flatMap(({ gaps }) => gaps.filter(({ digest }) => digest))), problems);
      const verdict = hasErrors(problems) ? 'incomplete' : table.columns.length > 0 ? 'different' : 'same';
      return {
        verdict,
        ...table,
        withinTolerance: context.tolerated.count || undefined,
        notes: await notesOn(inputs, names, problems),
      } as const;
    });
  });
}
