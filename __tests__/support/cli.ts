import { spawn, spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { join } from 'node:path';
import { TOP } from './workspace';

/** `npm test` builds it first. */
export const CLI = join(TOP, 'dist', 'cli.js');

/** The words that start the command line. scripts/check-executable.sh names the executable instead. */
export const PROGRAM = process.env.GEOS_DECK_EXECUTABLE
  ? [process.env.GEOS_DECK_EXECUTABLE]
  : [process.execPath, CLI];

function run(command: string, words: string[], options: SpawnSyncOptions) {
  const env = { PATH: process.env.PATH, ...options.env };
  const defaults = { cwd: process.cwd(), timeout: 100_000, maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(command, words, { ...defaults, ...options, env });
  return { status, stdout: String(stdout), stderr: String(stderr) };
}

export const cli = (words: string[], options: SpawnSyncOptions = {}) =>
  run(PROGRAM[0], [...PROGRAM.slice(1), ...words], options);

/** Runs a script in which `geos-deck` is the built command line. */
export const shell = (script: string, options: SpawnSyncOptions = {}) =>
  run(
    'bash',
    ['--norc', '-c', `geos-deck() { '${PROGRAM.join("' '")}' "$@"; }\n${script}`, process.execPath],
    options,
  );

export function start(words: string[]) {
  const child = spawn(PROGRAM[0], [...PROGRAM.slice(1), ...words], {
    cwd: process.cwd(),
    env: { PATH: process.env.PATH },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const ended = new Promise<{ status: number | null; signal: string | null } & typeof output>(
    (resolve) => child.on('close', (status, signal) => resolve({ status, signal, ...output })),
  );
  return { child, ended };
}

export function git(...words: string[]) {
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  expect(run('git', [...identity, ...words], {})).toMatchObject({ status: 0 });
}
