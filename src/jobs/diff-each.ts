import type { BundleOptions } from '../bundle/options';
import { compareDecks } from '../diff/decks';
import type { Pair } from '../diff/files';
import { Ignoring } from '../diff/ignored';
import type { DiffOptions } from '../diff/options';
import type { SuiteComparison } from '../diff/suites';
import { loadSides } from '../inputs/sides';
import { type Suite, withSuite } from '../inputs/suite';
import { attempt, type Result, stopIfAborted } from '../problems/failure';
import type { Problem } from '../problems/problem';
import { givenSchema, runJob } from './common/job';
import { textOf } from './common/options';

export type DiffEachResult = Result<SuiteComparison>;

async function compareSuites(
  [a, b]: Pair<Suite>,
  options: DiffOptions & Pick<BundleOptions, 'onProgress'>,
  problems: Problem[],
): Promise<Omit<SuiteComparison, 'a' | 'b'>> {
  const schema = await givenSchema(options);
  const ignoring = new Ignoring(options.ignore);
  const unpaired = new Map(b.entries.map((entry) => [entry.relativePath, entry]));
  const removed: string[] = [];
  const results: SuiteComparison['results'] = [];
  for (const [done, old] of a.entries.entries()) {
    const deck = old.relativePath;
    const now = unpaired.get(deck);
    unpaired.delete(deck);
    options.onProgress?.({ item: deck, done, total: a.entries.length, unit: 'decks' });
    if (!now) {
      removed.push(deck);
      continue;
    }
    const result = await attempt(async (found) => {
      const decks = await loadSides([await old.open(), await now.open()], schema, found);
      return {
        a: old.name,
        b: now.name,
        ...(await compareDecks(decks, options, schema, found, ignoring)),
      };
    });
    results.push({ deck, ...result });
    stopIfAborted(options.signal);
  }
  ignoring.finish(problems);
  const added = [...unpaired.keys()];
  const verdicts = new Set(
    results.map((result) => (result.completed ? result.verdict : 'incomplete')),
  );
  const differs = verdicts.has('different') || added.length + removed.length > 0;
  return {
    verdict: verdicts.has('incomplete') ? 'incomplete' : differs ? 'different' : 'same',
    added,
    removed,
    results,
  };
}

/** Which decks of a folder, a zip or a revision GEOS would read differently in `b` than in `a`. */
export function diffEach(
  a: string,
  b: string,
  given: DiffOptions & Pick<BundleOptions, 'onProgress'> = {},
): Promise<DiffEachResult> {
  return runJob(given, (options, problems) =>
    withSuite(textOf(a, 'a side'), options, (first) =>
      withSuite(textOf(b, 'a side'), options, async (second) => ({
        a,
        b,
        ...(await compareSuites([first, second], options, problems)),
      })),
    ),
  );
}
