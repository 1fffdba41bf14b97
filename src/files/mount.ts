import type { FileSource } from './source';

/** A revision has the same paths as the work tree, so beside one the disk's files need paths of their own. */
const MOUNT = '/(disk)';

export const mounted = (path: string): string => MOUNT + path;
export const unmounted = (path: string): string =>
  isMounted(path) ? path.slice(MOUNT.length) : path;
const isMounted = (path: string): boolean => path.startsWith(`${MOUNT}/`);

/** A zip or a revision, with the disk at the paths that `mounted` gives. */
export function withDiskMounted(source: FileSource, onDisk: FileSource): FileSource {
  const sourceOf = (path: string): FileSource => (isMounted(path) ? onDisk : source);

  return {
    ...source,
    lookup(path) {
      const found = sourceOf(path).lookup(unmounted(path));
      return isMounted(path) && 'path' in found ? { ...found, path: mounted(found.path) } : found;
    },
    list: (path) => sourceOf(path).list(unmounted(path)),
    chunks: (file) => sourceOf(file.path).chunks({ ...file, path: unmounted(file.path) }),

    describe: (path) => sourceOf(path).describe(unmounted(path)),
  };
}
