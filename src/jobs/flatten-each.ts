import { join } from 'node:path';
import { inputsOf, type Plan } from '../bundle/plan/plan';
import { writeBundle } from '../bundle/write/write-bundle';
import { findEntryDecks } from '../deck/locate/entry-decks';
import { realLocation } from '../files/disk';
import { snapshotOf } from '../files/snapshot';
import { listOf, type Decks } from '../inputs/input';
import { attempt, fail, Failure, stopIfAborted, type Result } from '../problems/failure';
import type { FlattenOptions, FlattenResult } from './flatten';
import { runJob, startJob, type EachResult } from './job';
import { textOf } from './options';
import { prepare } from './prepare';

/** Flattens every entry deck among folders and files, each into a folder of its own under `output`. */
export function flattenEach(
  inputs: Decks,
  given: FlattenOptions & { output: string },
): Promise<EachResult<FlattenResult>> {
  return runJob(given, async (options) => {
    textOf(options.output, 'the option output');
    const { reader, schema } = await startJob(options);
    const snapshot = snapshotOf(reader.source);
    const job = { reader: reader.through(snapshot), schema };
    const { entries, xmlFiles } = await findEntryDecks(reader, listOf(inputs), realLocation(options.output));
    const step = async (item: string, done: number): Promise<void> => {
      options.onProgress?.({ item, done, total: entries.length, unit: 'decks' });
      // Lets a signal through.
      await new Promise(setImmediate);
      stopIfAborted(options.signal);
    };

    // All are read before any is written, so that no bundle can land on another deck's input.
    const planned: { input: string; folder: string; prepared: Result<{ plan: Plan }> }[] = [];
    const inputFiles = new Set(xmlFiles);

    const owners = new Map<string, string>();
    for (const { path, relativePath, problem } of entries) {
      const input = job.reader.source.describe(path);
      const folder = join(options.output, relativePath.replace(/(?<=[^/])\.xml$/i, ''));
      await step(input, planned.length / 2);
      const owner = owners.get(folder);
      if (owner === undefined) owners.set(folder, input);
      const prepared = await attempt(async (problems) => {
        if (problem) throw new Failure([problem]);
        if (owner !== undefined)
          fail('in-the-way', `its bundle would go to ${folder}, as that of ${owner} does`, {
            file: input,
            hint: 'rename one of them',
          });
        return {
          plan: await prepare(
            path,
            { ...options, onProgress: undefined },
            job,
            { folder: () => realLocation(folder) },
            problems,
          ),
        };
      });
      for (const file of prepared.completed ? inputsOf(prepared.plan) : []) inputFiles.add(file);
      planned.push({ input, folder, prepared });
    }

    // Whatever a deck looks up is an input, also if that deck then fails.
    for (const file of snapshot.found()) inputFiles.add(file);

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
