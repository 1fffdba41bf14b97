import { fstatSync, writeSync } from 'node:fs';
import { fail, Failure, reasonOf, systemCode } from '../../problems/failure';

/** Standard output or error. Writes are synchronous, so nothing is lost at exit and nothing comes out of order. */
export class Channel {
  private closed = false;

  constructor(private readonly descriptor: 1 | 2) {}

  get isTerminal(): boolean {
    // Asking the stream itself would load Node's networking code on every run.
    return (
      fstatSync(this.descriptor).isCharacterDevice() &&
      this.stream.isTTY === true &&
      process.env.TERM !== 'dumb'
    );
  }

  get hasColor(): boolean {
    return !process.env.NO_COLOR && this.isTerminal;
  }

  get columns(): number {
    return this.stream.columns || 80;
  }

  /** For another program's output. Returns whether it could be written. */
  tryWrite(bytes: Buffer): boolean {
    try {
      this.write(bytes);
    } catch (cause) {
      if (!(cause instanceof Failure)) throw cause;
    }
    return !this.closed;
  }

  write(text: string | Buffer): void {
    const bytes = typeof text === 'string' ? Buffer.from(text) : text;
    for (let written = 0; written < bytes.length && !this.closed;) {
      try {
        written += writeSync(this.descriptor, bytes, written);
      } catch (cause) {
        // A full pipe that does not block: give its reader a moment.
        if (systemCode(cause) === 'EAGAIN') {
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
        } else this.close(cause);
      }
    }
  }

  /** A reader that has gone, like `head`, has all it wanted. A full disk must not pass for success. */
  private close(cause: unknown): void {
    this.closed = true;
    if (this.descriptor === 1 && systemCode(cause) !== 'EPIPE') {
      fail('write-failed', `cannot write to standard output: ${reasonOf(cause)}`);
    }
  }

  private get stream(): NodeJS.WriteStream {
    return this.descriptor === 1 ? process.stdout : process.stderr;
  }
}

export const stdout = new Channel(1);
export const stderr = new Channel(2);
