import { join } from 'node:path';
import { inputsOf, type Plan } from '../bundle/plan/plan';
import { writeBundle } from '../bundle/write/write-bundle';
import type { Schema } from '../deck/schema/schema';
import { realLocation } from '../files/disk';
import type { Decks } from '../inputs/input';
import { type Suite, withSuite } from '../inputs/suite';
import { attempt, fail, type Result, stopIfAborted } from '../problems/failure';
import { entryOf } from '../text/remember';
import { type EachResult, givenSchema, runJob } from './common/job';
import { textOf } from './common/options';
import { planBundle } from './common/plan';
import type { FlattenOptions, FlattenResult } from './flatten';

type EachOptions = FlattenOptions & { output: string };

interface Planned {
  input: string;
  folder: string;
  prepared: Result<{ plan: Plan }>;
}

/** Shows progress, and lets a signal through. */
async function step(
  { entries }: Suite,
  { onProgress, signal }: EachOptions,
  item: string,
  done: number,
): Promise<void> {
  onProgress?.({ item, done, total: entries.length, unit: 'decks' });
  await new Promise(setImmediate);
  stopIfAborted(signal);
}

async function planAll(
  suite: Suite,
  options: EachOptions,
  schema: Schema | undefined,
): Promise<Planned[]> {
  const planned: Planned[] = [];
  const owners = new Map<string, string>();
  for (const entry of suite.entries) {
    const input = entry.name;
    const folder = join(options.output, entry.relativePath.replace(/(?<=[^/])\.xml$/i, ''));
    await step(suite, options, input, planned.length / 2);
    const owner = entryOf(owners, folder, () => input);
    const prepared = await attempt(async (problems) => {
      const opened = await entry.open();
      if (owner !== input) {
        fail('in-the-way', `its bundle would go to ${folder}, as that of ${owner} does`, {
          file: input,
          hint: 'rename one of them',
        });
      }
      return {
        plan: await planBundle(
          {
            input: opened,
            options: { ...options, onProgress: undefined },
            schema,
            destination: { folder: () => realLocation(folder) },
          },
          problems,
        ),
      };
    });
    planned.push({ input, folder, prepared });
  }
  return planned;
}

/** Flattens every entry deck among folders and files, each into a folder of its own under `output`. */
export function flattenEach(inputs: Decks, given: EachOptions): Promise<EachResult<FlattenResult>> {
  return runJob(given, async (options) => {
    const skipped = realLocation(textOf(options.output, 'the option output'));
    const schema = await givenSchema(options);
    return withSuite(inputs, { ...options, skipped }, async (suite) => {
      // All are read before any is written, so that no bundle can land on another deck's input.
      const planned = await planAll(suite, options, schema);
      // Whatever a deck looks up is an input, also if that deck then fails.
      const inputFiles = new Set([
        ...suite.filesSeen(),
        ...planned.flatMap(({ prepared }) => (prepared.completed ? inputsOf(prepared.plan) : [])),
      ]);
      const results: ({ input: string } & FlattenResult)[] = [];
      const cleanUps: Promise<void>[] = [];
      try {
        for (const { input, folder, prepared } of planned) {
          await step(suite, options, input, (planned.length + results.length) / 2);
          const result = !prepared.completed
            ? prepared
            : await attempt((problems) => {
                for (const problem of prepared.problems) problems.push(problem);
                return writeBundle(
                  prepared.plan,
                  folder,
                  { ...options, inputs: inputFiles, cleanUps },
                  problems,
                );
              });
          results.push({ input, ...result });
        }
      } finally {
        await Promise.all(cleanUps);
      }
      return { results };
    });
  });
}
