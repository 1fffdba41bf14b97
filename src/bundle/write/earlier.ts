import { closeSync, fsyncSync, lstatSync, openSync } from 'node:fs';
import { fromWorkingDirectory } from '../../files/paths';
import { systemCode } from '../../problems/failure';
import { warning, type Problem } from '../../problems/problem';
import type { Manifest } from '../manifest';
import { acceptedByGeos } from '../plan/destinations';

/** What a new bundle has taken the place of. */
export interface Replaced {
  /** That of the earlier bundle, if there was one. */
  problemName?: string;
  /** What is gone or written over: paths in the folder, or in the zip. */
  files: string[];
}

/** A name that is not taken, such as `runs.kept-reservoir` or `bug.kept-reservoir-2.zip`. */
export function keptName(
  stem: string,
  { problemName }: Pick<Manifest, 'problemName'>,
  extension: string = '',
): string {
  const name = acceptedByGeos(problemName)
    .replace(/[/\\\p{Cc}]/gu, '_')
    .slice(0, 60);
  for (let number = 1; ; number++) {
    const path = `${stem}.kept-${name}${number === 1 ? '' : `-${number}`}${extension}`.replace(
      '/.kept-',
      '/kept-',
    );
    if (!lstatSync(path, { throwIfNoEntry: false })) return path;
  }
}

export function keptWarning(
  { problemName }: Pick<Manifest, 'problemName'>,
  place: string,
  kept: string,
): Problem {
  const message = `the earlier bundle of "${problemName}" holds what this one does not, so it is kept as ${fromWorkingDirectory(kept)}`;
  return warning('earlier-bundle-kept', message, {
    file: fromWorkingDirectory(place),
    hint: 'give --force to replace it instead',
  });
}

/** Makes sure that a file, or the names in a folder, would outlast a power cut. */
export function syncToDisk(path: string): void {
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } catch (cause) {
    // Some file systems have no way to do this.
    if (!['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(systemCode(cause) ?? '')) throw cause;
  } finally {
    closeSync(descriptor);
  }
}
