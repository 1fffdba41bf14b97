import { recordsOf } from '../bundle/records';
import { loadDeck, type Deck } from '../deck/load';
import { isGap } from '../deck/locate/locator';
import type { Schema } from '../deck/schema/schema';
import type { Comparison } from '../diff/change';
import { compareDecks } from '../diff/decks';
import type { Pair } from '../diff/files';
import type { DiffOptions } from '../diff/options';
import type { ProblemCode } from '../problems/codes';
import { attempt, Failure, stopOnErrors, type Result } from '../problems/failure';
import type { Problem } from '../problems/problem';
import { withInput, type Input } from './support/input';
import { listOf, runJob, startJob, type Decks } from './support/job';

export type DiffResult = Result<Comparison>;

/** How a deck came to its values is no part of what changed. */
const ABOUT_MERGING: readonly ProblemCode[] = ['override', 'attribute-lost', 'block-ignored'];

/** Reads both sides before it gives up on either, so that one run shows all problems. */
async function loadSides(inputs: Pair<Input>, schema: Schema | undefined, problems: Problem[]): Promise<Pair<Deck>> {
  // What one side's manifest knows to be a file is a file on the other side too.
  const learnedAttributes = inputs.flatMap((input) => input.learnedAttributes ?? []);
  const decks: Deck[] = [];
  for (const input of inputs) {
    const loaded = await attempt(async (found) => ({
      deck: await loadDeck(
        {
          ...input,
          schema,
          learnedAttributes,
          recorded: input.bundle && recordsOf(input.bundle.manifest, input.bundle.folder),
        },
        found,
      ),
    }));
    for (const problem of loaded.problems) if (!ABOUT_MERGING.includes(problem.code)) problems.push(problem);
    if (loaded.completed) decks.push(loaded.deck);
  }
  const [a, b] = decks;
  if (!a || !b) throw new Failure();
  // Without a data file the rest can still be compared. Without an include, nothing can be trusted.
  const lacksInclude = decks.some(({ inclusions }) => inclusions.some(({ target }) => target.kind === 'absent'));
  stopOnErrors(lacksInclude ? problems : problems.filter((problem) => !isGap(problem)));
  return [a, b];
}

/** What GEOS would read differently in `b` than in the baseline `a`. Each is a deck, a bundle or `REV:path`. */
export function diff(a: Decks, b: Decks, given: DiffOptions = {}): Promise<DiffResult> {
  return runJob(given, async (options, problems) => {
    const { schema } = await startJob(options);
    const compare = async (inputs: Pair<Input>): Promise<Comparison> => {
      const decks = await loadSides(inputs, schema, problems);
      return {
        a: listOf(a).join(' '),
        b: listOf(b).join(' '),
        ...(await compareDecks(decks, options, schema, problems)),
      };
    };
    return withInput(listOf(a), options, (inputA) =>
      withInput(listOf(b), options, (inputB) => compare([inputA, inputB])),
    );
  });
}
