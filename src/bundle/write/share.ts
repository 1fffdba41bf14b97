import { constants, copyFileSync, linkSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { haveSameBytes } from '../../files/byte-stream';
import { disk, realLocation } from '../../files/disk';
import { groupOfNewFiles } from '../../files/permissions';
import { FileReader } from '../../files/reader';
import type { FoundFile } from '../../files/source';
import { stopIfAborted, systemCode, unlessBad } from '../../problems/failure';
import { byCodeUnit } from '../../text/order';
import { ARCHIVES, archivesIn } from '../archives';
import { MANIFEST_NAME } from '../manifest';
import { isOriginal, type Original, type Plan } from '../plan/plan';
import { readManifest } from '../read-manifest';
import { pruneEmpty } from './faults';
import { Staging } from './staging';

// Archives hold one copy of a large file between them. Each has a link of its own, and so is whole without the others.

export const SHARED_FROM_BYTES = 1_000_000;
export const READ_ONLY = 0o444;
const MOST_ARCHIVES = 200;

/** The archives of a folder of results, and then the newest few of each folder beside it. */
function* archivesNear(results: string): Generator<string> {
  yield* archivesIn(disk, results).slice(0, MOST_ARCHIVES / 2);
  for (const name of disk.list(dirname(results)).sort(byCodeUnit).reverse()) {
    if (name !== basename(results)) {
      yield* archivesIn(disk, join(dirname(results), name)).slice(0, 3);
    }
  }
}

/** Files of earlier archives that have this size. */
async function* twinsOf(
  size: number,
  results: string,
): AsyncGenerator<{ path: string; sha256: string }> {
  let left = MOST_ARCHIVES;
  for (const folder of archivesNear(results)) {
    if (left-- === 0) return;
    const manifest = await readManifest(new FileReader(disk), join(folder, MANIFEST_NAME)).catch(
      unlessBad,
    );
    for (const output of manifest?.outputs.filter((each) => each.size === size) ?? []) {
      const path = join(realLocation(folder), output.path);
      // A link may lead out of the archive, to a file of the user's.
      if (realLocation(path) === path) yield { path, sha256: output.sha256 };
    }
  }
}

/** It must be ours, still be read-only, be open to the same readers as a copy, and not be the user's own file under another name. */
function mayShare(
  twinPath: string,
  original: FoundFile,
  copy: { mode: number; group?: number },
): boolean {
  if (disk.lookup(twinPath).kind !== 'file') return false;
  const twin = statSync(twinPath);
  const own = disk.lookup(original.path).kind === 'file' ? statSync(original.path) : undefined;
  const isOwn =
    twin.dev === own?.dev && twin.ino === own.ino && !original.path.includes(`/${ARCHIVES}/`);
  const hasSameReaders =
    (twin.mode & 0o777) === (copy.mode & ~process.umask() & READ_ONLY) && twin.gid === copy.group;
  return twin.size === original.size && twin.uid === process.getuid?.() && hasSameReaders && !isOwn;
}

function linkOrClone(from: string, to: string): boolean {
  for (const share of [
    () => linkSync(from, to),
    () => copyFileSync(from, to, constants.COPYFILE_FICLONE_FORCE),
  ]) {
    try {
      share();
      return true;
    } catch {
      // This file system does not have that way, or the two lie on different ones.
    }
  }
  return false;
}

/** Makes `path` share an earlier archive's file that has the original's bytes. Returns whether there is one. */
export async function shareEqualFile(
  { file, reader }: Original,
  path: string,
  mode: number,
  results: string,
): Promise<boolean> {
  const unequal = new Set<string>();
  const copy = { mode, group: groupOfNewFiles(dirname(path)) };
  for await (const twin of twinsOf(file.size, results)) {
    if (
      unequal.has(twin.sha256) ||
      !mayShare(twin.path, file, copy) ||
      !linkOrClone(twin.path, path)
    ) {
      continue;
    }
    if (await haveSameBytes(reader.stream(file), disk.chunks({ ...file, path }))) return true;
    rmSync(path);
    // An archive whose file was altered says nothing of the others with that hash.
    if (twin.sha256 !== (await reader.digest(file)).sha256) unequal.add(twin.sha256);
  }
  return false;
}

/** The first large file of a plan that no archive nearby has yet, by its hash. */
async function firstUnshared({ files }: Plan, results: string): Promise<string | undefined> {
  for (const { content } of files) {
    if (!isOriginal(content) || content.file.size < SHARED_FROM_BYTES) continue;
    const { sha256 } = await content.reader.digest(content.file);
    let isThere = false;
    for await (const twin of twinsOf(content.file.size, results)) {
      isThere = twin.sha256 === sha256;
      if (isThere) break;
    }
    if (!isThere) return sha256;
  }
  return undefined;
}

const LONGEST_PAUSE_MS = 2000;

/**
 * Runs `write` once no other job is copying the same large file. The jobs of an array start
 * together, and those that wait here then find the first one's copy.
 */
export async function inTurn<T>(plan: Plan, results: string, write: () => Promise<T>): Promise<T> {
  for (let pause = 50; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    const hash = await firstUnshared(plan, results);
    if (hash === undefined) return write();
    const folder = join(dirname(results), `.geos-deck-copy-${hash.slice(0, 16)}`);
    let turn: Staging;
    try {
      mkdirSync(folder, { recursive: true });
      turn = new Staging(folder);
    } catch (cause) {
      // Another job has just removed the folder. Any other cause means that we cannot take turns here.
      if (systemCode(cause) === 'ENOENT' && pause < LONGEST_PAUSE_MS) continue;
      return write();
    }
    try {
      if (!turn.hasRival() && (await firstUnshared(plan, results)) === hash) return await write();
    } finally {
      turn.remove(turn.abandoned());
      pruneEmpty(folder, folder);
    }
    await new Promise((resume) => setTimeout(resume, pause * (0.5 + Math.random())));
    stopIfAborted(plan.options.signal);
  }
}
