import schema from '../../docs/manifest.schema.json';
import type { FileReader } from '../files/reader';
import { fail, reasonOf } from '../problems/failure';
import { enforce } from '../problems/limits';
import { excerpt } from '../text/words';
import { decode } from '../xml/encoding';
import { SourceText } from '../xml/source-text';
import { FORMAT_VERSION, type Manifest } from './manifest';

/** Treats a manifest as untrusted. Every bundle path of one that passes stays inside the bundle. */
async function parseManifest(bytes: Buffer, file: string): Promise<Manifest> {
  const { text } = decode(bytes);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    const offset = Number(/position (\d+)/.exec(reasonOf(cause))?.[1] ?? 0);
    fail(
      'bad-manifest',
      `the manifest is not JSON: ${excerpt(reasonOf(cause), 100)}`,
      new SourceText(file, text).placeAt(offset),
    );
  }
  const version = (json as Partial<Manifest> | null)?.formatVersion as unknown;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    const message = `the manifest has formatVersion ${version}, which is newer than this geos-deck reads (${FORMAT_VERSION})`;
    fail('newer-format', message, { file, hint: 'upgrade geos-deck' });
  }
  const { Validator } = await import('@cfworker/json-schema');
  let fault: string | undefined;
  try {
    const last = new Validator(structuredClone(schema) as object, '7').validate(json).errors.at(-1);
    const cause = last?.keyword === 'not' ? 'This path leads out of the bundle.' : last?.error;
    fault = last && `at ${last.instanceLocation}: ${cause}`;
  } catch (cause) {
    // The validator throws on keys that are not well-formed Unicode.
    fault = reasonOf(cause);
  }
  if (fault !== undefined) fail('bad-manifest', `the manifest is not valid ${excerpt(fault, 200)}`, { file });
  const manifest = json as Manifest;
  const written = new Set(manifest.outputs.map(({ path }) => path));
  const copies = manifest.sources.flatMap(({ fate, bundlePath }) => (fate === 'copied' ? (bundlePath ?? []) : []));
  const unlisted = [...manifest.decks, ...copies].find((path) => !written.has(path));
  if (unlisted !== undefined) fail('bad-manifest', `the manifest has no hash for "${unlisted}"`, { file });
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
