import { spawnSync } from 'node:child_process';
import { closeSync, constants, fstatSync, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { systemCode } from '../../problems/failure';

/** A look at what a program writes to standard output. */
export interface OutputTap {
  /** What the program gets as its standard output and error. */
  streams: [out: number, err: number];
  /** What has been written since the last call, or a part of it. Valid until the next call. */
  read(): Buffer;
  close(): void;
}

const CHUNK_BYTES = 1 << 16;

/** A log file is handed on as it is, and read back. */
function tapFile(start: number): OutputTap {
  const descriptor = openSync('/proc/self/fd/1', 'r');
  const buffer = Buffer.alloc(CHUNK_BYTES);
  let position = start;
  const read = (): Buffer => {
    const length = readSync(descriptor, buffer, 0, buffer.length, position);
    position += length;
    return buffer.subarray(0, length);
  };
  return { streams: [1, 2], read, close: () => closeSync(descriptor) };
}

/** Node's own pipes are sockets, on which `> /dev/stdout` fails. */
function makePipe(): { from: number; into: number } {
  const folder = mkdtempSync(join(tmpdir(), 'geos-deck-'));
  try {
    const path = join(folder, 'pipe');
    spawnSync('mkfifo', [path], { stdio: 'ignore' });
    const from = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return { from, into: openSync(path, constants.O_WRONLY) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A pipe in the place of a pipe. Errors that went the same way still do, which keeps the two in their order. */
function tapPipe(takesErrors: boolean, passOn: (bytes: Buffer) => boolean): OutputTap {
  const { from, into } = makePipe();
  const buffer = Buffer.alloc(CHUNK_BYTES);
  const open = new Set([from, into]);
  const close = (descriptor: number): void => {
    if (open.delete(descriptor)) closeSync(descriptor);
  };
  const read = (): Buffer => {
    try {
      const bytes = buffer.subarray(0, open.has(from) ? readSync(from, buffer) : 0);
      // With nobody reading, the program must find its pipe closed, as it would without us.
      if (!passOn(bytes)) close(from);
      return bytes;
    } catch (cause) {
      if (systemCode(cause) !== 'EAGAIN') throw cause;
      return buffer.subarray(0, 0);
    }
  };
  return { streams: [into, takesErrors ? into : 2], read, close: () => open.forEach(close) };
}

/** Undefined where looking would change what the program sees: on a terminal, GEOS flushes each line, and so its crash report. */
export function tapOutput(passOn: (bytes: Buffer) => boolean): OutputTap | undefined {
  try {
    const out = fstatSync(1);
    const err = fstatSync(2);
    if (out.isFile()) return tapFile(out.size);
    return out.isFIFO() || out.isSocket()
      ? tapPipe(out.dev === err.dev && out.ino === err.ino, passOn)
      : undefined;
  } catch {
    return undefined;
  }
}
