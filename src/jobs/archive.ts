import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ARCHIVES, archivesIn, GEOS_ARCHIVED_DECK } from '../bundle/archives';
import { type Manifest, MANIFEST_NAME, SCHEMA_NAME } from '../bundle/manifest';
import type { BundleOptions } from '../bundle/options';
import { inputsOf, type Plan } from '../bundle/plan/plan';
import { readManifest } from '../bundle/read-manifest';
import { RUN_NAME } from '../bundle/run-record';
import { pruneEmpty, writeFailed } from '../bundle/write/faults';
import { removeIfAbandoned } from '../bundle/write/staging';
import { writeBundle, type Written } from '../bundle/write/write-bundle';
import type { Schema } from '../deck/schema/schema';
import { disk, realLocation } from '../files/disk';
import { against } from '../files/paths';
import { FileReader } from '../files/reader';
import { withInput } from '../inputs/forms';
import type { Decks, Input } from '../inputs/input';
import { type Result, systemCode, unlessBad } from '../problems/failure';
import type { Problem } from '../problems/problem';
import { givenSchema, runJob } from './job';
import { prepare } from './prepare';

export interface ArchiveOptions extends BundleOptions {
  /** The folder that GEOS is given with `-o`. As for GEOS, it is `.` by default. */
  output?: string;
}

export interface Archived extends Written {
  /** The newest earlier archive. `changed` is null if a file was missing then or now, so that nobody can tell. */
  previous?: { folder: string; changed: boolean | null; schemaChanged?: true };
}

export type ArchiveResult = Result<Archived>;

function timestamp(now: Date): string {
  const two = (...numbers: number[]): string => numbers.map((number) => String(number).padStart(2, '0')).join('');
  return `${two(now.getFullYear(), now.getMonth() + 1, now.getDate())}_${two(now.getHours(), now.getMinutes(), now.getSeconds())}`;
}

/** Making a folder either succeeds or finds it taken, on shared file systems too, so no two jobs get the same. */
function claimName(archives: string, { files }: Plan): string {
  const stamp = timestamp(new Date());
  // GEOS's own -a would write into a folder of the plain name, over files of these names.
  const mayClash = files.some(({ path }) => path === GEOS_ARCHIVED_DECK || path === SCHEMA_NAME);
  for (let number = 1; ; number++) {
    const name = number === 1 && !mayClash ? stamp : `${stamp}_${number}`;
    try {
      mkdirSync(archives, { recursive: true });
      mkdirSync(join(archives, name));
      return name;
    } catch (cause) {
      if (systemCode(cause) !== 'EEXIST' || disk.lookup(archives).kind !== 'folder') writeFailed(cause, archives);
    }
  }
}

/** The newest whole archive of the same problem, or else of any. */
async function findPrevious(
  results: string,
  problemName: string,
): Promise<{ name: string; manifest: Manifest } | undefined> {
  let newest: { name: string; manifest: Manifest } | undefined;
  for (const folder of archivesIn(disk, results)) {
    const name = basename(folder);
    const manifest = await readManifest(new FileReader(disk), join(folder, MANIFEST_NAME)).catch(unlessBad);
    if (manifest?.problemName === problemName) return { name, manifest };
    newest ??= manifest && { name, manifest };
  }
  return newest;
}

async function writeArchive(
  input: Input,
  options: ArchiveOptions,
  schema: Schema | undefined,
  problems: Problem[],
): Promise<Archived> {
  const { output = '.' } = options;
  const shown = (name: string): string => against(output, `${ARCHIVES}/${name}`);
  const results = realLocation(output);
  const archives = join(results, ARCHIVES);
  // Links depend only on how deep the folder lies, not on its name.
  const destination = {
    folder: () => join(realLocation(archives), 'new'),
    runsHere: true,
    reserved: schema ? [RUN_NAME, SCHEMA_NAME] : [RUN_NAME],
  };
  const plan = await prepare(input, options, schema, destination, problems);
  if (schema) plan.files.unshift({ path: SCHEMA_NAME, content: schema });

  const earlier = await findPrevious(results, plan.deck.problemName);
  for (const left of archivesIn(disk, results)) removeIfAbandoned(left);
  const name = claimName(archives, plan);
  const written = await writeBundle(plan, shown(name), { ...options, inputs: new Set(inputsOf(plan)) }, problems).catch(
    (cause: unknown) => {
      pruneEmpty(join(archives, name), join(archives, name));
      throw cause;
    },
  );
  const [now, then] = [written.manifest.fingerprint, earlier?.manifest.fingerprint];
  const schemas = [written.manifest, earlier?.manifest].map((manifest) => manifest?.options.schemaSha256);
  return {
    ...written,
    previous: earlier && {
      folder: join(shown(earlier.name)),
      changed: now && then ? now !== then : null,
      schemaChanged: schemas.includes(undefined) || schemas[0] === schemas[1] ? undefined : true,
    },
  };
}

/** Writes a bundle into a new, time-stamped folder beside a run's results. */
export function archive(decks: Decks, given: ArchiveOptions = {}): Promise<ArchiveResult> {
  return runJob(given, async (options, problems) => {
    const schema = await givenSchema(options);
    return withInput(decks, options, (input) => writeArchive(input, options, schema, problems));
  });
}
