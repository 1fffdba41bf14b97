import { reduce, type DeckSize } from '../../jobs/reduce';
import { formatSize } from '../../text/words';
import type { Command } from '../command';
import { describeReplaced } from '../output/summary';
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
    ['reduce bad.xml --jobs 4 --max-runs 60 -- mpirun -np 2 geosx -i {} -x 2', 'Four trials at once, within a budget.'],
  ],
  flags: ['input', ...SEARCH_FLAGS],
  arity: [1, Infinity],
  takesCommand: true,
  async run(decks, flags, reporter) {
    const result = await searching(flags, reporter, (options) => reduce(decks, flags.command, options));
    if (!result.completed) return reporter.failed(result, '; nothing was written');
    reporter.problems(result.problems);
    reporter.result(result);
    reporter.say(
      `Wrote ${result.deck} and its manifest.`,
      whatWent(result.before, result.after),
      describeReplaced(result.replaced),
      describeSearch(result),
    );
    return exitOfSearch(result);
  },
};
