import { basename, dirname, extname, isAbsolute, join, relative, resolve } from 'node:path';
import { readableName } from '../../files/byte-names';
import { isLfsPointer, LARGEST_LFS_POINTER, lfsDigest } from '../../files/lfs';
import { against } from '../../files/paths';
import type { FileReader } from '../../files/reader';
import type { Digest, FoundFile, Lookup } from '../../files/source';
import { error, type Problem } from '../../problems/problem';
import type { AbsentFile, InputFile, Target } from '../node';
import { MissingFiles } from './missing-files';

/** What stands for all the folders of an absolute path in a label. */
export const EXTERNAL = 'external';

/** A real folder that paths are resolved against, and the way to it from the main deck's. */
export interface Base {
  path: string;
  label: string;
}

export function folderOf(file: InputFile): Base {
  return { path: dirname(file.openedAs), label: dirname(file.label) };
}

/** Whether `--allow-missing` can excuse a problem. */
export function isGap(problem: Problem): boolean {
  return problem.code === 'missing-file' || problem.code === 'lfs-pointer';
}

/** Why a lookup gave no file. */
export function lookupProblem(found: Exclude<Lookup, FoundFile>, written: string): Problem {
  switch (found.kind) {
    case 'missing':
      return error('missing-file', `"${written}" ${found.reason ?? 'does not exist'}`);
    case 'folder':
      return error('not-a-file', `"${written}" is a folder, not a file`);
    case 'special':
      return error('not-a-file', `"${written}" is a pipe, a device or a socket, not a file`);
    case 'outside':
      return error(
        'outside-root',
        `"${written}" lies outside the folder that reading is confined to`,
      );
    case 'unreadable':
      return error('unreadable', `cannot open "${written}": ${found.reason}`);
  }
}

export interface LocatorOptions {
  /** Label a file that an absolute path names by the way to it, which shows its folders. */
  showsFolders?: boolean;
  /** What a manifest says that the file at an absolute path holds. A file that now differs counts as missing. */
  recorded?: (path: string) => Digest | undefined;
}

/** Finds the files that one deck names, and gives each a single label however it is reached. */
export class Locator {
  readonly main: Base;
  /** By `openedAs`. */
  readonly files = new Map<string, InputFile>();
  /** The absolute paths that have been asked for, as written. */
  readonly absolutePaths = new Set<string>();
  /** The label of each folder that an absolute path leads to. */
  private readonly externalLabels = new Map<string, string>();
  private readonly externalRoots = new Set<string>();
  private readonly missing: MissingFiles;

  constructor(
    readonly reader: FileReader,
    mainFolder: string,
    readonly options: LocatorOptions = {},
  ) {
    this.main = { path: mainFolder, label: '.' };
    this.missing = new MissingFiles(reader.source, mainFolder);
  }

  exists(base: Base, written: string): boolean {
    return this.reader.source.lookup(against(base.path, written)).kind === 'file';
  }

  /** With `asWritten`, a link that the path ends in gives the file its name and its folder. */
  async find(base: Base, written: string, asWritten: boolean = false): Promise<Target> {
    const sought = against(base.path, written);
    const found = this.reader.source.lookup(sought);
    const recorded = this.options.recorded?.(resolve(sought));
    const external = this.externalLabel(base, written);
    const labelFrom = (folder: string): string =>
      isAbsolute(written) ? relative(this.main.path, written) : join(folder, written);
    const absent = (label: string, problem: Problem, digest?: Digest): AbsentFile => ({
      kind: 'absent',
      label: readableName(label),
      problem,
      sought,
      digest,
    });
    const shown = readableName(written);
    if (found.kind !== 'file') {
      const details =
        found.kind === 'missing' && found.reason === undefined
          ? this.missing.explain(base.path, written)
          : {};
      return absent(
        external ?? labelFrom(this.wayTo(base)),
        { ...lookupProblem(found, shown), ...details },
        recorded,
      );
    }

    const openedAs = asWritten ? this.withLastLink(sought, found) : found.path;
    if (!this.files.has(openedAs)) {
      const label =
        external === undefined
          ? this.stableLabel(found, openedAs, labelFrom(base.label))
          : withExtensionOf(openedAs, external);
      this.files.set(openedAs, { ...found, openedAs, label: readableName(label) });
    }
    const file = this.files.get(openedAs) as InputFile;
    const pointer = await this.lfsPointer(found);
    if (pointer !== undefined) {
      const message = `"${shown}" is missing: a Git LFS pointer stands in its place`;
      const hint =
        found.mode === undefined ? 'run "git lfs fetch" for this revision' : 'run "git lfs pull"';
      return absent(
        file.label,
        error('lfs-pointer', message, { hint }),
        recorded ?? lfsDigest(pointer),
      );
    }
    if (!recorded || (await this.reader.digest(found)).sha256 === recorded.sha256) return file;
    return absent(
      file.label,
      error('missing-file', `"${shown}" is no longer the file that the bundle recorded`),
      recorded,
    );
  }

  /** The label of a file that an absolute path leads to. It depends neither on that path's folders nor on the deck's. */
  private externalLabel(base: Base, written: string): string | undefined {
    if (this.options.showsFolders) return undefined;
    if (!isAbsolute(written)) {
      const [top = '', ...below] = base.label.split('/');
      return this.externalRoots.has(top)
        ? `${top}/${join(...below, written).replace(/(?<=^|\/)\.\.(?=\/)/g, '__')}`
        : undefined;
    }
    this.absolutePaths.add(written);
    const folder = dirname(written);
    for (let number = this.externalRoots.size + 1; !this.externalLabels.has(folder); number++) {
      const label = number === 1 ? EXTERNAL : `${EXTERNAL}-${number}`;
      if (
        this.externalRoots.has(label) ||
        this.reader.source.lookup(`${this.main.path}/${label}`).kind === 'folder'
      ) {
        continue;
      }
      this.externalLabels.set(folder, label);
      this.externalRoots.add(label);
    }
    return `${this.externalLabels.get(folder)}/${basename(written)}`;
  }

  private withLastLink(sought: string, found: FoundFile): string {
    const folder = this.reader.source.lookup(dirname(sought));
    return folder.kind === 'folder' ? join(folder.path, basename(sought)) : found.path;
  }

  /** The label of a linked file leads to the link's folder, not to the one that its paths count from. */
  private wayTo({ path, label }: Base): string {
    const reached = this.reader.source.lookup(against(this.main.path, label));
    return reached.kind === 'folder' && reached.path === path
      ? label
      : relative(this.main.path, path);
  }

  /** The path through links stays the same when the deck moves; the real one may not. */
  private stableLabel(found: FoundFile, openedAs: string, written: string): string {
    const real = relative(this.main.path, openedAs);
    if (written === real || extname(written) !== extname(real)) return real;
    const again = this.reader.source.lookup(against(this.main.path, written));
    const direct = relative(this.main.path, resolve(this.main.path, written));
    return again.kind === 'file' && again.path === found.path && direct === written
      ? written
      : real;
  }

  private async lfsPointer(file: FoundFile): Promise<string | undefined> {
    if (file.size > LARGEST_LFS_POINTER) return undefined;
    return this.reader.once('lfs', file.path, async () => {
      const text = (await this.reader.read(file)).toString();
      return isLfsPointer(text) ? text : undefined;
    });
  }
}

/** The extension picks a mesh's reader, so a label must have that of the name by which the file is opened. */
function withExtensionOf(openedAs: string, label: string): string {
  return extname(label) === extname(openedAs) ? label : join(dirname(label), basename(openedAs));
}
