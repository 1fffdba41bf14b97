import { realLocation } from '../files/disk';

const SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];
/** Batch systems send these before the time limit. */
const WARNINGS: NodeJS.Signals[] = ['SIGQUIT', 'SIGUSR1', 'SIGUSR2'];

/** Node undoes what nohup has done to the signal. But nohup also leaves no stream on the terminal. */
const mayBeUnderNohup = (): boolean =>
  [0, 1, 2].every((descriptor) => !/^\/dev\/(pts|tty)/.test(realLocation(`/dev/fd/${descriptor}`)));

let received: NodeJS.Signals | undefined;
let listeners: [NodeJS.Signals, () => void][] = [];

/** Signals get their usual effect again. */
export function stopListening(): void {
  for (const [signal, listener] of listeners.splice(0)) process.off(signal, listener);
}

/** For commands that write: the first signal asks the job to clean up and stop. A second one kills, unless the job is a long one that starts others. */
export function interruption({ isPatient = false } = {}): AbortSignal {
  const isDetached = isPatient && mayBeUnderNohup();
  const controller = new AbortController();
  const stop = (signal: NodeJS.Signals): void => {
    if (signal === 'SIGHUP' && isDetached) return;
    received = signal;
    if (!isPatient) stopListening();
    controller.abort();
  };
  listeners = [...SIGNALS, ...(isPatient ? WARNINGS : [])].map((signal) => [
    signal,
    () => stop(signal),
  ]);
  for (const [signal, listener] of listeners) process.on(signal, listener);
  return controller.signal;
}

/** Sets the signal to die of at the end, or none. */
export function endBySignal(signal: NodeJS.Signals | undefined): void {
  received = signal;
}

/** Dies of the signal that was caught, if any, so that a shell loop around this run stops too. */
export function passOnSignal(): void {
  stopListening();
  if (received) process.kill(process.pid, received);
}
