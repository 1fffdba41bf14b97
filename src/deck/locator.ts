import { basename, dirname, extname, isAbsolute, join, relative, resolve } from 'node:path';
import { against } from '../files/paths';
import type { FileReader } from '../files/reader';
import type { FoundFile, Lookup } from '../files/source';
import { error, type Problem } from '../problems/problem';
import type { InputFile, Target } from './model';

const LFS_POINTER = /^version https:\/\/(git-lfs|hawser)\.github\.com\/spec\//;
const LARGEST_LFS_POINTER = 1024;
const LONGEST_PATH = 4096;

/** A real folder that paths are resolved against, and the way to it from the main deck's. */
export interface Base {
  path: string;
  label: string;
}

export function folderOf(file: InputFile): Base {
  return { path: dirname(file.path), label: dirname(file.label) };
}

/** Whether `--allow-missing` can excuse a problem. */
export function isGap(problem: Problem): boolean {
  return problem.code === 'missing-file' || problem.code === 'lfs-pointer';
}

/** Why a lookup gave no file. */
export function lookupProblem(found: Exclude<Lookup, FoundFile>, written: string): Problem {
  switch (found.kind) {
    case 'missing':
      return error('missing-file', `"${written}" does not exist`);
    case 'folder':
      return error('not-a-file', `"${written}" is a folder, not a file`);
    case 'special':
      return error('not-a-file', `"${written}" is a pipe, a device or a socket, not a file`);
    case 'outside':
      return error('outside-root', `"${written}" lies outside the folder that reading is confined to`);
    case 'unreadable':
      return error('unreadable', `cannot open "${written}": ${found.reason}`);
  }
}

/** Finds the files that one deck names, and gives each a single label however it is reached. */
export class Locator {
  readonly main: Base;
  readonly files = new Map<string, InputFile>();

  constructor(
    readonly reader: FileReader,
    mainFolder: string,
  ) {
    this.main = { path: mainFolder, label: '.' };
  }

  exists(base: Base, written: string): boolean {
    return this.reader.source.lookup(against(base.path, written)).kind === 'file';
  }

  async find(base: Base, written: string): Promise<Target> {
    const found = this.reader.source.lookup(against(base.path, written));
    const labelFrom = (folder: string): string =>
      isAbsolute(written) ? relative(this.main.path, written) : join(folder, written);
    if (found.kind !== 'file') {
      const hint = found.kind === 'missing' ? this.hint(base, written) : undefined;
      return {
        kind: 'absent',
        label: labelFrom(this.wayTo(base)),
        problem: { ...lookupProblem(found, written), hint },
      };
    }
    if (!this.files.has(found.path))
      this.files.set(found.path, { ...found, label: this.stableLabel(found, labelFrom(base.label)) });
    const file = this.files.get(found.path) as InputFile;
    if (!(await this.isLfsPointer(found))) return file;
    const message = `"${written}" is missing: a Git LFS pointer stands in its place`;
    return {
      kind: 'absent',
      label: file.label,
      problem: error('lfs-pointer', message, { hint: 'run "git lfs pull"' }),
    };
  }

  /** The label of a linked file leads to the link's folder, not to the one that its paths count from. */
  private wayTo({ path, label }: Base): string {
    const reached = this.reader.source.lookup(against(this.main.path, label));
    return reached.kind === 'folder' && reached.path === path ? label : relative(this.main.path, path);
  }

  /** The path through links stays the same when the deck moves; the real one may not. */
  private stableLabel(found: FoundFile, written: string): string {
    const real = relative(this.main.path, found.path);
    if (written === real || extname(written) !== extname(real)) return real;
    const again = this.reader.source.lookup(against(this.main.path, written));
    const direct = relative(this.main.path, resolve(this.main.path, written));
    return again.kind === 'file' && again.path === found.path && direct === written ? written : real;
  }

  private async isLfsPointer(file: FoundFile): Promise<boolean> {
    if (file.size > LARGEST_LFS_POINTER) return false;
    return this.reader.once('lfs', file.path, async () => LFS_POINTER.test((await this.reader.read(file)).toString()));
  }

  private hint(base: Base, written: string): string | undefined {
    if (written.length > LONGEST_PATH) return undefined;
    if (written.includes('\\')) return 'GEOS does not take a backslash for a folder separator; write /';
    const otherCase = this.matchIgnoringCase(isAbsolute(written) ? '/' : base.path, written);
    if (otherCase !== undefined) return `"${otherCase}" exists and differs only by letter case`;
    if (this.exists(this.main, written)) {
      const fixed = relative(base.path, resolve(this.main.path, written));
      return `it exists in the main deck's folder, but a path counts from the file that holds it; write "${fixed}"`;
    }
    return /^~|\$/.test(written)
      ? 'GEOS expands neither ~ nor variables, and a parameter cannot name an included file'
      : undefined;
  }

  private matchIgnoringCase(folder: string, written: string): string | undefined {
    const { source } = this.reader;
    const parts: string[] = [];
    for (const part of written.split('/')) {
      const names = /^\.{0,2}$/.test(part) ? [part] : source.list([folder, ...parts].join('/')).sort();
      const match = names.includes(part) ? part : names.find((name) => name.toLowerCase() === part.toLowerCase());
      if (match === undefined) return undefined;
      parts.push(match);
    }
    const path = parts.join('/');
    return basename(path) !== '' && source.lookup(against(folder, path)).kind === 'file' ? path : undefined;
  }
}
