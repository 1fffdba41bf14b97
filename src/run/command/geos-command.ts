import { basename } from 'node:path';
import { disk } from '../../files/disk';
import { findProgram } from '../../files/find-program';
import { against } from '../../files/paths';
import { PREPROCESSING_WRAPPER } from '../../geos/command-line';
import { fail } from '../../problems/failure';
import { splitAtEquals } from '../../text/shell';
import { type GivenOption, optionAt, optionsAfter, takesValue } from './geos-options';
import { ranksStartedBy } from './launcher';
import { restartNamed } from './restart-name';

/** A command that starts GEOS, perhaps through a launcher whose options look the same. */
export interface GeosCommand {
  words: readonly string[];
  /** The index of the word that is GEOS. */
  geosAt: number;
  program: string;
  options: GivenOption[];
  decks: string[];
  parameters: Record<string, string>;
}

/** What follows these is the name of a job or a container. */
const NAMING_FLAGS = ['-J', '--job-name', '--name', '--hostname', '-A', '--account', '--partition'];

/** A launcher may find a program that we cannot, as in a container. Other words that start with "geos" may be anything. */
function mayBeGeos(word: string): boolean {
  const name = basename(word);
  if (word.startsWith('-') || word.includes('=') || !/^geos(?!-deck$)/.test(name)) return false;
  return name === 'geosx' || name === PREPROCESSING_WRAPPER || findProgram(word) !== undefined;
}

function namesDeck(option: GivenOption | undefined): boolean {
  const [value] = option?.name === 'input' ? option.values : [];
  return (
    value !== undefined &&
    (/\.(xml|zip)$/i.test(value) || 'path' in disk.lookup(against(process.cwd(), value)))
  );
}

/** Of the words that may be GEOS, the last before the deck. Earlier ones name a job, a container or its image. */
export function findGeos(words: readonly string[], named?: string): number | undefined {
  const fits =
    named === undefined
      ? mayBeGeos
      : (word: string): boolean => word === named || basename(word) === named;
  const candidates = words.flatMap((word, index) =>
    fits(word) && !NAMING_FLAGS.includes(words[index - 1] ?? '') ? index : [],
  );
  const [first = Infinity] = candidates;
  const deckAt = words.findIndex((_, index) => index > first && namesDeck(optionAt(words, index)));
  const early = candidates.filter((index) => deckAt < 0 || index < deckAt);
  return early.findLast((index) => !takesValue(words[index - 1])) ?? early[0];
}

function parameterOf({ values: [first = '', ...rest] }: GivenOption): [string, string] {
  const { name, attachedValue } = splitAtEquals(first);
  const value = attachedValue === undefined ? rest : [attachedValue, ...rest];
  if (!/^\w+$/.test(name) || value.length === 0) {
    fail('usage', `"-p ${first}" in GEOS's command line sets no parameter`, {
      hint: 'write -p name value',
    });
  }
  return [name, value.join(' ')];
}

export function parseGeosCommand(
  words: readonly string[],
  geosWord: string | undefined,
): GeosCommand {
  const geosAt = findGeos(words, geosWord);
  if (geosAt === undefined) {
    const message =
      geosWord === undefined
        ? 'no word of the command names a program whose name starts with "geos"'
        : `the command has no word "${geosWord}"`;
    fail('usage', message, { hint: 'say which word is GEOS with --geos WORD' });
  }
  const program = words[geosAt] ?? '';
  const options = optionsAfter(words, geosAt);
  if (options.some(({ end }) => end > words.length)) {
    fail('usage', `${words.at(-1)} lacks its value in GEOS's command line`);
  }
  const decks = options.flatMap(({ name, values }) => (name === 'input' ? values : []));
  if (decks.length === 0) fail('usage', `${program} is given no deck with -i`);
  const parameters = Object.fromEntries(
    options.filter(({ name }) => name === 'parameters').map(parameterOf),
  );
  return { words, geosAt, program, options, decks, parameters };
}

/** The value of an option, by its long name. */
export function valueIn(
  { options }: Pick<GeosCommand, 'options'>,
  name: string,
): string | undefined {
  return options.findLast((option) => option.name === name)?.values[0];
}

/** The command with other words in the place of its decks, and without the parameters, which are spent. */
export function withInputWords(
  { words, options }: GeosCommand,
  input: readonly string[],
): string[] {
  const gone = options.filter(({ name }) => name === 'input' || name === 'parameters');
  const place = gone.find(({ name }) => name === 'input')?.start;
  return words.flatMap((word, index) => {
    if (index === place) return input;
    return gone.some(({ start, end }) => index >= start && index < end) ? [] : word;
  });
}

/** The restart that GEOS will load, if it is given one. */
export function restartOf(command: GeosCommand): string | undefined {
  const given = valueIn(command, 'restart');
  return given === undefined ? undefined : restartNamed(given);
}

export const ranksOf = ({ words, geosAt }: GeosCommand): number | undefined =>
  ranksStartedBy(words.slice(0, geosAt));
