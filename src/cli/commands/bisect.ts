import { changeLines } from '../../diff/formats/text';
import { bisect } from '../../jobs/bisect';
import { painter } from '../../text/colors';
import { count } from '../../text/words';
import type { Command } from '../command';
import { stdout } from '../output/terminal';
import { describeSearch, exitOfSearch, SEARCH_FLAGS, searching } from '../search';

export const bisectCommand: Command = {
  summary: 'Find the fewest changes between a good and a bad deck that bring the failure',
  usage: '<good> <bad> -- <command with {}>',
  examples: [
    ['bisect good.xml bad.xml -- geosx -i {}', 'Each {} stands for the trial deck.'],
    [
      'bisect HEAD~9:case.xml case.xml --error WRONG -o culprit -- ./judge.sh {}',
      'A wrong result that is no crash.',
    ],
  ],
  flags: SEARCH_FLAGS,
  arity: [2, 2],
  takesCommand: true,
  async run([good = '', bad = ''], flags, reporter) {
    const result = await searching(flags, reporter, (options) =>
      bisect(good, bad, flags.command, options),
    );
    if (!result.completed) return reporter.failed(result);
    const { changes, totalChanges, folder } = result;
    reporter.problems(result.problems);
    reporter.result(result, () => `${changeLines(changes, painter(stdout.hasColor)).join('\n')}\n`);
    reporter.say(
      `${changes.length} of ${count(totalChanges, 'change')} ${changes.length === 1 ? 'brings' : 'bring'} the failure.`,
      describeSearch(result),
      folder === undefined ? [] : `Wrote the good deck with only that to ${folder}.`,
    );
    return exitOfSearch(result);
  },
};
