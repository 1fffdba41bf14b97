import {
  chmodSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  rmdir,
  rmdirSync,
  rmSync,
  utimesSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { fromWorkingDirectory } from '../../files/paths';
import { digestOf } from '../../files/reader';
import { fail, stopIfAborted, systemCode } from '../../problems/failure';
import { once } from '../../text/remember';

const NAME = /^\.geos-deck-(?<host>[0-9a-f]{8})-(?<pid>\d+)-\w{6}$/;
const TRIALS_NAME = /^\.geos-deck-trials-(?<host>[0-9a-f]{8})-(?<pid>\d+)-\w{6}$/;
const HEARTBEAT_MS = 10_000;
/** A run on another machine cannot be asked, so it counts as dead after this long without a sign of life. */
const SILENCE_MS = 300_000;
const TRIES = 40;

export const isStagingName = (name: string): boolean => NAME.test(name);

const thisHost = once(() => digestOf(hostname()).sha256.slice(0, 8));

function isAlive(folder: string, name: string): boolean {
  const { host, pid } = (NAME.exec(name) ?? TRIALS_NAME.exec(name))?.groups ?? {};
  const touched = lstatSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // A search may have been suspended for days.
  const isKnownByProcess = host === thisHost() && TRIALS_NAME.test(name);
  if (!isKnownByProcess && Date.now() - touched > SILENCE_MS) return false;
  try {
    return host !== thisHost() || process.kill(Number(pid), 0);
  } catch (cause) {
    return systemCode(cause) === 'EPERM';
  }
}

/** Removes a folder that holds nothing but what killed runs have left. */
export function removeIfAbandoned(folder: string): void {
  try {
    const names = readdirSync(folder);
    if (names.length === 0 || names.some((name) => !NAME.test(name) || isAlive(folder, name))) {
      return;
    }
    // A run that has just ended looks dead too, and its files are now here.
    for (const name of names) rmSync(join(folder, name), { recursive: true });
    rmdirSync(folder);
  } catch {
    // It is not ours to remove.
  }
}

/** Removes a folder of ours, also if a program has left read-only folders in it. */
function removeTree(path: string): void {
  const open = (folder: string): void => {
    chmodSync(folder, 0o700);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory()) open(join(folder, entry.name));
    }
  };
  const remove = (): void => rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  try {
    remove();
  } catch {
    open(path);
    remove();
  }
}

/** A hidden folder in which output is made before it is moved into place, or in which trials run. */
export class Staging {
  readonly path: string;
  private readonly heartbeat: NodeJS.Timeout;

  constructor(
    private readonly folder: string,
    private readonly holdsTrials: boolean = false,
  ) {
    this.path = mkdtempSync(
      join(folder, `.geos-deck-${holdsTrials ? 'trials-' : ''}${thisHost()}-${process.pid}-`),
    );
    this.heartbeat = setInterval(() => this.touch(), HEARTBEAT_MS).unref();
  }

  /**
   * Also keeps other runs out. Each run makes its own folder first and looks for others second,
   * so two can never both go on, and a killed run leaves no lock that must be broken.
   */
  static async exclusive(folder: string, signal?: AbortSignal): Promise<Staging> {
    for (let tries = 1; ; tries++) {
      const staging = new Staging(folder);
      const [rival] = staging.others(true);
      if (rival === undefined) return staging;
      staging.remove();
      if (tries === TRIES) {
        const hint = `wait for it; if it was killed on another machine, remove ${fromWorkingDirectory(rival)}`;
        fail('busy', 'another run is writing into this folder', {
          file: fromWorkingDirectory(folder),
          hint,
        });
      }
      await new Promise((resume) => setTimeout(resume, 20 + Math.random() * 100));
      stopIfAborted(signal);
    }
  }

  hasRival(): boolean {
    return this.others(true).length > 0;
  }

  /** What killed runs have left in the same folder. */
  abandoned(): string[] {
    return this.others(false);
  }

  /** Leaves the folder as a killed run would. */
  release(): void {
    clearInterval(this.heartbeat);
    this.touch(new Date(0));
  }

  remove(paths: readonly string[] = []): void {
    clearInterval(this.heartbeat);
    for (const path of [this.path, ...paths]) this.discard(path);
  }

  /** Removing a folder takes longer than writing a small bundle. */
  removeMeanwhile(): Promise<void> {
    clearInterval(this.heartbeat);
    return new Promise((done) =>
      rmdir(this.path, (isNotEmpty) => {
        if (isNotEmpty) this.discard(this.path);
        done();
      }),
    );
  }

  discard(path: string): void {
    try {
      // As a rule it is empty, and rmSync is slow to load.
      if (lstatSync(path).isDirectory() && readdirSync(path).length === 0) rmdirSync(path);
      else removeTree(path);
    } catch {
      // A leftover is hidden and harmless, and the next run tries again.
    }
  }

  private others(alive: boolean): string[] {
    return readdirSync(this.folder, { withFileTypes: true })
      .filter(
        (entry) =>
          entry.isDirectory() &&
          (this.holdsTrials ? TRIALS_NAME : NAME).test(entry.name) &&
          join(this.folder, entry.name) !== this.path,
      )
      .filter(({ name }) => isAlive(this.folder, name) === alive)
      .map(({ name }) => join(this.folder, name));
  }

  private touch(time: Date = new Date()): void {
    try {
      utimesSync(this.path, time, time);
    } catch {
      // The write that this run is busy with will report the cause.
    }
  }
}
