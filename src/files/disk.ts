import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fail, reasonOf, systemCode } from '../problems/failure';
import { nameFromBytes, systemName } from './byte-names';
import { against, fromWorkingDirectory } from './paths';
import type { FileSource, FoundFile, Lookup } from './source';

const CHUNK_BYTES = 1 << 20;

function missing(path: string): Lookup {
  if (lstatSync(systemName(path), { throwIfNoEntry: false })?.isSymbolicLink()) {
    return {
      kind: 'missing',
      reason: `is a link to ${readlinkSync(systemName(path))}, which does not exist`,
    };
  }
  // Node replaces the bytes that it cannot decode in the arguments and in the working directory's name.
  const reason =
    'cannot be opened: its name, or that of a folder above it, is not UTF-8; rename that';
  return path.includes('\ufffd') ? { kind: 'missing', reason } : { kind: 'missing' };
}

function lookup(path: string): Lookup {
  if (path.includes('\0')) return { kind: 'missing' };
  try {
    const stats = statSync(systemName(path), { throwIfNoEntry: false });
    if (!stats) return missing(path);
    if (!stats.isFile() && !stats.isDirectory()) return { kind: 'special' };
    // Only the native call resolves `link/..` through the link.
    let real = realpathSync.native(systemName(path));
    if (real.includes('\ufffd')) {
      real = nameFromBytes(realpathSync.native(systemName(path), 'buffer'));
    }
    return stats.isFile()
      ? { kind: 'file', path: real, size: stats.size, mode: stats.mode, group: stats.gid }
      : { kind: 'folder', path: real };
  } catch (cause) {
    const code = systemCode(cause);
    return code === 'ENOENT' || code === 'ENOTDIR'
      ? { kind: 'missing' }
      : { kind: 'unreadable', reason: reasonOf(cause) };
  }
}

function list(folder: string): string[] {
  try {
    return readdirSync(systemName(folder));
  } catch {
    return [];
  }
}

function listingFault(folder: string): string | undefined {
  try {
    readdirSync(systemName(folder));
    return undefined;
  } catch (cause) {
    return reasonOf(cause);
  }
}

export function inputChanged(file: string): never {
  fail('input-changed', 'the file changed while it was being read', {
    file,
    hint: 'run again once it is complete',
  });
}

/** Reading a whole file also shows whether it has grown. */
async function* chunks(
  file: FoundFile,
  start: number = 0,
  end: number = file.size + 1,
): AsyncGenerator<Buffer> {
  let descriptor: number | undefined;
  try {
    // Non-blocking, in case a FIFO has taken the file's place since it was looked up.
    descriptor = openSync(systemName(file.path), constants.O_RDONLY | constants.O_NONBLOCK);
    const before = fstatSync(descriptor);
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - start));
    let total = start;
    while (before.isFile() && total < end) {
      const length = readSync(descriptor, buffer, 0, Math.min(buffer.length, end - total), total);
      if (length === 0) break;
      total += length;
      yield buffer.subarray(0, length);
      // Lets signal handlers and timers run during a long read.
      if (length === CHUNK_BYTES) await new Promise(setImmediate);
    }
    const after = fstatSync(descriptor);
    if (total !== Math.min(end, file.size) || after.mtimeMs !== before.mtimeMs) {
      inputChanged(fromWorkingDirectory(file.path));
    }
  } catch (cause) {
    if (!systemCode(cause)) throw cause;
    fail('unreadable', `cannot read the file: ${reasonOf(cause)}`, {
      file: fromWorkingDirectory(file.path),
    });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export const disk: FileSource = {
  lookup,
  list,
  listingFault,
  chunks,
  range: chunks,
  describe: fromWorkingDirectory,
};

/** The real path that `path` has, or will have once its missing folders are made. */
export function realLocation(path: string): string {
  const absolute = against(process.cwd(), path);
  const found = lookup(absolute);
  return 'path' in found ? found.path : join(realLocation(dirname(absolute)), basename(absolute));
}
