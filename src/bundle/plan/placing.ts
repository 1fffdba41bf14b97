import { dirname, join, relative, resolve } from 'node:path';
import { mapPaths, pathsIn } from '../../deck/data/path-lists';
import type { Reference } from '../../deck/data/references';
import { withYamlPaths } from '../../deck/data/yaml-includes';
import type { Deck } from '../../deck/deck';
import { editedFile } from '../../deck/edit/edited-file';
import type { FileEdits } from '../../deck/edit/source-edits';
import { at, type DeckAttribute, type InputFile, type Target } from '../../deck/node';
import type { Source, Sources } from '../../deck/sources';
import { holdsBytes } from '../../files/byte-names';
import { BOUNDARY_TABLE, forbiddenInPathOf, NAME_LIKE_PATH } from '../../geos/input-files';
import { error, type Problem, warning } from '../../problems/problem';
import { formatSize } from '../../text/words';
import type { XmlDocument } from '../../xml/tree';
import type { LayoutContext, PlannedFile } from './plan';

/** New values for one file's attributes, by offset. */
export type Edits = Map<number, [DeckAttribute, (old: string) => string]>;

function edited(bytes: Buffer, document: XmlDocument, paths: Edits, edits?: FileEdits): Buffer {
  if (document.root.tag === 'yaml') {
    return Buffer.from(withYamlPaths(document.source.text, new Map(paths.values())));
  }
  const values = new Map([...paths].map(([offset, [, edit]]) => [offset, edit]));
  return editedFile(bytes, document, edits, values);
}

/** What both layouts do once each file has its place: point at it, and copy it. */
export class Placing {
  constructor(
    private readonly deck: Deck,
    private readonly sources: Sources,
    private readonly context: LayoutContext,
    private readonly problems: Problem[],
  ) {}

  get links(): boolean {
    return this.context.linkOnly || this.context.options.data === 'link';
  }

  /** No path can point at this file, so it lies at the bundle's top even when all else is linked. */
  placeBoundaryTable(): Source | undefined {
    const { boundaryTable } = this.deck.data;
    if (!boundaryTable) return undefined;
    const source = this.sources.of(boundaryTable.target);
    // GEOS is started beside the deck.
    source.bundlePath = join(this.context.deckFolder ?? '.', BOUNDARY_TABLE.file);
    const message = `GEOS will also read ${BOUNDARY_TABLE.file} from the folder in which it is started`;
    if (this.context.linkOnly) {
      this.problems.push(warning('working-directory', message, at(boundaryTable.flag)));
    }
    return source;
  }

  /** The path to write for a file, in a file that lies in `folder` of the bundle. `written` is kept if it still leads there. */
  pathTo(target: Target, folder: string, written?: string): string {
    const { bundlePath } = this.sources.of(target);
    if (bundlePath === undefined || this.context.linkOnly) {
      // GEOS would follow the link at the end of a relative path, and open the mesh by its target's name.
      if (target.kind === 'file' && target.openedAs !== target.path) return target.openedAs;
      return relative(
        join(this.context.folder, folder),
        target.kind === 'file' ? target.path : resolve(target.sought),
      );
    }
    // `a/../b` needs the folder a, which the bundle may lack.
    const isPlain =
      written !== undefined && !/^\/|\/\.\.\//.test(written.replace(/^(\.\.?\/+)*/, ''));
    return isPlain && join(folder, written) === bundlePath
      ? written
      : relative(`/${folder}`, `/${bundlePath}`);
  }

  /** As `pathTo`, for every path in a data attribute. Undefined if GEOS would refuse one that is not the author's own. */
  pathsTo(
    { node, attribute, targets }: Reference,
    folder: string,
    keepWritten: boolean,
  ): string[] | undefined {
    const written = keepWritten ? pathsIn(attribute.value) : [];
    const paths = targets.map((target, index) => this.pathTo(target, folder, written[index]));
    const isRefused = (path: string, index: number): boolean =>
      holdsBytes(path) || (path !== written[index] && forbiddenInPathOf(node.tag).test(path));
    return paths.some(isRefused) ? undefined : paths;
  }

  /** The files whose path GEOS checks as a name. */
  nameLikeTargets(): Set<Target> {
    return new Set(
      [...this.deck.data.references.values()].flatMap(({ node, targets }) =>
        node.tag === NAME_LIKE_PATH.tag ? targets : [],
      ),
    );
  }

  refuseLink(attribute: DeckAttribute): void {
    const message =
      'the path to this file would hold white space or another character that GEOS refuses';
    this.problems.push(
      error('bad-path', message, {
        ...at(attribute),
        hint: 'let the file be copied, or work from a folder nearer to it',
      }),
    );
  }

  /** A mesh that lists pieces is edited only if the way to one of them has changed. */
  private pieceEdits(file: InputFile, indexPath: string): Edits {
    const edits: Edits = new Map();
    for (const { attribute, target } of this.deck.data.indexes.get(file.openedAs)?.pieces ?? []) {
      const path = this.pathTo(target, dirname(indexPath), attribute.value);
      if (path !== attribute.value) edits.set(attribute.offset, [attribute, () => path]);
    }
    return edits;
  }

  /** Settles a source's fate, and returns its copy if it gets one. */
  async settle(source: Source, ownEdits?: Edits): Promise<PlannedFile[]> {
    const { target, bundlePath, role, spots } = source;
    if (target.kind === 'absent') return [];
    if (bundlePath === undefined || this.context.linkOnly) {
      source.fate = 'linked';
      return [];
    }
    const edits = ownEdits ?? this.pieceEdits(target, bundlePath);
    if (
      role !== 'deck' &&
      role !== 'include' &&
      edits.size === 0 &&
      target.size > (this.context.options.maxFileSize ?? Infinity)
    ) {
      source.fate = 'omitted';
      const message = `"${target.label}" (${formatSize(target.size)}) is over --max-file-size and is left out; it belongs at ${bundlePath}`;
      this.problems.push(warning('file-omitted', message, spots[0] && at(spots[0])));
      return [];
    }
    source.fate = 'copied';
    const { reader } = this.deck;
    const [edit] = edits.values();
    if (edit) source.pathsRewritten = true;
    const origin = this.deck.origins.get(target.path);
    const ofDeck = origin && this.deck.edits?.in(origin);
    const document = edit?.[0].origin.document ?? (ofDeck && origin.document);
    const content = document
      ? edited(await reader.read(target), document, edits, ofDeck)
      : { file: target, reader };
    return [
      { path: bundlePath, content, copyOf: target.path, mode: target.mode, group: target.group },
    ];
  }
}

export function withPaths(value: string, paths: string[]): string {
  return mapPaths(value, (_, index) => paths[index] as string);
}
