import { SWITCHES, VALUE_OPTIONS } from '../../geos/command-line';
import { splitAtEquals } from '../../text/shell';

/** One of GEOS's options in a command line. */
export interface GivenOption {
  /** Its long name. The preprocessor's `-p` is `parameters`. */
  name: string;
  values: string[];
  /** The words that it takes up are those from `start` up to `end`. */
  start: number;
  end: number;
}

/** `--name=value` or `-nvalue` in its two parts. */
function splitOption(word: string): { name: string; attachedValue?: string } {
  return word.startsWith('--')
    ? splitAtEquals(word)
    : { name: word.slice(0, 2), attachedValue: word.slice(2) || undefined };
}

function valueOptionNamed(flag: string): string | undefined {
  if (['-p', '--parameter', '--parameters'].includes(flag)) return 'parameters';
  return VALUE_OPTIONS.find(({ short, long }) => flag === `--${long}` || flag === `-${short}`)
    ?.long;
}

export const takesValue = (word: string | undefined): boolean =>
  word !== undefined && valueOptionNamed(word) !== undefined;

const looksLikeOption = (word: string): boolean => /^-(?![\d.])/.test(word);

/** The option that starts at a word, if one does. */
export function optionAt(words: readonly string[], start: number): GivenOption | undefined {
  const word = words[start] ?? '';
  if (SWITCHES.includes(word)) return { name: word, values: [], start, end: start + 1 };
  const { name: flag, attachedValue } = splitOption(word);
  const name = valueOptionNamed(flag);
  if (name === undefined) return undefined;
  const values = attachedValue === undefined ? words.slice(start + 1, start + 2) : [attachedValue];
  let end = start + (attachedValue === undefined ? 2 : 1);
  // As for preprocess_xml, a parameter's value is all that comes before the next option.
  if (name === 'parameters') {
    for (const next of words.slice(end)) {
      if (looksLikeOption(next)) break;
      values.push(next);
      end++;
    }
  }
  return { name, values, start, end };
}

/** GEOS's options among the words that follow its own. */
export function optionsAfter(words: readonly string[], geosAt: number): GivenOption[] {
  const given: GivenOption[] = [];
  for (let index = geosAt + 1; index < words.length;) {
    const option = optionAt(words, index);
    if (option) given.push(option);
    index = option?.end ?? index + 1;
  }
  return given;
}
