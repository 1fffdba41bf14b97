// The only code that tells the forms of a deck apart.

import { basename, dirname } from 'node:path';
import { ARCHIVES, archivesIn, bundleFolderIn, GEOS_ARCHIVED_DECK } from '../bundle/archives';
import type { Bundle } from '../bundle/bundle';
import { isEmbedding, openEmbedding } from '../bundle/embedded/open';
import { bundleInZip, inFolder } from '../bundle/open';
import { refuseWholeStudy } from '../bundle/study';
import { findEntryDecks } from '../deck/locate/entry-decks';
import { lookupProblem } from '../deck/locate/locator';
import type { ReadOptions } from '../deck/options';
import { FileReader } from '../files/reader';
import { isOnDisk } from '../files/source';
import { fail, Failure, unlessBad } from '../problems/failure';
import { excerpt } from '../text/words';
import { doubtsOfNewest } from './doubts';
import { type Decks, type Input, inputOf, listOf } from './input';
import { type Access, type NamedPlace, theOneIn, withPlace } from './place';

/** The bundle that a place holds: a folder, results, a zip, or a file with its data inside. */
export async function bundleIn(place: NamedPlace, reader: FileReader): Promise<Bundle | undefined> {
  const { source, paths, zip } = place;
  const found = theOneIn(place);
  if (found?.kind === 'file') {
    return (await isEmbedding(reader, found).catch(unlessBad))
      ? openEmbedding(reader, found, basename(paths[0] ?? ''))
      : undefined;
  }
  if (found?.kind !== 'folder') return undefined;
  refuseWholeStudy(source, found.path);
  const folder = (zip ? bundleInZip : bundleFolderIn)(source, found.path);
  if (folder === undefined) return undefined;
  const bundle = { ...(await inFolder(source, folder, reader.signal)), reader: reader.afresh() };
  const isResults = bundle.folder !== found.path && basename(dirname(bundle.folder)) === ARCHIVES;
  return isResults ? { ...bundle, doubts: await doubtsOfNewest(bundle) } : bundle;
}

/** A folder that is no bundle stands for what GEOS itself has archived there, or else for its one deck. */
async function deckInFolder(reader: FileReader, folder: string, name: string): Promise<string> {
  const { source } = reader;
  const archived = archivesIn(source, folder)
    .map((archive) => `${archive}/${GEOS_ARCHIVED_DECK}`)
    .find((path) => source.lookup(path).kind === 'file');
  if (archived !== undefined) return archived;
  const [deck, ...others] =
    (await findEntryDecks(reader, [folder]).catch(unlessBad))?.entries ?? [];
  if (!deck) {
    fail('not-a-file', `${name} is a folder that holds neither a manifest nor a deck`, {
      file: source.describe(folder),
      hint: 'a deck is an .xml file whose root is <Problem>',
    });
  }
  if (others.length === 0) return deck.path;
  const names = [deck, ...others].map(({ path }) => source.describe(path));
  return fail('usage', `${name} holds ${names.length} decks: ${excerpt(names.join(', '), 200)}`, {
    hint: isOnDisk(source)
      ? 'name one of them'
      : 'name one of them; a zip must be unpacked for that',
  });
}

/** Opens the deck that lies in a place. A job over many decks gives each the same reader. */
export async function inputIn(
  place: NamedPlace,
  reader: FileReader,
  options: ReadOptions,
): Promise<Input> {
  const bundle = await bundleIn(place, reader);
  const found = theOneIn(place);
  if (!bundle && found?.kind === 'folder') {
    const path = await deckInFolder(reader, found.path, place.source.describe(found.path));
    return inputIn({ ...place, paths: [path] }, reader, options);
  }
  const input = bundle
    ? await inputOf(bundle, options)
    : { ...options, reader, paths: place.paths, isBundled: place.zip !== undefined };
  return place.zip ? { ...input, container: place.zip.path } : input;
}

/** Opens a deck in any of its forms, for as long as `use` runs. */
export function withInput<T>(
  decks: Decks,
  options: ReadOptions,
  use: (input: Input) => Promise<T>,
): Promise<T> {
  return withPlace(listOf(decks), options, async (place) =>
    use(await inputIn(place, new FileReader(place.source, options.signal), options)),
  );
}

/** Opens any form that has a manifest, for as long as `use` runs. */
export function withBundle<T>(
  name: string,
  access: Access,
  use: (bundle: Bundle) => Promise<T>,
): Promise<T> {
  return withPlace([name], access, async (place) => {
    const { source, zip } = place;
    const bundle = await bundleIn(place, new FileReader(source, access.signal));
    const found = theOneIn(place) ?? { kind: 'missing' };
    if (bundle) return use(bundle);
    if (zip) {
      fail(
        'bad-zip',
        'this zip is not from "geos-deck pack": it should hold one folder with a manifest',
        {
          file: source.describe(zip.path),
        },
      );
    }
    if (found.kind === 'folder') return use(await inFolder(source, found.path, access.signal));
    if (found.kind !== 'file') throw new Failure([lookupProblem(found, name)]);
    return fail('usage', `"${name}" is not a bundle`, { hint: "name the bundle's folder or zip" });
  });
}
