import { PASSING_FOLDER, SCHEMA_NAME } from '../bundle/manifest';
import type { Plan } from '../bundle/plan/plan';
import { RUN_NAME } from '../bundle/run-record';
import { type Guard, Survey } from '../bundle/write/survey';
import { writeBundle, type Written } from '../bundle/write/write-bundle';
import type { Deck } from '../deck/deck';
import { isGap } from '../deck/locate/locator';
import { fingerprintOf } from '../deck/meaning/fingerprint';
import type { Schema } from '../deck/schema/schema';
import { Sources } from '../deck/sources';
import { compareDecks } from '../diff/decks';
import type { Pair } from '../diff/files';
import { disk, realLocation } from '../files/disk';
import { fromWorkingDirectory } from '../files/paths';
import { FileReader } from '../files/reader';
import type { FoundFile } from '../files/source';
import type { Input } from '../inputs/input';
import { prepare } from '../prepare/prepare';
import type { ProblemCode } from '../problems/codes';
import { fail, Failure } from '../problems/failure';
import { type Problem, warning } from '../problems/problem';
import type { RunFailure } from '../run/log/failure';
import { TrialCommand } from '../trials/command';
import { type Item, itemOf } from '../trials/item';
import { type SearchOptions, Trials } from '../trials/trials';
import { Workshop } from '../trials/workshop';
import { runFiles, twinClaim } from './answer-claims';
import { Bisection } from './bisect/bisect';

/** An answer is an ordinary bundle, and may lack the files that the given decks lack. */
const ANSWER_OPTIONS = { rules: 'geos', allowMissing: true, data: 'copy' } as const;

export interface SearchInput {
  decks: Deck[];
  inputs: Input[];
  schema: Schema | undefined;
}

/** What both searches work with. */
export interface SearchSetup {
  trials: Trials;
  /** Writes an answer as an ordinary bundle, with the twin that passes inside it. */
  write: (
    folder: string,
    failing: Item,
    passing?: Item,
  ) => Promise<{ written: Written; twin?: Written }>;
}

/** Sets up the trials of some decks, for as long as `use` runs. The last deck gives them its name. */
export async function withTrials<T>(
  { decks, inputs, schema }: SearchInput,
  command: readonly string[],
  options: SearchOptions & { outputs: string[] },
  problems: Problem[],
  use: (setup: SearchSetup) => Promise<T>,
): Promise<T> {
  const trialCommand = new TrialCommand(command);
  const { fileName } = decks.at(-1) as Deck;
  const originals = decks.flatMap(({ locator }) =>
    [...locator.files.values()].map(({ path }) => path),
  );
  const guard = {
    force: options.force,
    inputs: new Set([...originals, ...inputs.flatMap(({ container }) => container ?? [])]),
  };
  // The search may take hours, so learn now whether its answer can be written.
  for (const output of options.outputs) await refuseIfTaken(realLocation(output), fileName, guard);

  const learnedAttributes = decks.flatMap(({ data }) => data.learnedAttributes);
  const workshop = new Workshop(fileName, decks.flatMap(xmlFilesOf));
  const trials = new Trials(trialCommand, workshop, options, { schema, learnedAttributes });
  /** `use` gets the plan of an answer while its files are there. */
  const withPlan = <R>(
    root: Item,
    folder: string,
    use: (plan: Plan, found: Problem[]) => Promise<R>,
  ): Promise<R> =>
    workshop.withDeck(root, async (path) => {
      // It is written after an interruption too, so it gets no signal.
      const input = {
        ...ANSWER_OPTIONS,
        reader: new FileReader(disk),
        paths: [path],
        learnedAttributes,
      };
      const destination = { folder: () => realLocation(folder), reserved: [RUN_NAME, SCHEMA_NAME] };
      const found: Problem[] = [];
      const result = await use(
        await prepare({ input, options: ANSWER_OPTIONS, schema, destination }, found),
        found,
      );
      problems.push(...found.filter(({ code }) => code === 'earlier-bundle-kept'));
      return result;
    });
  const write: SearchSetup['write'] = (wanted, failing, passing) =>
    inFreeFolder(wanted, problems, async (folder) => {
      const twinFolder = `${folder}/${PASSING_FOLDER}`;
      const twin = passing && (await withPlan(passing, twinFolder, twinClaim));
      const written = await withPlan(failing, folder, async (plan, found) => {
        const claim = { error: trials.quotedError, fingerprint: await fingerprintOf(plan.deck) };
        const { record } = trials.failedRunOf(failing) ?? {};
        if (record) {
          plan.files.unshift(...(await runFiles({ ...record, ...claim }, inputs.at(-1), schema)));
        }
        plan.failure = { ...claim, passing: twin && `${PASSING_FOLDER}/${fileName}`, twin };
        return writeBundle(plan, folder, guard, found);
      });
      const writeTwin = (plan: Plan, found: Problem[]): Promise<Written> =>
        writeBundle(plan, twinFolder, guard, found);
      return { written, twin: passing && (await withPlan(passing, twinFolder, writeTwin)) };
    });
  try {
    return await use({ trials, write });
  } finally {
    workshop.close();
  }
}

const OBSTACLES: readonly ProblemCode[] = ['in-the-way', 'overwrites-input', 'busy'];

/** An answer may have taken hours, so a file in its way sends it to a new folder beside the wanted one. */
async function inFreeFolder<T>(
  wanted: string,
  problems: Problem[],
  write: (folder: string) => Promise<T>,
): Promise<T> {
  try {
    return await write(wanted);
  } catch (cause) {
    const obstacle =
      cause instanceof Failure && cause.problems.find(({ code }) => OBSTACLES.includes(code));
    if (!obstacle) throw cause;
    const numbered = (number: number): string =>
      `${fromWorkingDirectory(realLocation(wanted))}-${number}`;
    let number = 2;
    while (disk.lookup(realLocation(numbered(number))).kind !== 'missing') number++;
    problems.push(
      warning(
        'written-elsewhere',
        `${obstacle.message}; so the answer goes to ${numbered(number)}`,
        {
          file: obstacle.file,
        },
      ),
    );
    return write(numbered(number));
  }
}

async function refuseIfTaken(folder: string, deckName: string, guard: Guard): Promise<void> {
  const found = disk.lookup(folder);
  if (found.kind === 'folder') await new Survey(folder, [], guard).displaced([deckName]);
  else if (found.kind !== 'missing') {
    fail('in-the-way', 'this is no folder that can be written into', {
      file: fromWorkingDirectory(folder),
    });
  }
}

/** A missing data file may be the very failure that is sought. */
export function excuseGaps(problems: Problem[]): void {
  for (const [index, problem] of problems.entries()) {
    if (isGap(problem)) problems[index] = { ...problem, severity: 'warning' };
  }
}

/** The files whose text is in a deck's trials. */
function xmlFilesOf(deck: Deck): FoundFile[] {
  return new Sources(deck).all.flatMap(({ target, role }) =>
    target.kind === 'file' && (role === 'deck' || role === 'include') ? target : [],
  );
}

/** The changes from a good deck to a bad one, with both tried. */
export async function startBisection(
  decks: Pair<Deck>,
  trials: Trials,
  schema: Schema | undefined,
  problems: Problem[],
): Promise<{ bisection: Bisection; bad: Item; totalChanges: number }> {
  const { changes } = await compareDecks(decks, {}, schema, problems);
  if (changes.length === 0) {
    fail(
      'not-reproduced',
      'diff finds no change between the two decks, so the cause lies elsewhere',
    );
  }
  const bisection = new Bisection(
    changes,
    await itemOf(decks[0]),
    await itemOf(decks[1], 'changed'),
    trials,
  );
  const bad = bisection.answer;
  await trials.start(bad, bisection.deckWith([]));
  return { bisection, bad, totalChanges: changes.length };
}

export function vagueFailure({ words }: RunFailure, hint: string): Problem {
  return warning(
    'cause-unknown',
    `all that is known of the failure is ${words}, which other causes give too, so the answer may fail for another reason`,
    { hint },
  );
}
