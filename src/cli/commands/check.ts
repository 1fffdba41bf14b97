import { setFlagsFromString } from 'node:v8';
import { formatFileTree } from '../../check/file-tree';
import { describeReadableBy } from '../../check/readable-by';
import { describeRelease } from '../../geos/releases';
import { check, checkEach, type CheckOptions, type CheckResult } from '../../jobs/check';
import { acrossDecks } from '../../problems/grouping';
import { groupByKey } from '../../text/group';
import { count } from '../../text/words';
import { usageError } from '../arguments';
import type { Command } from '../command';
import { type Flags, READ_FLAGS, readOptions } from '../flags';
import { interruption } from '../interrupt';
import { EXIT, type Reporter, tally } from '../output/reporter';
import { describeBatch, describeUnjudged } from '../output/summary';
import { stdout } from '../output/terminal';

function findings(results: CheckResult[], flags: Flags, reporter: Reporter): string {
  const trees = results.flatMap((result) =>
    flags.files && result.completed ? result.files.flatMap(formatFileTree) : [],
  );
  return reporter.format(acrossDecks(results), stdout) + trees.map((line) => `${line}\n`).join('');
}

function describeSchemas(results: CheckResult[]): string[] {
  const used = results.flatMap((result) => (result.completed ? [result.schema?.file] : []));
  const files = [...new Set(used)].filter((file) => file !== undefined);
  const unchecked = [
    `  No schema${files.length > 0 ? ' for some decks' : ''}, so tags, attribute names and options were held only against the releases that we know.`,
    '  Write one with "geosx -s schema.xsd", and give --schema or set GEOS_SCHEMA.',
  ];
  return [
    ...files.map((file) => `  Checked against the schema ${file}.`),
    ...(used.includes(undefined) ? unchecked : []),
  ];
}

function describeDated(results: CheckResult[]): string[] {
  const ends = results
    .filter((result) => result.completed)
    .filter(({ problems }) => !problems.some(({ code }) => code === 'mixed-releases'))
    .flatMap(({ readableBy }) => readableBy?.until.release ?? [])
    .sort();
  return [...groupByKey(ends.map((release) => [release, release]))].map(
    ([release, decks]) =>
      `  ${count(decks.length, 'deck needs', 'decks need')} a GEOS before ${describeRelease(release)}.`,
  );
}

function describeGeos(results: CheckResult[], { command }: Flags): string {
  if (command.length === 0) return '  GEOS took no part. To let it judge too, add: -- geosx -i {}';
  const tried = results.filter((result) => result.completed && result.geosRan).length;
  if (results.length > 1) return `  GEOS tried ${tried} of the ${results.length} decks.`;
  return tried > 0
    ? '  GEOS tried the first cycle.'
    : '  GEOS took no part, since the deck could not be put together.';
}

function checkOptions(flags: Flags, reporter: Reporter): CheckOptions {
  const { set, unset, allow, strict, command, files } = flags;
  const options = {
    ...readOptions(flags),
    set,
    unset,
    allow,
    strict,
    describeMeshes: files,
    onProgress: reporter.onProgress,
  };
  if (command.length > 0) {
    return {
      ...options,
      command,
      jobs: flags.jobs,
      timeout: flags.timeout,
      signal: interruption({ isPatient: true }),
    };
  }
  return (flags.jobs ?? flags.timeout) === undefined
    ? options
    : usageError('check', '--jobs and --timeout are for a command after --');
}

async function one(decks: string[], flags: Flags, reporter: Reporter): Promise<number> {
  const result = await check(decks, checkOptions(flags, reporter));
  if (!result.completed) return reporter.failed(result);
  reporter.result(result, () => findings([result], flags, reporter));
  const none = result.allowed.length > 0 ? 'no other problems' : 'no problems';
  const allClear = `${none} ${result.skipped.length > 0 ? 'in what was checked' : 'found'}`;
  const mergeRules = result.rules ? ` (${result.rules} merge rules)` : '';
  reporter.say(
    `${decks.join(' ')}: ${tally(result.problems) || allClear}${mergeRules}.`,
    result.readableBy ? `  ${describeReadableBy(result.readableBy)}` : [],
    describeUnjudged([result]),
    describeSchemas([result]),
    describeGeos([result], flags),
  );
  return result.passed ? EXIT.success : EXIT.found;
}

async function each(inputs: string[], flags: Flags, reporter: Reporter): Promise<number> {
  const result = await checkEach(inputs, checkOptions(flags, reporter));
  if (!result.completed) return reporter.failed(result);
  const { results } = result;
  reporter.result(result, () => findings(results, flags, reporter));
  const failures = results.filter((deck) => !(deck.completed && deck.passed));
  reporter.say(
    describeDated(results),
    describeUnjudged(results.filter((deck) => deck.completed)),
    describeSchemas(results),
    describeGeos(results, flags),
    ...describeBatch(
      'passed',
      results.length,
      failures.map(({ input }) => input),
    ),
  );
  if (failures.some(({ completed }) => !completed)) return EXIT.trouble;
  return failures.length > 0 ? EXIT.found : EXIT.success;
}

export const checkCommand: Command = {
  summary: 'Find what would stop or mislead GEOS, before a job waits in the queue',
  usage: '<deck...> [-- <command with {}>]',
  examples: [
    ['check case.xml', 'Check includes, files, tables and names.'],
    ['check case.xml --schema schema.xsd --strict', 'Validate it too, and fail on warnings.'],
    ['check case.xml -- geosx -i {}', 'Let your own GEOS try the first cycle too.'],
    ['check case.xml --strict --allow unit-slip', 'Accept the findings of one rule.'],
    ['check case.xml --files', 'Show every file that the deck reads, and what its mesh holds.'],
    ['check --each decks/', 'Check every deck in a folder.'],
  ],
  flags: [
    'input',
    'set',
    'unset',
    'each',
    'files',
    'strict',
    'allow',
    'jobs',
    'timeout',
    ...READ_FLAGS,
  ],
  takesCommand: 'optional',
  arity: [1, Infinity],
  run(words, flags, reporter) {
    // The rules make much garbage, and by default the heap may grow fourfold before it is swept.
    setFlagsFromString('--heap-growing-percent=15');
    return (flags.each ? each : one)(words, flags, reporter);
  },
};
