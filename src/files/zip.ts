import { isUtf8 } from 'node:buffer';
import { resolve } from 'node:path';
import crc32 from 'buffer-crc32';
import type { Entry, ZipFile } from 'yauzl';
import { fail, Failure, reasonOf } from '../problems/failure';
import { enforce, type Limit, LIMITS } from '../problems/limits';
import { Listing } from './listing';
import { isContained } from './paths';
import { FileReader } from './reader';
import { type FileSource, type FoundFile, isOnDisk, type Lookup } from './source';

/** Below this, any compression ratio is accepted: a table of one repeated value shrinks a thousandfold. */
const RATIO_FREE_BYTES = 500_000_000;
const LONGEST_NAME = 4096;
const TYPE_BITS = 0o170000;
const REGULAR = 0o100000;
const FOLDER = 0o040000;

/** The limit that a zip of this size and content is past, if any. */
export function zipLimitPassed(zipBytes: number, expandedBytes: number): Limit | undefined {
  if (expandedBytes > LIMITS.zipBytes.most) return 'zipBytes';
  return expandedBytes > RATIO_FREE_BYTES && expandedBytes / zipBytes > LIMITS.zipRatio.most
    ? 'zipRatio'
    : undefined;
}

const HAS_DATA_DESCRIPTOR = 0x8;
const UTF8_NAME = 0x800;

/** Many zip programs store UTF-8 names without saying so. */
async function nameOf({
  generalPurposeBitFlag: flags,
  fileNameRaw,
  extraFields,
}: Entry): Promise<string> {
  const { getFileNameLowLevel } = await import('yauzl');
  return getFileNameLowLevel(
    isUtf8(fileNameRaw) ? flags | UTF8_NAME : flags,
    fileNameRaw,
    extraFields,
    false,
  );
}

/** An entry's bytes. It fails at their end if they, or the entry's two headers, are not as they were written. */
async function* checkedChunks(
  zip: ZipFile,
  entry: Entry,
  refuse: (cause: string) => never,
): AsyncGenerator<Buffer> {
  const local = await zip.readLocalFileHeaderPromise(entry);
  const agrees =
    local.fileName.equals(entry.fileNameRaw) &&
    local.compressionMethod === entry.compressionMethod &&
    ((local.generalPurposeBitFlag & HAS_DATA_DESCRIPTOR) !== 0 || local.crc32 === entry.crc32);
  if (!agrees) refuse('is damaged: its two headers disagree');
  let crc = 0;
  // yauzl fails an entry that inflates past its stated size, so the limits hold.
  for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
    crc = crc32.unsigned(chunk, crc);
    yield chunk;
  }
  if (crc !== entry.crc32) refuse('is damaged: its CRC is wrong');
}

async function readEntries(zip: ZipFile, file: string): Promise<Map<string, Entry>> {
  enforce('zipEntries', zip.entryCount, () => ({ file }));
  const entries = new Map<string, Entry>();
  let expanded = 0;
  for await (const entry of zip.eachEntry()) {
    const name = (await nameOf(entry)).replace(/^(\.\/)+/, '');
    const refuse = (cause: string): never =>
      fail('bad-zip', `the entry "${name}" ${cause}`, { file });
    const type = (entry.externalFileAttributes >>> 16) & TYPE_BITS;
    if (type !== 0 && type !== REGULAR && type !== FOLDER) {
      refuse('is a link or a device, not a file');
    }
    if (name === '' || name.endsWith('/')) continue;
    if (!isContained(name) || name.length > LONGEST_NAME) {
      refuse('escapes its folder or has no usable name');
    }
    if (entries.has(name)) refuse('is there twice');
    entries.set(name, entry);
    expanded += entry.uncompressedSize;
    const limit = zipLimitPassed(zip.fileSize, expanded);
    if (limit) {
      enforce(limit, Infinity, () => ({
        file,
        hint: 'if you trust it, unzip it and name the folder',
      }));
    }
  }
  return entries;
}

/** Opens a zip as a folder at the zip's own path. Nothing is extracted. */
export async function openZip(outer: FileSource, archive: FoundFile): Promise<FileSource> {
  const { path, mode, group } = archive;
  const file = outer.describe(path);
  const damaged = (cause: unknown): never => {
    if (cause instanceof Failure) throw cause;
    return fail('bad-zip', `cannot read the zip: ${reasonOf(cause)}`, { file });
  };
  const { openPromise, fromBufferPromise } = await import('yauzl');
  const options = { autoClose: false, decodeStrings: false };
  const opening = isOnDisk(outer)
    ? openPromise(path, options)
    : fromBufferPromise(await new FileReader(outer).read(archive), options);
  const zip = await opening.catch(damaged);
  const named = await readEntries(zip, file).catch((cause: unknown) => {
    zip.close();
    return damaged(cause);
  });
  const listing = new Listing(path);
  const entries = new Map(
    [...named].map(([name, entry]) => [
      listing.add(name, { size: () => entry.uncompressedSize }),
      entry,
    ]),
  );
  // macOS takes accented letters apart when it zips a folder again.
  const decomposed = (inner: string): string => path + inner.slice(path.length).normalize('NFD');
  const lookup = (inner: string): Lookup => {
    const found = listing.lookup(inner);
    const other = found.kind === 'missing' ? listing.lookup(decomposed(inner)) : found;
    const entry = other !== found && 'path' in other ? { ...other, path: resolve(inner) } : found;
    return entry.kind === 'file' ? { ...entry, mode, group } : entry;
  };
  const unread = new Set(entries.keys());
  const source: FileSource = {
    async checkRest() {
      for (const inner of unread) {
        for await (const chunk of source.chunks({ kind: 'file', path: inner, size: 0 })) void chunk;
      }
    },
    lookup,
    list: (folder) => listing.list(folder),
    describe: (inner) => outer.describe(inner),
    close: () => zip.close(),
    async *chunks(found: FoundFile): AsyncGenerator<Buffer> {
      const entry = (entries.get(found.path) ?? entries.get(decomposed(found.path))) as Entry;
      const refuse = (cause: string): never =>
        fail('bad-zip', `the entry "${found.path.slice(path.length + 1)}" ${cause}`, { file });
      try {
        yield* checkedChunks(zip, entry, refuse);
        unread.delete(found.path);
      } catch (cause) {
        damaged(cause);
      }
    },
  };
  return source;
}
