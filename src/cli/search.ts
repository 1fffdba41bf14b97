import { count } from '../text/words';
import type { SearchOptions, SearchReport } from '../trials/trials';
import { type FlagName, type Flags, READ_FLAGS, readOptions } from './flags';
import { endBySignal, interruption } from './interrupt';
import { EXIT, type Reporter } from './output/reporter';

export const SEARCH_FLAGS: FlagName[] = [
  'output',
  'force',
  'error',
  'jobs',
  'timeout',
  'max-runs',
  ...READ_FLAGS.filter((flag) => flag !== 'allow-missing'),
];

/** Runs a search that an interruption cuts short. It ends by its own exit code, since it has an answer to give. */
export async function searching<T>(
  flags: Flags,
  reporter: Reporter,
  search: (options: SearchOptions) => Promise<T>,
): Promise<T> {
  const { output, force, error } = flags;

  // A second signal must not kill us either, or the trials would be left running.
  const signal = interruption({ isPatient: true });
  const result = await search({
    ...readOptions(flags),
    output,
    force,
    error,
    jobs: flags.jobs,
    timeout: flags.timeout,
    maxRuns: flags['max-runs'],
    onProgress: reporter.onProgress,
    signal,
  });
  endBySignal(undefined);
  return result;
}

export function describeSearch({
  failure,
  runs,
  timedOut,
  failedOtherwise,
  minimal,
}: SearchReport): string {
  const others = [
    ...(timedOut > 0 ? [`${timedOut} timed out`] : []),
    ...(failedOtherwise > 0 ? [`${failedOtherwise} failed otherwise`] : []),
  ];
  const ofWhich = others.length > 0 ? ` (${others.join(', ')})` : '';
  return `The failure is ${failure}. It took ${count(runs, 'run')}${ofWhich}${minimal ? '' : ', and the result is not minimal'}.`;
}

export function exitOfSearch({ minimal, steady }: SearchReport): number {
  return minimal && steady ? EXIT.success : EXIT.found;
}
