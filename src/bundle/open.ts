import { parseSchema, type Schema } from '../deck/schema/schema';
import { confine } from '../files/confine';
import { FileReader } from '../files/reader';
import type { FileSource } from '../files/source';
import { unlessBad } from '../problems/failure';
import { bundleFolderIn } from './archives';
import { type Bundle, insideOf } from './bundle';
import { type Manifest, MANIFEST_NAME, storedSchemaIn } from './manifest';
import { readManifest } from './read-manifest';

/** The one folder nearest to a zip's top that is a bundle or holds results. People zip bundles again, with more around them. */
export function bundleInZip(source: FileSource, path: string): string | undefined {
  const inside = (folder: string): string[] =>
    source.list(folder).flatMap((name) => (name === '__MACOSX' ? [] : `${folder}/${name}`));
  for (let level = [path]; level.length > 0; level = level.flatMap(inside)) {
    const tops = level.filter((folder) => bundleFolderIn(source, folder) !== undefined);
    if (tops.length > 0) return tops.length === 1 ? tops[0] : undefined;
  }
  return undefined;
}

/** Opens a bundle's folder, or the newest archive in a folder of results. */
export async function inFolder(
  source: FileSource,
  named: string,
  signal?: AbortSignal,
): Promise<Bundle> {
  const folder = bundleFolderIn(source, named) ?? named;
  const manifest = await readManifest(
    new FileReader(confine(source, folder), signal),
    `${folder}/${MANIFEST_NAME}`,
  );
  return { reader: new FileReader(source, signal), folder, manifest };
}

/** The schema that was stored beside the deck, unless the deck has since been upgraded past it. */
export async function readStoredSchema(bundle: Bundle): Promise<Schema | undefined> {
  const { reader, folder, manifest } = bundle;
  const listed = storedSchemaIn(manifest);
  const file = listed && insideOf(bundle).lookup(`${folder}/${listed.path}`);
  if (file?.kind !== 'file') return undefined;
  const schema = await reader.once('schema', file.path, () =>
    parseSchema(reader, file).catch(unlessBad),
  );
  return schema && fitsUpgrade(schema, manifest.upgrade) ? schema : undefined;
}

export function fitsUpgrade(schema: Schema, upgrade: Manifest['upgrade']): boolean {
  return !upgrade?.edits.length || schema.release() >= upgrade.to;
}
