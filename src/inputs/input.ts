import { basename } from 'node:path';
import type { Bundle } from '../bundle/bundle';
import { innermost, isEmbedding, openEmbedding, refuseAlteredData } from '../bundle/embedded/open';
import { inFolder, isZip, withBundle } from '../bundle/open';
import type { LoadRequest } from '../deck/load';
import type { ReadOptions } from '../deck/options';
import { disk } from '../files/disk';
import { against } from '../files/paths';
import { FileReader, withinRoot } from '../files/reader';
import type { FileSource } from '../files/source';
import { fail, unlessBad } from '../problems/failure';
import { isTextList } from '../text/guards';

/** A deck that has been opened but not yet read: where its files come from, and how to read them. */
export interface Input extends Omit<LoadRequest, 'schema'> {
  bundle?: Bundle;
  /** The real path of the file that the deck and its data are embedded in. */
  container?: string;
}

/** A colon inside braces, as in `main@{10:30}`, belongs to the revision. */
const REVISION = /^((?:[^:{]|\{[^}]*\})+):(.+)$/s;

/** A bundle is read as it was made. Only a tree still has parameters to override. */
export async function inputOf(bundle: Bundle, options: ReadOptions): Promise<Input> {
  const inner = await innermost(bundle);
  if (inner.isEmbedding) await refuseAlteredData(inner);
  const { reader, folder, manifest } = inner;
  const unexpanded = manifest.options.layout === 'tree' && manifest.rules === 'preprocessor';
  return {
    ...options,
    reader,
    paths: manifest.decks.map((path) => `${folder}/${path}`),
    rules: unexpanded ? 'preprocessor' : 'geos',
    parameters: unexpanded ? { ...manifest.options.parameters, ...options.parameters } : {},
    learnedAttributes: manifest.learnedFileAttributes,
    isBundled: true,
    bundle,
    container: inner.isEmbedding ? folder : undefined,
  };
}

/** Opens decks that are named as files. One that holds its data is opened as the bundle that it stands for. */
export async function inputOfDecks(reader: FileReader, paths: readonly string[], options: ReadOptions): Promise<Input> {
  const [first = '', other] = paths;
  const found = reader.source.lookup(against(process.cwd(), first));
  const holdsData = other === undefined && found.kind === 'file' && (await isEmbedding(reader, found).catch(unlessBad));
  return holdsData
    ? inputOf(await openEmbedding(reader, found, basename(first)), options)
    : { ...options, reader, paths };
}

/** Opens whatever names a deck, for as long as `use` runs: decks on disk, a bundle's folder or zip, or `REV:path`. */
export async function withInput<T>(
  names: readonly string[],
  options: ReadOptions,
  use: (input: Input) => Promise<T>,
): Promise<T> {
  const { root, signal } = options;
  const [name = '', ...others] = names;
  const onDisk = withinRoot(disk, root);
  const asDecks = async (source: FileSource, paths: readonly string[]): Promise<T> =>
    use(await inputOfDecks(new FileReader(source, signal), paths, options));
  const asFolderOrDeck = async (source: FileSource, path: string): Promise<T> => {
    const found = source.lookup(against(process.cwd(), path));
    return found.kind === 'folder'
      ? use(await inputOf(await inFolder(source, found.path, signal), options))
      : asDecks(source, [path]);
  };
  if (names.length === 0 || others.length > 0) return asDecks(onDisk, names);

  const path = against(process.cwd(), name);
  const [, revision, inRevision] = REVISION.exec(name) ?? [];
  if (revision !== undefined && inRevision !== undefined && disk.lookup(path).kind === 'missing') {
    const opened = (await import('../files/git.js')).openRevision(revision, inRevision);
    return asFolderOrDeck(withinRoot(opened.source, root), opened.path);
  }
  if (await isZip(onDisk, onDisk.lookup(path)))
    return withBundle(path, options, async (bundle) => use(await inputOf(bundle, options)));
  return asFolderOrDeck(onDisk, name);
}

/** One deck, or several that act as GEOS's repeated `-i`. */
export type Decks = string | readonly string[];

export function listOf(decks: Decks): readonly string[] {
  const list: unknown = typeof decks === 'string' ? [decks] : decks;
  return isTextList(list) ? list : fail('usage', 'name a deck by its path, or several by an array of paths');
}
