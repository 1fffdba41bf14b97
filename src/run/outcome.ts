import { createReadStream } from 'node:fs';
import { failureOf, plainFailure, type RunFailure } from './failure';
import type { Ended } from './in-group';
import { LogReader } from './log';

export interface Outcome {
  /** Undefined if the run passed. */
  failure?: RunFailure;
  log: LogReader;
  seconds: number;
  exitCode: number | null;
}

export const TIME_LIMIT = plainFailure('the time limit', true);
export const textFailure = (text: string): RunFailure => plainFailure(`output that holds "${text}"`);

/** Tells from a run's ending and its log how it failed. With `errorText`, holding that is the failure that counts. */
export async function outcomeOf(ended: Ended, logFile: string, errorText: string | undefined): Promise<Outcome> {
  const log = new LogReader();
  let holdsText = false;
  let overlap = '';
  for await (const chunk of createReadStream(logFile, 'utf8') as AsyncIterable<string>) {
    if (errorText !== undefined) holdsText ||= (overlap + chunk).includes(errorText);
    overlap = (overlap + chunk).slice(-(errorText?.length ?? 1));
    log.write(chunk);
  }
  const own = ended.timedOut ? TIME_LIMIT : failureOf(ended, log.end());
  return {
    failure: holdsText ? { ...textFailure(errorText ?? ''), time: own?.time } : own,
    log,
    seconds: ended.seconds,
    exitCode: ended.exitCode,
  };
}
