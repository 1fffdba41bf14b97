import { dirname, isAbsolute, relative } from 'node:path';
import { against, isInside } from '../../files/paths';
import type { FileReader } from '../../files/reader';
import { fail, Failure } from '../../problems/failure';
import type { InputFile } from '../node';
import { Locator, lookupProblem, type LocatorOptions } from './locator';

/** A deck named on the command line, and the absolute path that it was named by. */
export interface NamedDeck {
  file: InputFile;
  path: string;
}

/** Finds the decks that the user named. All labels count from the first one's folder. */
export async function findNamedDecks(
  reader: FileReader,
  paths: readonly string[],
  options: LocatorOptions,
): Promise<{ locator: Locator; namedDecks: NamedDeck[] }> {
  const found = paths.map((name) => {
    const path = against(process.cwd(), name);
    return { name, path, lookup: reader.source.lookup(path) };
  });
  const absent = found.flatMap(({ path, lookup }) => {
    if (lookup.kind === 'file') return [];
    const problem = lookupProblem(lookup, reader.source.describe(path));
    return lookup.kind === 'folder'
      ? { ...problem, hint: "name the main deck's .xml file in it" }
      : problem;
  });
  const main = found[0]?.lookup ?? fail('usage', 'name at least one deck');
  if (main.kind !== 'file' || absent.length > 0) throw new Failure(absent);
  const locator = new Locator(reader, dirname(main.path), options);
  const namedDecks: NamedDeck[] = [];
  for (const { name, path, lookup } of found) {
    const real = (lookup as typeof main).path;
    const isExternal = isAbsolute(name) && !isInside(locator.main.path, real);
    const file = await locator.find(
      locator.main,
      isExternal ? real : relative(locator.main.path, real),
    );
    if (file.kind === 'absent') throw new Failure([file.problem]);
    namedDecks.push({ file, path });
  }
  return { locator, namedDecks };
}
