import { type Guard, Survey } from '../bundle/write/survey';
import { writeBundle, type Written } from '../bundle/write/write-bundle';
import type { Deck } from '../deck/load';
import { isGap } from '../deck/locate/locator';
import type { Schema } from '../deck/schema/schema';
import { Sources } from '../deck/sources';
import { compareDecks } from '../diff/decks';
import type { Pair } from '../diff/files';
import { disk, realLocation } from '../files/disk';
import { fromWorkingDirectory } from '../files/paths';
import { FileReader } from '../files/reader';
import type { FoundFile } from '../files/source';
import type { Input } from '../inputs/input';
import { fail } from '../problems/failure';
import { type Problem, warning } from '../problems/problem';
import type { RunFailure } from '../run/failure';
import { TrialCommand } from '../run/trial';
import { Bisection } from '../search/bisect/bisect';
import { type Item, itemOf } from '../search/model';
import { type SearchOptions, Trials } from '../search/trials/trials';
import { Workshop } from '../search/trials/workshop';
import { prepare } from './prepare';

/** What both searches work with. */
export interface SearchSetup {
  trials: Trials;
  /** Writes a trial as an ordinary bundle. */
  write: (root: Item, folder: string) => Promise<Written>;
}

/** Sets up the trials of some decks, for as long as `use` runs. The last deck gives them its name. */
export async function withTrials<T>(
  { decks, inputs, schema }: { decks: Deck[]; inputs: Input[]; schema: Schema | undefined },
  command: readonly string[],
  options: SearchOptions & { outputs: string[] },
  problems: Problem[],
  use: (setup: SearchSetup) => Promise<T>,
): Promise<T> {
  const trialCommand = new TrialCommand(command);
  const { fileName } = decks.at(-1) as Deck;
  const originals = decks.flatMap(({ locator }) => [...locator.files.values()].map(({ path }) => path));
  const guard = {
    force: options.force,
    inputs: new Set([...originals, ...inputs.flatMap(({ container }) => container ?? [])]),
  };
  // The search may take hours, so learn now whether its answer can be written.
  for (const output of options.outputs) await refuseIfTaken(realLocation(output), fileName, guard);

  const learnedAttributes = decks.flatMap(({ data }) => data.learnedAttributes);
  const workshop = new Workshop(fileName, decks.flatMap(xmlFilesOf));
  const write = (root: Item, folder: string): Promise<Written> =>
    workshop.withDeck(root, async (path) => {
      // It is written after an interruption too, so it gets no signal.
      const reading = { rules: 'geos', allowMissing: true } as const;
      const input = { ...reading, reader: new FileReader(disk), paths: [path], learnedAttributes };
      const found: Problem[] = [];
      const plan = await prepare(
        input,
        { ...reading, data: 'copy' },
        schema,
        { folder: () => realLocation(folder) },
        found,
      );
      const written = await writeBundle(plan, folder, guard, found);
      problems.push(...found.filter(({ code }) => code === 'earlier-bundle-kept'));
      return written;
    });
  try {
    return await use({ trials: new Trials(trialCommand, workshop, options, { schema, learnedAttributes }), write });
  } finally {
    workshop.close();
  }
}

async function refuseIfTaken(folder: string, deckName: string, guard: Guard): Promise<void> {
  const found = disk.lookup(folder);
  if (found.kind === 'folder') await new Survey(folder, [], guard).displaced([deckName]);
  else if (found.kind !== 'missing')
    fail('in-the-way', 'this is no folder that can be written into', { file: fromWorkingDirectory(folder) });
}

/** A missing data file may be the very failure that is sought. */
export function excuseGaps(problems: Problem[]): void {
  for (const [index, problem] of problems.entries())
    if (isGap(problem)) problems[index] = { ...problem, severity: 'warning' };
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
  if (changes.length === 0)
    fail('not-reproduced', 'diff finds no change between the two decks, so the cause lies elsewhere');
  const bisection = new Bisection(changes, await itemOf(decks[0]), await itemOf(decks[1], 'changed'), trials);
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
