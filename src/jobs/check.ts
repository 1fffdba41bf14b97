import type { BundleOptions } from '../bundle/options';
import { ALLOWABLE, checkDeck, type DeckFindings } from '../check/deck';
import { refuseUnknownRules } from '../check/engine/allowances';
import type { Skipped } from '../check/engine/engine';
import { type FileTree, fileTrees, meshContentsIn } from '../check/file-tree';
import { type ReadableBy, releasesOf } from '../check/readable-by';
import { RULES } from '../check/rules/rules';
import type { Deck } from '../deck/deck';
import { loadDeck } from '../deck/load';
import type { Rules } from '../deck/node';
import type { ReadOptions } from '../deck/options';
import { SchemaSearch, type SchemaUsed } from '../inputs/find-schema';
import { withInput } from '../inputs/forms';
import { type Decks, type Input, withUserChanges } from '../inputs/input';
import { withSuite } from '../inputs/suite';
import { MAY_BE_DATED, type ProblemCode } from '../problems/codes';
import { attempt, Failure, type Result, stopIfAborted } from '../problems/failure';
import { distinct, hasErrors, type Problem } from '../problems/problem';
import { type EachResult, givenSchema, runJob } from './common/job';

export interface CheckOptions
  extends ReadOptions, Pick<BundleOptions, 'set' | 'unset' | 'strict' | 'onProgress'> {
  /** Rules and codes whose findings are to pass. */
  allow?: string[];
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
  /** The findings that `allow` or a comment has let pass. They are not in `problems`. */
  allowed: Problem[];
  /** The rules that could not look at all of the deck, and why. */
  skipped: Skipped[];
}

export type CheckResult = Result<Verdict>;

/** Faults of the request, not of the deck. */
const NOT_THE_DECK: readonly ProblemCode[] = [
  'usage',
  'bad-xpath',
  'bad-schema',
  'interrupted',
  'limit',
];

/** What is wrong with a deck that has been read, and which releases can read it. */
async function judge(
  deck: Deck,
  input: Input,
  options: InputCheckOptions,
  found: Problem[],
): Promise<Omit<Verdict, 'passed'> & Pick<DeckFindings, 'allowances'>> {
  const files = fileTrees(deck, options.describeMeshes ? await meshContentsIn(deck) : undefined);
  const { problems, allowed, skipped, allowances, model } = await checkDeck(deck, found, options);
  for (const problem of problems) found.push(problem);
  const { since, until }: Partial<ReadableBy> = deck.vocabulary.isSchema
    ? {}
    : await releasesOf(model);
  // Trying the upgrade takes as long as reading the deck, so among many it is done only to explain a problem.
  const mayBeDated =
    (until !== undefined && !options.isOneOfMany) ||
    found.some(({ code }) => MAY_BE_DATED.includes(code));
  const upgradable = mayBeDated
    ? await (await import('../upgrading/explain-changes.js')).explainChanges(deck, input, found)
    : undefined;
  return {
    rules: deck.rules,
    files,
    readableBy: until && { since, until, upgradable },
    allowed,
    skipped,
    allowances,
  };
}

type InputCheckOptions = CheckOptions & { isOneOfMany?: boolean };

export async function checkInput(
  input: Input,
  search: SchemaSearch,
  options: InputCheckOptions,
  problems: Problem[],
): Promise<Verdict> {
  refuseUnknownRules(options.allow ?? [], ALLOWABLE);
  const { schema, used } = (await search.find(input)) ?? {};
  const command =
    options.command && new (await import('../trials/command.js')).TrialCommand(options.command);
  const found: Problem[] = [];
  let wholeDeck: Deck | undefined;
  let judged: Awaited<ReturnType<typeof judge>> | undefined;
  try {
    const deck = await loadDeck(
      { ...withUserChanges(input, options), schema, readLargeTables: true },
      found,
    );
    if (!hasErrors(found) && deck.gaps.length === 0) wholeDeck = deck;
    judged = await judge(deck, input, options, found);
  } catch (cause) {
    const isOfDeck = ({ code, file }: Problem): boolean =>
      file !== undefined && !NOT_THE_DECK.includes(code);
    if (!(cause instanceof Failure) || !cause.problems.every(isOfDeck)) throw cause;
    for (const problem of cause.problems) found.push(problem);
  }
  if (command && wholeDeck) {
    const { checkWithGeos } = await import('../trials/first-cycle.js');
    for (const problem of await checkWithGeos(wholeDeck, command, options)) {
      found.push({ ...problem, rule: problem.code });
    }
  }

  const unread = { rules: RULES.map(({ id }) => id), reason: 'the deck cannot be read' };
  const { allowances, allowed = [], skipped = [unread], files = [], ...rest } = judged ?? {};
  for (const problem of found) {
    const finding: Problem = {
      ...problem,
      rule: problem.rule ?? problem.code,
      severity: problem.stopsGeos ? 'error' : problem.severity,
    };
    (allowances?.has(problem) ? allowed : problems).push(finding);
  }
  const passed = !hasErrors(problems) && !(options.strict && problems.length > 0);
  return {
    passed,
    ...rest,
    files,
    schema: used,
    geosRan: command && wholeDeck !== undefined,
    allowed: distinct(allowed),
    skipped,
  };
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
export function checkEach(
  inputs: Decks,
  given: CheckOptions = {},
): Promise<EachResult<CheckResult>> {
  return runJob(given, async (options) => {
    refuseUnknownRules(options.allow ?? [], ALLOWABLE);
    const search = new SchemaSearch(options.schema, await givenSchema(options));
    return withSuite(inputs, options, async ({ entries }) => {
      const results: ({ input: string } & CheckResult)[] = [];
      const waiting = entries.entries();
      let done = 0;
      const work = async (): Promise<void> => {
        for (const [index, entry] of waiting) {
          options.onProgress?.({ item: entry.name, done, total: entries.length, unit: 'decks' });
          const result = await attempt(async (problems) =>
            checkInput(
              await entry.open(),
              search,
              { ...options, onProgress: undefined, isOneOfMany: true },
              problems,
            ),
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
