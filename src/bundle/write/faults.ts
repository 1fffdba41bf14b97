import { rmdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { fromWorkingDirectory, isInside } from '../../files/paths';
import { fail, reasonOf, systemCode } from '../../problems/failure';

/** Turns the system's refusal to write at `path` into a problem, and passes on all else. */
export function writeFailed(cause: unknown, path: string): never {
  if (!systemCode(cause)) throw cause;
  fail('write-failed', `cannot write here: ${reasonOf(cause)}`, {
    file: fromWorkingDirectory(path),
  });
}

/** Removes `folder` and those above it, up to and with `top`, as far as they are empty. */
export function pruneEmpty(folder: string, top: string | undefined): void {
  try {
    for (let path = folder; top !== undefined && isInside(top, path); path = dirname(path)) {
      rmdirSync(path);
    }
  } catch {
    // It holds something, so it stays.
  }
}
