import { withInput, type Input } from '../bundle/open';
import { recordsOf } from '../bundle/records';
import type { AbsentFile } from '../deck/model';
import { compareMissingIncludes } from './absent';
import { listOf, startJob, type Decks } from '../bundle/prepare';
import { loadDeck, type Deck } from '../deck/load';
import { isGap } from '../deck/locator';
import type { ReadOptions } from '../deck/options';
import type { Schema } from '../deck/schema';
import { pathOf, selectNodes } from '../deck/xpath';
import type { ProblemCode } from '../problems/codes';
import { attempt, fail, Failure, stopOnErrors, type Result } from '../problems/failure';
import { hasErrors, type Problem } from '../problems/problem';
import type { Comparison } from './change';
import type { Pair } from './files';
import { compareObjects } from './objects';

export interface DiffOptions extends ReadOptions {
  /** Numbers are equal when |b − a| ≤ atol·(1 + max|a|) or |b − a| ≤ rtol·|a|. Both are 0 by default. */
  rtol?: number;
  atol?: number;
  /** XPath expressions for elements and attributes to leave out. */
  ignore?: string[];
  /** Give changed tables a `picture`, which the HTML format draws. It takes one more reading of each. */
  pictures?: boolean;
}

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

/** Says of each missing file whether it could be compared. One that could is no reason to fail. */
function describeGaps(
  decks: Pair<Deck>,
  settled: ReadonlySet<AbsentFile>,
  problems: Problem[],
): Comparison['uncompared'] {
  const open = decks.map(({ gaps }) => gaps.filter((gap) => !settled.has(gap)));
  const messagesOf = (gaps: Iterable<AbsentFile>): Set<string> =>
    new Set([...gaps].map(({ problem }) => problem.message));
  const [openMessages, settledMessages] = [messagesOf(open.flat()), messagesOf(settled)];
  for (const [index, problem] of problems.entries()) {
    if (!isGap(problem) || problem.stopsGeos) continue;
    problems[index] =
      settledMessages.has(problem.message) && !openMessages.has(problem.message)
        ? { ...problem, severity: 'warning', message: `${problem.message}, so it was compared by its recorded hash` }
        : { ...problem, message: `${problem.message}, so it could not be compared` };
  }
  return (['a', 'b'] as const).flatMap((side, index) =>
    [...new Map(open[index]?.map(({ label, problem }) => [label, problem.missingFolder]))].map(
      ([file, missingFolder]) => ({ side, file, missingFolder }),
    ),
  );
}

async function compareDecks(
  decks: Pair<Deck>,
  options: DiffOptions,
  schema: Schema | undefined,
  problems: Problem[],
): Promise<Omit<Comparison, 'a' | 'b'>> {
  const { rtol = 0, atol = 0, ignore = [], pictures = false } = options;
  const ignored = new Set<string>();
  for (const { root } of decks)
    for (const match of await selectNodes(root, ignore, '--ignore')) ignored.add(pathOf(match));
  const context = {
    decks,
    rtol,
    atol,
    ignored,
    schema,
    pictures,
    tolerated: { count: 0 },
    settled: new Set<AbsentFile>(),
  };
  const changes = ignored.has('/') ? [] : compareMissingIncludes(decks);
  if (!ignored.has('/')) await compareObjects(context, [decks[0].root, decks[1].root], '', changes);
  const uncompared = describeGaps(decks, context.settled, problems);
  const verdict = hasErrors(problems) ? 'incomplete' : changes.length > 0 ? 'different' : 'same';
  return { verdict, changes, uncompared, withinTolerance: context.tolerated.count || undefined };
}

/** What GEOS would read differently in `b` than in the baseline `a`. Each is a deck, a bundle or `REV:path`. */
export function diff(a: Decks, b: Decks, options: DiffOptions = {}): Promise<DiffResult> {
  return attempt(async (problems) => {
    for (const name of ['rtol', 'atol'] as const) {
      const tolerance = options[name] ?? 0;
      if (!Number.isFinite(tolerance) || tolerance < 0) fail('usage', `--${name} must be a number, 0 or more`);
    }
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
