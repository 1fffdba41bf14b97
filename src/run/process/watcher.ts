import { type ChildProcessByStdio, spawn } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';

/** It names each signal that it gets. If its input ends before the word "done", we have died, and it ends the program. */
const SCRIPT = `
for name in "$@"; do trap "interrupted=1; echo $name" "$name"; done
trap '' PIPE
echo ready
while interrupted=; read -r word || [ -n "$interrupted" ]; do
  case $word in done) exit ;; ?*) target=$word ;; esac
done
kill -s TERM -- "$target"
for second in 1 2 3 4 5; do sleep 1; kill -s 0 -- "$target" || exit; done
kill -s KILL -- "$target"
`;

/** A small shell beside us, for what Node cannot do: outlive our own death, and tell whether a signal went to others too. */
export class Watcher {
  /** Settles once it hears signals, or has failed to start. */
  readonly ready: Promise<unknown>;
  private readonly shell: ChildProcessByStdio<Writable, Readable, null>;
  private readonly heard: { signal: string; time: number }[] = [];

  /** With no signals to hear, it stands apart from our process group, and so survives a kill of that. */
  constructor(signals: readonly NodeJS.Signals[] = []) {
    const names = signals.map((signal) => signal.slice('SIG'.length));
    this.shell = spawn('/bin/sh', ['-c', SCRIPT, 'watcher', ...names], {
      stdio: ['pipe', 'pipe', 'ignore'],
      detached: signals.length === 0,
    });
    this.shell.stdin.on('error', () => undefined);
    this.ready = new Promise((done) =>
      this.shell.on('error', done).on('exit', done).stdout.once('data', done),
    );
    this.shell.stdout.on('data', (text: Buffer) => {
      for (const name of text.toString().trim().split('\n')) {
        this.heard.push({ signal: `SIG${name}`, time: Date.now() });
      }
    });
  }

  /** `target` is a process, or with a minus a process group. */
  watch(target: number): void {
    this.shell.stdin.write(`${target}\n`);
  }

  /** Whether it has got this signal since a time. Each that it gets counts once. */
  hasHeard(signal: NodeJS.Signals, since: number): boolean {
    const index = this.heard.findIndex((each) => each.signal === signal && each.time >= since);
    if (index >= 0) this.heard.splice(index, 1);
    return index >= 0;
  }

  release(): void {
    this.shell.stdin.end('done\n');
  }
}
