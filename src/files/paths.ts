import { isAbsolute, relative } from 'node:path';
import { readableName } from './byte-names';

/** Joins without folding `..` away, which would be wrong after a link. */
export function against(folder: string, path: string): string {
  return isAbsolute(path) ? path : `${folder}/${path}`;
}

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** Whether a path from untrusted input stays under the folder that it is joined to. */
export function isContained(path: string): boolean {
  return (
    !/[\\\0]/.test(path) &&
    path.split('/').every((part) => part !== '' && part !== '.' && part !== '..')
  );
}

/** Relative to the working directory, unless that would climb far. */
export function fromWorkingDirectory(path: string): string {
  const near = relative(process.cwd(), path) || '.';
  return readableName(near.startsWith('../') && near.length >= path.length ? path : near);
}
