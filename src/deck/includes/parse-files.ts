import { homedir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { Failure } from '../../problems/failure';
import { enforce } from '../../problems/limits';
import { error, type Problem, type ProblemDetails } from '../../problems/problem';
import { readDocument } from '../../xml/read-document';
import {
  allElements,
  asBytes,
  childElements,
  valueOf,
  type XmlDocument,
  type XmlElement,
} from '../../xml/tree';
import { folderOf, type Base, type Locator } from '../locate/locator';
import type { AbsentFile, InputFile, Rules } from '../node';
import { FILE_MARK } from '../remarks';

/** An XML file and what its includes lead to. */
export interface ParsedFile {
  kind: 'parsed';
  file: InputFile;
  document: XmlDocument;
  /** By the child of `<Included>` that names each. */
  includes: Map<XmlElement, ParsedFile | BrokenInclude>;
  /** With everything included, counted as often as it is included. */
  total: { nodes: number; bytes: number; depth: number };
}

/** Reported only if GEOS would get as far as this include. A problem without a file lies at the entry. */
export interface BrokenInclude {
  kind: 'broken';
  problems: readonly Problem[];
  absent?: AbsentFile;
}

/** The children of every `<Included>` in a file, and whether each stands directly under the root. */
export function includeEntries(root: XmlElement): { entry: XmlElement; topLevel: boolean }[] {
  const sections = new Set(root.content);
  return allElements(root)
    .filter((element) => element.tag === 'Included')
    .flatMap((list) =>
      childElements(list).map((entry) => ({ entry, topLevel: sections.has(list) })),
    );
}

function broken(problem: Problem): BrokenInclude {
  return { kind: 'broken', problems: [problem] };
}

/** Reads each file of a deck once, and weighs the result before any of it is built. */
export class FileParser {
  private readonly parsedFiles = new Map<string, ParsedFile>();
  private readonly chain: InputFile[] = [];
  private readonly read = { nodes: 0, bytes: 0 };

  constructor(
    private readonly locator: Locator,
    private readonly rules: Rules,
  ) {}

  /** `path` is how the file was reached, before its last link was followed. */
  async load(file: InputFile, path: string): Promise<ParsedFile | BrokenInclude> {
    const base = this.baseFor(file, path);
    const key = `${file.path}\0${base.path}`;
    const known = this.parsedFiles.get(key);
    if (known) return known;
    if (this.chain.includes(file)) {
      const cycle = [...this.chain.slice(this.chain.indexOf(file)), file].map(({ label }) => label);
      return broken(error('include-cycle', `the includes form a cycle: ${cycle.join(' → ')}`));
    }
    const where = (): ProblemDetails => ({ file: this.locator.reader.source.describe(file.path) });
    enforce('includeDepth', this.chain.length, where);
    enforce('xmlBytes', file.size, where);
    this.read.bytes += file.size;
    enforce('totalBytes', this.read.bytes, where);
    let document: XmlDocument;
    try {
      document = await readDocument(this.locator.reader, file, this.read.nodes);
    } catch (cause) {
      const fatal =
        !(cause instanceof Failure) ||
        cause.problems.some(({ code }) => code === 'limit' || code === 'interrupted');
      if (fatal) throw cause;
      return { kind: 'broken', problems: cause.problems };
    }
    if (document.epilog.some(({ markup }) => markup.startsWith(FILE_MARK))) {
      return broken(
        error('bad-include', 'a deck that holds its data can be read only on its own', {
          ...where(),
          hint: 'flatten it first',
        }),
      );
    }
    this.read.nodes += document.nodeCount;
    const total = { nodes: document.nodeCount, bytes: file.size, depth: 0 };
    const parsed: ParsedFile = { kind: 'parsed', file, document, includes: new Map(), total };
    this.chain.push(file);
    for (const { entry, topLevel } of includeEntries(document.root)) {
      const included = await this.follow(document, entry, base, topLevel);
      parsed.includes.set(entry, included);
      if (included.kind === 'parsed') {
        weigh(total, included, () => document.source.placeAt(entry.offset));
      }
    }
    this.chain.pop();
    this.parsedFiles.set(key, parsed);
    return parsed;
  }

  /** GEOS starts from a linked file's target, the preprocessor from the link. */
  private baseFor(file: InputFile, path: string): Base {
    const real = folderOf(file);
    const folder =
      this.rules === 'geos' ? undefined : this.locator.reader.source.lookup(dirname(path));
    if (folder?.kind !== 'folder' || folder.path === real.path) return real;
    return { path: folder.path, label: relative(this.locator.main.path, folder.path) };
  }

  private async follow(
    document: XmlDocument,
    entry: XmlElement,
    own: Base,
    topLevel: boolean,
  ): Promise<ParsedFile | BrokenInclude> {
    if (entry.tag !== 'File') {
      return broken(error('bad-include', `<Included> may hold only <File>, not <${entry.tag}>`));
    }
    let name = valueOf(entry, 'name');
    if (!name) return broken(error('bad-include', '<File> needs a name that is not empty'));
    let base = own;
    if (this.rules === 'preprocessor') {
      // The preprocessor folds `..` without following links. It leaves deeper includes to GEOS.
      if (topLevel) name = join(name.replace(/^~(?=\/)/, homedir));
      else if (this.locator.exists(this.locator.main, name)) base = this.locator.main;
    }
    const target = await this.locator.find(
      base,
      this.rules === 'geos' ? asBytes(document, entry.offset, name) : name,
    );
    return target.kind === 'absent'
      ? { ...broken(target.problem), absent: target }
      : this.load(target, resolve(base.path, name));
  }
}

/** Adds an included file to a running total, within the limits. */
export function weigh(
  total: ParsedFile['total'],
  included: ParsedFile,
  where: () => ProblemDetails,
): void {
  total.nodes += included.total.nodes;
  total.bytes += included.total.bytes;
  total.depth = Math.max(total.depth, included.total.depth + 1);
  enforce('totalNodes', total.nodes, where);
  enforce('totalBytes', total.bytes, where);
  enforce('includeDepth', total.depth, where);
}
