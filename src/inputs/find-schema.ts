import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { readStoredSchema } from '../bundle/open';
import { parseSchema, readSchema, type Schema } from '../deck/schema/schema';
import { disk, realLocation } from '../files/disk';
import { findProgram } from '../files/find-program';
import { against } from '../files/paths';
import { FileReader } from '../files/reader';
import type { Lookup } from '../files/source';
import { INSTALLED_SCHEMA } from '../geos/sections';
import { unlessBad } from '../problems/failure';
import { entryOf } from '../text/remember';
import { readDocument } from '../xml/read-document';
import { valueOf } from '../xml/tree';
import type { Input } from './input';

/** The schema that a check went by, and how it was found. */
export interface SchemaUsed {
  file: string;
  from: 'option' | 'GEOS_SCHEMA' | 'bundle' | 'geosx' | 'deck';
}

/** The schema that was installed with a program, which may be a link into the installation. */
function schemaBeside(program: string | undefined): Lookup | undefined {
  const places = program === undefined ? [] : [program, realLocation(program)];
  return places
    .map((path) => disk.lookup(`${dirname(path)}/${INSTALLED_SCHEMA}`))
    .find(({ kind }) => kind === 'file');
}

async function schemaNamedBy({ reader, paths }: Input): Promise<Lookup | undefined> {
  const deck = reader.source.lookup(against(process.cwd(), paths[0] ?? ''));
  const document =
    deck.kind === 'file' ? await readDocument(reader, deck).catch(unlessBad) : undefined;
  const location = document && valueOf(document.root, 'xsi:noNamespaceSchemaLocation');
  if (deck.kind !== 'file' || !location || /^\w+:/.test(location)) return undefined;
  return reader.source.lookup(against(dirname(deck.path), location));
}

/** Finds the schema for each deck of a check. Each file is compiled once. */
export class SchemaSearch {
  private readonly onDisk = new FileReader(disk);

  /** `given` is the schema that the options name. */
  constructor(
    private readonly option: string | undefined,
    private readonly given: Schema | undefined,
  ) {}

  async find(input: Input): Promise<{ schema: Schema; used: SchemaUsed } | undefined> {
    const describe = (
      schema: Schema,
      from: SchemaUsed['from'],
    ): { schema: Schema; used: SchemaUsed } => ({
      schema,
      used: { file: schema.reader.source.describe(schema.file.path), from },
    });
    if (this.option !== undefined) return this.given && describe(this.given, 'option');
    const named = process.env.GEOS_SCHEMA;
    if (named === NO_SCHEMA) return undefined;
    if (named) {
      return describe(
        await this.onDisk.once('named', named, () => readSchema(named)),
        'GEOS_SCHEMA',
      );
    }

    const { bundle, reader } = input;
    const stored = bundle && (await readStoredSchema(bundle));
    if (stored) return describe(stored, 'bundle');
    const places: [
      SchemaUsed['from'],
      FileReader,
      () => Promise<Lookup | undefined> | Lookup | undefined,
    ][] = [
      [
        'geosx',
        this.onDisk,
        () =>
          this.onDisk.once('installed', '', () =>
            Promise.resolve(schemaBeside(findProgram('geosx'))),
          ),
      ],
      ['deck', reader, () => schemaNamedBy(input)],
    ];
    for (const [from, through, look] of places) {
      const file = await look();
      // Nobody asked for this file, so one that is no schema is passed over.
      const schema =
        file?.kind === 'file'
          ? await through.once('schema', file.path, () =>
              parseSchema(through, file).catch(unlessBad),
            )
          : undefined;
      if (schema) return describe(schema, from);
    }
    return undefined;
  }
}

export const NO_SCHEMA = 'none';

/** The schema of the GEOS that a word starts. One that a deck or a bundle names may be of another release, and is none. */
export async function schemaOfProgram(
  word: string,
  option: string | undefined,
): Promise<Schema | undefined> {
  const named = option ?? (process.env.GEOS_SCHEMA || undefined);
  if (named !== undefined) return named === NO_SCHEMA ? undefined : readSchema(named);
  return installedSchema(word);
}

const installed = new Map<string, Promise<Schema | undefined>>();

/** The schema that was installed with a program on PATH. Many decks of one job share its reading. */
export async function installedSchema(program: string = 'geosx'): Promise<Schema | undefined> {
  const file = schemaBeside(findProgram(program));
  if (file?.kind !== 'file') return undefined;
  const key = `${file.size} ${statSync(file.path).mtimeMs} ${file.path}`;
  return entryOf(installed, key, () => parseSchema(new FileReader(disk), file).catch(unlessBad));
}
