import { spawn, type ChildProcess } from 'node:child_process';
import { fstatSync, openSync, readSync } from 'node:fs';
import { LOG_START_BYTES } from '../../run/version-lines';
import { stderr, stdout } from '../output/terminal';

const FORWARDED = ['SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2', 'SIGINT', 'SIGQUIT'] as const;
const POLL_MS = 200;
/** How long to wait for more output once the program has ended, since something that it started may hold the pipe. */
const LAST_OUTPUT_MS = 500;

export interface Ending {
  exitCode: number | null;
  signal: NodeJS.Signals | null;
}

/** If standard output is a file that can be read back, a function that gives what has been added to it from now on. */
function logReader(): (() => string) | undefined {
  try {
    const stats = fstatSync(1);
    if (!stats.isFile()) return undefined;
    const descriptor = openSync('/proc/self/fd/1', 'r');
    const buffer = Buffer.alloc(LOG_START_BYTES);
    return () => buffer.toString('utf8', 0, readSync(descriptor, buffer, 0, buffer.length, stats.size));
  } catch {
    return undefined;
  }
}

/** Copies the program's output as it comes. Each write blocks, so memory stays flat. Resolves when it is all out. */
async function relay(child: ChildProcess, onLogStart: (text: string) => void): Promise<void> {
  const output = child.stdout as NonNullable<ChildProcess['stdout']>;
  let start = Buffer.alloc(0);
  let quiet: NodeJS.Timeout | undefined;
  child.on('exit', () => (quiet = setTimeout(() => output.destroy(), LAST_OUTPUT_MS)));
  output.on('data', (chunk: Buffer) => {
    // With nobody reading, the program must find its pipe closed, as it would without us.
    if (!stdout.tryWrite(chunk)) output.destroy();
    quiet?.refresh();
    if (start.length >= LOG_START_BYTES) return;
    start = Buffer.concat([start, chunk]);
    onLogStart(start.toString());
  });
  await new Promise((done) => output.on('close', done));
  clearTimeout(quiet);
}

/** Runs a program with our streams and signals. `onLogStart` sees the start of its output as that grows. */
export async function passThrough(
  [program = '', ...words]: readonly string[],
  onLogStart: (text: string) => void,
): Promise<Ending> {
  // A log file is handed on as it is, which keeps output and errors in their order.
  const readLog = logReader();
  const child = spawn(program, words, { stdio: ['inherit', readLog ? 'inherit' : 'pipe', 'inherit'] });
  // A terminal sends its keys' signals to the program too, and mpirun takes a second one as an order to kill.
  const fromKeys = (signal: string): boolean => (signal === 'SIGINT' || signal === 'SIGQUIT') && stderr.isTerminal;
  const forward = (signal: NodeJS.Signals): void => void (fromKeys(signal) || child.kill(signal));
  const listeners = FORWARDED.map((signal) => [signal, () => forward(signal)] as const);
  for (const [signal, listener] of listeners) process.on(signal, listener);
  const look = (): void => {
    const text = readLog?.() ?? '';
    onLogStart(text);
    if (Buffer.byteLength(text) >= LOG_START_BYTES) clearInterval(poll);
  };
  const poll = readLog && setInterval(look, POLL_MS);
  try {
    const ended = new Promise<Ending>((done, refuse) =>
      child.on('error', refuse).on('exit', (exitCode, signal) => done({ exitCode, signal })),
    );
    const [ending] = await Promise.all([ended, child.stdout && relay(child, onLogStart)]);
    if (readLog) look();
    return ending;
  } finally {
    clearInterval(poll);
    for (const [signal, listener] of listeners) process.off(signal, listener);
  }
}
