import { Survey, type Guard } from '../bundle/write/survey';
import { writeBundle, type Written } from '../bundle/write/write-bundle';
import type { Deck } from '../deck/load';
import { isGap } from '../deck/locate/locator';
import type { Schema } from '../deck/schema/schema';
import { disk, realLocation } from '../files/disk';
import { fromWorkingDirectory } from '../files/paths';
import { FileReader } from '../files/reader';
import type { Input } from '../inputs/input';
import { fail } from '../problems/failure';
import type { Problem } from '../problems/problem';
import type { Item } from '../search/model';
import { Trials, type SearchOptions } from '../search/trials/trials';
import { Workshop } from '../search/trials/workshop';
import { isTextList } from '../text/guards';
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
  options: SearchOptions,
  problems: Problem[],
  use: (setup: SearchSetup) => Promise<T>,
): Promise<T> {
  if (!isTextList(command) || command.length === 0) fail('usage', 'the command must be an array of its words');
  const { fileName } = decks.at(-1) as Deck;
  const originals = decks.flatMap(({ locator }) => [...locator.files.values()].map(({ path }) => path));
  const guard = {
    force: options.force,
    inputs: new Set([...originals, ...inputs.flatMap(({ container }) => container ?? [])]),
  };
  // The search may take hours, so learn now whether its answer can be written.
  if (options.output !== undefined) await refuseIfTaken(realLocation(options.output), fileName, guard);

  const learnedAttributes = decks.flatMap(({ data }) => data.learnedAttributes);
  const workshop = new Workshop(fileName);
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
    return await use({ trials: new Trials(command, workshop, options, { schema, learnedAttributes }), write });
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
