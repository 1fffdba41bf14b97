import type { BundleOptions } from '../bundle/options';
import { checkDeck } from '../check/deck';
import { type FileTree, fileTrees } from '../check/file-tree';
import { type ReadableBy, readableBy } from '../check/releases';
import { loadDeck } from '../deck/load';
import type { Rules } from '../deck/model';
import type { ReadOptions } from '../deck/options';
import { SchemaSearch, type SchemaUsed } from '../inputs/find-schema';
import { withInput } from '../inputs/forms';
import type { Decks, Input } from '../inputs/input';
import { withSuite } from '../inputs/suite';
import type { ProblemCode } from '../problems/codes';
import { attempt, Failure, type Result } from '../problems/failure';
import { hasErrors, type Problem } from '../problems/problem';
import { type EachResult, givenSchema, runJob } from './job';

export type CheckOptions = ReadOptions & Pick<BundleOptions, 'strict' | 'onProgress'>;

interface Verdict {
  passed: boolean;
  /** Left out if the deck could not be read far enough to tell. */
  rules?: Rules;
  files: FileTree[];
  /** Left out if none was found, so that tags, attributes and options went unchecked. */
  schema?: SchemaUsed;
  /** With no schema: the releases that can read the deck, if the newest known one cannot. */
  readableBy?: ReadableBy;
}

export type CheckResult = Result<Verdict>;

/** Faults of the request, not of the deck. */
const NOT_THE_DECK: readonly ProblemCode[] = ['usage', 'bad-xpath', 'bad-schema', 'interrupted', 'limit'];

export async function checkInput(
  input: Input,
  search: SchemaSearch,
  { strict }: CheckOptions,
  problems: Problem[],
): Promise<Verdict> {
  const { schema, used } = (await search.find(input)) ?? {};
  let findings: Omit<Verdict, 'passed'> = { files: [] };
  const found: Problem[] = [];
  try {
    const deck = await loadDeck({ ...input, schema, readLargeTables: true }, found);
    findings = { rules: deck.rules, files: fileTrees(deck), readableBy: schema ? undefined : readableBy(deck) };
    for (const problem of await checkDeck(deck, found)) found.push(problem);
  } catch (cause) {
    const isFinding =
      cause instanceof Failure &&
      cause.problems.every(({ code, file }) => file !== undefined && !NOT_THE_DECK.includes(code));
    if (!isFinding) throw cause;
    for (const problem of cause.problems) found.push(problem);
  }
  for (const problem of found) problems.push(problem.stopsGeos ? { ...problem, severity: 'error' } : problem);
  return { passed: !hasErrors(problems) && !(strict && problems.length > 0), ...findings, schema: used };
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
      for (const entry of entries) {
        options.onProgress?.({ item: entry.name, done: results.length, total: entries.length, unit: 'decks' });
        results.push({
          input: entry.name,
          ...(await attempt(async (problems) => checkInput(await entry.open(), search, options, problems))),
        });
      }
      return { results };
    });
  });
}
