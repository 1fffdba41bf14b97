import { closeSync, existsSync, openSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { findProgram } from '../../files/find-program';
import { fail } from '../../problems/failure';
import { splitAssignments } from '../command/assignments';
import { type Ending, type NotStarted, startProgram } from './start';
import { Watcher } from './watcher';

/** How long a program gets to end its own children, as mpirun does, before its whole group is killed. */
const GRACE_MS = 2000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** GEOS does not flush its crash report, so that is lost unless each line is written at once. */
function lineBuffered(command: readonly string[]): string[] {
  const { words } = splitAssignments(command);
  const [program = ''] = words;
  if (findProgram(program) === undefined) {
    fail(
      'usage',
      `cannot start "${program}": ${existsSync(program) ? 'it is no program that may be run' : 'there is no such program'}`,
    );
  }
  const stdbuf = findProgram('stdbuf');
  return [...command.slice(0, -words.length), ...(stdbuf ? [stdbuf, '-oL'] : []), ...words];
}

/** Runs a command in a process group of its own, with all its output in `log`. Nothing of the group outlives it. */
export async function runInGroup(
  command: readonly string[],
  folder: string,
  log: string,
  seconds: number,
  signal: AbortSignal | undefined,
): Promise<Ending | 'timed-out'> {
  const words = lineBuffered(command);
  const PATH = process.env.PATH?.split(delimiter)
    .map((each) => resolve(each))
    .join(delimiter);
  const output = openSync(log, 'a');
  const watcher = new Watcher();
  const { child, ended } = startProgram(
    words,
    { cwd: folder, stdio: ['ignore', output, output], detached: true, env: { PATH, PWD: folder } },
    watcher,
  );
  closeSync(output);

  const signalGroup = (name: NodeJS.Signals): void => {
    try {
      if (child.pid !== undefined) process.kill(-child.pid, name);
    } catch {
      // The group has ended.
    }
  };
  const timers: NodeJS.Timeout[] = [];
  const stop = (): void => {
    signalGroup('SIGTERM');
    timers.push(setTimeout(() => signalGroup('SIGKILL'), GRACE_MS));
  };
  let timedOut = false;
  const stopLate = (): void => {
    timedOut = true;
    stop();
  };
  timers.push(setTimeout(stopLate, Math.min(seconds * 1000, LONGEST_TIMER_MS)));
  signal?.addEventListener('abort', stop);
  try {
    const ending = await ended.catch((cause: NotStarted) => fail('usage', cause.message));
    return timedOut ? 'timed-out' : ending;
  } finally {
    watcher.release();
    timers.forEach(clearTimeout);
    signal?.removeEventListener('abort', stop);
    signalGroup('SIGKILL');
  }
}
