import { basename } from 'node:path';
import { Readable } from 'node:stream';
import { EMBEDDING_HEADER } from '../../deck/remarks';
import { Listing } from '../../files/listing';
import { FileReader } from '../../files/reader';
import type { FileSource, FoundFile } from '../../files/source';
import { fail, Failure } from '../../problems/failure';
import { enforce } from '../../problems/limits';
import { decode } from '../../xml/encoding';
import type { Bundle } from '../bundle';
import { alteredFiles } from '../integrity';
import { parseManifest } from '../read-manifest';
import { unpack } from './format';

/** Whether a file starts like a deck that holds its data. */
export function isEmbedding(reader: FileReader, file: FoundFile): Promise<boolean> {
  return reader.once('embedding', file.path, async () => {
    const startsSo = (bytes: Buffer): boolean => decode(bytes.subarray(0, 500)).text.includes(EMBEDDING_HEADER);
    for await (const chunk of reader.source.chunks(file)) return startsSo(chunk);
    return false;
  });
}

/** The unpacked files as a folder at the path of the file that held them. Nothing else exists for it. */
function sourceOf(
  contents: ReadonlyMap<string, Buffer>,
  outer: FileSource,
  file: FoundFile,
  deckName: string,
): FileSource {
  const listing = new Listing(file.path);
  const byPath = new Map(
    [...contents].map(([name, bytes]) => [listing.add(name, { size: () => bytes.length }), bytes]),
  );
  return {
    lookup: (path) => {
      const found = listing.lookup(path);
      return found.kind === 'file' ? { ...found, mode: file.mode } : found;
    },
    list: (folder) => listing.list(folder),
    describe: (path) => outer.describe(path === `${file.path}/${deckName}` ? file.path : path),
    chunks: ({ path }) => Readable.from([byPath.get(path)]),
  };
}

/** Opens a deck that holds its data as the ordinary bundle that it stands for. `deckName` is what the file is called now. */
export async function openEmbedding(outer: FileReader, file: FoundFile, deckName: string): Promise<Bundle> {
  const name = outer.source.describe(file.path);
  enforce('xmlBytes', file.size, () => ({ file: name }));
  const { deck, manifest: json, files } = unpack(await outer.read(file), name);
  const written = await parseManifest(json, name);
  const [writtenName] = written.decks;
  const outputs = written.outputs.map((output) =>
    output.path === writtenName ? { ...output, path: deckName } : output,
  );
  const listed = new Set(outputs.map(({ path }) => path));
  const stray = [...files.keys()].find((path) => !listed.has(path) || path === deckName);
  if (stray !== undefined) fail('bad-manifest', `the manifest has no hash for the embedded "${stray}"`, { file: name });
  const reader = new FileReader(
    sourceOf(new Map([...files, [deckName, deck]]), outer.source, file, deckName),
    outer.signal,
  );
  return { reader, folder: file.path, manifest: { ...written, decks: [deckName], outputs }, isEmbedding: true };
}

/** The deck of such a file may be edited. Its data may not, since only the hash shows that it came through whole. */
export async function refuseAlteredData(bundle: Bundle): Promise<void> {
  const { manifest } = bundle;
  const outputs = manifest.outputs.filter(({ path }) => path !== manifest.decks[0]);
  const altered = await alteredFiles({ ...bundle, manifest: { ...manifest, outputs } });
  if (altered.length > 0) throw new Failure(altered.map((problem) => ({ ...problem, code: 'file-altered' })));
}

/** The bundle inside a bundle that was made with `--data embed`; any other bundle itself. */
export async function innermost(bundle: Bundle): Promise<Bundle> {
  const { reader, folder, manifest } = bundle;
  const [deckName = ''] = manifest.decks;
  const file =
    manifest.options.data === 'embed' && !bundle.isEmbedding
      ? reader.source.lookup(`${folder}/${deckName}`)
      : undefined;
  return file?.kind === 'file' ? openEmbedding(reader, file, basename(deckName)) : bundle;
}
