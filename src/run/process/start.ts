import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { reasonOf } from '../../problems/failure';
import { splitAssignments } from '../command/assignments';
import type { Watcher } from './watcher';

/** How a program ended. One of the two is null. */
export interface Ending {
  exitCode: number | null;
  signal: NodeJS.Signals | null;
}

/** The system could not start a program. */
export class NotStarted extends Error {
  readonly isMissing: boolean;

  constructor(program: string, cause: unknown) {
    const isMissing = (cause as NodeJS.ErrnoException).code === 'ENOENT';
    super(`cannot start ${program}: ${isMissing ? 'there is no such program' : reasonOf(cause)}`);
    this.isMissing = isMissing;
  }
}

/** The only place that starts the user's commands. The watcher ends the program if we die. `ended` may reject with `NotStarted`. */
export function startProgram(
  command: readonly string[],
  options: SpawnOptions,
  watcher: Watcher,
): { child: ChildProcess; ended: Promise<Ending> } {
  const { variables, words } = splitAssignments(command);
  const [program = '', ...rest] = words;
  const child = spawn(program, rest, {
    ...options,
    env: { ...process.env, ...options.env, ...variables },
  });
  const ended = new Promise<Ending>((done, refuse) => {
    child.on('error', (cause) => {
      if (child.pid === undefined) refuse(new NotStarted(program, cause));
    });
    child.on('exit', (exitCode, signal) => done({ exitCode, signal }));
  });
  if (child.pid !== undefined) watcher.watch(options.detached ? -child.pid : child.pid);
  return { child, ended };
}
