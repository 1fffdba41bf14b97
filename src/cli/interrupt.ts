const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let received: NodeJS.Signals | undefined;

/** For commands that write: the first signal asks the job to clean up and stop. A second one kills at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const stop = (signal: NodeJS.Signals): void => {
    received = signal;
    for (const each of SIGNALS) process.off(each, stop);
    controller.abort();
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  return controller.signal;
}

/** Dies of the signal that was caught, if any, so that a shell loop around this run stops too. */
export function passOnSignal(): void {
  if (received) process.kill(process.pid, received);
}
