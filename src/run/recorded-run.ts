import { StringDecoder } from 'node:string_decoder';
import { RUN_NAME, type RunRecord, writeRunRecord } from '../bundle/run-record';
import { reasonOf } from '../problems/failure';
import { LogReader } from './log';
import { tapOutput } from './output-tap';
import { type Ending, passThrough } from './pass-through';
import { splitAssignments, whyNotStarted } from './programs';
import { LOG_START_BYTES, versionLines } from './version-lines';

/** The exit codes by which a shell says that it cannot start a program. */
const CANNOT_START = { missing: 127, refused: 126 };

/** What a run needs of the command line that it stands in. */
export interface RunHost {
  descriptors: readonly number[];
  /** Writes to standard output, and returns whether anybody reads. */
  passOn(bytes: Buffer): boolean;
  complain(message: string): void;
}

export interface FinishedRun extends Ending {
  /** False only if the system could not start the command itself. */
  started: boolean;
  /** Undefined if the output could not be looked at. */
  log?: LogReader;
}

export const couldNotStart = ({ exitCode }: Ending): boolean =>
  Object.values(CANNOT_START).some((code) => code === exitCode);

/** Runs a command, and keeps `record` in `folder` up to date. */
export async function runRecorded(
  command: readonly string[],
  folder: string,
  record: RunRecord,
  host: RunHost,
): Promise<FinishedRun> {
  const save = (): void => {
    try {
      writeRunRecord(folder, record);
    } catch (cause) {
      // A full disk is the run's own business, and must not end it from here.
      host.complain(`cannot write ${RUN_NAME}: ${reasonOf(cause)}`);
    }
  };
  const [log, decoder] = [new LogReader(), new StringDecoder()];
  let logStart = '';
  const onOutput = (bytes: Buffer): void => {
    const text = decoder.write(bytes);
    log.write(text);
    if (text === '' || logStart.length >= LOG_START_BYTES) return;
    const lines = versionLines((logStart += text));
    if (lines.length <= record.geosVersion.length) return;
    record.geosVersion = lines;
    save();
  };

  save();
  const tap = tapOutput((bytes) => host.passOn(bytes));
  let started = true;
  const ending = await passThrough(command, { descriptors: host.descriptors, tap, onOutput }).catch(
    (cause: unknown) => {
      if (!(cause as NodeJS.ErrnoException).syscall?.startsWith('spawn')) throw cause;
      started = false;
      host.complain(`cannot start ${splitAssignments(command).words[0]}: ${whyNotStarted(cause)}`);
      return {
        exitCode: (cause as NodeJS.ErrnoException).code === 'ENOENT' ? CANNOT_START.missing : CANNOT_START.refused,
        signal: null,
      };
    },
  );
  Object.assign(record, { end: new Date().toISOString(), ...ending });
  save();
  return { ...ending, started, log: tap && log.end() };
}
