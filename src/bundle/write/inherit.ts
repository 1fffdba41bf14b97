// A bundle that is made from a bundle tells of the first one's originals.

import { resolve } from 'node:path';
import type { Source } from '../../deck/sources';
import type { Problem } from '../../problems/problem';
import type { Bundle } from '../bundle';
import { alteredFiles } from '../integrity';
import { type Manifest, type ManifestSource, originOf } from '../manifest';
import { originalsOf, type Plan } from '../plan/plan';

/** The bundle, if its manifest still tells the truth about it. */
export async function unlessAltered(
  bundle: Bundle,
  problems: Problem[],
): Promise<Bundle | undefined> {
  const altered = await alteredFiles(bundle);
  const hint =
    "the new manifest lists this bundle's files, and not the originals that it was made from";
  // The deck of a file that holds its data is meant to be edited.
  if (!bundle.isEmbedding) {
    for (const problem of altered) problems.push({ ...problem, severity: 'warning', hint });
  }
  return altered.length === 0 ? bundle : undefined;
}

/** `--set` may have taken a file out of the deck, and brought in another. */
function afterSetting(originals: ManifestSource[], now: ManifestSource[]): ManifestSource[] {
  const isData = ({ role }: ManifestSource): boolean => role !== 'deck' && role !== 'include';
  const kept = originals.filter((source) => !isData(source) || source.fate !== 'merged');
  const isKept = ({ sha256, bundlePath }: ManifestSource): boolean =>
    kept.some(
      (other) => other.sha256 === sha256 || (bundlePath && other.bundlePath === bundlePath),
    );
  return [...kept, ...now.filter((source) => isData(source) && !isKept(source))];
}

/** `own` with what only the first manifest knows. `own.sources` stand in the order of the plan's. */
export function withOriginals(
  own: Manifest,
  plan: Plan,
  { manifest: first, folder }: Bundle,
): Manifest {
  const placeOf = ({ target }: Source): string =>
    target.kind === 'file' ? target.openedAs : resolve(target.sought);
  const byPlace = new Map(
    originalsOf(plan).map((source, index) => [placeOf(source), own.sources[index]]),
  );
  const carried = (original: ManifestSource): ManifestSource => {
    const lay = original.linkPath ?? original.bundlePath;
    if (lay === undefined) return original;
    const now = byPlace.get(resolve(folder, lay));
    const { fate = 'merged', bundlePath, linkPath } = now ?? {};
    // A linked file may have changed, and the new bundle holds it as it is now.
    const digest =
      original.sha256 === undefined || original.fate === 'linked'
        ? { size: now?.size, sha256: now?.sha256 }
        : {};
    return {
      ...original,
      ...digest,
      fate,
      bundlePath,
      pathsRewritten: original.pathsRewritten ?? now?.pathsRewritten,
      linkPath,
    };
  };
  // A tree holds the originals themselves, so it has just been merged anew.
  const history = first.options.layout === 'tree' ? own : first;
  const messages = new Set(own.warnings.map(({ message }) => message));
  return {
    ...own,
    parameters: { ...first.parameters, ...own.parameters },
    sources:
      (own.set ?? own.unset)
        ? afterSetting(first.sources.map(carried), own.sources)
        : first.sources.map(carried),
    set: own.set ? [...(first.set ?? []), ...own.set] : first.set,
    unset: own.unset ? [...(first.unset ?? []), ...own.unset] : first.unset,
    merges: history.merges,
    overrides: history.overrides,
    warnings: [
      ...first.warnings.filter(
        ({ code, message }) => code === 'possible-file' && !messages.has(message),
      ),
      ...own.warnings,
    ],

    origin: originOf(first),
  };
}
