import { resolve } from 'node:path';
import { isInside } from '../files/paths';
import type { Digest } from '../files/source';
import type { Manifest, ManifestSource } from './manifest';

function sharedEnd(a: string, b: string): number {
  const partsA = a.split('/').reverse();
  const partsB = b.split('/').reverse();
  const differing = partsA.findIndex((part, index) => part !== partsB[index]);
  return differing < 0 ? partsA.length : differing;
}

/** What a manifest records of the files that its bundle does not hold, by absolute path. */
export function recordsOf(
  { sources }: Manifest,
  folder: string,
): (path: string) => Digest | undefined {
  const absent = sources.filter(
    ({ fate, sha256 }) => sha256 !== undefined && ['linked', 'omitted', 'missing'].includes(fate),
  );
  const placeOf = ({ linkPath, bundlePath }: ManifestSource): string | undefined =>
    linkPath ?? bundlePath;
  const byPlace = new Map(
    absent.filter(placeOf).map((source) => [resolve(folder, placeOf(source) as string), source]),
  );
  // Release 0.1.0 did not say where a link leads, so its file is known by the end of its path.
  const unplaced = absent.filter((source) => !placeOf(source));
  const likeliest = (path: string): ManifestSource | undefined => {
    const [best] = unplaced.toSorted((a, b) => sharedEnd(b.path, path) - sharedEnd(a.path, path));
    return best && !isInside(`${folder}/data`, path) && sharedEnd(best.path, path) > 0
      ? best
      : undefined;
  };
  return (path) => {
    const source = byPlace.get(path) ?? likeliest(path);
    return source && { size: source.size ?? 0, sha256: source.sha256 as string };
  };
}
