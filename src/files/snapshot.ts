import type { FileSource, Lookup } from './source';

/** A view that asks once about each path and folder, for a job over many decks that share their files. */
export function snapshotOf(source: FileSource): FileSource & { found(): string[] } {
  const lookups = new Map<string, Lookup>();
  const listings = new Map<string, string[]>();
  const once = <T>(known: Map<string, T>, path: string, ask: () => T): T => {
    if (!known.has(path)) known.set(path, ask());
    return known.get(path) as T;
  };
  return {
    ...source,
    lookup: (path) => once(lookups, path, () => source.lookup(path)),
    list: (folder) => [...once(listings, folder, () => source.list(folder))],
    found: () =>
      [...lookups.values()].flatMap((found) => (found.kind === 'file' ? found.path : [])),
  };
}
