import { spawn } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { disk } from '../files/disk';
import { findProgram } from '../files/find-program';
import { against } from '../files/paths';
import { fail } from '../problems/failure';
import { splitAssignments, whyNotStarted } from './programs';
import { Watcher } from './watcher';

/** How long a program gets to end its own children, as mpirun does, before its whole group is killed. */
const GRACE_MS = 2000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const SCRIPT = /\.(py|sh|bash|js|mjs|cjs|pl|rb|R|jl|sif)$/;

export interface Ended {
  exitCode: number | null;
  signal: string | null;
  timedOut: boolean;
  seconds: number;
}

/** Trials run in other folders, so each relative path to a program or a script is made absolute. */
export function withAbsolutePrograms(command: readonly string[]): string[] {
  return command.map((word, index) => {
    const path = against(process.cwd(), word);
    const found = disk.lookup(path);
    if (found.kind !== 'file' || (index === 0 && !word.includes('/'))) return word;
    return index <= 1 || SCRIPT.test(word) || ((found.mode ?? 0) & 0o111) !== 0 ? path : word;
  });
}

/** Runs a command in a process group of its own, with all its output in `log`. Nothing of the group outlives it. */
export async function runInGroup(
  command: readonly string[],
  folder: string,
  log: string,
  seconds: number,
  signal: AbortSignal | undefined,
): Promise<Ended> {
  const {
    variables,
    words: [program = '', ...words],
  } = splitAssignments(command);
  if (findProgram(program) === undefined)
    fail(
      'usage',
      `cannot start "${program}": ${existsSync(program) ? 'it is no program that may be run' : 'there is no such program'}`,
    );
  // GEOS does not flush its crash report, so that is lost unless each line is written at once.
  const lineBuffering = findProgram('stdbuf');
  const output = openSync(log, 'a');
  const started = Date.now();
  const PATH = process.env.PATH?.split(delimiter)
    .map((each) => resolve(each))
    .join(delimiter);
  const child = spawn(lineBuffering ?? program, lineBuffering ? ['-oL', program, ...words] : words, {
    cwd: folder,
    stdio: ['ignore', output, output],
    detached: true,
    env: { ...process.env, PATH, ...variables, PWD: folder },
  });
  closeSync(output);
  const watcher = new Watcher();
  if (child.pid !== undefined) watcher.watch(-child.pid);
  const signalGroup = (name: NodeJS.Signals): void => {
    try {
      if (child.pid !== undefined) process.kill(-child.pid, name);
    } catch {
      // The group has ended.
    }
  };
  const timers: NodeJS.Timeout[] = [];
  let timedOut = false;
  const stop = (): void => {
    signalGroup('SIGTERM');
    timers.push(setTimeout(() => signalGroup('SIGKILL'), GRACE_MS));
  };
  const stopLate = (): void => {
    timedOut = true;
    stop();
  };
  timers.push(setTimeout(stopLate, Math.min(seconds * 1000, LONGEST_TIMER_MS)));
  signal?.addEventListener('abort', stop);
  try {
    const [exitCode, killedBy] = await new Promise<[number | null, string | null]>((done, refuse) =>
      child.on('error', refuse).on('exit', (...ending) => done(ending)),
    );
    return { exitCode, signal: killedBy, timedOut, seconds: (Date.now() - started) / 1000 };
  } catch (cause) {
    return fail('usage', `cannot start "${program}": ${whyNotStarted(cause)}`);
  } finally {
    watcher.release();
    timers.forEach(clearTimeout);
    signal?.removeEventListener('abort', stop);
    signalGroup('SIGKILL');
  }
}
