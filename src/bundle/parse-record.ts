import { fail, reasonOf } from '../problems/failure';
import { excerpt } from '../text/words';
import { decode } from '../xml/encoding';
import { SourceText } from '../xml/source-text';

/** A kind of JSON file that we write. */
export interface RecordKind {
  name: string;
  schema: object;
  newest: number;
}

/** Parses a JSON file that may come from anyone, and fails unless it fits its schema. */
export async function parseRecord(
  bytes: Buffer,
  file: string,
  { name, schema, newest }: RecordKind,
): Promise<unknown> {
  const { text } = decode(bytes);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    const offset = Number(/position (\d+)/.exec(reasonOf(cause))?.[1] ?? 0);
    fail(
      'bad-manifest',
      `${name} is not JSON: ${excerpt(reasonOf(cause), 100)}`,
      new SourceText(file, text).placeAt(offset),
    );
  }
  const version = (json as { formatVersion?: unknown } | null)?.formatVersion;
  if (typeof version === 'number' && version > newest) {
    const message = `${name} has formatVersion ${version}, which is newer than this geos-deck reads (${newest})`;
    fail('newer-format', message, { file, hint: 'upgrade geos-deck' });
  }
  const { Validator } = await import('@cfworker/json-schema');
  let fault: string | undefined;
  try {
    const last = new Validator(structuredClone(schema), '7').validate(json).errors.at(-1);
    const cause = last?.keyword === 'not' ? 'This path leads out of the bundle.' : last?.error;
    fault = last && `at ${last.instanceLocation}: ${cause}`;
  } catch (cause) {
    // The validator throws on keys that are not well-formed Unicode.
    fault = reasonOf(cause);
  }
  if (fault !== undefined) {
    fail('bad-manifest', `${name} is not valid ${excerpt(fault, 200)}`, { file });
  }
  return json;
}
