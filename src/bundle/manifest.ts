import type { Claim } from './claim';

/** docs/manifest.md describes each field, and docs/manifest.schema.json is the contract. */
export interface Manifest {
  /** 2 if files are embedded, 3 if one of those has white space at a line's end, and 4 in a study. */
  formatVersion: 1 | 2 | 3 | 4;
  tool: { name: 'geos-deck'; version: string };
  problemName: string;
  /** What to give GEOS with `-i`, in order. */
  decks: string[];
  selfContained: boolean;
  fingerprint: string | null;
  /** The rules that applied. */
  rules: 'geos' | 'preprocessor';
  options: {
    layout: 'flat' | 'tree';
    data: 'inline' | 'copy' | 'link' | 'embed';
    rules: 'auto' | 'geos' | 'preprocessor';
    parameters: Record<string, string>;
    fileAttributes: string[];
    canonical: boolean;
    stripComments: boolean;
    allowMissing: boolean;
    maxFileSize?: number;
    schemaSha256?: string;
  };
  /** Every parameter's final value. */
  parameters: Record<string, string>;
  learnedFileAttributes: string[];
  sources: ManifestSource[];
  outputs: ManifestOutput[];
  merges: { path: string; definitions: ManifestLine[] }[];
  overrides: {
    kind: 'changed' | 'added' | 'lost' | 'tag-kept' | 'block-ignored';
    path: string;
    attribute?: string;
    earlierValue?: string;
    laterValue?: string;
    earlier: ManifestLine;
    later: ManifestLine;
  }[];
  warnings: { code: string; message: string; file?: string; line?: number; column?: number }[];
  /** What `--upgrade` has edited, at the lines of the originals. `to` is the release that the deck is now for, at least. */
  upgrade?: { from?: string; to: string; edits: ManifestEdit[] };
  /** From a search: how the deck fails, and where its twin that passes lies. */
  failure?: Claim & {
    error?: string;
    passing?: string;
    /** That the twin passed. `files` are those of a twin that is a bundle of its own. */
    twin?: Claim & { files?: ManifestOutput[] };
  };
  /** In a study: the files in the folder above, which its runs share. Each starts with `../data/`. */
  shared?: ManifestOutput[];
  /** Which of those is the stored schema. */
  sharedSchema?: string;
  /** What `--set` has changed. */
  set?: ManifestAssignment[];
  /** What `--unset` has removed. `replaced` is null for an object. */
  unset?: Omit<ManifestAssignment, 'value'>[];
  /** In a bundle that was made from a bundle: how the first one read the originals. */
  origin?: { rules: 'geos' | 'preprocessor'; parameters: Record<string, string>; linked: boolean };
}

/** How a bundle's originals were read. */
export function originOf({ origin, rules, options }: Manifest): NonNullable<Manifest['origin']> {
  return origin ?? { rules, parameters: options.parameters, linked: options.data === 'link' };
}

export interface ManifestLine {
  file: string;
  line: number;
}

export interface ManifestEdit extends ManifestLine {
  what: string;
  /** The month of GEOS's change, and its pull request or commit. */
  release: string;
  step: string;
  /** The step was read in GEOS's source, and no GEOS has run it. */
  onlyRead?: true;
}

export interface ManifestAssignment {
  path: string;
  value: string;
  /** Null if the deck left the attribute to its default. */
  replaced: string | null;
}

export interface ManifestSource {
  /** From the main deck's folder. */
  path: string;
  role: 'deck' | 'include' | 'table' | 'mesh' | 'mesh-piece' | 'data';
  size?: number;
  sha256?: string;
  referencedBy: ManifestLine[];
  fate: 'merged' | 'inlined' | 'copied' | 'linked' | 'missing' | 'omitted' | 'embedded';
  /** Where the copy is, or where a missing or omitted file belongs. */
  bundlePath?: string;
  pathsRewritten?: boolean;
  /** Where a linked file lies, from the bundle's top. */
  linkPath?: string;
}

export interface ManifestOutput {
  path: string;
  size: number;
  sha256: string;
}

export const MANIFEST_NAME = 'manifest.json';
export const PASSING_FOLDER = 'passing';
export const NEWEST_FORMAT = 4;

export const SCHEMA_NAME = 'schema.xsd';

/** The two ends of an upgrade. */
export interface UpgradeSummary {
  /** In words: what is known of the GEOS that the deck last ran on, and how. */
  from: string;
  /** The month of the target. */
  to: string;
  /** How many edits it has made. The manifest lists those of earlier upgrades before them. */
  editCount: number;
}

export function storedSchemaIn({
  outputs,
  shared,
  sharedSchema,
}: Manifest): ManifestOutput | undefined {
  return (
    outputs.find(({ path }) => path === SCHEMA_NAME) ??
    shared?.find(({ path }) => path === sharedSchema)
  );
}
