import type { Bundle } from '../bundle/bundle';
import { innermost, refuseAlteredData } from '../bundle/embedded/open';
import type { UserChanges } from '../deck/edit/assignment';
import type { LoadRequest } from '../deck/load';
import type { ReadOptions } from '../deck/options';
import { disk } from '../files/disk';
import { withDiskMounted } from '../files/mount';
import { FileReader, withinRoot } from '../files/reader';
import { isOnDisk } from '../files/source';
import { fail } from '../problems/failure';
import { isTextList } from '../text/guards';

/** A deck that has been opened but not yet read: where its files come from, and how to read them. */
export interface Input extends Omit<LoadRequest, 'schema'> {
  bundle?: Bundle;
  /** The bundle that the deck's files lie in: `bundle`, or the one that is embedded in it. */
  innermost?: Bundle;
  /** The real path of the zip or the XML file that holds the deck and its data. */
  container?: string;
}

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
    parameters: { ...(unexpanded && manifest.options.parameters), ...options.parameters },
    learnedAttributes: manifest.learnedFileAttributes,
    isBundled: true,
    doubts: bundle.doubts,
    bundle,
    innermost: inner,
    container: inner.isEmbedding ? folder : undefined,
  };
}

/** One deck, or several that act as GEOS's repeated `-i`. */
export type Decks = string | readonly string[];

export function listOf(decks: Decks): readonly string[] {
  const list: unknown = typeof decks === 'string' ? [decks] : decks;
  return isTextList(list)
    ? list
    : fail('usage', 'name a deck by its path, or several by an array of paths');
}

/** The input with `--set` and `--unset`. A value may name a file on the disk, wherever the deck lies. */
export function withUserChanges(
  input: Input,
  { set = {}, unset = [], root }: UserChanges & { root?: string },
): Input {
  if (Object.keys(set).length + unset.length === 0) return input;
  const { source, signal } = input.reader;
  const reader = isOnDisk(source)
    ? input.reader
    : new FileReader(withDiskMounted(source, withinRoot(disk, root)), signal);
  return { ...input, reader, changes: { set, unset } };
}
