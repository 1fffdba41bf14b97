import { basename } from 'node:path';
import { disk } from '../files/disk';
import { FileReader } from '../files/reader';
import { CATALOGUE } from '../geos/catalogue/catalogue';
import type { Problem } from '../problems/problem';
import { extraAttributesOf } from './data/extra-attributes';
import { type DeckData, findReferences } from './data/references';
import { searchFor } from './data/resolve';
import type { Deck } from './deck';
import type { UserChanges } from './edit/assignment';
import { SourceEdits } from './edit/source-edits';
import { isGap, type LocatorOptions } from './locate/locator';
import { findNamedDecks, type NamedDeck } from './locate/named-decks';
import { mergeByRules } from './merge/choose-rules';
import type { MergedDeck } from './merge/merge-files';
import type { AbsentFile } from './node';
import type { ReadOptions } from './options';
import { findRefusals, withoutSuperseded } from './refusals';
import type { Schema } from './schema/schema';
import { checkTables } from './tables/faults';

export interface LoadRequest
  extends
    Pick<ReadOptions, 'rules' | 'parameters' | 'fileAttributes' | 'allowMissing'>,
    LocatorOptions {
  reader: FileReader;
  /** As `reader` knows them, or from the working directory. */
  paths: readonly string[];
  /** The deck is read from a bundle, so the working directory has no part in it. */
  isBundled?: boolean;
  schema?: Schema;
  /** File attributes by GEOS's path, as a manifest records them. */
  learnedAttributes?: string[];
  readLargeTables?: boolean;
  /** GEOS will be started in the working directory. */
  runsHere?: boolean;
  /** Edits that the files are read with. */
  edits?: SourceEdits;
  /** What the user asks to have changed after those. */
  changes?: UserChanges;
  /** Warnings about where the deck comes from. */
  doubts?: readonly Problem[];
}

function gapsOf({ inclusions }: MergedDeck, data: DeckData): AbsentFile[] {
  return [
    ...inclusions.map(({ target }) => target),
    ...[...data.references.values()].flatMap(({ targets }) => targets),
    ...[...data.indexes.values()].flatMap(({ pieces }) => pieces.map(({ target }) => target)),
    ...(data.boundaryTable ? [data.boundaryTable.target] : []),
  ].filter((target) => target.kind === 'absent');
}

/** Reads as much of a deck as can be read and adds all that is wrong to `problems`. Fails only if nothing can be. */
export async function loadDeck(request: LoadRequest, problems: Problem[]): Promise<Deck> {
  const {
    reader,
    schema,
    rules = 'auto',
    parameters = {},
    runsHere = false,
    isBundled = false,
  } = request;

  // 1. locate/: find the decks that the user named.
  const { locator, namedDecks } = await findNamedDecks(reader, request.paths, request);

  // 2. includes/, preprocessor/ and merge/: read the XML files, and make one tree of them.
  const merging = { namedDecks, locator, vocabulary: schema ?? CATALOGUE, parameters };
  const unchanged = await mergeByRules({ ...merging, edits: request.edits }, rules);

  // 3. edit/: make the changes of --set and --unset in the files' trees, and merge those again.
  const { merged, assignments } = request.changes
    ? await (await import('./edit/assign.js')).withChanges(unchanged, request.changes, merging)
    : { merged: unchanged, assignments: [] };
  const found = [...merged.problems, ...(request.doubts ?? [])];

  // 4. refusals.ts: note what GEOS stops at while it reads.
  for (const problem of findRefusals(merged)) found.push(problem);

  // 5. data/: find the files that the tree names.
  const search = searchFor(locator, namedDecks, merged.rules, isBundled, found);
  const extraAttributes = await extraAttributesOf(
    merged.root,
    request.fileAttributes,
    request.learnedAttributes,
  );
  const data = await findReferences(merged.root, search, {
    vocabulary: merged.vocabulary,
    extraAttributes,
    runsHere,
  });

  // 6. tables/: read their numbers.
  await checkTables(merged.root, data, reader, request.readLargeTables ?? false, found);

  for (const problem of withoutSuperseded(found)) {
    problems.push(
      request.allowMissing && isGap(problem) ? { ...problem, severity: 'warning' } : problem,
    );
  }
  const fileName = basename((namedDecks[0] as NamedDeck).path);
  const problemName = fileName.replace(/(?<=.)\.xml$/, '');
  return {
    ...merged,
    locator,
    reader,
    namedDecks,
    fileName,
    problemName,
    data,
    assignments,
    gaps: gapsOf(merged, data),
  };
}

/** Reads a deck that we have written, as GEOS will. */
export function loadWritten(
  paths: readonly string[],
  reading: Partial<LoadRequest>,
  problems: Problem[],
): Promise<Deck> {
  return loadDeck(
    { reader: new FileReader(disk), paths, rules: 'geos', isBundled: true, ...reading },
    problems,
  );
}
