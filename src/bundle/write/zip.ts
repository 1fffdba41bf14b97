import { chmodSync, createWriteStream, lstatSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { disk } from '../../files/disk';
import { fromWorkingDirectory } from '../../files/paths';
import { modeFor, type Permissions } from '../../files/permissions';
import { FileReader } from '../../files/reader';
import type { FoundFile } from '../../files/source';
import { openZip } from '../../files/zip';
import { fail, Failure, stopIfAborted, unlessBad } from '../../problems/failure';
import type { Problem } from '../../problems/problem';
import { alteredAmong } from '../integrity';
import { type Manifest, MANIFEST_NAME } from '../manifest';
import { bundleInZip, inFolder } from '../open';
import { mergedFiles, type Plan, sizeOf } from '../plan/plan';
import { RUN_NAME } from '../run-record';
import { readStudy, studyFolderIn } from '../study';
import { manifestText } from './build-manifest';
import { Contents } from './contents';
import { keptName, keptWarning, type Replaced, syncToDisk } from './earlier';
import { pruneEmpty, writeFailed } from './faults';
import { Staging } from './staging';
import { type Guard, inTheWay, overwritesInput } from './survey';

const STAGED_ZIP = 'new.zip';

/** What a zip of ours lists of itself. A study has no one problem. */
type Listed = Pick<Manifest, 'problemName' | 'outputs'>;

export interface ZipContent {
  /** The one folder at its top. */
  top: string;
  /** In order. Each is asked for its bytes only when those before it have been written. */
  entries: { path: string; size?: number; chunks: () => AsyncIterable<Buffer> }[];
  /** The zip is open to no more readers than these are. */
  originals: readonly Permissions[];
  /** Asked once all entries are written. */
  listed(): Listed;
}

/** What a zip from `pack` lists, if nothing is changed or added, so that replacing it loses no work. */
async function earlierPack(file: FoundFile, signal?: AbortSignal): Promise<Listed | undefined> {
  const zip = await openZip(disk, file);
  const countFiles = (folder: string): number =>
    zip.list(folder).reduce((sum, name) => sum + (countFiles(`${folder}/${name}`) || 1), 0);
  try {
    const reader = new FileReader(zip, signal);
    const study = studyFolderIn(zip, file.path);
    const folder = study ?? bundleInZip(zip, file.path) ?? file.path;
    const listed = study
      ? { problemName: basename(study), ...(await readStudy(reader, study)) }
      : (await inFolder(zip, folder, signal)).manifest;
    if (countFiles(file.path) !== listed.outputs.length + 1) return undefined;
    const altered = await alteredAmong(
      listed.outputs.map((each) => [each.path, each]),
      { reader, folder },
    );
    return altered.length === 0 ? listed : undefined;
  } finally {
    zip.close?.();
  }
}

/** Another deck, another attachment, or a run of a study that the new zip lacks. */
function holdsMore(earlier: Listed, now: Listed): boolean {
  const hashes = new Set(now.outputs.map(({ sha256 }) => sha256));
  const isOwnWork = (path: string): boolean =>
    path.startsWith('attachments/') ||
    path.endsWith(`/${MANIFEST_NAME}`) ||
    path.endsWith(`/${RUN_NAME}`);
  return (
    earlier.problemName !== now.problemName ||
    earlier.outputs.some(({ path, sha256 }) => isOwnWork(path) && !hashes.has(sha256))
  );
}

async function streamZip({ top, entries, originals }: ZipContent, path: string): Promise<void> {
  const [{ ZipFile }, { pipeline }] = await Promise.all([
    import('yazl'),
    import('node:stream/promises'),
  ]);
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  // A zip stores local time. A fixed local date, and no UTC field, give the same bytes everywhere.
  const fixed = { mtime: new Date(2000, 0, 1, 12), forceDosTimestamp: true, mode: 0o100644 };
  let reading: Readable | undefined;
  const copies = async function* (chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) yield Buffer.from(chunk);
  };
  zip.on('error', (cause: Error) => output.destroy(cause));
  for (const { path: name, size, chunks } of entries) {
    zip.addReadStreamLazy(`${top}/${name}`, { ...fixed, size }, (give) => {
      reading = Readable.from(copies(chunks()), { objectMode: false });
      give(
        null,
        reading.on('error', (cause) => output.destroy(cause)),
      );
    });
  }
  zip.end();
  const file = createWriteStream(path, { flags: 'wx', mode: modeFor(originals, dirname(path)) });
  await pipeline(output, file).finally(() => reading?.destroy());
}

/** Writes one bundle as a zip. Each file is hashed as it is written, so the manifest comes last. */
export async function writeBundleZip(
  plan: Plan,
  top: string,
  path: string,
  guard: Guard,
  problems: Problem[],
): Promise<WrittenZip & { manifest: Manifest }> {
  const contents = new Contents(plan);
  let manifest: Manifest;
  const entries: ZipContent['entries'] = plan.files.map((file) => ({
    path: file.path,
    size: sizeOf(file),
    chunks: () => contents.chunks(file),
  }));
  entries.push({
    path: MANIFEST_NAME,
    async *chunks() {
      manifest = await contents.manifest(problems);
      yield Buffer.from(manifestText(manifest));
    },
  });
  const originals = [...mergedFiles(plan), ...plan.files];
  const written = await writeZip(
    { top, entries, originals, listed: () => manifest },
    path,
    guard,
    problems,
  );
  return { manifest: manifest!, ...written };
}

export interface WrittenZip {
  size: number;
  replaced?: Replaced;
}

/** What stands in the zip's place. Fails if that may not go. */
async function surveyPlace(
  path: string,
  { inputs, force, signal }: Guard,
): Promise<{ mode?: number; earlier?: Listed } | undefined> {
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

/** The zip appears whole or not at all. */
export async function writeZip(
  content: ZipContent,
  path: string,
  guard: Guard,
  problems: Problem[],
): Promise<WrittenZip> {
  let made: string | undefined;
  let staging: Staging | undefined;
  try {
    await surveyPlace(path, guard);
    made = mkdirSync(dirname(path), { recursive: true });
    staging = new Staging(dirname(path));
    const staged = join(staging.path, STAGED_ZIP);
    await streamZip(content, staged);
    const { size, mode } = statSync(staged);
    // Packing may have taken long, so look again.
    const taken = await surveyPlace(path, guard);
    const earlier = taken?.earlier;
    if (taken) syncToDisk(staged);
    if (taken?.mode !== undefined) chmodSync(staged, mode & taken.mode & 0o777);
    stopIfAborted(guard.signal);
    const kept =
      earlier && !guard.force && holdsMore(earlier, content.listed())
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
      size,
      replaced: taken && !kept ? { problemName: earlier?.problemName, files } : undefined,
    };
  } catch (cause) {
    staging?.remove();
    pruneEmpty(dirname(path), made);
    return writeFailed(cause, path);
  }
}
