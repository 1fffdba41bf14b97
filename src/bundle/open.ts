import { basename } from 'node:path';
import { lookupProblem } from '../deck/locate/locator';
import type { ReadOptions } from '../deck/options';
import { confine } from '../files/confine';
import { disk } from '../files/disk';
import { against } from '../files/paths';
import { FileReader, withinRoot } from '../files/reader';
import { startsLikeZip } from '../files/signatures';
import type { FileSource, Lookup } from '../files/source';
import { fail, Failure } from '../problems/failure';
import { bundleFolderIn } from './archives';
import type { Bundle } from './bundle';
import { isEmbedding, openEmbedding } from './embedded/open';
import { MANIFEST_NAME, SCHEMA_NAME } from './manifest';
import { readManifest } from './read-manifest';

type Access = Pick<ReadOptions, 'root' | 'signal'>;

export async function isZip(source: FileSource, found: Lookup): Promise<boolean> {
  if (found.kind !== 'file') return false;
  if (/\.zip$/i.test(found.path)) return true;
  for await (const chunk of source.chunks(found)) return startsLikeZip(chunk);
  return false;
}

/** The one folder nearest to the top that has a manifest. People zip bundles again, with more around them. */
function topOfZip(source: FileSource, path: string): string {
  const namesIn = (folder: string): string[] => source.list(folder).filter((name) => name !== '__MACOSX');
  let level = [path];
  while (level.length > 0) {
    const [top, other] = level.filter((folder) => namesIn(folder).includes(MANIFEST_NAME));
    if (other !== undefined) break;
    if (top !== undefined) return top;
    level = level.flatMap((folder) => namesIn(folder).map((name) => `${folder}/${name}`));
  }
  return fail('bad-zip', 'this zip is not from "geos-deck pack": it should hold one folder with a manifest', {
    file: source.describe(path),
  });
}

/** Opens a bundle's folder, or the newest archive in a folder of results. */
export async function inFolder(source: FileSource, named: string, signal?: AbortSignal): Promise<Bundle> {
  const folder = bundleFolderIn(source, named) ?? named;
  const manifest = await readManifest(new FileReader(confine(source, folder), signal), `${folder}/${MANIFEST_NAME}`);
  return { reader: new FileReader(source, signal), folder, manifest };
}

async function inZip<T>(
  path: string,
  signal: AbortSignal | undefined,
  use: (bundle: Bundle) => Promise<T>,
): Promise<T> {
  const zip = await (await import('../files/zip.js')).openZip(path);
  try {
    return await use(await inFolder(zip, topOfZip(zip, path), signal));
  } finally {
    zip.close?.();
  }
}

/** Opens a bundle's folder or zip for as long as `use` runs. */
export async function withBundle<T>(
  name: string,
  { root, signal }: Access,
  use: (bundle: Bundle) => Promise<T>,
): Promise<T> {
  const source = withinRoot(disk, root);
  const found = source.lookup(against(process.cwd(), name));
  if (found.kind === 'folder') return use(await inFolder(source, found.path, signal));
  if (found.kind !== 'file') throw new Failure([lookupProblem(found, name)]);
  const reader = new FileReader(source, signal);
  if (await isEmbedding(reader, found)) return use(await openEmbedding(reader, found, basename(name)));
  if (!(await isZip(source, found)))
    fail('usage', `"${name}" is not a bundle`, { hint: "name the bundle's folder or zip" });
  return inZip(found.path, signal, use);
}

/** The schema that `archive` has stored beside the deck. */
export function storedSchema({ reader, folder, manifest }: Bundle): Lookup | undefined {
  const isListed = manifest.outputs.some(({ path }) => path === SCHEMA_NAME);
  return isListed ? confine(reader.source, folder).lookup(`${folder}/${SCHEMA_NAME}`) : undefined;
}
