import { basename } from 'node:path';
import { Readable } from 'node:stream';
import { EMBEDDING_HEADER } from '../../deck/remarks';
import { ByteStream, rangeOf } from '../../files/byte-stream';
import { Listing } from '../../files/listing';
import { FileReader } from '../../files/reader';
import type { FileSource, FoundFile } from '../../files/source';
import { fail, Failure, unlessBad } from '../../problems/failure';
import { enforce } from '../../problems/limits';
import type { Problem } from '../../problems/problem';
import { decode } from '../../xml/encoding';
import type { Bundle } from '../bundle';
import { alteredFiles } from '../integrity';
import { parseManifest } from '../read-manifest';
import { unpack, withLettersRestored } from './format';

const PROLOG_ITEM = /\s*(<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>]*>)/gy;
const LONGEST_PROLOG = 1 << 16;

/** Whether a file says, before its root element, that it holds its data. */
export function isEmbedding(reader: FileReader, file: FoundFile): Promise<boolean> {
  return reader.once('embedding', file.path, async () => {
    const stream = new ByteStream(rangeOf(reader.source, file, 0, LONGEST_PROLOG));
    const { text } = decode(await stream.take(LONGEST_PROLOG).finally(() => stream.close()));
    return [...text.matchAll(PROLOG_ITEM)].some(([, item]) => item?.startsWith(EMBEDDING_HEADER));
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

async function bundleOf(
  text: string,
  outer: FileReader,
  file: FoundFile,
  deckName: string,
): Promise<Bundle> {
  const name = outer.source.describe(file.path);

  const { deck, manifest: json, files } = unpack(text, name);
  const written = await parseManifest(json, name);
  const [writtenName] = written.decks;
  const outputs = written.outputs.map((output) =>
    output.path === writtenName ? { ...output, path: deckName } : output,
  );
  const listed = new Set(outputs.map(({ path }) => path));
  const stray = [...files.keys()].find((path) => !listed.has(path) || path === deckName);
  if (stray !== undefined) {
    fail('bad-manifest', `the manifest has no hash for the embedded "${stray}"`, { file: name });
  }
  const reader = new FileReader(
    sourceOf(new Map([...files, [deckName, deck]]), outer.source, file, deckName),
    outer.signal,
  );
  return {
    reader,
    folder: file.path,
    manifest: { ...written, decks: [deckName], outputs },
    isEmbedding: true,
  };
}

function alteredData(bundle: Bundle): Promise<Problem[]> {
  const { manifest } = bundle;
  const outputs = manifest.outputs.filter(({ path }) => path !== manifest.decks[0]);
  return alteredFiles({ ...bundle, manifest: { ...manifest, outputs } });
}

/** Opens a deck that holds its data as the ordinary bundle that it stands for. `deckName` is what the file is called now. */
export async function openEmbedding(
  outer: FileReader,
  file: FoundFile,
  deckName: string,
): Promise<Bundle> {
  enforce('xmlBytes', file.size, () => ({ file: outer.source.describe(file.path) }));
  const { text } = decode(await outer.read(file));
  const restored = withLettersRestored(text);
  // The data may have held such references itself. The hashes tell.
  const mended =
    restored === text
      ? undefined
      : await bundleOf(restored, outer, file, deckName).catch(unlessBad);
  const asItIs = await bundleOf(text, outer, file, deckName);
  const isBetter =
    mended &&
    (mended.manifest.outputs.some(
      ({ path }, index) => path !== asItIs.manifest.outputs[index]?.path,
    ) ||
      (await alteredData(asItIs)).length > 0);
  return isBetter && (await alteredData(mended)).length === 0 ? mended : asItIs;
}

/** The deck of such a file may be edited. Its data may not, since only the hash shows that it came through whole. */
export async function refuseAlteredData(bundle: Bundle): Promise<void> {
  const altered = await alteredData(bundle);
  const hint =
    'an editor or a mail program may have changed its spaces, line breaks or encoding; send the file zipped';
  if (altered.length > 0) {
    throw new Failure(altered.map((problem) => ({ ...problem, code: 'file-altered', hint })));
  }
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
