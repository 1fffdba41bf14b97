import { basename, dirname } from 'node:path';
import { against, isInside } from './paths';
import type { Lookup } from './source';

/** A file, a link, or a folder that is filled when it is first entered. `fill` returns why it could not be. */
export type ListedEntry =
  { size: () => number } | { readLink: () => string } | { fill: () => string | undefined };

const MOST_LINKS = 40;

/** The folder tree of a zip or a git revision, seen as if it lay at `top`. Nothing else exists for it. */
export class Listing {
  private readonly entries = new Map<string, ListedEntry>();
  private readonly folders = new Map<string, Set<string>>();

  constructor(private readonly top: string) {
    this.folders.set(top, new Set());
  }

  /** Returns the entry's absolute path. */
  add(name: string, entry: ListedEntry): string {
    const path = `${this.top}/${name}`;
    this.entries.set(path, entry);
    for (let child = path, known = false; !known; child = dirname(child)) {
      const names = this.folders.get(dirname(child));
      known = names !== undefined;
      this.folders.set(dirname(child), (names ?? new Set<string>()).add(basename(child)));
    }
    return path;
  }

  list(folder: string): string[] {
    const found = this.lookup(folder);
    return found.kind === 'folder' ? [...(this.folders.get(found.path) ?? [])] : [];
  }

  lookup(path: string, linksFollowed: number = 0): Lookup {
    const parts = path.split('/').filter((part) => part !== '' && part !== '.');
    let current = '/';
    for (const [index, part] of parts.entries()) {
      current = part === '..' ? dirname(current) : `${current === '/' ? '' : current}/${part}`;
      if (this.folders.has(current) || isInside(current, this.top)) continue;
      const entry = this.entries.get(current);
      if (!entry) return { kind: isInside(this.top, current) ? 'missing' : 'outside' };
      const rest = parts.slice(index + 1);
      if ('size' in entry) {
        return rest.length > 0
          ? { kind: 'missing' }
          : { kind: 'file', path: current, size: entry.size() };
      }
      if ('fill' in entry) {
        const reason = entry.fill();
        if (reason !== undefined) return { kind: 'missing', reason };
        if (!this.folders.has(current)) this.folders.set(current, new Set());
        continue;
      }
      if (linksFollowed === MOST_LINKS) {
        return { kind: 'unreadable', reason: 'too many symbolic links' };
      }
      return this.lookup(
        [against(dirname(current), entry.readLink()), ...rest].join('/'),
        linksFollowed + 1,
      );
    }
    return this.folders.has(current) ? { kind: 'folder', path: current } : { kind: 'outside' };
  }
}
