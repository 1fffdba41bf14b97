import { diff, type DiffResult } from '../../jobs/diff';
import { diffEach, type DiffEachResult } from '../../jobs/diff-each';
import { diffMany, type DiffManyResult } from '../../jobs/diff-many';
import { diffResults, type DiffResultsResult } from '../../jobs/diff-results';
import { formatDiff } from '../../jobs/format-diff';
import { acrossDecks } from '../../problems/grouping';
import { usageError } from '../arguments';
import type { Command } from '../command';
import { READ_FLAGS, readOptions } from '../flags';
import { EXIT } from '../output/reporter';
import { stdout } from '../output/terminal';

const EXIT_FOR = { same: EXIT.success, different: EXIT.found, incomplete: EXIT.trouble };

export const diffCommand: Command = {
  summary: 'Show what GEOS would read differently in B than in A, or among many runs',
  usage: '<A> <B> [more...], or <study>',
  examples: [
    [
      'diff old/case.xml new/case.xml',
      'What changed between two runs. A side may also be a flattened folder or a zip.',
    ],
    ['diff --results old new', 'Did the rerun give the same results?'],
    ['diff HEAD~1:case.xml case.xml', 'Against a git revision.'],
    ['diff --each HEAD:decks decks', 'Which runs does my edit change?'],
    ['diff run6 run7 --rtol 1e-9 --ignore //@logLevel', 'Leave out round-off and log levels.'],
    ['diff run6 run7 --format html > diff.html', 'A page with plots of the changed tables.'],
    [
      'diff sweep/* --format csv > sweep.csv',
      'A row for each run, and a column for each setting that varies.',
    ],
  ],
  flags: ['results', 'each', 'format', 'rtol', 'atol', 'ignore', ...READ_FLAGS],
  arity: [1, Infinity],
  async run(sides, flags, reporter) {
    const { format, ignore, rtol, atol } = flags;
    if (flags.json && (format ?? 'json') !== 'json') {
      usageError('diff', `--json cannot go with --format ${format}`);
    }
    const options = {
      ...readOptions(flags),
      rtol,
      atol,
      ignore,
      pictures: format === 'html',
    };
    const [a = '', b = ''] = sides;
    if (flags.each && sides.length !== 2) {
      usageError('diff', '--each compares two folders, and no more');
    }
    if (flags.results && (sides.length !== 2 || flags.each || format === 'csv')) {
      usageError(
        'diff',
        '--results compares two runs, and goes with neither --each nor --format csv',
      );
    }
    const compare = (): Promise<
      DiffResult | DiffEachResult | DiffManyResult | DiffResultsResult
    > => {
      if (flags.results) return diffResults(a, b, { ...options, onProgress: reporter.onProgress });
      if (flags.each) return diffEach(a, b, { ...options, onProgress: reporter.onProgress });
      return sides.length !== 2 || format === 'csv'
        ? diffMany(sides, options)
        : diff(a, b, options);
    };
    const result = await compare();
    if (!result.completed) return reporter.failed(result);
    if ('results' in result) reporter.problems(acrossDecks(result.results));
    reporter.problems(result.problems);
    reporter.result(result, () =>
      formatDiff(result, {
        format: format === 'json' ? undefined : format,
        color: stdout.hasColor,
      }),
    );
    return EXIT_FOR[result.verdict];
  },
};
