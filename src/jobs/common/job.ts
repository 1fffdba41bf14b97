import type { ReadOptions } from '../../deck/options';
import { readSchema, type Schema } from '../../deck/schema/schema';
import { NO_SCHEMA } from '../../inputs/find-schema';
import { attempt, type Result } from '../../problems/failure';
import type { Problem } from '../../problems/problem';
import { checkedOptions } from './options';

/** Runs one of the library's functions. Its options may come from JavaScript, so they are checked first. */
export function runJob<Options extends object, T>(
  given: Options,
  job: (options: Options, problems: Problem[]) => Promise<T>,
): Promise<Result<T>> {
  return attempt((problems) => job(checkedOptions(given), problems));
}

/** The schema that the options name, if any. */
export async function givenSchema({ schema }: ReadOptions): Promise<Schema | undefined> {
  return schema === undefined || schema === NO_SCHEMA ? undefined : readSchema(schema);
}

/** `completed` is about the search. Each deck that was found has a result of its own. */
export type EachResult<T> = Result<{ results: ({ input: string } & T)[] }>;
