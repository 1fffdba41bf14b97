import * as os from 'node:os';
import { lineOf } from '../../deck/node';
import { prepareRun } from '../../jobs/run';
import { stopIfAborted } from '../../problems/failure';
import { formatLine } from '../../problems/format';
import { isOneOfSeveralRanks } from '../../run/command/mpi-rank';
import { inheritedDescriptors } from '../../run/process/descriptors';
import type { Ending } from '../../run/process/start';
import type { ArchivedRun } from '../../run/ready-run';
import { usageError } from '../arguments';
import type { Command } from '../command';
import { BUNDLE_FLAGS, bundleOptions } from '../flags';
import { endBySignal, interruption, stopListening } from '../interrupt';
import { EXIT } from '../output/reporter';
import {
  describeAssignments,
  describePrevious,
  describeUnjudged,
  describeUpgrade,
} from '../output/summary';
import { stdout } from '../output/terminal';

/** We die of these as the program did. Others would make us dump core, or are not fatal to Node. */
const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL'];

const MOST_STRETCHES = 40;

/** GEOS has named lines of the archived deck. If its words could not be read along, every line is told. */
function describeLines({ log, lines }: ArchivedRun): string[] {
  if (!lines) return [];
  const title = 'geos-deck: GEOS names lines of the archived deck. In your own files:';
  if (log) {
    const named = log.error?.deckLines ?? [];
    const told = named.flatMap((each) => {
      const spot = lines.spotOf(each);
      return spot ? `  ${each.file}, l.${each.line} is ${formatLine(lineOf(spot))}` : [];
    });
    return told.length > 0 ? [title, ...new Set(told)] : [];
  }
  const stretches = lines.stretches();
  if (stretches.length > MOST_STRETCHES) {
    return [
      'geos-deck: GEOS names lines of the archived deck. To be told your own, end the command with "| tee log".',
    ];
  }
  return [
    title,
    ...stretches.map(({ file, first, last, place }) =>
      last > first
        ? `  ${file}, l.${first} to ${last} start at ${formatLine(place)}`
        : `  ${file}, l.${first} is ${formatLine(place)}`,
    ),
  ];
}

function exitAs({ exitCode, signal }: Ending): number {
  if (signal === null) return exitCode ?? EXIT.trouble;
  if (PASSED_ON.includes(signal)) endBySignal(signal);
  return 128 + os.constants.signals[signal];
}

export const runCommand: Command = {
  summary: "Archive a run's input, then start GEOS on the archived deck",
  usage: '-- <the GEOS command line>',
  examples: [
    [
      'run -- geosx -i case.xml -o results',
      'GEOS reads the archive, so that is what the run used.',
    ],
    [
      'run --set /Events@maxTime 3600 -- geosx -i case.xml -o hour',
      'Change one value for this run.',
    ],
    [
      'run --check -p rate 0.02 -- srun -n 64 geosx -i case.xml -x 4 -y 4 -z 4 -o results',
      'Under a launcher, with a parameter set.',
    ],
  ],
  flags: ['check', 'geos', 'any-rank', ...BUNDLE_FLAGS.filter((flag) => flag !== 'json')],
  arity: [0, 0],
  takesCommand: true,
  async run(_, flags, reporter) {
    if (isOneOfSeveralRanks() && !flags['any-rank']) {
      usageError(
        'run',
        'this is one of several MPI ranks, and each would archive the deck and start GEOS',
        'the launcher comes after the dashes: geos-deck run -- mpirun -np 4 geosx -i case.xml; in a task farm, give --any-rank',
      );
    }
    const descriptors = inheritedDescriptors();
    // Unheard, this signal would start Node's debugger.
    process.on('SIGUSR1', () => undefined);
    const signal = interruption();
    const { check, geos } = flags;
    const ready = await prepareRun(flags.command, {
      ...bundleOptions(flags),
      check,
      geos,

      onProgress: reporter.onProgress,
      signal,
    });
    if (!ready.completed) return reporter.failed(ready, '; nothing was started');
    reporter.problems(ready.problems);
    reporter.say(
      `Archived ${ready.manifest.problemName} in ${ready.folder}.`,
      describeUpgrade(ready.upgrade, ready.manifest.upgrade?.edits, ready.problems),
      describeAssignments(ready.manifest),
      describeUnjudged([ready]),
      describePrevious(ready.previous),
    );
    if (signal.aborted) ready.withdraw();
    stopIfAborted(signal);
    stopListening();

    const complain = (message: string): void => reporter.insist([`geos-deck: ${message}`]);
    const outcome = await ready.start({
      descriptors,
      passOn: (bytes) => stdout.tryWrite(bytes),
      complain,
    });
    if (!outcome.started) {
      reporter.say('geos-deck: nothing was started, so the archive is removed.');
    }
    reporter.insist(describeLines(outcome));
    return exitAs(outcome);
  },
};
