import { spawn, spawnSync } from 'node:child_process';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { fail, Failure, reasonOf } from '../problems/failure';
import { disk, realLocation } from './disk';
import { LARGEST_LFS_POINTER, lfsDigest } from './lfs';
import { Listing } from './listing';
import { against, isInside } from './paths';
import type { FileSource, FoundFile } from './source';

const LINK_MODE = '120000';
const SHORTEST_LFS_POINTER = 120;
const PRELOADED = { fileBytes: 1_000_000, totalBytes: 100_000_000 };

function git(folder: string, words: string[], trouble: string): string {
  const run = spawnSync('git', words, { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 29 });
  if (run.error) fail('bad-revision', `cannot run git: ${reasonOf(run.error)}`);
  if (run.status !== 0) {
    fail('bad-revision', trouble, { hint: run.stderr.split('\n')[0] || undefined });
  }
  return run.stdout;
}

const TREE_ROW = /^(?<mode>\d+) (?<type>\w+) (?<id>\w+)(?: +(?<size>\S+))?\t(?<inner>.+)$/s;

function isPartialClone(repository: string): boolean {
  const words = ['config', '--get-regexp', '^(extensions\\.partialclone|remote\\..*\\.promisor)$'];
  return spawnSync('git', words, { cwd: repository }).status === 0;
}

function nearestFolder(path: string): string {
  return disk.lookup(path).kind === 'folder' ? path : nearestFolder(dirname(path));
}

async function* readBlob(top: string, id: string, file: string): AsyncGenerator<Buffer> {
  const child = spawn('git', ['cat-file', 'blob', id], {
    cwd: top,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const status = new Promise((done) => child.on('close', done).on('error', done));
  try {
    yield* child.stdout as AsyncIterable<Buffer>;
    if ((await status) !== 0) fail('unreadable', 'git could not read the file', { file });
  } finally {
    child.kill();
  }
}

/** The files of a revision, with those of its submodules and what Git LFS has fetched. */
class RevisionFiles {
  readonly listing: Listing;
  readonly contents = new Map<string, (name: string) => AsyncIterable<Buffer>>();
  private readonly lfsStores = new Map<string, string>();
  private readonly blobs: { path: string; id: string; size: number }[] = [];
  private readonly preloaded = new Map<string, Buffer>();

  constructor(private readonly top: string) {
    this.listing = new Listing(top);
  }

  /** Adds a commit of the repository whose work tree is `prefix`, from the top. */
  add(prefix: string, commit: string): void {
    const repository = join(this.top, prefix);
    // To tell a file's size, a partial clone would fetch it. So there only the files that are looked up are asked about.
    const sizes = isPartialClone(repository) ? [] : ['-l'];
    const rows = git(
      repository,
      ['ls-tree', '-r', ...sizes, '-z', '--full-tree', commit],
      `git cannot list ${commit}`,
    );
    for (const row of rows.split('\0')) {
      const { mode, type, id, size, inner } = TREE_ROW.exec(row)?.groups ?? {};
      if (id === undefined || inner === undefined) continue;
      const name = join(prefix, inner);
      if (prefix === '.' && type === 'blob' && size) {
        this.blobs.push({ path: join(this.top, name), id, size: Number(size) });
      }
      const ask = (what: string): string =>
        git(repository, ['cat-file', what, id], `git could not read ${name}`);
      const read = (): string => this.preloaded.get(id)?.toString() ?? ask('blob');
      if (type === 'commit') this.listing.add(name, { fill: () => this.addSubmodule(name, id) });
      else if (mode === LINK_MODE) this.listing.add(name, { readLink: read });
      else this.addFile(repository, name, { id, size: () => Number(size ?? ask('-s')), read });
    }
  }

  /** Reads the small files of a folder with one start of git, where a start for each would take most of a job's time. */
  preload(folder: string): void {
    let room = PRELOADED.totalBytes;
    const wanted = this.blobs.filter(({ path, size }) => {
      if (!isInside(folder, path) || size > PRELOADED.fileBytes) return false;
      room -= size;
      return room >= 0;
    });
    const input = wanted.map(({ id }) => `${id}\n`).join('');
    const { status, stdout } = spawnSync('git', ['cat-file', '--batch'], {
      cwd: this.top,
      input,
      maxBuffer: 1 << 29,
    });
    if (status !== 0) return;
    let position = 0;
    for (const { id, size } of wanted) {
      const start = stdout.indexOf('\n', position) + 1;
      const isThere = stdout.toString('latin1', position, start) === `${id} blob ${size}\n`;
      if (isThere) this.preloaded.set(id, stdout.subarray(start, start + size));
      position = isThere ? start + size + 1 : start;
    }
  }

  private async *chunksOf(repository: string, id: string, shown: string): AsyncGenerator<Buffer> {
    const bytes = this.preloaded.get(id);
    if (bytes) yield bytes;
    else yield* readBlob(repository, id, shown);
  }

  private addFile(
    repository: string,
    name: string,
    blob: { id: string; size: () => number; read: () => string },
  ): void {
    let size: number | undefined;
    const open = (): number => {
      const ownSize = blob.size();
      const mayBePointer = ownSize >= SHORTEST_LFS_POINTER && ownSize <= LARGEST_LFS_POINTER;
      const stored = mayBePointer ? this.lfsObject(repository, blob.read()) : undefined;
      this.contents.set(path, (shown) =>
        stored ? disk.chunks(stored) : this.chunksOf(repository, blob.id, shown),
      );
      return stored?.size ?? ownSize;
    };
    const path = this.listing.add(name, { size: () => (size ??= open()) });
  }

  private lfsObject(repository: string, pointer: string): FoundFile | undefined {
    const { sha256: id, size } = lfsDigest(pointer) ?? {};
    if (id === undefined) return undefined;
    if (!this.lfsStores.has(repository)) {
      const gitFolder = git(
        repository,
        ['rev-parse', '--git-common-dir'],
        'git cannot find its own folder',
      ).trim();
      this.lfsStores.set(repository, resolve(repository, gitFolder, 'lfs', 'objects'));
    }
    const found = disk.lookup(
      `${this.lfsStores.get(repository)}/${id.slice(0, 2)}/${id.slice(2, 4)}/${id}`,
    );
    return found.kind === 'file' && found.size === size ? found : undefined;
  }

  private addSubmodule(name: string, commit: string): string | undefined {
    try {
      this.add(name, commit);
      return undefined;
    } catch (cause) {
      if (!(cause instanceof Failure)) throw cause;
      return `lies in the submodule ${name}, whose commit ${commit.slice(0, 8)} is not here; run "git submodule update --init"`;
    }
  }
}

export interface Revision {
  source: FileSource;
  /** Finds a path from the repository's top, as git does, or else from the working directory. */
  locate(path: string): string;
  /** Prepares for reading most of a folder. */
  preload(folder: string): void;
}

const fromHere = (path: string): string =>
  isAbsolute(path) ? realLocation(path) : against(process.cwd(), path);

/** Opens a revision of the repository that `path` lies in, as if it were checked out in place of the work tree. */
export function openRevision(revision: string, path: string): Revision {
  if (revision.startsWith('-') || revision.includes('\0')) {
    fail('bad-revision', `"${revision}" is not a revision name`);
  }

  const folder = isAbsolute(path) ? nearestFolder(fromHere(path)) : process.cwd();
  const noRepository = `"${revision}:${path}" is no file, and git can open no repository with a work tree here to find it in`;
  const top = git(folder, ['rev-parse', '--show-toplevel'], noRepository).replace(/\n$/, '');
  const unknown = `git knows no revision "${revision}"`;
  const commit = git(
    top,
    ['rev-parse', '--quiet', '--verify', `${revision}^{tree}`],
    unknown,
  ).trim();
  if (!/^[0-9a-f]+$/.test(commit)) fail('bad-revision', unknown);

  const files = new RevisionFiles(top);
  files.add('.', commit);
  const { listing, contents } = files;
  const describe = (inner: string): string => `${revision}:${relative(top, resolve(inner))}`;
  const source: FileSource = {
    // To a deck in a revision, a file outside the repository is simply not there.
    lookup: (inner) => {
      const found = listing.lookup(inner);
      return found.kind === 'outside' ? { kind: 'missing' } : found;
    },
    list: (inner) => listing.list(inner),
    chunks: (file: FoundFile) =>
      contents.get(file.path)?.(describe(file.path)) as AsyncIterable<Buffer>,
    describe,
  };
  const locate = (named: string): string => {
    const fromTop = against(top, named);
    return !/^\.\.?(\/|$)/.test(named) && 'path' in source.lookup(fromTop)
      ? fromTop
      : fromHere(named);
  };
  return { source, locate, preload: (inner) => files.preload(resolve(inner)) };
}
