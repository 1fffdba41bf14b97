import type { Deck } from '../../deck/load';
import type { Schema } from '../../deck/schema/schema';
import { type Source, Sources } from '../../deck/sources';
import { unmounted } from '../../files/mount';
import { digestOf, type FileReader } from '../../files/reader';
import type { Digest, FoundFile } from '../../files/source';
import { CO2_FILE_ATTRIBUTES } from '../../geos/co2-models';
import type { UpgradeEdit } from '../../upgrade/upgrade';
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
  /** For `run`: the rules and codes whose findings are to pass. */
  allow?: string[];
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
}

export interface Layout {
  decks: string[];
  files: PlannedFile[];
  sources: Source[];
}

/** How the deck of a plan came from the user's own. */
export interface Upgraded {
  original: Deck;
  edits: UpgradeEdit[];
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
  /** Given whenever an upgrade was asked for, and `upgraded` only if it has edited something. */
  upgrade?: UpgradeSummary;
  upgraded?: Upgraded;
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
export function inputsOf({ deck, schema, files, container, madeFrom, upgraded }: Plan): string[] {
  return [
    ...(madeFrom ? [`${madeFrom.folder}/${MANIFEST_NAME}`] : []),
    ...(container === undefined ? [] : [container]),
    ...[...deck.locator.files.values(), ...(upgraded?.original.locator.files.values() ?? [])].map(
      ({ path }) => path,
    ),
    ...(schema ? [schema.file.path] : []),
    ...files.flatMap(({ copyOf }) => copyOf ?? []),
  ].map(unmounted);
}

/** The plan's sources, and then the files whose content an upgrade has moved into the deck. */
export function originalsOf({ sources, upgraded }: Plan): Source[] {
  if (!upgraded) return sources;
  const { original } = upgraded;
  const labels = new Set(sources.map(({ target }) => target.label));
  const originals = new Sources(original);
  const moved = [...original.data.references.values()]
    .filter(({ attribute }) => CO2_FILE_ATTRIBUTES.includes(attribute.name))
    .flatMap(({ targets }) => targets.map((target) => originals.of(target)))
    .filter(({ target }) => !labels.has(target.label));
  return [
    ...sources,
    ...[...new Set(moved)].map((source): Source => ({ ...source, fate: 'inlined' })),
  ];
}
