import { spawn, spawnSync } from 'node:child_process';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { fail, reasonOf } from '../problems/failure';
import { disk, realLocation } from './disk';
import { Listing } from './listing';
import { against } from './paths';
import type { FileSource, FoundFile } from './source';

const LINK_MODE = '120000';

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

/**
 * Opens a revision as if it were checked out in place of the work tree, and finds `path` in it:
 * from the repository's top, as git does, or else from the working directory.
 */
export function openRevision(revision: string, path: string): { source: FileSource; path: string } {
  if (revision.startsWith('-') || revision.includes('\0')) fail('bad-revision', `"${revision}" is not a revision name`);
  const here = isAbsolute(path) ? realLocation(path) : against(process.cwd(), path);
  const folder = isAbsolute(path) ? nearestFolder(here) : process.cwd();
  const noRepository = `"${revision}:${path}" is no file, and there is no git repository to find it in`;
  const top = git(folder, ['rev-parse', '--show-toplevel'], noRepository).replace(/\n$/, '');
  const unknown = `git knows no revision "${revision}"`;
  const commit = git(top, ['rev-parse', '--quiet', '--verify', `${revision}^{tree}`], unknown).trim();
  if (!/^[0-9a-f]+$/.test(commit)) fail('bad-revision', unknown);

  const listing = new Listing(top);
  const blobs = new Map<string, string>();
  for (const row of git(top, ['ls-tree', '-r', '-l', '-z', commit], unknown).split('\0')) {
    const [, mode, id, size, name] = /^(\d+) blob (\w+) +(\d+)\t(.+)$/s.exec(row) ?? [];
    if (id === undefined || name === undefined) continue;
    const readLink = (): string => git(top, ['cat-file', 'blob', id], `git could not read the link ${name}`);
    blobs.set(listing.add(name, mode === LINK_MODE ? { readLink } : { size: Number(size) }), id);
  }
  const describe = (inner: string): string => `${revision}:${relative(top, resolve(inner))}`;
  const source: FileSource = {
    // To a deck in a revision, a file outside the repository is simply not there.
    lookup: (inner) => {
      const found = listing.lookup(inner);
      return found.kind === 'outside' ? { kind: 'missing' } : found;
    },
    list: (inner) => listing.list(inner),
    chunks: (file: FoundFile) => readBlob(top, blobs.get(file.path) as string, describe(file.path)),
    describe,
  };
  const fromTop = against(top, path);
  return { source, path: !/^\.\.?\//.test(path) && 'path' in source.lookup(fromTop) ? fromTop : here };
}
