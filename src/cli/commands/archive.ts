import { archive } from '../../jobs/archive';
import { mpiRank } from '../../run/command/mpi-rank';
import type { Command } from '../command';
import { BUNDLE_FLAGS, bundleOptions } from '../flags';
import { interruption } from '../interrupt';
import { EXIT } from '../output/reporter';
import { describeBundle, describePrevious } from '../output/summary';

export const archiveCommand: Command = {
  summary: "Keep a run's input beside its results, in OUTPUT/archive_inputFiles/<time>/",
  usage: '-i deck.xml [-i ...] [-o OUTPUT]',
  examples: [
    [
      'archive -i case.xml -o results && geosx -i case.xml -o results',
      'In a job script, before the run.',
    ],
    [
      'archive -i case.xml -o results --data link',
      'Record the hash of a big mesh instead of copying it.',
    ],
  ],
  flags: ['input', 'output', 'any-rank', ...BUNDLE_FLAGS],
  arity: [1, Infinity],
  async run(words, flags, reporter) {
    const { output } = flags;
    const rank = mpiRank();
    if (rank !== 0 && !flags['any-rank']) {
      reporter.result({ completed: true, skipped: true, rank, problems: [] });
      return EXIT.success;
    }
    const result = await archive(words, {
      ...bundleOptions(flags),
      output,
      onProgress: reporter.onProgress,
      signal: interruption(),
    });
    if (!result.completed) return reporter.failed(result, '; nothing was written');
    const { previous } = result;
    reporter.problems(result.problems);
    reporter.say(
      `Archived ${result.manifest.problemName}.`,
      describeBundle(result),
      describePrevious(previous),
    );
    reporter.result(result, () => `${result.folder}\n`);
    return EXIT.success;
  },
};
