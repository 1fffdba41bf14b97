import { basename, dirname, join, relative } from 'node:path';
import { against, isInside } from '../../files/paths';
import type { FileReader } from '../../files/reader';
import type { FoundFile } from '../../files/source';
import { ROOT_TAG } from '../../geos/sections';
import { fail, Failure, stopIfAborted } from '../../problems/failure';
import { error, type Problem } from '../../problems/problem';
import { byCodeUnit } from '../../text/order';
import { decode } from '../../xml/encoding';
import { readDocument } from '../../xml/read-document';
import { valueOf } from '../../xml/tree';
import { includeEntries } from '../includes/parse-files';
import { lookupProblem } from './locator';

export interface EntryDeck {
  /** Absolute. */
  path: string;
  /** From the deepest folder that holds all that was named. */
  relativePath: string;
  /** Set where this is a folder that cannot be searched. */
  problem?: Problem;
}

interface Outline {
  isDeck: boolean;
  includes: FoundFile[];
}

/** Whether a folder holds a bundle, which is a copy of a deck and not one more. */
async function isBundle(reader: FileReader, folder: string): Promise<boolean> {
  const manifest = reader.source.lookup(`${folder}/manifest.json`);
  if (manifest.kind !== 'file') return false;
  try {
    for await (const chunk of reader.source.chunks(manifest)) {
      return /"name":\s*"geos-deck"/.test(chunk.toString('latin1', 0, 500));
    }
  } catch (cause) {
    if (!(cause instanceof Failure)) throw cause;
  }
  return false;
}

/** Hidden folders and links to folders are passed over, so the walk ends and stays in the tree. */
class FolderSearch {
  /** Folders that cannot be listed, and why. */
  readonly unreadable = new Map<string, string>();

  constructor(
    private readonly reader: FileReader,
    private readonly skipped: string | undefined,
  ) {}

  /** Bundles count only where there is nothing else. */
  async xmlFilesIn(folder: string): Promise<string[]> {
    const originals = await this.walk(folder, false);
    return originals.length > 0 ? originals : this.walk(folder, true);
  }

  private async walk(folder: string, entersBundles: boolean): Promise<string[]> {
    const { source } = this.reader;
    const names = source.list(folder);
    const fault = names.length === 0 ? source.listingFault?.(folder) : undefined;
    if (fault !== undefined) {
      this.unreadable.set(folder, fault);
      return [folder];
    }
    const found: string[][] = [];
    for (const name of names.filter((each) => !each.startsWith('.')).sort(byCodeUnit)) {
      const path = join(folder, name);
      const entry = source.lookup(path);
      if (entry.kind !== 'folder') found.push(/\.xml$/i.test(name) ? [path] : []);
      else if (
        entry.path === path &&
        path !== this.skipped &&
        (entersBundles || !(await isBundle(this.reader, path)))
      ) {
        found.push(await this.walk(path, entersBundles));
      }
    }
    return found.flat();
  }
}

/** Whether a file is a deck, and what it includes. */
export async function outlineOf(reader: FileReader, file: FoundFile): Promise<Outline> {
  const resolve = (names: string[]): FoundFile[] =>
    names
      .map((name) => reader.source.lookup(against(dirname(file.path), name)))
      .filter((found) => found.kind === 'file');
  try {
    const { root } = await readDocument(reader, file);
    return {
      isDeck: root.tag === ROOT_TAG,
      includes: resolve(includeEntries(root).map(({ entry }) => valueOf(entry, 'name') ?? '')),
    };
  } catch (cause) {
    if (!(cause instanceof Failure)) throw cause;
    stopIfAborted(reader.signal);
    // A broken deck must show up as a failure, and its parts must not pass for decks.
    if (cause.problems[0]?.code === 'unreadable') return { isDeck: true, includes: [] };
    let start = '';
    for await (const chunk of reader.source.chunks(file)) {
      if ((start += decode(chunk).text).length > 500_000) break;
    }
    const names = [...start.matchAll(/<File\s+name\s*=\s*["']([^"'<]*)/g)].map(
      (match) => match[1] as string,
    );
    return {
      isDeck: start.includes(`<${ROOT_TAG}`) || !/<[A-Za-z]/.test(start),
      includes: resolve(names),
    };
  }
}

/** Finds the decks, among folders and files, whose root is `<Problem>` and that no other of them includes. */
export async function findEntryDecks(
  reader: FileReader,
  names: readonly string[],
  skipped?: string,
): Promise<{ entries: EntryDeck[]; xmlFiles: string[] }> {
  const search = new FolderSearch(reader, skipped);
  const candidates = new Set<string>();
  let top: string | undefined;
  for (const name of names) {
    const named = against(process.cwd(), name);
    const found = reader.source.lookup(named);
    const folder = found.kind === 'folder' ? found : reader.source.lookup(dirname(named));
    if (folder.kind !== 'folder') {
      throw new Failure([lookupProblem(found.kind === 'file' ? { kind: 'outside' } : found, name)]);
    }
    for (const path of found === folder
      ? await search.xmlFilesIn(folder.path)
      : [join(folder.path, basename(named))]) {
      candidates.add(path);
    }
    for (top ??= folder.path; !isInside(top, folder.path);) top = dirname(top);
  }

  const outlines = new Map<string, Outline>();
  const visit = async (file: FoundFile): Promise<void> => {
    if (outlines.has(file.path)) return;
    const outline = await outlineOf(reader, file);
    outlines.set(file.path, outline);
    for (const included of outline.includes) await visit(included);
  };
  const decks = new Map<string, string>();
  for (const path of candidates) {
    const file = reader.source.lookup(path);
    if (file.kind === 'file') await visit(file);
    // What cannot be opened is tried as a deck, which reports why.
    if (file.kind !== 'file' || outlines.get(file.path)?.isDeck) {
      decks.set(path, file.kind === 'file' ? file.path : path);
    }
  }

  const includesOf = (real: string): string[] =>
    outlines.get(real)?.includes.map(({ path }) => path) ?? [];
  const included = new Set([...outlines.keys()].flatMap(includesOf));
  const covered = new Set<string>();
  const entries = new Set<string>();
  const enter = (path: string, real: string): void => {
    entries.add(path);
    const reached = new Set([real]);
    for (const file of reached) {
      covered.add(file);
      for (const next of includesOf(file)) reached.add(next);
    }
  };
  for (const [path, real] of decks) if (!included.has(real)) enter(path, real);
  // Decks that only include each other would otherwise be passed over in silence.
  for (const [path, real] of decks) if (!covered.has(real)) enter(path, real);
  if (entries.size === 0) {
    fail('usage', `no deck was found: none of the XML files has the root <${ROOT_TAG}>`);
  }
  const describe = (path: string): EntryDeck => {
    const fault = search.unreadable.get(path);
    const problem =
      fault === undefined
        ? undefined
        : error('unreadable', `cannot look for decks in this folder: ${fault}`, {
            file: reader.source.describe(path),
          });
    return { path, relativePath: relative(top as string, path), problem };
  };
  return {
    entries: [...decks.keys()].filter((path) => entries.has(path)).map(describe),
    xmlFiles: [...outlines.keys()],
  };
}
