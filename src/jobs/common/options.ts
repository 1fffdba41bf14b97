import { isRelease } from '../../geos/releases';
import { fail } from '../../problems/failure';
import { isText, isTextList } from '../../text/guards';

type Rule = [expected: string, accepts: (value: unknown) => boolean];

const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

export function textOf(value: unknown, what: string): string {
  return isText(value) ? value : fail('usage', `${what} must be given as a string`);
}

const oneOf = (...choices: string[]): Rule => [
  `one of ${choices.join(', ')}`,
  (value) => choices.includes(value as string),
];
const TEXT: Rule = ['a string', isText];
const TEXTS: Rule = ['an array of strings', isTextList];
const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];
const AMOUNT: Rule = [
  'a number, 0 or more',
  (value) => Number.isFinite(value) && (value as number) >= 0,
];
const COUNT: Rule = [
  'a whole number, 1 or more',
  (value) => Number.isSafeInteger(value) && (value as number) >= 1,
];
const isValue = (value: unknown): boolean => typeof value === 'string' || Number.isFinite(value);
const isParameter = ([name, value]: [string, unknown]): boolean =>
  /^\w+$/.test(name) && isValue(value);

/** Every option of every job. One that is not here is passed over, so that one object can serve several jobs. */
const RULES: Readonly<Record<string, Rule>> = {
  rules: oneOf('auto', 'geos', 'preprocessor'),
  parameters: [
    'an object that gives each name a string or a number',
    (value) => isRecord(value) && Object.entries(value).every(isParameter),
  ],
  set: [
    'an object that gives each path a string or a number',
    (value) => isRecord(value) && Object.values(value).every(isValue),
  ],
  unset: TEXTS,
  schema: TEXT,
  fileAttributes: TEXTS,
  allowMissing: FLAG,
  root: TEXT,
  signal: ['an AbortSignal', (value) => typeof (value as AbortSignal).aborted === 'boolean'],
  onProgress: ['a function', (value) => typeof value === 'function'],
  data: oneOf('inline', 'copy', 'link', 'embed'),
  layout: oneOf('flat', 'tree'),
  canonical: FLAG,
  upgrade: FLAG,
  upgradeFrom: ['a month, such as 2023-09', (value) => isText(value) && isRelease(value)],
  stripComments: FLAG,
  strict: FLAG,
  output: TEXT,
  force: FLAG,
  attachments: TEXTS,
  maxFileSize: [
    'a whole number of bytes',
    (value) => Number.isSafeInteger(value) && (value as number) >= 0,
  ],
  dryRun: FLAG,
  sources: TEXT,
  rtol: AMOUNT,
  atol: AMOUNT,
  ignore: TEXTS,
  pictures: FLAG,
  error: ['a string that is not empty', (value) => isText(value) && value !== ''],
  good: ['a path, or an array of paths', (value) => isText(value) || isTextList(value)],
  command: TEXTS,
  allow: TEXTS,
  describeMeshes: FLAG,
  jobs: COUNT,
  maxRuns: COUNT,
  timeout: [
    'a number of seconds above 0',
    (value) => Number.isFinite(value) && (value as number) > 0,
  ],
};

/** The options without those that are null. Fails if one has the wrong type. */
export function checkedOptions<Options extends object>(given: Options): Options {
  if (!isRecord(given)) fail('usage', 'the options must be an object');
  const options: Record<string, unknown> = {};
  for (const [name, [expected, accepts]] of Object.entries(RULES)) {
    const value = given[name];
    if (value === undefined || value === null) continue;
    if (!accepts(value)) fail('usage', `the option ${name} must be ${expected}`);
    options[name] = value;
  }

  return options as Options;
}
