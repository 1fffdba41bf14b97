import { query } from '../../jobs/query';
import { painter } from '../../text/colors';
import { printable } from '../../text/terminal';
import type { Command } from '../command';
import { READ_FLAGS, readOptions } from '../flags';
import { formatMatch } from '../output/matches';
import { EXIT } from '../output/reporter';
import { stdout } from '../output/terminal';

export const queryCommand: Command = {
  summary: 'Show which value GEOS really gets, and who set it',
  usage: '<deck.xml...|bundle> <path or xpath>',
  examples: [
    ['query case.xml /Events@maxTime', 'The value, where it was set, and what it overrode.'],
    [`query case.xml "//*[@name='flow']"`, 'All attributes of one object.'],
  ],
  flags: ['input', ...READ_FLAGS],
  arity: [2, Infinity],
  async run(words, flags, reporter) {
    // With -i, the expression may come before the decks.
    const xpathFirst =
      !/\.xml$/i.test(words[0] as string) && /\.xml$/i.test(words.at(-1) as string);
    const xpath = (xpathFirst ? words.shift() : words.pop()) as string;
    const result = await query(words, xpath, readOptions(flags));
    if (!result.completed) return reporter.failed(result);
    const { matches, value } = result;
    const found = matches.length > 0 || (value !== undefined && value !== '' && value !== false);
    // An override shows in the match itself. With no match, a lost attribute or an ignored block may be the reason.
    reporter.problems(
      result.problems.filter(({ code }) =>
        found
          ? [
              'rules-differ',
              'unused-parameter',
              'kept-apart',
              'run-unconfirmed',
              'results-newer',
            ].includes(code)
          : code !== 'override',
      ),
    );
    const paint = painter(stdout.hasColor);
    reporter.result(result, () =>
      value === undefined
        ? matches.map((match) => `${formatMatch(match, paint)}\n`).join('')
        : `${printable(String(value))}\n`,
    );
    reporter.say(result.notes?.map((note) => `Note: ${note}.`) ?? []);
    if (found) return EXIT.success;
    reporter.say(
      `Nothing matches ${xpath}.${/^\/?(?!Problem)\w/.test(xpath) && !/\w@/.test(xpath) && value === undefined ? ' An XPath starts with /Problem, or with // for any depth.' : ''}`,
    );
    return EXIT.found;
  },
};
