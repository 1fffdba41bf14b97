import { dirname, join, relative } from 'node:path';
import { studyFolderIn } from '../bundle/study';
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

/** The zip that a place names, or that its path leads through, as in `study.zip/run1`. */
async function zipNamedIn(
  place: NamedPlace,
): Promise<{ zip: FoundFile; inside: string } | undefined> {
  const { source, paths } = place;
  const path = against(process.cwd(), paths[0] ?? '');
  let found = theOneIn(place);
  let outer = path;
  while (found?.kind === 'missing' && outer !== dirname(outer)) {
    outer = dirname(outer);
    found = source.lookup(outer);
  }
  const isOne = found?.kind === 'file' && (await isZip(source, found));
  return isOne ? { zip: found as FoundFile, inside: relative(outer, path) } : undefined;
}

/** Opens the disk, the revision or the zip that some names lead into, for as long as `use` runs. */
export async function withPlace<T>(
  names: readonly string[],
  { root }: Access,
  use: (place: NamedPlace) => Promise<T>,
): Promise<T> {
  const place = await diskOrRevision(names, root);
  const named = await zipNamedIn(place);
  if (!named) return use(place);
  const { zip, inside } = named;
  const source = await (await import('../files/zip.js')).openZip(place.source, zip);
  try {
    // The one folder at the top of a study's zip may be left out.
    const isThere = source.lookup(join(zip.path, inside)).kind !== 'missing';
    const top = (!isThere && studyFolderIn(source, zip.path)) || zip.path;
    return await use({ source, paths: [join(top, inside)], zip });
  } finally {
    source.close?.();
  }
}
