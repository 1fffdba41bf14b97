const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let received: NodeJS.Signals | undefined;
let listeners: [NodeJS.Signals, () => void][] = [];

/** Signals get their usual effect again. */
export function stopListening(): void {
  for (const [signal, listener] of listeners.splice(0)) process.off(signal, listener);
}

/** For commands that write: the first signal asks the job to clean up and stop. A second one kills, unless we are patient. */
export function interruption({ isPatient = false } = {}): AbortSignal {
  const controller = new AbortController();
  const stop = (signal: NodeJS.Signals): void => {
    received = signal;
    if (!isPatient) stopListening();
    controller.abort();
  };
  listeners = SIGNALS.map((signal) => [signal, () => stop(signal)]);
  for (const [signal, listener] of listeners) process.on(signal, listener);
  return controller.signal;
}

/** Sets the signal to die of at the end, or none. */
export function endBySignal(signal: NodeJS.Signals | undefined): void {
  received = signal;
}

/** Dies of the signal that was caught, if any, so that a shell loop around this run stops too. */
export function passOnSignal(): void {
  if (received) process.kill(process.pid, received);
}
