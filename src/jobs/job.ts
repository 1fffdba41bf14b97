import type { ReadOptions } from '../deck/options';
import { readSchema, type Schema } from '../deck/schema/schema';
import { disk } from '../files/disk';
import { FileReader, withinRoot } from '../files/reader';
import { NO_SCHEMA } from '../inputs/find-schema';
import { attempt, type Result } from '../problems/failure';
import type { Problem } from '../problems/problem';
import { checkedOptions } from './options';

/** What the decks of one job share. */
export interface Job {
  reader: FileReader;
  schema: Schema | undefined;
}

/** Runs one of the library's functions. Its options may come from JavaScript, so they are checked first. */
export function runJob<Options extends object, T>(
  given: Options,
  job: (options: Options, problems: Problem[]) => Promise<T>,
): Promise<Result<T>> {
  return attempt((problems) => job(checkedOptions(given), problems));
}

export async function startJob({ root, schema, signal }: ReadOptions): Promise<Job> {
  return {
    reader: new FileReader(withinRoot(disk, root), signal),
    schema: schema === undefined || schema === NO_SCHEMA ? undefined : await readSchema(schema),
  };
}

/** `completed` is about the search. Each deck that was found has a result of its own. */
export type EachResult<T> = Result<{ results: ({ input: string } & T)[] }>;
