import { statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { archivesIn, bundleFolderIn } from '../bundle/archives';
import type { Bundle } from '../bundle/bundle';
import { readRunRecord, RUN_NAME, type RunRecord } from '../bundle/run-record';
import { isOnDisk } from '../files/source';
import { type Problem, warning } from '../problems/problem';
import { byCodeUnit } from '../text/order';
import { excerpt } from '../text/words';

// Why the results in a folder may not be those of its newest archive. Neither can be told for sure.

/** File systems round their times, and may write the last of a run's output a moment after its end. */
const SLACK_MS = 1000;

/** The files that GEOS writes at the top of its output folder, and for Silo one level down. */
const RESULT_NAME = /\.(pvd|hdf5|root)$|statistics.*\.csv$|^seismoTrace.*\.txt$|^siloFiles$/i;

const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** If a launcher failed before it started GEOS, the results are those of the run before. */
function unconfirmed({ reader: { source }, folder }: Bundle, record: RunRecord): Problem[] {
  if (record.exitCode === 0 || record.geosVersion.length > 0) return [];
  const earlier = archivesIn(source, dirname(dirname(folder))).find(
    (other) => other !== folder && bundleFolderIn(source, other),
  );
  const message =
    'the run of this archive, the newest, failed with no sign of GEOS, so the results may not be from its deck';
  const hint =
    earlier && `the archive before it is ${source.describe(earlier)}; name that to take it`;
  return [warning('run-unconfirmed', message, { file: source.describe(folder), hint })];
}

function writtenLater({ reader: { source }, folder, manifest }: Bundle, end: string): Problem[] {
  if (!isOnDisk(source)) return [];
  const results = dirname(dirname(folder));
  // The record was written at the end, and its time is by the same clock as those of the results.
  const ended = Math.max(Date.parse(end), changedAt(join(folder, RUN_NAME)));
  const inputs = new Set(manifest.sources.map(({ path }) => basename(path)));
  const later = source
    .list(results)
    .filter((name) => RESULT_NAME.test(name) && !inputs.has(name))
    .filter((name) => changedAt(join(results, name)) > ended + SLACK_MS)
    .sort(byCodeUnit);
  if (later.length === 0) return [];
  const message = `results may have been written here after the newest run ended, so they may not be from its deck: ${excerpt(later.join(', '), 100)}`;
  const hint =
    'was GEOS run again without "geos-deck run"? A copy that has lost its times looks the same';
  return [warning('results-newer', message, { file: source.describe(results), hint })];
}

export async function doubtsOfNewest(archive: Bundle): Promise<Problem[]> {
  const record = await readRunRecord(archive, []);
  return record?.end ? [...unconfirmed(archive, record), ...writtenLater(archive, record.end)] : [];
}
