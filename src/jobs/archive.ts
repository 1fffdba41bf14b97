import { join } from 'node:path';
import { ARCHIVES } from '../bundle/archives';
import { SCHEMA_NAME } from '../bundle/manifest';
import type { BundleOptions } from '../bundle/options';
import type { Plan } from '../bundle/plan/plan';
import { RUN_NAME } from '../bundle/run-record';
import { type Archived, writeArchive } from '../bundle/write/write-archive';
import type { Schema } from '../deck/schema/schema';
import { realLocation } from '../files/disk';
import { withInput } from '../inputs/forms';
import type { Decks, Input } from '../inputs/input';
import type { Result } from '../problems/failure';
import type { Problem } from '../problems/problem';
import { givenSchema, runJob } from './job';
import { prepare } from './prepare';

export interface ArchiveOptions extends BundleOptions {
  /** The folder that GEOS is given with `-o`. As for GEOS, it is `.` by default. */
  output?: string;
}

export type ArchiveResult = Result<Archived>;

export async function planArchive(
  input: Input,
  options: ArchiveOptions,
  schema: Schema | undefined,
  problems: Problem[],
): Promise<Plan> {
  const destination = {
    // Links depend only on how deep the folder lies, not on its name.
    folder: () => join(realLocation(join(realLocation(options.output ?? '.'), ARCHIVES)), 'new'),
    runsHere: true,
    reserved: schema ? [RUN_NAME, SCHEMA_NAME] : [RUN_NAME],
  };
  const plan = await prepare(input, options, schema, destination, problems);
  if (schema) plan.files.unshift({ path: SCHEMA_NAME, content: schema });
  return plan;
}

/** Writes a bundle into a new, time-stamped folder beside a run's results. */
export function archive(decks: Decks, given: ArchiveOptions = {}): Promise<ArchiveResult> {
  return runJob(given, async (options, problems) => {
    const schema = await givenSchema(options);
    return withInput(decks, options, async (input) =>
      writeArchive(await planArchive(input, options, schema, problems), options.output ?? '.', problems),
    );
  });
}
