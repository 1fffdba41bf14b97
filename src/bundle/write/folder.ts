import {
  accessSync,
  closeSync,
  constants,
  copyFileSync,
  mkdirSync,
  openSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { confine } from '../../files/confine';
import { disk } from '../../files/disk';
import { fromWorkingDirectory } from '../../files/paths';
import { modeFor } from '../../files/permissions';
import { Failure, reasonOf, stopIfAborted } from '../../problems/failure';
import { error, type Problem } from '../../problems/problem';
import { type Manifest, MANIFEST_NAME } from '../manifest';
import { isOriginal, mergedFiles, type Plan, type PlannedFile, sizeOf } from '../plan/plan';
import { manifestText } from './build-manifest';
import { Contents } from './contents';
import { keptName, keptWarning, type Replaced, syncToDisk } from './earlier';
import { pruneEmpty, writeFailed } from './faults';
import { READ_ONLY, SHARED_FROM_BYTES, shareEqualFile } from './share';
import { Staging } from './staging';
import { type Guard, NEW_MANIFEST, OLD_FILES, Survey } from './survey';

type Move = [from: string, to: string];

/** Files could be moved neither on nor back, so the folder that holds them must stay. */
class Stranded extends Failure {
  constructor(message: string, folder: string, aside: string) {
    const earlierFilesIn = fromWorkingDirectory(aside);
    super([
      error('write-failed', `${message} ${earlierFilesIn}`, {
        file: fromWorkingDirectory(folder),
        earlierFilesIn,
      }),
    ]);
  }
}

export async function writeChunks(
  path: string,
  mode: number,
  chunks: AsyncIterable<Buffer>,
): Promise<void> {
  const descriptor = openSync(path, 'wx', mode);
  try {
    for await (const chunk of chunks) writeFileSync(descriptor, chunk);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes all the moves or none. It never yields, so no signal handler can come between them. */
function moveAll(moves: Move[], folder: string, aside: string): void {
  const undo: (() => void)[] = [];
  try {
    for (const [from, to] of moves) {
      const made = dirname(to) === folder ? undefined : mkdirSync(dirname(to), { recursive: true });
      undo.push(() => pruneEmpty(dirname(to), made));
      renameSync(from, to);
      undo.push(() => renameSync(to, from));
    }
  } catch (cause) {
    try {
      for (const step of undo.reverse()) step();
    } catch {
      const message = `cannot write here: ${reasonOf(cause)}. The earlier files could not all be put back, and are in`;
      throw new Stranded(message, folder, aside);
    }
    throw cause;
  }
}

/** Beside the folder, where links still lead to the same files. Inside it, if files cannot be moved there. */
function placeToKeep(folder: string, earlier: Manifest): string {
  try {
    accessSync(dirname(folder), constants.W_OK);
    if (folder !== process.cwd() && statSync(dirname(folder)).dev === statSync(folder).dev) {
      return keptName(folder, earlier);
    }
  } catch {
    // The folder above is not ours to write in.
  }
  return keptName(`${folder}/`, earlier);
}

/** Files of the earlier bundle that the user has edited, or that the new deck reads, stay. The kept bundle gets copies. */
function copyTheRest(
  earlier: Manifest,
  moved: readonly string[],
  folder: string,
  kept: string,
): void {
  const gone = new Set(moved);
  for (const { path } of earlier.outputs) {
    const found = gone.has(path) ? undefined : confine(disk, folder).lookup(join(folder, path));
    if (found?.kind !== 'file') continue;
    mkdirSync(dirname(join(kept, path)), { recursive: true });
    copyFileSync(found.path, join(kept, path));
  }
}

/** A large file of an archive is shared with an earlier one, or made read-only so that a later one can share it. */
async function stageFile(
  file: PlannedFile,
  path: string,
  mode: number,
  contents: Contents,
  { sharesWith }: Guard,
): Promise<void> {
  if (sharesWith === undefined || !isOriginal(file.content) || sizeOf(file) < SHARED_FROM_BYTES) {
    return writeChunks(path, mode, contents.chunks(file));
  }
  const isShared = await shareEqualFile(file.content, path, mode, sharesWith);
  if (!isShared) await writeChunks(path, mode & READ_ONLY, contents.chunks(file));
}

async function writeStaged(
  plan: Plan,
  folder: string,
  staging: Staging,
  guard: Guard,
  problems: Problem[],
): Promise<WrittenFolder> {
  const staged = (name: string): string => join(staging.path, name);
  const survey = new Survey(folder, staging.abandoned(), guard);
  const paths = plan.files.map(({ path }) => path);
  await survey.displaced(paths);

  const contents = new Contents(plan);
  const deckMode = modeFor(mergedFiles(plan), staging.path);
  for (const [index, file] of plan.files.entries()) {
    const path = staged(`new-${index}`);
    const mode = file.copyOf ? modeFor([file], staging.path) : deckMode;
    await stageFile(file, path, mode, contents, guard);
  }
  const manifest = await contents.manifest(problems);
  writeFileSync(staged(NEW_MANIFEST), manifestText(manifest), { mode: deckMode });

  // The copy may have taken long, so look again. The manifest goes first and comes last: without it nothing looks whole.
  const { displaced, earlier } = await survey.displaced(paths);
  const arrivals = [
    ...paths.map((path, index): Move => [staged(`new-${index}`), join(folder, path)]),
    [staged(NEW_MANIFEST), join(folder, MANIFEST_NAME)] as Move,
  ];
  const keeps =
    earlier !== undefined && earlier.problemName !== manifest.problemName && !guard.force;
  const deletes = displaced.length > 0 && !keeps;
  if (deletes) for (const [from] of arrivals) syncToDisk(from);
  stopIfAborted(guard.signal);
  const aside = keeps ? placeToKeep(folder, earlier) : staged(OLD_FILES);
  if (keeps) copyTheRest(earlier, displaced, folder, aside);
  moveAll(
    [...displaced.map((path): Move => [join(folder, path), join(aside, path)]), ...arrivals],
    folder,
    aside,
  );
  if (keeps) problems.push(keptWarning(earlier, folder, aside));
  for (const path of displaced) {
    if (path.includes('/')) {
      pruneEmpty(dirname(join(folder, path)), join(folder, path.split('/')[0] as string));
    }
  }
  try {
    if (deletes) {
      for (const parent of new Set(arrivals.map(([, to]) => dirname(to)))) syncToDisk(parent);
    }
  } catch (cause) {
    const message = `the bundle may not be on the disk: ${reasonOf(cause)}. The earlier files are in`;
    throw new Stranded(message, folder, aside);
  }
  const leftovers = await survey.leftoversOf(manifest.problemName);
  if (guard.cleanUps && leftovers.length === 0) guard.cleanUps.push(staging.removeMeanwhile());
  else staging.remove(leftovers);
  return {
    manifest,
    replaced: deletes ? { problemName: earlier?.problemName, files: displaced } : undefined,
  };
}

export interface WrittenFolder {
  manifest: Manifest;
  replaced?: Replaced;
}

/** Writes a bundle into a real folder. Until all of it is ready, nothing that was there is touched. */
export async function writeFolder(
  plan: Plan,
  folder: string,
  guard: Guard,
  problems: Problem[],
): Promise<WrittenFolder> {
  let made: string | undefined;
  let staging: Staging | undefined;
  try {
    made = mkdirSync(folder, { recursive: true });
    staging = await Staging.exclusive(folder, guard.signal);
    return await writeStaged(plan, folder, staging, guard, problems);
  } catch (cause) {
    if (cause instanceof Stranded) staging?.release();
    else staging?.remove();
    pruneEmpty(folder, made);
    return writeFailed(cause, folder);
  }
}
