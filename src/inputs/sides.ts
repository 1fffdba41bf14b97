import { bundleFolderIn } from '../bundle/archives';
import { SCHEMA_NAME } from '../bundle/manifest';
import { recordsOf } from '../bundle/records';
import { readRunRecord } from '../bundle/run-record';
import { loadDeck, type Deck } from '../deck/load';
import { findEntryDecks } from '../deck/locate/entry-decks';
import { isGap } from '../deck/locate/locator';
import type { ReadOptions } from '../deck/options';
import type { Schema } from '../deck/schema/schema';
import { disk } from '../files/disk';
import { against } from '../files/paths';
import { FileReader, withinRoot } from '../files/reader';
import type { ProblemCode } from '../problems/codes';
import { attempt, fail, Failure, stopOnErrors, unlessBad } from '../problems/failure';
import type { Problem } from '../problems/problem';
import { shellWord } from '../text/shell';
import { excerpt } from '../text/words';
import { listOf, withInput, type Decks, type Input } from './input';

/** How a deck came to its values is no part of what changed. */
const ABOUT_MERGING: readonly ProblemCode[] = ['override', 'attribute-lost', 'block-ignored'];

/** A folder that is no bundle and holds no archive stands for its one deck. */
async function deckInFolder(names: readonly string[], { root, signal }: ReadOptions): Promise<readonly string[]> {
  const source = withinRoot(disk, root);
  const found = source.lookup(against(process.cwd(), names[0] ?? ''));
  if (names.length !== 1 || found.kind !== 'folder' || bundleFolderIn(source, found.path)) return names;
  const { entries } = (await findEntryDecks(new FileReader(source, signal), names).catch(unlessBad)) ?? {};
  const decks = entries?.map(({ path }) => source.describe(path)) ?? names;
  if (decks.length > 1)
    fail('usage', `${names[0]} holds ${decks.length} decks: ${excerpt(decks.join(', '), 200)}`, {
      hint: 'name one of them',
    });
  return decks;
}

/** Opens the sides of a comparison, for as long as `use` runs. */
export async function withSides<T>(
  sides: readonly Decks[],
  options: ReadOptions,
  use: (inputs: Input[]) => Promise<T>,
  opened: Input[] = [],
): Promise<T> {
  if (opened.length === sides.length) return use(opened);
  const names = await deckInFolder(listOf(sides[opened.length] as Decks), options);
  return withInput(names, options, (input) => withSides(sides, options, use, [...opened, input]));
}

/** Reads all sides before it gives up on any, so that one run shows all problems. */
export async function loadSides(
  inputs: readonly Input[],
  schema: Schema | undefined,
  problems: Problem[],
): Promise<Deck[]> {
  // What one side's manifest knows to be a file is a file on the others too.
  const learnedAttributes = [...new Set(inputs.flatMap((input) => input.learnedAttributes ?? []))];
  const decks: Deck[] = [];
  for (const input of inputs) {
    const recorded = input.bundle && recordsOf(input.bundle.manifest, input.bundle.folder);
    const loaded = await attempt(async (found) => ({
      deck: await loadDeck({ ...input, schema, learnedAttributes, recorded }, found),
    }));
    for (const problem of loaded.problems) if (!ABOUT_MERGING.includes(problem.code)) problems.push(problem);
    if (loaded.completed) decks.push(loaded.deck);
  }
  if (decks.length < inputs.length) throw new Failure();
  // Without a data file the rest can still be compared. Without an include, nothing can be trusted.
  const lacksInclude = decks.some(({ inclusions }) => inclusions.some(({ target }) => target.kind === 'absent'));
  stopOnErrors(lacksInclude ? problems : problems.filter((problem) => !isGap(problem)));
  return decks;
}

/** How the runs differ apart from their input, among those that have a record of it. Undefined if they do not. */
export async function notesOn(
  inputs: readonly Input[],
  names: readonly string[],
  problems: Problem[],
): Promise<string[] | undefined> {
  const facts: Record<string, string | undefined>[] = [];
  for (const { bundle } of inputs) {
    const run = bundle && (await readRunRecord(bundle, problems));
    facts.push({
      "GEOS's version": run?.geosVersion.map((line) => line.trim()).join(' ') || undefined,
      'The command line': run?.command.map(shellWord).join(' '),
      'The stored schema': bundle?.manifest.outputs.find(({ path }) => path === SCHEMA_NAME)?.sha256.slice(0, 12),
    });
  }
  const notes = Object.keys(facts[0] ?? {}).flatMap((topic) => {
    const values = [...new Set(facts.flatMap((each) => each[topic] ?? []))];
    const runsWith = (value: string): string =>
      excerpt(names.filter((_, run) => facts[run]?.[topic] === value).join(', '), 100);
    const listed = values.slice(0, 5).map((value) => `${value} (${runsWith(value)})`);
    return values.length < 2
      ? []
      : `${topic} differs: ${listed.join('; ')}${values.length > 5 ? `; and ${values.length - 5} more` : ''}`;
  });
  return notes.length > 0 ? notes : undefined;
}
