import type { Bundle } from '../bundle/bundle';
import { MANIFEST_NAME, PASSING_FOLDER } from '../bundle/manifest';
import { inFolder } from '../bundle/open';
import { confine } from '../files/confine';
import { type Input, inputOf } from './input';

/** The deck that passes, which `reduce --good` has left in a bundle. In a folder it is a bundle of its own; in a zip it is not. */
export async function twinOf({
  reader,
  folder,
  manifest,
}: Bundle): Promise<{ input: Input; bundle?: Bundle } | undefined> {
  const inside = confine(reader.source, folder);
  const hasManifest = inside.lookup(`${folder}/${PASSING_FOLDER}/${MANIFEST_NAME}`).kind === 'file';
  // Release 0.2.0 did not say in the manifest that there is one.
  if (manifest.failure ? manifest.failure.passing === undefined : !hasManifest) return undefined;
  if (hasManifest) {
    const bundle = await inFolder(reader.source, `${folder}/${PASSING_FOLDER}`, reader.signal);
    return { input: await inputOf(bundle, {}), bundle };
  }
  const paths = [`${folder}/${manifest.failure?.passing}`];
  if (inside.lookup(paths[0] ?? '').kind !== 'file') return undefined;
  return {
    input: {
      reader,
      paths,
      rules: 'geos',
      isBundled: true,
      learnedAttributes: manifest.learnedFileAttributes,
    },
  };
}
