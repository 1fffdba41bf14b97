import { basename, delimiter } from 'node:path';
import { disk } from '../files/disk';
import { against } from '../files/paths';
import { VALUE_OPTIONS } from '../geos/command-line';
import { fail } from '../problems/failure';

/** One of GEOS's options in a command line. `length` is the number of words that it takes up. */
interface GivenOption {
  long: string;
  value: string;
  index: number;
  length: number;
}

export interface GeosCommand {
  decks: string[];
  output?: string;
  restart?: string;
  /** The command with other decks in the place of its own. */
  withDecks(decks: readonly string[]): string[];
}

function isProgram(word: string): boolean {
  const places = word.includes('/')
    ? [word]
    : (process.env.PATH ?? '').split(delimiter).map((folder) => `${folder || '.'}/${word}`);
  return places.some((path) => {
    const found = disk.lookup(against(process.cwd(), path));
    return found.kind === 'file' && ((found.mode ?? 0) & 0o111) !== 0;
  });
}

/** A job's name or a log may start with "geos" too, so the word must name a program, unless only a launcher can find it. */
function findGeos(words: readonly string[], named: string | undefined): number {
  if (named !== undefined) return words.findIndex((word) => word === named || basename(word) === named);
  const index = words.findIndex(
    (word) => /^geos(?!-deck$)/.test(basename(word)) && !word.startsWith('-') && isProgram(word),
  );
  return index >= 0 ? index : words.findIndex((word) => basename(word) === 'geosx' && !word.startsWith('-'));
}

function optionsAfter(words: readonly string[], start: number): GivenOption[] {
  const given: GivenOption[] = [];
  for (let index = start + 1; index < words.length; index++) {
    const [, longName, longValue, short, shortValue] =
      /^--([\w-]+)(?:=(.*))?$|^-(\w)(.+)?$/s.exec(words[index] as string) ?? [];
    const option = VALUE_OPTIONS.find((each) => (short === undefined ? each.long === longName : each.short === short));
    if (!option) continue;
    const attached = longValue ?? shortValue;
    const value =
      attached ?? words[index + 1] ?? fail('usage', `${words[index]} lacks its value in GEOS's command line`);
    given.push({ long: option.long, value, index, length: attached === undefined ? 2 : 1 });
    if (attached === undefined) index++;
  }
  return given;
}

/** Finds GEOS's own options in a command that may start with a launcher, whose options look the same. */
export function parseGeosCommand(words: readonly string[], geosWord: string | undefined): GeosCommand {
  const start = findGeos(words, geosWord);
  if (start < 0) {
    const message =
      geosWord === undefined
        ? 'no word of the command names a program whose name starts with "geos"'
        : `the command has no word "${geosWord}"`;
    fail('usage', message, { hint: 'say which word is GEOS with --geos WORD' });
  }
  const given = optionsAfter(words, start);
  const inputs = given.filter(({ long }) => long === 'input');
  if (inputs.length === 0) fail('usage', `${words[start]} is given no deck with -i`);
  const valueOfLast = (long: string): string | undefined => given.findLast((option) => option.long === long)?.value;
  const withDecks = (decks: readonly string[]): string[] =>
    words.flatMap((word, index) => {
      if (index === inputs[0]?.index) return decks.flatMap((deck) => ['-i', deck]);
      return inputs.some((input) => index >= input.index && index < input.index + input.length) ? [] : [word];
    });
  return {
    decks: inputs.map(({ value }) => value),
    output: valueOfLast('output'),
    restart: valueOfLast('restart'),
    withDecks,
  };
}
