import { spawn, spawnSync } from 'node:child_process';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { fail, Failure, reasonOf } from '../problems/failure';
import { disk, realLocation } from './disk';
import { LARGEST_LFS_POINTER, lfsDigest } from './lfs';
import { Listing } from './listing';
import { against } from './paths';
import type { FileSource, FoundFile } from './source';

const LINK_MODE = '120000';
const SHORTEST_LFS_POINTER = 120;

function git(folder: string, words: string[], trouble: string): string {
  const run = spawnSync('git', words, { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 29 });
  if (run.error) fail('bad-revision', `cannot run git: ${reasonOf(run.error)}`);
  if (run.status !== 0) fail('bad-revision', trouble, { hint: run.stderr.split('\n')[0] || undefined });
  return run.stdout;
}

function nearestFolder(path: string): string {
  return disk.lookup(path).kind === 'folder' ? path : nearestFolder(dirname(path));
}

async function* readBlob(top: string, id: string, file: string): AsyncGenerator<Buffer> {
  const child = spawn('git', ['cat-file', 'blob', id], { cwd: top, stdio: ['ignore', 'pipe', 'ignore'] });
  const status = new Promise((done) => child.on('close', done).on('error', done));
  try {
    yield* child.stdout as AsyncIterable<Buffer>;
    if ((await status) !== 0) fail('unreadable', 'git could not read the file', { file });
  } finally {
    child.kill();
  }
}

/** The files of a revision, with those of its submodules and what Git LFS has fetched. It never uses the network. */
class RevisionFiles {
  readonly listing: Listing;
  readonly contents = new Map<string, (name: string) => AsyncIterable<Buffer>>();
  private readonly lfsStores = new Map<string, string>();

  constructor(private readonly top: string) {
    this.listing = new Listing(top);
  }

  /** Adds a commit of the repository whose work tree is `prefix`, from the top. */
  add(prefix: string, commit: string): void {
    const repository = join(this.top, prefix);
    const rows = git(repository, ['ls-tree', '-r', '-l', '-z', '--full-tree', commit], `git cannot list ${commit}`);
    for (const row of rows.split('\0')) {
      const [, mode, type, id = '', size, inner] = /^(\d+) (\w+) (\w+) +(\S+)\t(.+)$/s.exec(row) ?? [];
      if (inner === undefined) continue;
      const name = join(prefix, inner);
      const read = (): string => git(repository, ['cat-file', 'blob', id], `git could not read ${name}`);
      if (type === 'commit') this.listing.add(name, { fill: () => this.addSubmodule(name, id) });
      else if (mode === LINK_MODE) this.listing.add(name, { readLink: read });
      else this.addFile(repository, name, { id, size: Number(size), read });
    }
  }

  private addFile(repository: string, name: string, blob: { id: string; size: number; read: () => string }): void {
    let size: number | undefined;
    const open = (): number => {
      const mayBePointer = blob.size >= SHORTEST_LFS_POINTER && blob.size <= LARGEST_LFS_POINTER;
      const stored = mayBePointer ? this.lfsObject(repository, blob.read()) : undefined;
      this.contents.set(path, (shown) => (stored ? disk.chunks(stored) : readBlob(repository, blob.id, shown)));
      return (stored ?? blob).size;
    };
    const path = this.listing.add(name, { size: () => (size ??= open()) });
  }

  private lfsObject(repository: string, pointer: string): FoundFile | undefined {
    const { sha256: id, size } = lfsDigest(pointer) ?? {};
    if (id === undefined) return undefined;
    if (!this.lfsStores.has(repository)) {
      const gitFolder = git(repository, ['rev-parse', '--git-common-dir'], 'git cannot find its own folder').trim();
      this.lfsStores.set(repository, resolve(repository, gitFolder, 'lfs', 'objects'));
    }
    const found = disk.lookup(`${this.lfsStores.get(repository)}/${id.slice(0, 2)}/${id.slice(2, 4)}/${id}`);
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

/**
 * Opens a revision as if it were checked out in place of the work tree, and finds `path` in it:
 * from the repository's top, as git does, or else from the working directory.
 */
export function openRevision(revision: string, path: string): { source: FileSource; path: string } {
  if (revision.startsWith('-') || revision.includes('\0')) fail('bad-revision', `"${revision}" is not a revision name`);
  const here = isAbsolute(path) ? realLocation(path) : against(process.cwd(), path);
  const folder = isAbsolute(path) ? nearestFolder(here) : process.cwd();
  const noRepository = `"${revision}:${path}" is no file, and git can open no repository with a work tree here to find it in`;
  const top = git(folder, ['rev-parse', '--show-toplevel'], noRepository).replace(/\n$/, '');
  const unknown = `git knows no revision "${revision}"`;
  const commit = git(top, ['rev-parse', '--quiet', '--verify', `${revision}^{tree}`], unknown).trim();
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
    chunks: (file: FoundFile) => contents.get(file.path)?.(describe(file.path)) as AsyncIterable<Buffer>,
    describe,
  };
  const fromTop = against(top, path);
  return { source, path: !/^\.\.?\//.test(path) && 'path' in source.lookup(fromTop) ? fromTop : here };
}
