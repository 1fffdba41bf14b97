import { existsSync } from 'node:fs';
import type { Options } from 'yargs';
import parser from 'yargs-parser';
import { VALUE_OPTIONS } from '../geos/command-line';
import { fail } from '../problems/failure';
import { nearestHint } from '../text/nearest';
import { splitAtEquals } from '../text/shell';
import type { Command } from './command';
import { type FlagName, FLAGS, type Flags } from './flags';

export function usageError(name: string, message: string, hint?: string): never {
  fail('usage', message, { hint: hint ?? `see "geos-deck ${name} --help"` });
}

/** The words of a command line, taken one at a time. */
interface WordQueue {
  /** The value of a flag, which must be there. */
  take(flag: string): string;
  takeIf(pattern: RegExp): string | undefined;
}

const PARAMETER_FLAGS = ['-p', '--parameter', '--parameters'];
const INPUT_FLAGS = ['-i', '--input'];
/** As for preprocess_xml, a unit may stand as a word of its own. */
const UNIT = /^\[[^\]]*\]$/;

const NO_LONG_FLAG = /^(?!--[a-z-]+$)/;

/** Reads `NAME=VALUE`, or `NAME` with the value in the next word. */
function readParameter(name: string, word: string, queue: WordQueue): [string, string] {
  const { name: key, attachedValue } = splitAtEquals(word);
  if (!/^\w+$/.test(key)) {
    usageError(name, `"${key}" is not a parameter name`, 'write -p name value, or -p name=value');
  }
  const value = attachedValue ?? queue.take(`-p ${key}`);
  const unit = queue.takeIf(UNIT);
  return [key, unit === undefined ? value : `${value} ${unit}`];
}

/** Takes out what yargs cannot read: `-p` and `--set` with their values, and `-i` in its order among the other decks. */
function takePairsAndInputs(
  name: string,
  { flags }: Command,
  words: string[],
): { rest: string[]; parameters: Record<string, string>; set: Record<string, string> } {
  const set = new Map<string, string>();
  const rest: string[] = [];
  const parameters: [string, string][] = [];
  const waiting = [...words];
  const queue: WordQueue = {
    take: (flag) => waiting.shift() ?? usageError(name, `${flag} lacks its value`),
    takeIf: (pattern) =>
      waiting[0] !== undefined && pattern.test(waiting[0]) ? waiting.shift() : undefined,
  };
  for (let word = waiting.shift(); word !== undefined; word = waiting.shift()) {
    const { name: flag, attachedValue } = splitAtEquals(word);
    const value = (): string => attachedValue ?? queue.take(flag);
    if (word === '--') rest.push(word, ...waiting.splice(0));
    else if (PARAMETER_FLAGS.includes(flag) && flags.includes('parameter')) {
      parameters.push(readParameter(name, value(), queue));
    } else if (flag === '--set' && flags.includes('set')) {
      const path = value();
      // Given again, it counts where it stands now.
      set.delete(path);
      set.set(
        path,
        queue.takeIf(NO_LONG_FLAG) ??
          usageError(name, `--set ${path} lacks its value`, 'write --set PATH VALUE'),
      );
    } else if (INPUT_FLAGS.includes(flag) && flags.includes('input')) {
      rest.push(value().replace(/^-/, './-'));
    } else rest.push(word);
  }
  return { rest, parameters: Object.fromEntries(parameters), set: Object.fromEntries(set) };
}

/** yargs's parser on its own: loading all of yargs would add a fifth to the time of a small run. */
function parse(words: string[], flags: FlagName[]): parser.Arguments {
  const optionOf = (flag: FlagName): Options => FLAGS[flag];
  return parser(words, {
    alias: Object.fromEntries(flags.map((flag) => [flag, [optionOf(flag).alias ?? []].flat()])),
    boolean: flags.filter((flag) => optionOf(flag).type === 'boolean'),
    string: flags.filter((flag) => optionOf(flag).type !== 'boolean'),
    configuration: {
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'strip-aliased': true,
    },
  });
}

/** A flag's value in the form that `Flags` gives it. */
function checkedValue(name: string, flag: FlagName, given: unknown): unknown {
  const { type, array, choices }: Options = FLAGS[flag];
  const values: unknown[] = [given].flat();
  if (type === 'boolean') return values.at(-1);
  if (values.length > 1 && !array) usageError(name, `--${flag} can be given only once`);
  if (values.some((value) => typeof value !== 'string' || value === '')) {
    usageError(name, `--${flag} lacks its value`);
  }
  if (choices && !choices.includes(given as string)) {
    usageError(name, `--${flag} takes ${choices.join(', ')}, not "${given as string}"`);
  }
  // The job says what is wrong with a word that is no number.
  if (type === 'number') return Number(given);
  return array ? values : given;
}

const FOR_GEOS =
  "it is one of GEOS's; to archive and run in one step: geos-deck run -- geosx -i case.xml ...";
/** What people type who come from preprocess_xml or from GEOS. */
const OTHERS_FLAGS = new Map([
  [
    'c',
    'name a folder with -o, or print the deck with --stdout; to expand a deck and run it: geos-deck run -- geosx -i case.xml',
  ],
  ['compiled-name', 'name a folder with -o, or print the deck with --stdout'],
  ['s', 'write --schema'],
  ['v', 'the summary is printed unless you give --quiet'],
  ...VALUE_OPTIONS.flatMap(({ short, long }) =>
    short === 'i' || short === 'o'
      ? []
      : [short ?? long, long].map((flag) => [flag, FOR_GEOS] as const),
  ),
]);

/** Our own words, and those of the command that follows `--`. */
export function splitAtDashes(words: string[]): [own: string[], command: string[]] {
  const dashes = words.indexOf('--');
  return dashes < 0 ? [words, []] : [words.slice(0, dashes), words.slice(dashes + 1)];
}

/** Which words of a command line are ours, and which are those of the program that it names. */
export function ownAndOtherWords(
  { takesCommand }: Command,
  commandLine: string[],
): [own: string[], other: string[]] {
  const [before, after] = splitAtDashes(commandLine);
  // Where the program may be left out, the dashes may also stand before decks, or before the --help that npx passes on.
  const isOurs = (word: string): boolean =>
    ['--help', '-h'].includes(word) || (!word.includes('{}') && existsSync(word));
  const namesProgram =
    takesCommand === true || (takesCommand === 'optional' && !after.every(isOurs));
  return namesProgram ? [before, after] : [commandLine, []];
}

export function parseArguments(
  name: string,
  command: Command,
  own: string[],
  other: string[],
): { words: string[]; flags: Flags } {
  if (command.takesCommand === true && other.length === 0) {
    usageError(name, `expected: geos-deck ${name} [options] ${command.usage}`);
  }
  const { rest, parameters, set } = takePairsAndInputs(name, command, own);
  const { _: positional, ...given } = parse(rest, command.flags);
  const flags = Object.entries(given).map(([key, value]): [string, unknown] => {
    const flag = command.flags.find((known) => known === key);
    if (flag === 'input' || flag === 'parameter') {
      usageError(name, `-${FLAGS[flag].alias} must stand on its own`);
    }
    if (flag) return [flag, checkedValue(name, flag, value)];
    if (key.length === 1) usageError(name, `${name} has no option -${key}`, OTHERS_FLAGS.get(key));
    const known = command.flags.map((each) => `--${each}`);
    return usageError(
      name,
      `${name} has no option --${key}`,
      OTHERS_FLAGS.get(key) ?? nearestHint(`--${key}`, known),
    );
  });
  const words = positional.map(String);
  if (words.length < command.arity[0] || words.length > command.arity[1]) {
    usageError(name, `expected: geos-deck ${name} ${command.usage}`);
  }
  return { words, flags: { ...Object.fromEntries(flags), parameters, set, command: other } };
}
