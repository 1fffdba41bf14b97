import type { BundleOptions } from '../bundle/options';
import { type Archived, writeArchive } from '../bundle/write/write-archive';
import { withInput } from '../inputs/forms';
import type { Decks } from '../inputs/input';
import type { Result } from '../problems/failure';
import { givenSchema, runJob } from './common/job';
import { planArchive } from './common/plan';

export interface ArchiveOptions extends BundleOptions {
  /** The folder that GEOS is given with `-o`. As for GEOS, it is `.` by default. */
  output?: string;
}

export type ArchiveResult = Result<Archived>;

/** Writes a bundle into a new, time-stamped folder beside a run's results. */
export function archive(decks: Decks, given: ArchiveOptions = {}): Promise<ArchiveResult> {
  return runJob(given, async (options, problems) => {
    const schema = await givenSchema(options);
    return withInput(decks, options, async (input) =>
      writeArchive(
        await planArchive(input, options, schema, problems),
        options.output ?? '.',
        problems,
      ),
    );
  });
}
