import type { Options } from 'yargs';
import type { BundleOptions } from '../bundle/options';
import type { ReadOptions } from '../deck/options';

/** Every flag of every command. A command names those that it takes. */
export const FLAGS = {
  input: { alias: 'i', type: 'string', describe: 'A deck, as for GEOS; repeatable' },
  output: { alias: 'o', type: 'string', describe: 'Where to write' },
  force: { type: 'boolean', describe: 'Replace files that are in the way, never inputs' },
  each: { type: 'boolean', describe: 'Take every entry deck in the folders or decks named' },
  results: { type: 'boolean', describe: 'Compare what two runs wrote: plots, histories and CSV' },
  stdout: { type: 'boolean', describe: 'Print the XML alone, with paths valid from here' },
  data: {
    choices: ['inline', 'copy', 'link', 'embed'],
    describe:
      'inline (default): short 1-D tables in the deck, the rest copied; copy: inline nothing; link: copy nothing; embed: all in one XML file',
  },
  layout: {
    choices: ['flat', 'tree'],
    describe: 'flat (default): one merged deck; tree: the files as they were',
  },
  set: {
    type: 'string',
    describe:
      'Give an attribute a value: --set PATH VALUE, with a path as diff prints it; repeatable',
  },
  unset: {
    type: 'string',
    array: true,
    describe: 'Remove an attribute or an object, by its path; repeatable',
  },
  upgrade: {
    type: 'boolean',
    describe: 'Edit an old deck for the GEOS of --schema, or else for the newest known',
  },
  'upgrade-from': {
    type: 'string',
    describe: 'Upgrade a deck that last ran on the GEOS of this month, such as 2023-09',
  },
  canonical: { type: 'boolean', describe: 'Use one fixed layout, for plain diff' },
  'strip-comments': { type: 'boolean', describe: 'Remove comments from the deck' },
  strict: { type: 'boolean', describe: 'Make warnings fatal' },
  allow: {
    type: 'string',
    array: true,
    describe: 'Let the findings of a rule, or of a code, pass; repeatable',
  },
  'any-rank': { type: 'boolean', describe: 'Go on whatever the MPI rank, as in a task farm' },
  check: { type: 'boolean', describe: 'Start nothing if check finds an error' },
  geos: {
    type: 'string',
    describe: 'The word of the command that is GEOS, if its name does not start with geos',
  },
  attach: { type: 'string', array: true, describe: 'Add a file, such as a log; repeatable' },
  'max-file-size': {
    type: 'string',
    describe: 'Leave out data files larger than this, such as 10MB',
  },
  'dry-run': { type: 'boolean', describe: 'List what would go in, and write nothing' },
  files: {
    type: 'boolean',
    describe: 'Print the tree of includes and data files, and what each mesh holds',
  },
  format: {
    choices: ['text', 'json', 'markdown', 'html', 'csv'],
    describe: 'How to print it (default: text)',
  },
  rtol: { type: 'number', describe: 'Equal when |B - A| <= rtol * |A| (default: 0)' },
  atol: { type: 'number', describe: 'Equal when |B - A| <= atol * (1 + max|A|) (default: 0)' },
  ignore: {
    type: 'string',
    array: true,
    describe: 'Leave out this path, or what this XPath selects; repeatable',
  },
  error: { type: 'string', describe: 'The failure is that the output holds this text' },
  good: {
    type: 'string',
    describe: 'A deck that passes: write a small pair of decks, of which one fails',
  },
  jobs: { type: 'number', describe: 'How many trials may run at once (default: 1)' },
  timeout: {
    type: 'number',
    describe: 'Seconds for each trial (default in a search: 5 times the first runs, and 10 more)',
  },
  'max-runs': {
    type: 'number',
    describe: 'Stop after this many runs, with the best result so far',
  },
  sources: {
    type: 'string',
    describe: 'The original main deck: tell which originals have changed',
  },
  rules: {
    choices: ['auto', 'geos', 'preprocessor'],
    describe: "Whose merge rules apply; auto (default) takes the preprocessor's only if needed",
  },
  parameter: {
    alias: 'p',
    type: 'string',
    describe: 'Set a parameter: -p name value, or -p name=value; repeatable',
  },
  schema: {
    type: 'string',
    describe: 'The XSD of your own GEOS, from geosx -s; none stops check from looking for one',
  },
  'file-attr': {
    type: 'string',
    array: true,
    describe: 'An XPath for more attributes that name input files; repeatable',
  },
  'allow-missing': { type: 'boolean', describe: 'Go on without missing files' },
  root: { type: 'string', describe: 'Refuse to read anything outside this folder' },
  json: { type: 'boolean', describe: 'Print the result as JSON' },
  quiet: { alias: 'q', type: 'boolean', describe: 'Print no warnings, progress or summary' },
} as const satisfies Record<string, Options>;

export type FlagName = keyof typeof FLAGS;

type ValueOf<Flag> = Flag extends { array: true }
  ? string[]
  : Flag extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Flag extends { type: 'boolean' }
      ? boolean
      : Flag extends { type: 'number' }
        ? number
        : string;

export type Flags = { [Name in Exclude<FlagName, 'set'>]?: ValueOf<(typeof FLAGS)[Name]> } & {
  set: Record<string, string>;
  parameters: Record<string, string>;
  command: string[];
};

export const COMMON_FLAGS: FlagName[] = ['root', 'json', 'quiet'];
export const READ_FLAGS: FlagName[] = [
  'rules',
  'parameter',
  'schema',
  'file-attr',
  'allow-missing',
  ...COMMON_FLAGS,
];
export const BUNDLE_FLAGS: FlagName[] = [
  'set',
  'unset',
  'data',
  'layout',
  'upgrade',
  'upgrade-from',
  'allow',
  'canonical',
  'strip-comments',
  'strict',
  ...READ_FLAGS,
];

export function readOptions(flags: Flags): ReadOptions {
  const { rules, parameters, schema, root } = flags;
  return {
    rules,
    parameters,
    schema,
    root,
    fileAttributes: flags['file-attr'],
    allowMissing: flags['allow-missing'],
  };
}

export function bundleOptions(flags: Flags): BundleOptions {
  const { set, unset, allow, data, layout, upgrade, canonical, strict } = flags;
  return {
    ...readOptions(flags),
    set,
    unset,
    allow,
    data,
    layout,
    upgrade,
    canonical,
    strict,
    upgradeFrom: flags['upgrade-from'],
    stripComments: flags['strip-comments'],
  };
}
