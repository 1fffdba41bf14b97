import { formatAccount, show } from '../../jobs/show';
import { usageError } from '../arguments';
import type { Command } from '../command';
import { READ_FLAGS, readOptions } from '../flags';
import { EXIT } from '../output/reporter';

export const showCommand: Command = {
  summary: 'Say what a deck does, on one screen',
  usage: '<deck.xml...|bundle>',
  examples: [
    ['show case.xml', 'Its physics, mesh, conditions, wells and time line.'],
    ['show case.xml --format html > case.html', 'A page with its tables and a sketch.'],
  ],
  flags: ['input', 'set', 'unset', 'format', ...READ_FLAGS],
  arity: [1, Infinity],
  async run(decks, flags, reporter) {
    const { format, set, unset } = flags;
    if (format === 'csv') return usageError('show', 'an account has no --format csv');
    if (flags.json && (format ?? 'json') !== 'json') {
      usageError('show', `--json cannot go with --format ${format}`);
    }
    const result = await show(decks, {
      ...readOptions(flags),
      set,
      unset,
      pictures: format === 'html',
      onProgress: reporter.onProgress,
    });
    if (!result.completed) return reporter.failed(result);
    reporter.problems(result.problems);
    reporter.result(result, () =>
      formatAccount(result, { format: format === 'json' ? undefined : format }),
    );
    return EXIT.success;
  },
};
