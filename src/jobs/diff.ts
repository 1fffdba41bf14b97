import { recordFor } from '../bundle/claimed-deck';
import { readStoredSchema } from '../bundle/open';
import type { Comparison } from '../diff/change';
import { compareDecks } from '../diff/decks';
import { notesOn, notesOnDefaults } from '../diff/notes';
import type { DiffOptions } from '../diff/options';
import { type Decks, listOf } from '../inputs/input';
import { loadSides, withSides } from '../inputs/sides';
import type { Result } from '../problems/failure';
import { factsOf, notesOnRun } from '../run/record/facts';
import { givenSchema, runJob } from './common/job';

export type DiffResult = Result<Comparison>;

/** What GEOS would read differently in `b` than in the baseline `a`. */
export function diff(a: Decks, b: Decks, given: DiffOptions = {}): Promise<DiffResult> {
  return runJob(given, async (options, problems) => {
    const schema = await givenSchema(options);
    return withSides([a, b], options, async (inputs) => {
      const decks = await loadSides(inputs, schema, problems);
      const comparison = await compareDecks(decks, options, schema, problems);
      const [first, second] = inputs.map(({ bundle }) => bundle);
      const runA = await recordFor(first, decks[0], problems);
      const runB = await recordFor(second, decks[1], problems);
      const notes = [
        ...notesOnRun('A', runA),
        ...notesOnRun('B', runB),
        ...notesOn([factsOf(first, runA), factsOf(second, runB)], ['A', 'B']),
      ];
      if (first && second) {
        notes.push(
          ...notesOnDefaults(decks, [
            await readStoredSchema(first),
            await readStoredSchema(second),
          ]),
        );
      }
      return {
        a: listOf(a).join(' '),
        b: listOf(b).join(' '),
        ...comparison,
        notes: notes.length > 0 ? notes : undefined,
      };
    });
  });
}
