import { readStudy, studyFolderIn, type StudyManifest } from '../bundle/study';
import type { ReadOptions } from '../deck/options';
import { FileReader } from '../files/reader';
import type { FoundFile } from '../files/source';
import { inputIn, withInput } from './forms';
import { type Decks, type Input, listOf } from './input';
import { type Access, theOneIn, withPlace } from './place';

/** One of many runs, which are read one at a time. */
export interface NamedRun {
  name: string;
  /** Opens it for as long as `use` runs. */
  with<T>(use: (input: Input) => Promise<T>): Promise<T>;
}

/** A study that has been opened. Its runs share the hashes of its files. */
export interface Study {
  reader: FileReader;
  folder: string;
  manifest: StudyManifest;
  zip?: FoundFile;
}

export function runsOf(
  {
    reader,
    folder,
    manifest,
    zip,
  }: Omit<Study, 'manifest'> & { manifest: Pick<StudyManifest, 'runs'> },
  options: ReadOptions,
): NamedRun[] {
  const { source } = reader;
  return manifest.runs.map((name) => ({
    name,
    with: async (use) =>
      use(await inputIn({ source, paths: [`${folder}/${name}`], zip }, reader, options)),
  }));
}

/** Calls `use` with the study that a name stands for, or with undefined if it is none. */
export function withStudy<T>(
  name: string,
  access: Access,
  use: (study: Study | undefined) => Promise<T>,
): Promise<T> {
  return withPlace([name], access, async (place) => {
    const found = theOneIn(place);
    const folder = found?.kind === 'folder' ? studyFolderIn(place.source, found.path) : undefined;
    if (folder === undefined) return use(undefined);
    const reader = new FileReader(place.source, access.signal);
    return use({ reader, folder, manifest: await readStudy(reader, folder), zip: place.zip });
  });
}

/** Opens some decks in any of their forms, or the runs of one study, for as long as `use` runs. */
export function withRuns<T>(
  sides: readonly Decks[],
  options: ReadOptions,
  use: (runs: NamedRun[]) => Promise<T>,
): Promise<T> {
  const runs = sides.map((side): NamedRun => ({
    name: listOf(side).join(' '),
    with: (useInput) => withInput(side, options, useInput),
  }));
  const [only] = sides;
  if (sides.length > 1 || typeof only !== 'string') return use(runs);
  return withStudy(only, options, (study) => use(study ? runsOf(study, options) : runs));
}
