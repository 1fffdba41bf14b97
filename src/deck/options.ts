/** How to read a deck. Every command takes these. */
export interface ReadOptions {
  /** Whose merge rules apply. `auto`, the default, takes the preprocessor's only for a deck that needs them. */
  rules?: 'auto' | 'geos' | 'preprocessor';
  /** Parameter values that override the deck's own. */
  parameters?: Record<string, string | number>;
  /** The path of the XSD that the user's own GEOS wrote. */
  schema?: string;
  /** XPath expressions that select more attributes that name input files. */
  fileAttributes?: string[];
  /** Go on without files that are missing. */
  allowMissing?: boolean;
  /** Refuse to read a deck or its data from outside this folder. */
  root?: string;
  signal?: AbortSignal;
}
