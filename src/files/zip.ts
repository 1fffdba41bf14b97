import type { Entry, ZipFile } from 'yauzl';
import { fail, Failure, reasonOf } from '../problems/failure';
import { enforce, LIMITS, type Limit } from '../problems/limits';
import { Listing } from './listing';
import { fromWorkingDirectory, isContained } from './paths';
import type { FileSource, FoundFile } from './source';

/** Below this, any compression ratio is accepted: a table of one repeated value shrinks a thousandfold. */
const RATIO_FREE_BYTES = 500_000_000;
const LONGEST_NAME = 4096;
const [TYPE_BITS, REGULAR, FOLDER] = [0o170000, 0o100000, 0o040000];

/** The limit that a zip of this size and content is past, if any. */
export function zipLimitPassed(zipBytes: number, expandedBytes: number): Limit | undefined {
  if (expandedBytes > LIMITS.zipBytes.most) return 'zipBytes';
  return expandedBytes > RATIO_FREE_BYTES && expandedBytes / zipBytes > LIMITS.zipRatio.most ? 'zipRatio' : undefined;
}

async function readEntries(zip: ZipFile, file: string): Promise<Map<string, Entry>> {
  enforce('zipEntries', zip.entryCount, () => ({ file }));
  const entries = new Map<string, Entry>();
  let expanded = 0;
  for await (const entry of zip.eachEntry()) {
    const name = entry.fileName.replace(/^(\.\/)+/, '');
    const refuse = (cause: string): never => fail('bad-zip', `the entry "${name}" ${cause}`, { file });
    const type = (entry.externalFileAttributes >>> 16) & TYPE_BITS;
    if (type !== 0 && type !== REGULAR && type !== FOLDER) refuse('is a link or a device, not a file');
    if (name === '' || name.endsWith('/')) continue;
    if (!isContained(name) || name.length > LONGEST_NAME) refuse('escapes its folder or has no usable name');
    if (entries.has(name)) refuse('is there twice');
    entries.set(name, entry);
    expanded += entry.uncompressedSize;
    const limit = zipLimitPassed(zip.fileSize, expanded);
    if (limit) enforce(limit, Infinity, () => ({ file, hint: 'if you trust it, unzip it and name the folder' }));
  }
  return entries;
}

/** Opens a zip as a folder at the zip's own path. Nothing is extracted. */
export async function openZip(path: string): Promise<FileSource> {
  const file = fromWorkingDirectory(path);
  const damaged = (cause: unknown): never => {
    if (cause instanceof Failure) throw cause;
    return fail('bad-zip', `cannot read the zip: ${reasonOf(cause)}`, { file });
  };
  const { openPromise } = await import('yauzl');
  const zip = await openPromise(path, { autoClose: false }).catch(damaged);
  const named = await readEntries(zip, file).catch((cause: unknown) => {
    zip.close();
    return damaged(cause);
  });
  const listing = new Listing(path);
  const entries = new Map(
    [...named].map(([name, entry]) => [listing.add(name, { size: entry.uncompressedSize }), entry]),
  );
  return {
    lookup: (inner) => listing.lookup(inner),
    list: (folder) => listing.list(folder),
    describe: fromWorkingDirectory,
    close: () => zip.close(),
    async *chunks(found: FoundFile): AsyncGenerator<Buffer> {
      try {
        // yauzl fails an entry that inflates past its stated size, so the limits above hold.
        yield* (await zip.openReadStreamPromise(entries.get(found.path) as Entry)) as AsyncIterable<Buffer>;
      } catch (cause) {
        damaged(cause);
      }
    },
  };
}
