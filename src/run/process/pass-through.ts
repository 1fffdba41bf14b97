import type { OutputTap } from './output-tap';
import { type Ending, startProgram } from './start';
import { Watcher } from './watcher';

const FORWARDED = [
  'SIGTERM',
  'SIGHUP',
  'SIGUSR1',
  'SIGUSR2',
  'SIGINT',
  'SIGQUIT',
  'SIGALRM',
  'SIGXCPU',
] as const;
/** How far apart we and the watcher may hear a signal that was sent to both. */
const SAME_SIGNAL_MS = 250;
const LONGEST_PAUSE_MS = 50;
/** Something that the program has started may write on after its end. */
const MOST_LAST_CHUNKS = 1024;

/** How a program is joined to the world. */
export interface Surroundings {
  /** Those above 2 that it is to keep. */
  descriptors: readonly number[];
  tap: OutputTap | undefined;
  onOutput: (bytes: Buffer) => void;
}

/** Sends on the signals that came to us alone. A terminal or a batch system signals the program too, and mpirun takes a second one as an order to kill. */
function forwardSignals(watcher: Watcher, send: (signal: NodeJS.Signals) => void): () => void {
  const listeners = FORWARDED.map((signal) => {
    const listener = (): void => {
      const since = Date.now() - SAME_SIGNAL_MS;
      setTimeout(() => {
        if (!watcher.hasHeard(signal, since)) send(signal);
      }, SAME_SIGNAL_MS);
    };
    process.on(signal, listener);
    return () => process.off(signal, listener);
  });
  return () => listeners.forEach((stop) => stop());
}

/** Reads until the program has ended and its output is out. It looks often while output flows. */
async function follow({ tap, onOutput }: Surroundings, ended: Promise<unknown>): Promise<void> {
  if (!tap) return;
  let hasEnded = false;
  let wake = (): void => undefined;
  const noteEnd = (): void => {
    hasEnded = true;
    wake();
  };
  ended.then(noteEnd, noteEnd);
  const rest = (milliseconds: number): Promise<void> =>
    new Promise((resume) => {
      wake = resume;
      if (milliseconds === 0) setImmediate(resume);
      else setTimeout(resume, milliseconds);
    });
  const readSome = (): boolean => {
    const bytes = tap.read();
    onOutput(bytes);
    return bytes.length > 0;
  };

  let pause = 0;
  while (!hasEnded) {
    pause = readSome() ? 0 : Math.min(pause + 1, LONGEST_PAUSE_MS);
    await rest(pause);
  }
  for (let chunk = 0; chunk < MOST_LAST_CHUNKS && readSome(); chunk++) await rest(0);
}

/** Runs a command with our streams, descriptors and signals. It does not outlive us. */
export async function passThrough(
  command: readonly string[],
  surroundings: Surroundings,
): Promise<Ending> {
  const { descriptors, tap } = surroundings;
  const standard = [0, ...(tap?.streams ?? [1, 2])];
  const streamAt = (index: number): number | 'ignore' =>
    standard[index] ?? (descriptors.includes(index) ? index : 'ignore');
  const stdio = Array.from({ length: Math.max(2, ...descriptors) + 1 }, (_, index) =>
    streamAt(index),
  );
  const watcher = new Watcher(FORWARDED);
  await watcher.ready;
  let stopForwarding = (): void => undefined;
  try {
    // Our listeners come first, so that no signal can end us and leave the program behind.
    stopForwarding = forwardSignals(watcher, (signal) => child.kill(signal));
    const { child, ended } = startProgram(command, { stdio }, watcher);
    await follow(surroundings, ended);
    return await ended;
  } finally {
    watcher.release();
    stopForwarding();
    tap?.close();
  }
}
