import { PASSING_FOLDER } from '../bundle/manifest';
import { sizeOf } from '../bundle/plan/plan';
import type { Written } from '../bundle/write/write-bundle';
import { cellCountOf } from '../deck/data/meshes';
import { loadWritten } from '../deck/load';
import { objectsIn } from '../deck/node';
import type { Schema } from '../deck/schema/schema';
import type { Change } from '../diff/change';
import { compareDecks } from '../diff/decks';
import { withInput } from '../inputs/forms';
import type { Decks, Input } from '../inputs/input';
import { loadSides, withSides } from '../inputs/sides';
import type { Result } from '../problems/failure';
import { type Problem, warning } from '../problems/problem';
import type { RunFailure } from '../run/log/failure';
import { Reduction } from '../search/reduce/reduce';
import { excuseGaps, startBisection, vagueFailure, withTrials } from '../search/setup';
import { filesOf, type Item, itemOf, itemsBelow } from '../trials/item';
import { printItems } from '../trials/print';
import type { SearchOptions, SearchReport, Trials } from '../trials/trials';
import { givenSchema, runJob } from './common/job';

export interface DeckSize {
  elements: number;
  /** Its data files. */
  files: number;
  /** Of the deck without comments, and of its data. */
  bytes: number;
  /** Null if a mesh cannot be counted. */
  cells: number | null;
  /** How long its run took. */
  seconds: number;
}

export interface ReduceOptions extends SearchOptions {
  /** A deck that passes. The answer is then a pair of decks, of which one fails and one passes. */
  good?: Decks;
}

interface Reduced extends SearchReport, Written {
  before: DeckSize;
  after: DeckSize;
  /** With `good`: the deck that passes, and the changes that lead from it to the one that fails. */
  passing?: Written & { changes: Change[] };
}

export type ReduceResult = Result<Reduced>;

function measure(root: Item, trials: Trials): Promise<DeckSize> {
  return trials.workshop.withDeck(root, async (path) => {
    const deck = await loadWritten([path], {}, []);
    let cells = 0;
    for (const mesh of objectsIn(deck.root, 'Mesh')) {
      cells += (await cellCountOf(deck, mesh)) ?? NaN;
    }
    const files = filesOf(root);
    return {
      elements: [...itemsBelow(root)].length + 1,
      files: files.length,
      bytes: files.reduce((sum, file) => sum + sizeOf(file), Buffer.byteLength(printItems(root))),
      cells: Number.isNaN(cells) ? null : cells,
      seconds: trials.failedRunOf(root)?.seconds ?? 0,
    };
  });
}

async function changesBetween(
  passing: Written,
  failing: Written,
  schema: Schema | undefined,
): Promise<Change[]> {
  return withSides(
    [passing.folder, failing.folder],
    { allowMissing: true },
    async (inputs) =>
      (await compareDecks(await loadSides(inputs, schema, []), {}, schema, [])).changes,
  );
}

function unprovedCause(failure: RunFailure): Problem {
  const hint = 'give a deck that passes with --good, and the cause is kept too';
  if (failure.isVague || failure.hasManyCauses) return vagueFailure(failure, hint);
  return warning(
    'cause-unknown',
    'it is proved that the small deck fails with the same message, but not that it has the same cause',
    { hint },
  );
}

async function reduceInputs(
  inputs: [bad: Input] | [good: Input, bad: Input],
  command: readonly string[],
  options: SearchOptions,
  problems: Problem[],
): Promise<Reduced> {
  const schema = await givenSchema(options);
  const decks = await loadSides(inputs, schema, problems);
  excuseGaps(problems);
  const [first, deck = first] = decks;
  const output = options.output ?? `${deck.problemName}_reduced`;
  const passingFolder = `${output}/${PASSING_FOLDER}`;
  const outputs = decks.length === 2 ? [output, passingFolder] : [output];
  return withTrials(
    { decks, inputs, schema },
    command,
    { ...options, outputs },
    problems,
    async ({ trials, write }) => {
      const { bad, bisection } =
        decks.length === 2
          ? await startBisection(decks, trials, schema, problems)
          : { bad: await itemOf(deck), bisection: undefined };
      if (!bisection) await trials.start(bad);
      const reduction = new Reduction(bad, trials, deck.vocabulary, bisection);
      const report = await trials.search(reduction, problems);
      if (!bisection) problems.push(unprovedCause(trials.failure));
      else if (trials.failure.isVague) {
        problems.push(vagueFailure(trials.failure, 'name a text of its output with --error'));
      }
      problems.push(...((await bisection?.otherFailures()) ?? []));
      const { written, twin: control } = await write(
        output,
        reduction.answer,
        bisection?.undone(reduction.answer),
      );
      const passing = control && {
        ...control,
        changes: await changesBetween(control, written, schema),
      };
      return {
        ...written,
        ...report,
        before: await measure(bad, trials),
        after: await measure(reduction.answer, trials),
        passing,
      };
    },
  );
}

/** Shrinks a deck for as long as it fails in the same way, and writes it as a bundle. In `command`, `{}` is the trial deck. */
export function reduce(
  bad: Decks,
  command: readonly string[],
  given: ReduceOptions = {},
): Promise<ReduceResult> {
  return runJob(given, (options, problems) =>
    options.good === undefined
      ? withInput(bad, options, (input) => reduceInputs([input], command, options, problems))
      : withSides([options.good, bad], options, (inputs) =>
          reduceInputs(inputs, command, options, problems),
        ),
  );
}
