import { basename } from 'node:path';
import { recordFor } from '../bundle/claimed-deck';
import { outcomeOf, type RunRecord, versionOf } from '../bundle/run-record';
import type { AbsentFile } from '../deck/node';
import type { Schema } from '../deck/schema/schema';
import { describeGaps } from '../diff/decks';
import { Ignoring } from '../diff/ignored';
import { cellsOf } from '../diff/many/cells';
import { RunSettings } from '../diff/many/settings';
import { type RunTable, tabulate } from '../diff/many/table';
import { notesOn, type RunFacts } from '../diff/notes';
import type { DiffOptions } from '../diff/options';
import type { Tolerance } from '../diff/tally';
import { inputChanged } from '../files/disk';
import { type Decks, listOf } from '../inputs/input';
import { type NamedRun, withRuns } from '../inputs/runs';
import { lacksInclude, loadSide, stopUnlessComparable } from '../inputs/sides';
import { fail, Failure, type Result } from '../problems/failure';
import { hasErrors, type Problem } from '../problems/problem';
import { factsOf } from '../run/record/facts';
import { givenSchema, runJob } from './common/job';

export type DiffManyResult = Result<RunTable>;

/** What is kept of many runs, which are read one at a time. */
interface Gathered {
  settings: RunSettings;
  ignoring: Ignoring;
  ignored: Set<string>;
  runs: { gaps: AbsentFile[]; facts: RunFacts; record?: RunRecord }[];
  learnedAttributes: string[];
}

async function gather(
  sides: readonly NamedRun[],
  options: DiffOptions,
  reading: { schema?: Schema; learnedAttributes: string[] },
  problems: Problem[],
): Promise<Gathered> {
  const all: Gathered = {
    settings: new RunSettings(),
    ignoring: new Ignoring(options.ignore),
    ignored: new Set(),
    runs: [],
    learnedAttributes: reading.learnedAttributes,
  };
  const learned = new Set(reading.learnedAttributes);
  const found: Problem[] = [];
  let isAnyIncomplete = false;
  for (const side of sides) {
    await side.with(async (input) => {
      const own: Problem[] = [];
      for (const attribute of input.learnedAttributes ?? []) learned.add(attribute);
      const deck = await loadSide(input, reading, own);
      if (deck) {
        isAnyIncomplete ||= lacksInclude(deck);
        for (const path of await all.ignoring.add(deck)) all.ignored.add(path);
        all.settings.add(
          await cellsOf(deck, { ...reading, problems, manifest: input.bundle?.manifest }),
        );
        const record = await recordFor(input.bundle, deck, own);
        all.runs.push(
          structuredClone({ gaps: deck.gaps, facts: factsOf(input.bundle, record), record }),
        );
      }
      // A clone lets go of the file's text.
      for (const problem of structuredClone(own)) found.push(problem);
    });
  }
  // What one side's manifest knows to be a file is a file on the others too.
  if (learned.size > reading.learnedAttributes.length) {
    return gather(sides, options, { ...reading, learnedAttributes: [...learned] }, problems);
  }
  for (const problem of found) problems.push(problem);
  if (all.runs.length < sides.length) throw new Failure();
  stopUnlessComparable(isAnyIncomplete, problems);
  return all;
}

export async function tabulateRuns(
  sides: readonly NamedRun[],
  options: DiffOptions,
  problems: Problem[],
): Promise<RunTable> {
  const { rtol = 0, atol = 0 } = options;
  const names = sides.map(({ name }) => name);
  const schema = await givenSchema(options);
  const { settings, ignoring, ignored, runs, learnedAttributes } = await gather(
    sides,
    options,
    { schema, learnedAttributes: [] },
    problems,
  );
  ignoring.finish(problems);
  settings.leaveOut(ignored);
  await settings.deepen((run, use) =>
    (sides[run] as NamedRun).with(async (input) => {
      const deck = await loadSide(input, { schema, learnedAttributes }, []);
      await use(await cellsOf(deck ?? inputChanged(names[run] ?? ''), { schema, problems }));
    }),
  );

  const tolerance: Tolerance = { rtol, atol, tolerated: { count: 0 } };
  const missing = runs.map(({ gaps }) => [
    ...new Set(gaps.filter(({ digest }) => !digest).map(({ label }) => label)),
  ]);
  const table = tabulate(settings, names, missing, tolerance);
  describeGaps(
    runs,
    new Set(runs.flatMap(({ gaps }) => gaps.filter(({ digest }) => digest))),
    problems,
  );
  const notes = notesOn(
    runs.map(({ facts }) => facts),
    names,
  );
  const verdict = hasErrors(problems)
    ? 'incomplete'
    : table.columns.length > 0
      ? 'different'
      : 'same';
  return {
    verdict,
    ...table,
    runs: table.runs.map((row, run) => ({ ...row, ...endingOf(runs[run]?.record) })),
    withinTolerance: tolerance.tolerated.count || undefined,
    largestTolerated: tolerance.tolerated.largest,
    notes: notes.length > 0 ? notes : undefined,
  };
}

function endingOf(record: RunRecord | undefined): Partial<RunTable['runs'][number]> {
  if (!record) return {};
  const { exitCode, signal, restart, changedSince } = record;
  const restartOf = restart === null ? undefined : basename(restart);
  return {
    outcome: outcomeOf(record),
    exitCode: exitCode ?? undefined,
    signal: signal ?? undefined,
    geosVersion: versionOf(record),
    restartOf,
    changedSince,
  };
}

/** The settings that are not the same in all of some runs. Each side is what `diff` takes, or all are one study. */
export function diffMany(
  sides: readonly Decks[],
  given: DiffOptions = {},
): Promise<DiffManyResult> {
  return runJob(given, (options, problems) => {
    const refuse = (): never => fail('usage', 'name two runs or more, or one study');
    if (!Array.isArray(sides) || sides.length === 0) refuse();
    return withRuns(sides, options, (runs) =>
      runs.length > 1 || runs[0]?.name !== listOf(sides[0] ?? []).join(' ')
        ? tabulateRuns(runs, options, problems)
        : refuse(),
    );
  });
}
