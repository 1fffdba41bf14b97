import type { ReadOptions } from '../deck/options';
import { disk } from '../files/disk';
import type { Revision } from '../files/git';
import { against } from '../files/paths';
import { withinRoot } from '../files/reader';
import { startsLikeZip } from '../files/signatures';
import type { FileSource, FoundFile, Lookup } from '../files/source';
import { fail } from '../problems/failure';

export type Access = Pick<ReadOptions, 'root' | 'signal'>;

/** Where the things that a user has named lie. */
export interface NamedPlace {
  source: FileSource;
  /** As `source` knows them, or from the working directory. */
  paths: readonly string[];
  /** The zip that `source` shows as a folder. */
  zip?: FoundFile;
  revision?: Revision;
}

/** A colon inside braces, as in `main@{10:30}`, belongs to the revision. */
const REVISION = /^(?<revision>(?:[^:{]|\{[^}]*\})+):(?<path>.*)$/s;

/** A file on the disk wins over a revision of the same name. */
function splitRevision(name: string): { revision?: string; path: string } {
  const { revision, path } = REVISION.exec(name)?.groups ?? {};
  const isRevision =
    path !== undefined && disk.lookup(against(process.cwd(), name)).kind === 'missing';
  return isRevision ? { revision, path } : { path: name };
}

async function diskOrRevision(
  names: readonly string[],
  root: string | undefined,
): Promise<NamedPlace> {
  const named = names.map(splitRevision);
  const [first] = named;
  if (named.some(({ revision }) => revision !== first?.revision)) {
    fail(
      'usage',
      `the files of one deck must lie in one place, and these do not: ${names.join(' ')}`,
      {
        hint: 'name all of them on the disk, or all in the same revision',
      },
    );
  }
  if (first?.revision === undefined) return { source: withinRoot(disk, root), paths: names };
  const revision = (await import('../files/git.js')).openRevision(first.revision, first.path);
  return {
    source: withinRoot(revision.source, root),
    paths: named.map(({ path }) => revision.locate(path)),
    revision,
  };
}

async function isZip(source: FileSource, found: FoundFile): Promise<boolean> {
  if (/\.zip$/i.test(found.path)) return true;
  for await (const chunk of source.chunks(found)) return startsLikeZip(chunk);
  return false;
}

/** What a place holds, if just one thing is named. */
export function theOneIn({ source, paths }: NamedPlace): Lookup | undefined {
  const [path, other] = paths;
  return path === undefined || other !== undefined
    ? undefined
    : source.lookup(against(process.cwd(), path));
}

/** Opens the disk, the revision or the zip that some names lead into, for as long as `use` runs. */
export async function withPlace<T>(
  names: readonly string[],
  { root }: Access,
  use: (place: NamedPlace) => Promise<T>,
): Promise<T> {
  const place = await diskOrRevision(names, root);
  const found = theOneIn(place);
  if (found?.kind !== 'file' || !(await isZip(place.source, found))) return use(place);
  const source = await (await import('../files/zip.js')).openZip(place.source, found);
  try {
    return await use({ source, paths: [found.path], zip: found });
  } finally {
    source.close?.();
  }
}
