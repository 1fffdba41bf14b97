import type { ReadOptions } from '../../deck/options';
import { readSchema, type Schema } from '../../deck/schema/schema';
import { disk } from '../../files/disk';
import { FileReader, withinRoot } from '../../files/reader';
import type { Result } from '../../problems/failure';

/** What the decks of one job share. */
export interface Job {
  reader: FileReader;
  schema: Schema | undefined;
}

/** One deck, or several that act as GEOS's repeated `-i`. */
export type Decks = string | readonly string[];

export function listOf(decks: Decks): readonly string[] {
  return typeof decks === 'string' ? [decks] : decks;
}

export async function startJob({ root, schema, signal }: ReadOptions): Promise<Job> {
  return {
    reader: new FileReader(withinRoot(disk, root), signal),
    schema: schema === undefined ? undefined : await readSchema(schema),
  };
}

/** `completed` is about the search. Each deck that was found has a result of its own. */
export type EachResult<T> = Result<{ results: ({ input: string } & T)[] }>;
