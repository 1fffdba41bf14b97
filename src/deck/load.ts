import { basename, dirname, isAbsolute, relative } from 'node:path';
import { against, isInside } from '../files/paths';
import type { FileReader } from '../files/reader';
import { fail, Failure } from '../problems/failure';
import type { Problem } from '../problems/problem';
import { findReferences, type DeckData } from './data/references';
import type { Search } from './data/resolve';
import { isGap, Locator, lookupProblem, type Base, type LocatorOptions } from './locate/locator';
import { mergeByRules } from './merge/choose-rules';
import type { Entry, MergedDeck } from './merge/merge-files';
import type { AbsentFile } from './model';
import type { ReadOptions } from './options';
import { encodingRefusal, findRefusals, withoutSuperseded } from './refusals';
import type { Schema } from './schema/schema';
import { checkTables } from './tables/faults';
import { pathOf, selectNodes } from './xpath';

/** A deck as GEOS would build it, with every file that it reads. */
export interface Deck extends Omit<MergedDeck, 'problems' | 'unexpanded'>, Omit<Search, 'problems'> {
  reader: FileReader;
  entries: Entry[];
  /** The first deck's file name, as it was given. */
  fileName: string;
  problemName: string;
  data: DeckData;
  /** The files that are named but cannot be read. */
  gaps: AbsentFile[];
}

export interface LoadRequest
  extends Pick<ReadOptions, 'rules' | 'parameters' | 'fileAttributes' | 'allowMissing'>, LocatorOptions {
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
}

async function findEntries(request: LoadRequest): Promise<{ locator: Locator; entries: Entry[] }> {
  const { reader, paths } = request;
  const found = paths.map((name) => {
    const path = against(process.cwd(), name);
    return { name, path, lookup: reader.source.lookup(path) };
  });
  const absent = found.flatMap(({ path, lookup }) => {
    if (lookup.kind === 'file') return [];
    const problem = lookupProblem(lookup, reader.source.describe(path));
    return lookup.kind === 'folder' ? { ...problem, hint: "name the main deck's .xml file in it" } : problem;
  });
  const main = found[0]?.lookup ?? fail('usage', 'name at least one deck');
  if (main.kind !== 'file' || absent.length > 0) throw new Failure(absent);
  const locator = new Locator(reader, dirname(main.path), request);
  const entries: Entry[] = [];
  for (const { name, path, lookup } of found) {
    const real = (lookup as typeof main).path;
    const isExternal = isAbsolute(name) && !isInside(locator.main.path, real);
    const file = await locator.find(locator.main, isExternal ? real : relative(locator.main.path, real));
    if (file.kind === 'absent') throw new Failure([file.problem]);
    entries.push({ file, path });
  }
  return { locator, entries };
}

async function extraAttributesOf(
  { root }: MergedDeck,
  { fileAttributes = [], learnedAttributes = [] }: LoadRequest,
): Promise<Set<string>> {
  const matches = await selectNodes(root, fileAttributes, '--file-attr');
  if (matches.some(({ attribute }) => !attribute)) {
    fail('bad-xpath', '--file-attr must select attributes, not elements', {
      hint: 'end it with /@name, as in //MyModel/@tableFile',
    });
  }
  return new Set([...learnedAttributes, ...matches.map(pathOf)]);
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
  const { reader, schema, rules = 'auto', parameters = {}, runsHere = false } = request;
  const { locator, entries } = await findEntries(request);
  const merged = await mergeByRules(entries, locator, rules, parameters);
  const { path } = entries[0] as Entry;
  const baseAt = (folder: string): Base | undefined => {
    const found = reader.source.lookup(folder);
    return found.kind === 'folder' ? { path: found.path, label: relative(locator.main.path, found.path) } : undefined;
  };
  const search: Search = {
    locator,
    rules: merged.rules,
    runFolder: baseAt(dirname(path)) ?? locator.main,
    workingFolder: request.isBundled || merged.rules === 'geos' ? undefined : baseAt(process.cwd()),
    hasSeveralDecks: entries.length > 1,
    problems: merged.problems,
  };
  // The preprocessor writes every file anew, in UTF-8.
  for (const origin of merged.rules === 'geos' ? merged.origins.values() : []) {
    const problem = encodingRefusal(origin);
    if (problem) merged.problems.push(problem);
  }
  for (const problem of findRefusals(merged.root, schema)) merged.problems.push(problem);
  const extraAttributes = await extraAttributesOf(merged, request);
  const data = await findReferences(merged.root, search, { schema, extraAttributes, runsHere });
  await checkTables(merged.root, data, reader, request.readLargeTables ?? false, merged.problems);
  for (const problem of withoutSuperseded(merged.problems))
    problems.push(request.allowMissing && isGap(problem) ? { ...problem, severity: 'warning' } : problem);
  const fileName = basename(path);
  const problemName = fileName.replace(/(?<=.)\.xml$/, '');
  return { ...merged, ...search, reader, entries, fileName, problemName, data, gaps: gapsOf(merged, data) };
}
