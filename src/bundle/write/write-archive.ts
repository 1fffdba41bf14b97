import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { disk, realLocation } from '../../files/disk';
import { against } from '../../files/paths';
import { FileReader } from '../../files/reader';
import { systemCode, unlessBad } from '../../problems/failure';
import type { Problem } from '../../problems/problem';
import { ARCHIVES, archivesIn, GEOS_ARCHIVED_DECK } from '../archives';
import { type Manifest, MANIFEST_NAME, SCHEMA_NAME } from '../manifest';
import { inputsOf, type Plan } from '../plan/plan';
import { readManifest } from '../read-manifest';
import { pruneEmpty, writeFailed } from './faults';
import { inTurn } from './share';
import { removeIfAbandoned } from './staging';
import { writeBundle, type Written } from './write-bundle';

export interface Archived extends Written {
  /** The newest earlier archive. `changed` is null if a file was missing then or now, so that nobody can tell. */
  previous?: { folder: string; changed: boolean | null; schemaChanged?: true };
}

function timestamp(now: Date): string {
  const two = (...numbers: number[]): string =>
    numbers.map((number) => String(number).padStart(2, '0')).join('');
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
      if (systemCode(cause) !== 'EEXIST' || disk.lookup(archives).kind !== 'folder') {
        writeFailed(cause, archives);
      }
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
    const manifest = await readManifest(new FileReader(disk), join(folder, MANIFEST_NAME)).catch(
      unlessBad,
    );
    if (manifest?.problemName === problemName) return { name, manifest };
    newest ??= manifest && { name, manifest };
  }
  return newest;
}

/** Writes a plan into a new, time-stamped folder under `output`. */
export function writeArchive(plan: Plan, output: string, problems: Problem[]): Promise<Archived> {
  return inTurn(plan, realLocation(output), () => writeNow(plan, output, problems));
}

async function writeNow(plan: Plan, output: string, problems: Problem[]): Promise<Archived> {
  const shown = (name: string): string => against(output, `${ARCHIVES}/${name}`);
  const results = realLocation(output);
  const archives = join(results, ARCHIVES);
  const earlier = await findPrevious(results, plan.deck.problemName);
  for (const left of archivesIn(disk, results)) removeIfAbandoned(left);
  const name = claimName(archives, plan);
  const written = await writeBundle(
    plan,
    shown(name),
    { ...plan.options, inputs: new Set(inputsOf(plan)), sharesWith: results },
    problems,
  ).catch((cause: unknown) => {
    pruneEmpty(join(archives, name), join(archives, name));
    throw cause;
  });
  const now = written.manifest.fingerprint;
  const then = earlier?.manifest.fingerprint;
  const schemas = [written.manifest, earlier?.manifest].map(
    (manifest) => manifest?.options.schemaSha256,
  );
  return {
    ...written,
    previous: earlier && {
      folder: join(shown(earlier.name)),
      changed: now && then ? now !== then : null,
      schemaChanged: schemas.includes(undefined) || schemas[0] === schemas[1] ? undefined : true,
    },
  };
}
