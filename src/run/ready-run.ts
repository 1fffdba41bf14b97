import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { ARCHIVES } from '../bundle/archives';
import type { Manifest } from '../bundle/manifest';
import type { Plan } from '../bundle/plan/plan';
import type { RunRecord } from '../bundle/run-record';
import { pruneEmpty } from '../bundle/write/faults';
import type { Archived } from '../bundle/write/write-archive';
import { realLocation } from '../files/disk';
import { BOUNDARY_TABLE } from '../geos/input-files';
import { fail } from '../problems/failure';
import { type GeosCommand, restartOf, valueIn, withInputWords } from './command/geos-command';
import { type UserLines, userLinesOf } from './log/user-lines';
import { type RecordedRun, type RunHost, runRecorded } from './record/recorded-run';

/** A run whose input has been archived. */
export interface ReadyRun extends Archived {
  /** Takes the archive back, for a run that is not started after all. */
  withdraw(): void;
  start(host: RunHost): Promise<ArchivedRun>;
}

export interface ArchivedRun extends RecordedRun {
  /** After a failure. */
  lines?: UserLines;
}

/** GEOS opens this file in the working directory, where a deck from elsewhere has none. */
function unpackBoundaryTable(folder: string, { outputs }: Manifest): void {
  const { file } = BOUNDARY_TABLE;
  if (!outputs.some(({ path }) => path === file)) return;
  const bytes = readFileSync(join(folder, file));
  if (!existsSync(file)) writeFileSync(file, bytes, { flag: 'wx' });
  else if (!readFileSync(file).equals(bytes)) {
    fail('in-the-way', "GEOS would read this file, and not the deck's own", {
      file,
      hint: 'move it away',
    });
  }
}

/** The words that give GEOS the archived deck, and leave its outputs their names. */
function inputWords(
  command: GeosCommand,
  { folder, manifest: { decks } }: Archived,
  { deck }: Plan,
  isPlainFile: boolean,
): string[] {
  const output = valueIn(command, 'output') ?? '.';
  // A container has the working directory, but not its path. Of several decks, GEOS would look for the later ones in -o.
  const isRelative = decks.length === 1 && ![output, ...command.decks].some(isAbsolute);
  const place = isRelative
    ? `${output === '.' ? '' : output.replace(/\/*$/, '/')}${ARCHIVES}/${basename(folder)}`
    : realLocation(folder);
  // GEOS names its outputs after the whole word, unless that ends in .xml.
  const needsName = deck.fileName === deck.problemName && valueIn(command, 'name') === undefined;
  return [
    ...decks.flatMap((path) => ['-i', `${place}/${path}`]),
    ...(needsName ? ['-n', isPlainFile ? (command.decks[0] ?? '') : deck.fileName] : []),
  ];
}

/** `isPlainFile` says that the command named the deck itself, and no folder, zip or revision. */
export function readyRun(
  command: GeosCommand,
  plan: Plan,
  archived: Archived,
  isPlainFile: boolean,
): Pick<ReadyRun, 'withdraw' | 'start'> {
  const folder = realLocation(archived.folder);
  const withdraw = (): void => {
    rmSync(folder, { recursive: true, force: true });
    pruneEmpty(dirname(folder), dirname(folder));
  };
  try {
    if (!isPlainFile) unpackBoundaryTable(folder, archived.manifest);
  } catch (cause) {
    withdraw();
    throw cause;
  }
  const start = async (host: RunHost): Promise<ArchivedRun> => {
    const record: RunRecord = {
      formatVersion: 1,
      command: [...command.words],
      geosAt: command.geosAt,
      geosVersion: [],
      restart: restartOf(command) ?? null,
      start: new Date().toISOString(),
      end: null,
      exitCode: null,
      signal: null,
      fingerprint: archived.manifest.fingerprint,
    };
    const run = await runRecorded(
      withInputWords(command, inputWords(command, archived, plan, isPlainFile)),
      folder,
      record,
      host,
    );
    if (!run.started) withdraw();
    if (!run.started || run.exitCode === 0) return run;
    const archivedDecks = archived.manifest.decks.map((path) => join(folder, path));
    return { ...run, lines: await userLinesOf(plan.deck, archivedDecks) };
  };
  return { withdraw, start };
}
