import { findEntryDecks } from '../deck/locate/entry-decks';
import type { ReadOptions } from '../deck/options';
import { FileReader } from '../files/reader';
import { snapshotOf } from '../files/snapshot';
import { Failure } from '../problems/failure';
import { inputIn } from './forms';
import { type Decks, type Input, listOf } from './input';
import { withPlace } from './place';

/** The entry decks among some folders and files. They share one reader, so that a shared file is read once. */
export interface Suite {
  entries: SuiteEntry[];
  /** Every file that has been looked up so far. */
  filesSeen(): string[];
}

export interface SuiteEntry {
  /** As the user would type it. */
  name: string;
  /** From the deepest folder that holds all that was named. */
  relativePath: string;
  open(): Promise<Input>;
}

/** Opens the decks of folders, of a zip or of a revision, for as long as `use` runs. `skipped` is a folder to pass over. */
export function withSuite<T>(
  names: Decks,
  options: ReadOptions & { skipped?: string },
  use: (suite: Suite) => Promise<T>,
): Promise<T> {
  return withPlace(listOf(names), options, async (place) => {
    for (const path of place.paths) place.revision?.preload(path);
    const searched = snapshotOf(place.source);
    const searching = new FileReader(searched, options.signal);
    const found = await findEntryDecks(searching, place.paths, options.skipped);
    // The search has looked at every file. A second view tells those that the decks ask for.
    const source = snapshotOf(searched);
    const reader = searching.through(source);
    const entries = found.entries.map(({ path, relativePath, problem }) => ({
      name: source.describe(path),
      relativePath,
      open: () =>
        problem
          ? Promise.reject(new Failure([problem]))
          : inputIn({ ...place, source, paths: [path] }, reader, options),
    }));
    return use({
      entries,
      filesSeen: () => [
        ...found.xmlFiles,
        ...source.found(),
        ...(place.zip ? [place.zip.path] : []),
      ],
    });
  });
}
