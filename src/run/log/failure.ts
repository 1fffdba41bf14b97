import { excerpt } from '../../text/words';
import type { Ending } from '../process/start';
import type { LogReader } from './reader';
import { type GeosReport, SIGFPE, textOfReport, withLastNames, withoutDeckLines } from './report';

/** How a run has failed. */
export interface RunFailure {
  /** Equal for the same failure. */
  key: string;
  words: string;
  /** Nothing is known but the exit code or the signal, which other causes give too. */
  isVague?: boolean;
  /** The numbers went wrong, as they also do in a deck that has lost what made it well posed. */
  hasManyCauses?: boolean;
  /** The simulated time, for a failure in the time loop. */
  time?: string;
}

const PATH = /(?<![\w.-])(?:\.{0,2}\/[^\s'"`,]*|[\w.-]+\/[^\s'"`,]*\.\w+)/g;
const NUMBER_IN_TEXT = /(?<![\w.])(?:0x[\da-f]+|[-+]?(?:\d[\d.]*(?:e[-+]?\d+)?|nan\b|inf\b))/gi;

const FRAMES_THAT_COUNT = 3;
const NUMERICAL = /converge|singular|linear sol|factoriz|\bnan\b/i;

/** A message less what differs between trials: numbers, paths and places in the deck. */
function gistOf(report: GeosReport): string {
  return withoutDeckLines(textOfReport(report))
    .replace(PATH, '…')
    .replace(NUMBER_IN_TEXT, 'N')
    .replace(/\s+/g, ' ')
    .trim();
}

function failureOfReport(report: GeosReport): RunFailure {
  const { kind, source, signal, time } = report;
  const frames = report.frames.slice(0, FRAMES_THAT_COUNT);
  const when = time === undefined ? '' : ` (at t = ${time})`;
  if (signal !== undefined) {
    const top = /(geos::[\w:~]+)(?:<.*>)?(?:::\w+)?\(/.exec(frames[0] ?? '')?.[1];
    const words = `the signal ${signal}${top === undefined ? '' : ` in ${top}`}${when}`;
    return {
      key: JSON.stringify([signal, frames, time]),
      words,
      isVague: frames.length === 0,
      hasManyCauses: signal === SIGFPE,
      time,
    };
  }
  const gist = gistOf(report);
  const place = source === undefined ? '' : ` at ${source}`;
  const said = excerpt(withLastNames(withoutDeckLines(textOfReport(report))).trim(), 200).replace(
    /[.:]+$/,
    '',
  );
  const words = `GEOS's ${kind === 'exception' ? kind : 'error'}${place}${when}${said && `: ${said}`}`;
  return {
    key: JSON.stringify([source, gist, time]),
    words,
    hasManyCauses: NUMERICAL.test(gist),
    time,
  };
}

/** A failure that is known by nothing but its words. */
export function plainFailure(words: string, isVague?: boolean): RunFailure {
  return { key: words, words, isVague };
}

/** Undefined if the run passed. */
export function failureOf({ exitCode, signal }: Ending, log: LogReader): RunFailure | undefined {
  if (exitCode === 0) return undefined;
  if (log.error) return failureOfReport(log.error);
  return plainFailure(signal === null ? `exit code ${exitCode}` : `the signal ${signal}`, true);
}
