import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { HEADING_LINE, LOCATION_LINE, MESSAGE_LINE, SHARED_ERROR_PLACES, SIGNAL_LINE } from '../../geos/errors';
import { excerpt } from '../../text/words';
import type { Ended } from './process';

const LINES_KEPT = 30;
const LONGEST_LINE = 10_000;

export interface Outcome {
  /** Equal for the same failure. Undefined if the run passed. */
  failure?: string;
  /** The end of the output, or the part of it that holds GEOS's error. */
  log: string[];
  seconds: number;
}

/** A message less what differs between trials: numbers, paths and places in the deck. */
const gist = (message: string): string =>
  excerpt(
    message
      .replace(/\([^()]*\)|\S*\/\S*/g, '')
      .replace(/\d[\d.e+-]*/g, 'N')
      .trim(),
    200,
  );

/** Finds the first error of GEOS in a log, line by line. */
class ErrorFinder {
  error?: string;
  signal?: string;
  lines: string[] = [];
  private heading = '';
  private wantsMessage = false;
  private linesAfter = 0;

  add(line: string): void {
    if (this.error !== undefined && ++this.linesAfter > LINES_KEPT / 2) return;
    this.lines = [...this.lines.slice(1 - LINES_KEPT), excerpt(line, 300)];
    const place = LOCATION_LINE.exec(line)?.[1];
    const message = this.wantsMessage ? MESSAGE_LINE.exec(line)?.[1] : undefined;
    if (message !== undefined) {
      this.error += `: ${gist(message)}`;
      this.wantsMessage = false;
    }
    if (this.error === undefined && place !== undefined && this.heading !== 'warning') {
      this.error = `GEOS's ${this.heading || 'exception'} at ${basename(place)}`;
      this.wantsMessage = SHARED_ERROR_PLACES.includes(basename(place).replace(/:.*/, ''));
    }
    this.signal ??= SIGNAL_LINE.exec(line)?.[1];
    this.heading = HEADING_LINE.exec(line)?.[1]?.toLowerCase() ?? '';
  }
}

/** Tells from a run's ending and its log how it failed. With `errorText`, holding that is the failure that counts. */
export async function outcomeOf(
  { exitCode, signal, timedOut, seconds }: Ended,
  logFile: string,
  errorText: string | undefined,
): Promise<Outcome> {
  const finder = new ErrorFinder();
  let holdsText = false;
  let [rest, overlap] = ['', ''];
  for await (const chunk of createReadStream(logFile, 'utf8') as AsyncIterable<string>) {
    if (errorText !== undefined) holdsText ||= (overlap + chunk).includes(errorText);
    overlap = (overlap + chunk).slice(-(errorText?.length ?? 1));
    const lines = (rest + chunk).split('\n');
    rest = (lines.pop() as string).slice(0, LONGEST_LINE);
    for (const line of lines) finder.add(line);
  }
  if (rest !== '') finder.add(rest);
  const failure = (): string | undefined => {
    if (holdsText) return textFailure(errorText as string);
    if (timedOut) return 'the time limit';
    if (exitCode === 0) return undefined;
    if (finder.error !== undefined) return finder.error;
    const killedBy = finder.signal ?? signal;
    return killedBy === null ? `exit code ${exitCode}` : `the signal ${killedBy}`;
  };
  return { failure: failure(), log: finder.lines, seconds };
}

export const textFailure = (text: string): string => `output that holds "${text}"`;
