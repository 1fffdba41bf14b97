import type { Bundle } from '../bundle/bundle';
import { alteredAmong, alteredFiles } from '../bundle/integrity';
import { MANIFEST_NAME, PASSING_FOLDER } from '../bundle/manifest';
import { inFolder } from '../bundle/open';
import { confine } from '../files/confine';
import type { Problem } from '../problems/problem';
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

/** What is wrong with the files of the twin that a manifest names. */
export async function alteredTwinFiles(bundle: Bundle): Promise<Problem[]> {
  const { passing, twin } = bundle.manifest.failure ?? {};
  const own = bundle.manifest.outputs.filter(({ path }) => path.startsWith(`${PASSING_FOLDER}/`));
  const listed = passing === undefined ? [] : (twin?.files ?? own);
  if (listed.length > 0) {
    return alteredAmong(
      listed.map((file) => [file.path, file]),
      bundle,
    );
  }
  // Earlier releases hashed a twin only in its own manifest.
  const found = await twinOf(bundle);
  if (found?.bundle) return alteredFiles(found.bundle);
  return passing === undefined ? [] : alteredAmong([[passing, {}]], bundle);
}
