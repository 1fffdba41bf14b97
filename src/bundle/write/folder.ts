import { closeSync, mkdirSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stopIfAborted } from '../../problems/failure';
import type { Problem } from '../../problems/problem';
import { manifestText } from '../build-manifest';
import { MANIFEST_NAME, type Manifest } from '../manifest';
import type { Plan } from '../plan/plan';
import { Contents } from './contents';
import { pruneEmpty, writeFailed } from './faults';
import { Staging } from './staging';
import { NEW_MANIFEST, OLD_MANIFEST, Survey, type Guard } from './survey';

async function writeChunks(path: string, chunks: AsyncIterable<Buffer>): Promise<void> {
  const descriptor = openSync(path, 'wx');
  try {
    for await (const chunk of chunks) writeFileSync(descriptor, chunk);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes all the moves or none. It never yields, so no signal handler can come between them. */
function moveAll(moves: [from: string, to: string][]): void {
  const undo: (() => void)[] = [];
  try {
    for (const [from, to] of moves) {
      const made = mkdirSync(dirname(to), { recursive: true });
      undo.push(() => pruneEmpty(dirname(to), made));
      renameSync(from, to);
      undo.push(() => renameSync(to, from));
    }
  } catch (cause) {
    for (const step of undo.reverse()) step();
    throw cause;
  }
}

async function writeStaged(
  plan: Plan,
  folder: string,
  staging: Staging,
  guard: Guard,
  problems: Problem[],
): Promise<Manifest> {
  const staged = (name: string): string => join(staging.path, name);
  const abandoned = staging.abandoned();
  const survey = new Survey(folder, abandoned, guard);
  const paths = plan.files.map(({ path }) => path);
  await survey.displaced(paths);

  const contents = new Contents(plan);
  for (const [index, file] of plan.files.entries()) await writeChunks(staged(`new-${index}`), contents.chunks(file));
  const manifest = await contents.manifest(problems);
  writeFileSync(staged(NEW_MANIFEST), manifestText(manifest));

  // The copy may have taken long, so look again. The manifest goes first and comes last: without it nothing looks whole.
  const displaced = await survey.displaced(paths);
  stopIfAborted(guard.signal);
  moveAll([
    ...displaced.map((path, index): [string, string] => [
      join(folder, path),
      staged(path === MANIFEST_NAME ? OLD_MANIFEST : `old-${index}`),
    ]),
    ...paths.map((path, index): [string, string] => [staged(`new-${index}`), join(folder, path)]),
    [staged(NEW_MANIFEST), join(folder, MANIFEST_NAME)],
  ]);
  for (const path of displaced)
    if (path.includes('/')) pruneEmpty(dirname(join(folder, path)), join(folder, path.split('/')[0] as string));
  staging.remove(abandoned);
  return manifest;
}

/** Writes a bundle into a real folder. Until all of it is ready, nothing that was there is touched. */
export async function writeFolder(plan: Plan, folder: string, guard: Guard, problems: Problem[]): Promise<Manifest> {
  let made: string | undefined;
  let staging: Staging | undefined;
  try {
    made = mkdirSync(folder, { recursive: true });
    staging = await Staging.exclusive(folder, guard.signal);
    return await writeStaged(plan, folder, staging, guard, problems);
  } catch (cause) {
    staging?.remove();
    pruneEmpty(folder, made);
    return writeFailed(cause, folder);
  }
}
