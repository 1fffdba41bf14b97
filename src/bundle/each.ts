import { join } from 'node:path';
import { findEntryDecks } from '../deck/entries';
import { realLocation } from '../files/disk';
import { attempt, stopIfAborted, type Result } from '../problems/failure';
import { writeBundle, type FlattenOptions, type FlattenResult } from './flatten';
import { inputsOf, type Plan } from './plan/plan';
import { listOf, prepare, startJob, type Decks } from './prepare';

/** `completed` is about the search. Each deck that was found has a result of its own. */
export type EachResult<T> = Result<{ results: ({ input: string } & T)[] }>;

/** Flattens every entry deck among folders and files, each into a folder of its own under `output`. */
export function flattenEach(
  inputs: Decks,
  options: FlattenOptions & { output: string },
): Promise<EachResult<FlattenResult>> {
  return attempt(async () => {
    const job = await startJob(options);
    const entries = await findEntryDecks(job.reader, listOf(inputs), realLocation(options.output));
    const step = async (item: string, done: number): Promise<void> => {
      options.onProgress?.({ item, done, total: entries.length, unit: 'decks' });
      // Lets a signal through.
      await new Promise(setImmediate);
      stopIfAborted(options.signal);
    };

    // All are read before any is written, so that no bundle can land on another deck's input.
    const planned: { input: string; folder: string; prepared: Result<{ plan: Plan }> }[] = [];
    const inputFiles = new Set<string>();
    for (const { path, relativePath } of entries) {
      const input = job.reader.source.describe(path);
      const folder = join(options.output, relativePath.replace(/(?<=[^/])\.xml$/i, ''));
      await step(input, planned.length / 2);
      const prepared = await attempt(async (problems) => ({
        plan: await prepare(
          path,
          { ...options, onProgress: undefined },
          job,
          { folder: () => realLocation(folder) },
          problems,
        ),
      }));
      for (const file of prepared.completed ? inputsOf(prepared.plan) : [realLocation(path)]) inputFiles.add(file);
      planned.push({ input, folder, prepared });
    }

    const results: ({ input: string } & FlattenResult)[] = [];
    for (const { input, folder, prepared } of planned) {
      await step(input, (planned.length + results.length) / 2);
      const result = !prepared.completed
        ? prepared
        : await attempt((problems) => {
            for (const problem of prepared.problems) problems.push(problem);
            return writeBundle(prepared.plan, folder, { ...options, inputs: inputFiles }, problems);
          });
      results.push({ input, ...result });
    }
    return { results };
  });
}
