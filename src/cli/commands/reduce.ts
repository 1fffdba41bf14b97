import { changeLines } from '../../diff/formats/text';
import { type DeckSize, reduce } from '../../jobs/reduce';
import { painter } from '../../text/colors';
import { count, formatSize } from '../../text/words';
import type { Command } from '../command';
import { describeReplaced } from '../output/summary';
import { stdout } from '../output/terminal';
import { describeSearch, exitOfSearch, SEARCH_FLAGS, searching } from '../search';

function whatWent(before: DeckSize, after: DeckSize): string[] {
  const line = (what: string, show: (size: DeckSize) => string | number): string =>
    `  ${what.padEnd(11)}${show(before)} → ${show(after)}`;
  return [
    line('elements', ({ elements }) => elements),
    line('data files', ({ files }) => files),
    line('bytes', ({ bytes }) => formatSize(bytes)),
    line('cells', ({ cells }) => cells ?? 'not known'),
    line('run time', ({ seconds }) => `${seconds.toFixed(1)} s`),
  ];
}

export const reduceCommand: Command = {
  summary: 'Shrink a failing deck for its bug report, as long as the failure stays',
  usage: '<bad> -- <command with {}>',
  examples: [
    ['reduce bad.xml -- geosx -i {}', 'Write bad_reduced/, ready for pack.'],
    [
      'reduce bad.xml --good good.xml -- geosx -i {}',
      'The sure way: two small decks, of which one fails.',
    ],
    [
      'reduce bad.xml --jobs 4 --max-runs 60 -- mpirun -np 2 geosx -i {} -x 2',
      'Four trials at once, within a budget.',
    ],
  ],
  flags: ['input', 'good', ...SEARCH_FLAGS],
  arity: [1, Infinity],
  takesCommand: true,
  async run(decks, flags, reporter) {
    const result = await searching(flags, reporter, (options) =>
      reduce(decks, flags.command, { ...options, good: flags.good }),
    );
    if (!result.completed) return reporter.failed(result, '; nothing was written');
    reporter.problems(result.problems);
    const { passing } = result;
    reporter.result(result, () =>
      passing ? `${changeLines(passing.changes, painter(stdout.hasColor)).join('\n')}\n` : '',
    );
    reporter.say(
      `Wrote ${result.deck} and its manifest.`,
      whatWent(result.before, result.after),
      passing
        ? [
            `Wrote ${passing.deck}, which passes and differs by ${count(passing.changes.length, 'change')}.`,
            'So the small deck has the same message, and owes it to the same change.',
          ]
        : [],
      describeReplaced(result.replaced),
      describeSearch(result),
    );
    return exitOfSearch(result);
  },
};
