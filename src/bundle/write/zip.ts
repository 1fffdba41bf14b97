import { chmodSync, createWriteStream, lstatSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { disk } from '../../files/disk';
import { fromWorkingDirectory } from '../../files/paths';
import { modeFor } from '../../files/permissions';
import type { FoundFile } from '../../files/source';
import { openZip } from '../../files/zip';
import { fail, Failure, stopIfAborted, unlessBad } from '../../problems/failure';
import type { Problem } from '../../problems/problem';
import { alteredFiles } from '../integrity';
import { type Manifest, MANIFEST_NAME } from '../manifest';
import { bundleInZip, inFolder } from '../open';
import { mergedFiles, type Plan, sizeOf } from '../plan/plan';
import { manifestText } from './build-manifest';
import { Contents } from './contents';
import { keptName, keptWarning, type Replaced, syncToDisk } from './earlier';
import { pruneEmpty, writeFailed } from './faults';
import { Staging } from './staging';
import { type Guard, inTheWay, overwritesInput } from './survey';

const STAGED_ZIP = 'new.zip';

/** The manifest of a zip from `pack` with nothing changed or added, so that replacing it loses no work. */
async function earlierPack(file: FoundFile, signal?: AbortSignal): Promise<Manifest | undefined> {
  const zip = await openZip(disk, file);
  const countFiles = (folder: string): number =>
    zip.list(folder).reduce((sum, name) => sum + (countFiles(`${folder}/${name}`) || 1), 0);
  try {
    const bundle = await inFolder(zip, bundleInZip(zip, file.path) ?? file.path, signal);
    const isWhole = countFiles(file.path) === bundle.manifest.outputs.length + 1;
    return isWhole && (await alteredFiles(bundle)).length === 0 ? bundle.manifest : undefined;
  } finally {
    zip.close?.();
  }
}

/** What stands in the zip's place. Fails if that may not go. */
async function surveyPlace(
  path: string,
  { inputs, force, signal }: Guard,
): Promise<{ mode?: number; earlier?: Manifest } | undefined> {
  if (!lstatSync(path, { throwIfNoEntry: false })) return undefined;
  const found = disk.lookup(path);
  if (found.kind === 'file' && inputs.has(found.path)) throw new Failure([overwritesInput(path)]);
  if (found.kind === 'folder' || found.kind === 'special') {
    fail('in-the-way', 'this is a folder or a device; -o takes the name of the zip to write', {
      file: fromWorkingDirectory(path),
    });
  }
  const earlier =
    found.kind === 'file' ? await earlierPack(found, signal).catch(unlessBad) : undefined;
  if (!force && !earlier) {
    throw new Failure([inTheWay(path, 'it is not an unchanged zip from pack')]);
  }
  return { earlier, mode: found.kind === 'file' ? found.mode : undefined };
}

function holdsMore(earlier: Manifest, now: Manifest): boolean {
  const hashes = new Set(now.outputs.map(({ sha256 }) => sha256));
  return (
    earlier.problemName !== now.problemName ||
    earlier.outputs.some(
      ({ path, sha256 }) => path.startsWith('attachments/') && !hashes.has(sha256),
    )
  );
}

async function streamZip(
  plan: Plan,
  top: string,
  path: string,
  problems: Problem[],
): Promise<Manifest> {
  const [{ ZipFile }, { pipeline }] = await Promise.all([
    import('yazl'),
    import('node:stream/promises'),
  ]);
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  // A zip stores local time. A fixed local date, and no UTC field, give the same bytes in every time zone.
  const fixed = { mtime: new Date(2000, 0, 1, 12), forceDosTimestamp: true, mode: 0o100644 };
  let reading: Readable | undefined;
  const add = (name: string, size: number | undefined, chunks: () => AsyncIterable<Buffer>): void =>
    zip.addReadStreamLazy(`${top}/${name}`, { ...fixed, size }, (give) => {
      reading = Readable.from(chunks(), { objectMode: false }).on('error', (cause) =>
        output.destroy(cause),
      );
      give(null, reading);
    });
  zip.on('error', (cause: Error) => output.destroy(cause));

  const contents = new Contents(plan);
  for (const file of plan.files) {
    add(file.path, sizeOf(file), async function* () {
      for await (const chunk of contents.chunks(file)) yield Buffer.from(chunk);
    });
  }
  let manifest: Manifest | undefined;
  add(MANIFEST_NAME, undefined, async function* () {
    manifest = await contents.manifest(problems);
    yield Buffer.from(manifestText(manifest));
  });
  zip.end();
  await pipeline(
    output,
    createWriteStream(path, {
      flags: 'wx',
      mode: modeFor([...mergedFiles(plan), ...plan.files], dirname(path)),
    }),
  ).finally(() => reading?.destroy());
  return manifest as Manifest;
}

/** Writes a bundle as a zip with one `top` folder. The zip appears whole or not at all. */
export async function writeZip(
  plan: Plan,
  top: string,
  path: string,
  guard: Guard,
  problems: Problem[],
): Promise<{ manifest: Manifest; size: number; replaced?: Replaced }> {
  let made: string | undefined;
  let staging: Staging | undefined;
  try {
    await surveyPlace(path, guard);
    made = mkdirSync(dirname(path), { recursive: true });
    staging = new Staging(dirname(path));
    const staged = join(staging.path, STAGED_ZIP);
    const manifest = await streamZip(plan, top, staged, problems);
    const { size, mode } = statSync(staged);
    // Packing may have taken long, so look again.
    const taken = await surveyPlace(path, guard);
    const earlier = taken?.earlier;
    if (taken) syncToDisk(staged);
    if (taken?.mode !== undefined) chmodSync(staged, mode & taken.mode & 0o777);
    stopIfAborted(guard.signal);
    const kept =
      earlier && !guard.force && holdsMore(earlier, manifest)
        ? keptName(path.replace(/\.zip$/i, ''), earlier, '.zip')
        : undefined;
    if (earlier && kept) {
      renameSync(path, kept);
      problems.push(keptWarning(earlier, path, kept));
    }
    renameSync(staged, path);
    const files = earlier?.outputs.map((output) => output.path) ?? [fromWorkingDirectory(path)];
    // What a killed `flatten` left in this folder is for the next `flatten` to clear up.
    staging.remove(staging.abandoned().filter((left) => disk.list(left).includes(STAGED_ZIP)));
    return {
      manifest,
      size,
      replaced: taken && !kept ? { problemName: earlier?.problemName, files } : undefined,
    };
  } catch (cause) {
    staging?.remove();
    pruneEmpty(dirname(path), made);
    return writeFailed(cause, path);
  }
}
