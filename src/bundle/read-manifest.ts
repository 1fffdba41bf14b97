import schema from '../../docs/manifest.schema.json';
import type { FileReader } from '../files/reader';
import { fail } from '../problems/failure';
import { enforce } from '../problems/limits';
import { NEWEST_FORMAT, type Manifest } from './manifest';
import { parseRecord } from './parse-record';

/** Treats a manifest as untrusted. Every bundle path of one that passes stays inside the bundle. */
export async function parseManifest(bytes: Buffer, file: string): Promise<Manifest> {
  const manifest = (await parseRecord(bytes, file, {
    name: 'the manifest',
    schema,
    newest: NEWEST_FORMAT,
  })) as Manifest;
  const written = new Set(manifest.outputs.map(({ path }) => path));
  const copies = manifest.sources.flatMap(({ fate, bundlePath }) =>
    fate === 'copied' ? (bundlePath ?? []) : [],
  );
  const unlisted = [...manifest.decks, ...copies].find((path) => !written.has(path));
  if (unlisted !== undefined) {
    fail('bad-manifest', `the manifest has no hash for "${unlisted}"`, { file });
  }
  return manifest;
}

export async function readManifest(reader: FileReader, path: string): Promise<Manifest> {
  const found = reader.source.lookup(path);
  const file = reader.source.describe(path);
  if (found.kind !== 'file') {
    const hint = 'name a folder that "geos-deck flatten" wrote; a deck is named by its .xml file';
    fail('bad-manifest', 'there is no manifest here, so this is not a bundle', { file, hint });
  }
  enforce('manifestBytes', found.size, () => ({ file }));
  return parseManifest(await reader.read(found), file);
}
