import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import schema from '../../docs/run.schema.json';
import { confine } from '../files/confine';
import { attempt } from '../problems/failure';
import { enforce } from '../problems/limits';
import type { Problem } from '../problems/problem';
import type { Bundle } from './bundle';
import type { Claim } from './claim';
import { parseRecord } from './parse-record';

export const RUN_NAME = 'run.json';

/** docs/manifest.md describes each field, and docs/run.schema.json is the contract. */
export interface RunRecord extends Claim {
  formatVersion: 1;
  command: string[];
  /** The index of the word that is GEOS. Release 0.1.0 did not write it. */
  geosAt?: number;
  geosVersion: string[];
  restart: string | null;
  start: string;
  end: string | null;
  exitCode: number | null;
  signal: string | null;
  /** The report that ended the run, if the log could be read along. */
  error?: string;
  /** The file and line of GEOS's source that gave that report. */
  source?: string;
}

export const runRecordText = (record: RunRecord): string => `${JSON.stringify(record, null, 2)}\n`;

/** It appears whole or not at all, whenever the job is killed. */
export function writeRunRecord(folder: string, record: RunRecord): void {
  const draft = join(folder, `.${RUN_NAME}`);
  writeFileSync(draft, runRecordText(record));
  renameSync(draft, join(folder, RUN_NAME));
}

/** A record that cannot be read is only a warning: the deck does not depend on it. */
export async function readRunRecord(
  { reader, folder }: Bundle,
  problems: Problem[],
): Promise<RunRecord | undefined> {
  const found = confine(reader.source, folder).lookup(`${folder}/${RUN_NAME}`);
  if (found.kind !== 'file') return undefined;
  const file = reader.source.describe(found.path);
  const result = await attempt(async () => {
    enforce('manifestBytes', found.size, () => ({ file }));
    return {
      record: (await parseRecord(await reader.read(found), file, {
        name: RUN_NAME,
        schema,
        newest: 1,
      })) as RunRecord,
    };
  });
  problems.push(
    ...result.problems.map((problem): Problem => ({ ...problem, severity: 'warning' })),
  );
  return result.completed ? result.record : undefined;
}

/** What a bug report tells of a run. */
export interface PublicRun {
  record: RunRecord;
  /** The words that a rerun needs before GEOS's own, and after its decks. */
  launcher: string[];
  options: string[];
}

export type Outcome = 'passed' | 'failed' | 'killed' | 'not ended';

export function outcomeOf({ end, signal, exitCode }: RunRecord): Outcome {
  if (end === null) return 'not ended';
  if (signal !== null) return 'killed';
  return exitCode === 0 ? 'passed' : 'failed';
}

/** The first line of the version, less its label. */
export function versionOf({ geosVersion: [line] }: RunRecord): string | undefined {
  return line?.replace(/^.*?version:\s*/, '').trim();
}

export const RESTART_NOTE =
  "its mesh and fields are those of the run that it continues, and not its deck's";
