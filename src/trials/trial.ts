import { createReadStream } from 'node:fs';
import type { RunRecord } from '../bundle/run-record';
import { fail } from '../problems/failure';
import { failureOf, plainFailure, type RunFailure } from '../run/log/failure';
import { LogReader } from '../run/log/reader';
import { describeReport, isAboutCommand } from '../run/log/report';
import { LOG_START_BYTES, versionLines } from '../run/log/version-lines';
import type { Ending } from '../run/process/start';

/** One run of a trial deck. */
export interface Trial {
  /** Undefined if it passed. */
  failure?: RunFailure;
  log: LogReader;
  seconds: number;
  folder: string;
  /** Left out if the command names no GEOS, or ran out of time. */
  record?: RunRecord;
}

export const TIME_LIMIT = plainFailure('the time limit', true);
export const textFailure = (text: string): RunFailure =>
  plainFailure(`output that holds "${text}"`);

/** Tells from a run's ending and its log how it failed. With `errorText`, holding that is the failure that counts. */
export async function judgeTrial(
  ending: Ending | 'timed-out',
  logFile: string,
  errorText: string | undefined,
): Promise<Pick<Trial, 'failure' | 'log'> & { geosVersion: string[] }> {
  const log = new LogReader();
  let logStart = '';
  let holdsText = false;
  let overlap = '';
  for await (const chunk of createReadStream(logFile, 'utf8') as AsyncIterable<string>) {
    if (errorText !== undefined) holdsText ||= (overlap + chunk).includes(errorText);
    overlap = (overlap + chunk).slice(-(errorText?.length ?? 1));
    log.write(chunk);
    if (logStart.length < LOG_START_BYTES) logStart += chunk;
  }
  log.end();
  const own = ending === 'timed-out' ? TIME_LIMIT : failureOf(ending, log);
  return {
    failure: holdsText ? { ...textFailure(errorText ?? ''), time: own?.time } : own,
    log,
    geosVersion: versionLines(logStart),
  };
}

/** Fails if it was the command that GEOS objected to, and not the deck. */
export function refuseFaultyCommand({ failure, log }: Trial): void {
  if (failure && log.error && isAboutCommand(log.error)) {
    fail(
      'trial-failed',
      `GEOS refuses the command, so the deck is not judged: ${describeReport(log.error)}`,
      {
        log: log.lines,
      },
    );
  }
}
