import { StringDecoder } from 'node:string_decoder';
import { RUN_NAME, type RunRecord, writeRunRecord } from '../../bundle/run-record';
import { reasonOf } from '../../problems/failure';
import { LogReader } from '../log/reader';
import { describeReport } from '../log/report';
import { LOG_START_BYTES, versionLines } from '../log/version-lines';
import { tapOutput } from '../process/output-tap';
import { passThrough } from '../process/pass-through';
import { type Ending, NotStarted } from '../process/start';

/** The exit codes by which a shell says that it cannot start a program. */
const CANNOT_START = { missing: 127, refused: 126 };

/** What a run needs of the command line that it stands in. */
export interface RunHost {
  descriptors: readonly number[];
  /** Writes to standard output, and returns whether anybody reads. */
  passOn(bytes: Buffer): boolean;
  complain(message: string): void;
}

export interface RecordedRun extends Ending {
  /** False only if the system could not start the command itself. */
  started: boolean;
  /** Undefined if the output could not be looked at. */
  log?: LogReader;
}

/** Runs a command, and keeps `record` in `folder` up to date. */
export async function runRecorded(
  command: readonly string[],
  folder: string,
  record: RunRecord,
  host: RunHost,
): Promise<RecordedRun> {
  const save = (): void => {
    try {
      writeRunRecord(folder, record);
    } catch (cause) {
      // A full disk is the run's own business, and must not end it from here.
      host.complain(`cannot write ${RUN_NAME}: ${reasonOf(cause)}`);
    }
  };
  const log = new LogReader();
  const decoder = new StringDecoder();
  let logStart = '';
  const onOutput = (bytes: Buffer): void => {
    const text = decoder.write(bytes);
    log.write(text);
    if (text === '' || logStart.length >= LOG_START_BYTES) return;
    logStart += text;
    const lines = versionLines(logStart);
    if (lines.length <= record.geosVersion.length) return;
    record.geosVersion = lines;
    save();
  };

  save();
  const tap = tapOutput((bytes) => host.passOn(bytes));
  let ending: Ending;
  try {
    ending = await passThrough(command, { descriptors: host.descriptors, tap, onOutput });
  } catch (cause) {
    if (!(cause instanceof NotStarted)) throw cause;
    host.complain(cause.message);
    return {
      exitCode: cause.isMissing ? CANNOT_START.missing : CANNOT_START.refused,
      signal: null,
      started: false,
    };
  }
  const { error } = log.end();
  Object.assign(record, { end: new Date().toISOString(), ...ending });
  if (error && ending.exitCode !== 0) {
    record.error = describeReport(error, [folder, process.cwd()]);
    record.source = error.source;
  }
  save();
  return { ...ending, started: true, log: tap && log };
}
