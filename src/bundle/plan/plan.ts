import type { Deck } from '../../deck/deck';
import { SourceEdits } from '../../deck/edit/source-edits';
import type { Schema } from '../../deck/schema/schema';
import type { Source } from '../../deck/sources';
import { unmounted } from '../../files/mount';
import { digestOf, type FileReader } from '../../files/reader';
import type { Digest, FoundFile } from '../../files/source';
import type { Bundle } from '../bundle';
import { type Manifest, MANIFEST_NAME, type UpgradeSummary } from '../manifest';
import type { BundleOptions } from '../options';

export interface Original {
  file: FoundFile;
  reader: FileReader;
}

export interface PlannedFile {
  path: string;
  content: Buffer | Original;
  /** The real path of the file that this one is a copy of. */
  copyOf?: string;
  /** The permissions of that file. */
  mode?: number;
  group?: number;
}

export interface PlanOptions extends BundleOptions {
  maxFileSize?: number;
  /** The job is `run`. */
  startsGeos?: boolean;
}

/** What a layout needs to know beside the deck. */
export interface LayoutContext {
  options: PlanOptions;
  /** The real folder that the deck will lie in. Links count from it. */
  folder: string;
  /** Nothing is copied, whatever `options.data` says. */
  linkOnly: boolean;
  /** Paths in the bundle that are taken by other files. */
  reserved: string[];
  /** The folder of the bundle in which the flat deck lies; its top by default. */
  deckFolder?: string;
  /** The deck's own data lies in `../data/`, as that of a twin in a zip or of a run in a study. */
  hasDataAbove?: boolean;
  /** Gives a data file its path, where several decks share them. */
  pathFor?: (deck: Deck, source: Source, wanted: string) => Promise<string>;
}

export interface Layout {
  decks: string[];
  files: PlannedFile[];
  sources: Source[];
}

/** All that is to be written, but for the manifest, which needs the hashes of the rest. */
export interface Plan extends Layout {
  deck: Deck;
  options: PlanOptions;
  /** The real folder that the deck will lie in. */
  folder: string;
  schema?: Schema;
  /** The real path of the zip or the XML file that holds the original. */
  container?: string;
  /** The unaltered bundle that the deck was read from. */
  madeFrom?: Bundle;
  /** The manifest of the bundle that the deck was read from, altered or not. */
  earlier?: Manifest;
  /** Those that the files were read with, before the user's own changes. */
  edits?: SourceEdits;
  /** Given whenever an upgrade was asked for. The manifest records it if it has edits. */
  upgrade?: Required<NonNullable<Manifest['upgrade']>>;
  /** Originals that the deck no longer names, since an edit has moved their content into it. */
  absorbed?: Source[];
  failure?: Manifest['failure'];
  /** 1 by default. */
  formatVersion?: Manifest['formatVersion'];
}

export function isOriginal(content: PlannedFile['content']): content is Original {
  return 'reader' in content;
}

export async function digestOfPlanned({ content }: PlannedFile): Promise<Digest> {
  return isOriginal(content) ? content.reader.digest(content.file) : digestOf(content);
}

export function sizeOf({ content }: PlannedFile): number {
  return isOriginal(content) ? content.file.size : content.length;
}

/** The originals whose content is in the deck and the manifest. */
export function mergedFiles(plan: Plan): FoundFile[] {
  return originalsOf(plan).flatMap(({ target, role, fate }) =>
    target.kind === 'file' &&
    (fate === 'inlined' || fate === 'embedded' || role === 'deck' || role === 'include')
      ? target
      : [],
  );
}

/** The real paths of all that was read for a plan. None of them may be written over. */
export function inputsOf({
  deck,
  schema,
  files,
  container,
  madeFrom,
  absorbed = [],
}: Plan): string[] {
  return [
    ...(madeFrom ? [`${madeFrom.folder}/${MANIFEST_NAME}`] : []),
    ...(container === undefined ? [] : [container]),
    ...[...deck.locator.files.values()].map(({ path }) => path),
    ...absorbed.flatMap(({ target }) => (target.kind === 'file' ? target.path : [])),
    ...(schema ? [schema.file.path] : []),
    ...files.flatMap(({ copyOf }) => copyOf ?? []),
  ].map(unmounted);
}

export const originalsOf = ({ sources, absorbed = [] }: Plan): Source[] => [
  ...sources,
  ...absorbed,
];

export function summaryOf(upgrade: Plan['upgrade']): UpgradeSummary | undefined {
  return upgrade && { from: upgrade.from, to: upgrade.to, editCount: upgrade.edits.length };
}
