import { inFolder, isZip, withBundle, type Bundle } from '../../bundle/open';
import type { LoadRequest } from '../../deck/load';
import type { ReadOptions } from '../../deck/options';
import { disk } from '../../files/disk';
import { against } from '../../files/paths';
import { FileReader, withinRoot } from '../../files/reader';

/** All that `loadDeck` needs but the schema. */
export interface Input extends Omit<LoadRequest, 'schema'> {
  bundle?: Bundle;
}

/** A colon inside braces, as in `main@{10:30}`, belongs to the revision. */
const REVISION = /^((?:[^:{]|\{[^}]*\})+):(.+)$/s;

/** A bundle is read as it was made. Only a tree still has parameters to override. */
export function inputOf(bundle: Bundle, options: ReadOptions): Input {
  const { reader, folder, manifest } = bundle;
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
  };
}

/** Opens whatever names a deck, for as long as `use` runs: decks on disk, a bundle's folder or zip, or `REV:path`. */
export async function withInput<T>(
  names: readonly string[],
  options: ReadOptions,
  use: (input: Input) => Promise<T>,
): Promise<T> {
  const { root, signal } = options;
  let source = withinRoot(disk, root);
  let paths = names.map((name) => against(process.cwd(), name));
  let named = names;
  if (names.length === 1) {
    const [, revision, inRevision] = REVISION.exec(names[0] as string) ?? [];
    if (revision !== undefined && inRevision !== undefined && disk.lookup(paths[0] as string).kind === 'missing') {
      const opened = (await import('../../files/git.js')).openRevision(revision, inRevision);
      source = withinRoot(opened.source, root);
      paths = [opened.path];
      named = paths;
    } else if (await isZip(source, source.lookup(paths[0] as string))) {
      return withBundle(paths[0] as string, options, (bundle) => use(inputOf(bundle, options)));
    }
    const found = source.lookup(paths[0] as string);
    if (found.kind === 'folder') return use(inputOf(await inFolder(source, found.path, signal), options));
  }
  return use({ ...options, reader: new FileReader(source, signal), paths: named });
}
