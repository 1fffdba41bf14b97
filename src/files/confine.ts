import { dirname } from 'node:path';
import { isInside } from './paths';
import type { FileSource, Lookup } from './source';

/** Hides all that lies outside `root`, a real path, whether it exists or not. */
export function confine(source: FileSource, root: string): FileSource {
  const leadsOutside = (path: string, found: Lookup): boolean => {
    let nearest = found;
    for (let above = path; !('path' in nearest); nearest = source.lookup(above)) {
      if (above === dirname(above)) return true;
      above = dirname(above);
    }
    return !isInside(root, nearest.path);
  };
  const lookup = (path: string): Lookup => {
    const found = source.lookup(path);
    return leadsOutside(path, found) ? { kind: 'outside' } : found;
  };
  return {
    ...source,
    lookup,
    list: (folder) => (lookup(folder).kind === 'folder' ? source.list(folder) : []),
  };
}
