import { basename, extname, resolve } from 'node:path';
import { ARCHIVES, archivesIn } from '../bundle/archives';
import { lookupProblem } from '../deck/locate/locator';
import type { FileSource } from '../files/source';
import { LOG_FILE, RESTART_FILE } from '../geos/results';
import { fail, Failure } from '../problems/failure';
import { byCodeUnit } from '../text/order';
import { hasHeader } from './csv';
import type { ResultFile } from './files';

export type ResultKind = 'series' | 'plot' | 'history' | 'csv';

const KINDS: ReadonlyMap<string, ResultKind> = new Map([
  ['.pvd', 'series'],
  ['.vtm', 'plot'],
  ['.vtu', 'plot'],
  ['.hdf5', 'history'],
  ['.csv', 'csv'],
]);

export const kindOf = (name: string): ResultKind | undefined =>
  KINDS.get(extname(name).toLowerCase());

/** What a user has named as one side. */
export interface Side {
  isFolder: boolean;
  hasArchive: boolean;
  /** By their paths in the folder. */
  files: Map<string, ResultFile>;
  /** The kinds of its other files, in words. */
  others: Set<string>;
}

/** Where GEOS puts the steps of a series or the pieces of a step, each beside its index. */
const folderOfParts = (index: string): string => index.slice(0, -extname(index).length);

async function addFile(side: Side, name: string, file: ResultFile): Promise<void> {
  const kind = kindOf(name);
  if (RESTART_FILE.test(name)) side.others.add('restart files');
  else if (LOG_FILE.test(name)) side.others.add('logs and timings');
  else if (kind === 'csv' && !(await hasHeader(file))) side.others.add('CSV files with no header');
  else if (kind) side.files.set(name, file);
  else side.others.add(extname(name) ? `${extname(name)} files` : 'files with no extension');
}

async function folderSide(source: FileSource, top: string): Promise<Side> {
  const side: Side = {
    isFolder: true,
    hasArchive: archivesIn(source, top).length > 0,
    files: new Map(),
    others: new Set(),
  };
  const visited = new Set<string>();
  const visit = async (folder: string, above: string): Promise<void> => {
    if (visited.has(folder)) return;
    visited.add(folder);
    const fault = source.listingFault?.(folder);
    if (fault) {
      fail('bad-results', `this folder cannot be listed: ${fault}`, {
        file: source.describe(folder),
      });
    }
    const names = source
      .list(folder)
      .filter((name) => !name.startsWith('.') && name !== ARCHIVES)
      .sort(byCodeUnit);
    const parts = new Set(names.filter((name) => /\.(pvd|vtm)$/.test(name)).map(folderOfParts));
    for (const name of names) {
      const path = `${folder}/${name}`;
      const found = source.lookup(path);
      if (found.kind === 'file') await addFile(side, above + name, { source, found, path });
      else if (found.kind === 'folder' && !parts.has(name)) {
        await visit(found.path, `${above}${name}/`);
      } else if (kindOf(name)) throw new Failure([lookupProblem(found, source.describe(path))]);
    }
  };
  await visit(top, '');
  // Beside an index, a lone grid is a piece that it lists, or the run's input.
  if ([...side.files.keys()].some((name) => /\.(pvd|vtm)$/.test(name))) {
    for (const name of [...side.files.keys()].filter((each) => each.endsWith('.vtu'))) {
      side.files.delete(name);
      side.others.add('.vtu files that no plot lists');
    }
  }
  return side;
}

export async function findResults(source: FileSource, name: string): Promise<Side> {
  const path = resolve(name);
  const found = source.lookup(path);
  if (found.kind === 'folder') return folderSide(source, found.path);
  if (found.kind !== 'file') throw new Failure([lookupProblem(found, name)]);
  if (!kindOf(name)) {
    fail('usage', `"${name}" is no result of GEOS`, {
      hint: `name an output folder, or a file that ends in ${[...KINDS.keys()].join(', ')}`,
    });
  }
  return {
    isFolder: false,
    hasArchive: false,
    files: new Map([[basename(name), { source, found, path }]]),
    others: new Set(),
  };
}
