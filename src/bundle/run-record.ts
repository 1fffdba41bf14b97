import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import schema from '../../docs/run.schema.json';
import { confine } from '../files/confine';
import { attempt } from '../problems/failure';
import { enforce } from '../problems/limits';
import type { Problem } from '../problems/problem';
import { shellWord } from '../text/shell';
import type { Bundle } from './bundle';
import { parseRecord } from './parse-record';

export const RUN_NAME = 'run.json';

/** docs/manifest.md describes each field, and docs/run.schema.json is the contract. */
export interface RunRecord {
  formatVersion: 1;
  command: string[];
  geosVersion: string[];
  restart: string | null;
  start: string;
  end: string | null;
  exitCode: number | null;
  signal: string | null;
}

/** It appears whole or not at all, whenever the job is killed. */
export function writeRunRecord(folder: string, record: RunRecord): void {
  const draft = join(folder, `.${RUN_NAME}`);
  writeFileSync(draft, `${JSON.stringify(record, null, 2)}\n`);
  renameSync(draft, join(folder, RUN_NAME));
}

/** A record that cannot be read is only a warning: the deck does not depend on it. */
export async function readRunRecord({ reader, folder }: Bundle, problems: Problem[]): Promise<RunRecord | undefined> {
  const found = confine(reader.source, folder).lookup(`${folder}/${RUN_NAME}`);
  if (found.kind !== 'file') return undefined;
  const file = reader.source.describe(found.path);
  const result = await attempt(async () => {
    enforce('manifestBytes', found.size, () => ({ file }));
    return {
      record: (await parseRecord(await reader.read(found), file, { name: RUN_NAME, schema, newest: 1 })) as RunRecord,
    };
  });
  problems.push(...result.problems.map((problem): Problem => ({ ...problem, severity: 'warning' })));
  return result.completed ? result.record : undefined;
}

/** The command for others to read: each path is cut to its last name. */
export function publicCommand({ command }: RunRecord): string {
  const withoutFolders = (word: string): string =>
    word.replace(/(?<=^-[a-zA-Z]|^(?!-[a-zA-Z])|[=:,])[^=:,]*\/(?=[^=:,/])/g, '');
  return command.map((word) => shellWord(withoutFolders(word))).join(' ');
}
