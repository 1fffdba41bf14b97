import type { BundleOptions } from '../bundle/options';
import { checkDeck } from '../check/deck';
import { type FileTree, fileTrees, meshContentsIn } from '../check/file-tree';
import { type ReadableBy, releasesOf } from '../check/releases';
import { withAssignmentsNoted } from '../deck/assign/assign';
import { type Deck, loadDeck } from '../deck/load';
import type { Rules } from '../deck/model';
import type { ReadOptions } from '../deck/options';
import { SchemaSearch, type SchemaUsed } from '../inputs/find-schema';
import { withInput } from '../inputs/forms';
import { type Decks, type Input, withValuesSet } from '../inputs/input';
import { withSuite } from '../inputs/suite';
import type { ProblemCode } from '../problems/codes';
import { attempt, Failure, type Result, stopIfAborted } from '../problems/failure';
import { hasErrors, type Problem } from '../problems/problem';
import { TrialCommand } from '../trials/command';
import { checkWithGeos } from '../trials/first-cycle';
import { explainChanges, MAY_BE_DATED } from './explain-changes';
import { type EachResult, givenSchema, runJob } from './job';

export interface CheckOptions extends ReadOptions, Pick<BundleOptions, 'set' | 'strict' | 'onProgress'> {
  /** Also let GEOS run the first cycle. In these words, `{}` is the trial deck. */
  command?: readonly string[];
  /** Seconds for that trial; no limit by default. */
  timeout?: number;
  /** How many decks `checkEach` may try at once; 1 by default. */
  jobs?: number;
  /** Give each mesh in `files` its `contents`. It takes a reading of every array. */
  describeMeshes?: boolean;
}

interface Verdict {
  passed: boolean;
  /** Left out if the deck could not be read far enough to tell. */
  rules?: Rules;
  files: FileTree[];
  /** Left out if none was found, so that tags, attributes and options went unchecked. */
  schema?: SchemaUsed;
  /** With no schema: the releases that can read the deck, if the newest known one cannot. */
  readableBy?: ReadableBy;
  /** With `command`: whether GEOS took part. It does not if the deck cannot be put together. */
  geosRan?: boolean;
}

export type CheckResult = Result<Verdict>;

/** Faults of the request, not of the deck. */
const NOT_THE_DECK: readonly ProblemCode[] = ['usage', 'bad-xpath', 'bad-schema', 'interrupted', 'limit'];

export async function checkInput(
  input: Input,
  search: SchemaSearch,
  options: CheckOptions & { isOneOfMany?: boolean },
  problems: Problem[],
): Promise<Verdict> {
  const { schema, used } = (await search.find(input)) ?? {};
  const command = options.command && new TrialCommand(options.command);
  let findings: Omit<Verdict, 'passed'> = { files: [] };
  let wholeDeck: Deck | undefined;
  const found: Problem[] = [];
  try {
    const deck = await loadDeck({ ...withValuesSet(input, options), schema, readLargeTables: true }, found);
    if (!hasErrors(found) && deck.gaps.length === 0) wholeDeck = deck;
    findings = {
      rules: deck.rules,
      files: fileTrees(deck, options.describeMeshes ? await meshContentsIn(deck) : undefined),
    };
    const checked = await checkDeck(deck, found, options.onProgress);
    for (const problem of checked.problems) found.push(withAssignmentsNoted(problem, deck.assignments));
    const { since, until }: Partial<ReadableBy> = schema ? {} : releasesOf(deck, checked.dated);
    // Trying the upgrade takes as long as reading the deck, so among many it is done only to explain a problem.
    const mayBeDated =
      (until !== undefined && !options.isOneOfMany) || found.some(({ code }) => MAY_BE_DATED.includes(code));
    const upgradable = mayBeDated ? await explainChanges(deck, input, found) : undefined;
    findings.readableBy = until && { since, until, upgradable };
  } catch (cause) {
    const isFinding =
      cause instanceof Failure &&
      cause.problems.every(({ code, file }) => file !== undefined && !NOT_THE_DECK.includes(code));
    if (!isFinding) throw cause;
    for (const problem of cause.problems) found.push(problem);
  }
  for (const problem of found) problems.push(problem.stopsGeos ? { ...problem, severity: 'error' } : problem);
  if (command && wholeDeck) problems.push(...(await checkWithGeos(wholeDeck, command, options)));
  const passed = !hasErrors(problems) && !(options.strict && problems.length > 0);
  return { passed, ...findings, schema: used, geosRan: command && wholeDeck !== undefined };
}

/** Looks for what would stop or mislead GEOS. Writes nothing. */
export function check(decks: Decks, given: CheckOptions = {}): Promise<CheckResult> {
  return runJob(given, async (options, problems) => {
    const schema = await givenSchema(options);
    return withInput(decks, options, (input) =>
      checkInput(input, new SchemaSearch(options.schema, schema), options, problems),
    );
  });
}

/** Checks every entry deck among folders and files. */
export function checkEach(inputs: Decks, given: CheckOptions = {}): Promise<EachResult<CheckResult>> {
  return runJob(given, async (options) => {
    const search = new SchemaSearch(options.schema, await givenSchema(options));
    return withSuite(inputs, options, async ({ entries }) => {
      const results: ({ input: string } & CheckResult)[] = [];
      const waiting = entries.entries();
      let done = 0;
      const work = async (): Promise<void> => {
        for (const [index, entry] of waiting) {
          options.onProgress?.({ item: entry.name, done, total: entries.length, unit: 'decks' });
          const result = await attempt(async (problems) =>
            checkInput(await entry.open(), search, { ...options, onProgress: undefined, isOneOfMany: true }, problems),
          );
          results[index] = { input: entry.name, ...result };
          done++;
          if (options.signal?.aborted) return;
        }
      };
      await Promise.all(Array.from({ length: Math.min(options.jobs ?? 1, entries.length) }, work));
      stopIfAborted(options.signal);
      return { results };
    });
  });
}
