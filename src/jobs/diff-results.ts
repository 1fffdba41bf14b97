import type { DiffOptions } from '../diff/options';
import { disk } from '../files/disk';
import { withinRoot } from '../files/reader';
import { withBundle } from '../inputs/forms';
import { fail, type Result, unlessBad } from '../problems/failure';
import { type Problem, warning } from '../problems/problem';
import type { ResultsComparison } from '../results/comparison';
import { findResults } from '../results/find';
import { unmatchedLine } from '../results/formats/wording';
import { Ledger } from '../results/ledger';
import { picturing } from '../results/pictures';
import type { Watching } from '../results/plots/compare';
import { compareSides } from '../results/sides';
import { isText } from '../text/guards';
import { excerpt } from '../text/words';
import { runJob } from './common/job';
import { textOf } from './common/options';
import { diff } from './diff';

export type DiffResultsOptions = DiffOptions & Pick<Watching, 'onProgress'>;
export type DiffResultsResult = Result<ResultsComparison>;

function refuseEmpty({
  compared,
  unmatched,
}: Pick<ResultsComparison, 'compared' | 'unmatched'>): void {
  if (compared.values > 0 || unmatched.some(({ kind }) => kind === 'mesh')) return;
  const [reason] = unmatched;
  fail('nothing-compared', 'the two sides have no value in common to compare', {
    hint: reason
      ? unmatchedLine(reason)
      : 'name the output folders of two runs that wrote plots, histories or statistics',
  });
}

/** How what the run `b` wrote differs from what the baseline `a` did. Each is an output folder, or one file of it. */
export function diffResults(
  a: string,
  b: string,
  given: DiffResultsOptions = {},
): Promise<DiffResultsResult> {
  return runJob(given, async (options, problems) => {
    const source = withinRoot(disk, options.root);
    const sideA = await findResults(source, textOf(a, 'each side'));
    const sideB = await findResults(source, textOf(b, 'each side'));
    const ledger = new Ledger(options);
    await compareSides(sideA, sideB, ledger, options);
    const comparison: ResultsComparison = { a, b, ...ledger.result() };
    refuseEmpty(comparison);
    const pictured = comparison.fields.filter(({ isRoundOff }) => options.pictures && !isRoundOff);
    if (pictured.length > 0) {
      await compareSides(sideA, sideB, new Ledger(options, picturing(pictured)), options);
    }

    const ignore = options.ignore?.filter((each) => !ledger.usedIgnores.has(each)) ?? [];
    if (!sideA.hasArchive || !sideB.hasArchive) {
      problems.push(
        ...ignore.map((each) =>
          warning(
            'unused-ignore',
            `--ignore "${excerpt(each, 200)}" matches no field, region or file`,
          ),
        ),
      );
      const archived = [sideA.hasArchive && a, sideB.hasArchive && b].find(isText);
      if (archived) {
        problems.push(
          ...((await withBundle(archived, options, ({ doubts }) => Promise.resolve(doubts)).catch(
            unlessBad,
          )) ?? []),
        );
      }
      return comparison;
    }
    // The tolerances are meant for the results, and would hide the cause of a difference.
    const input = await diff(a, b, { ...options, ignore, rtol: 0, atol: 0, allowMissing: true });
    const { problems: ofInput, ...outcome } = input;
    problems.push(...ofInput.map((problem): Problem => ({ ...problem, severity: 'warning' })));
    if (outcome.completed) return { ...comparison, input: outcome };
    return {
      ...comparison,
      notes: [...comparison.notes, 'the archived decks could not be compared'],
    };
  });
}
