import { basename } from 'node:path';
import type { BundleOptions } from '../bundle/options';
import type { Plan } from '../bundle/plan/plan';
import { writeArchive } from '../bundle/write/write-archive';
import { Allowances, refuseUnknownRules } from '../check/engine/allowances';
import type { Skipped } from '../check/engine/engine';
import { isOnDisk } from '../files/source';
import { PREPROCESSING_WRAPPER } from '../geos/command-line';
import { BOUNDARY_TABLE } from '../geos/input-files';
import { schemaOfProgram, SchemaSearch } from '../inputs/find-schema';
import { withInput } from '../inputs/forms';
import type { Input } from '../inputs/input';
import { PROBLEM_CODES } from '../problems/codes';
import { attempt, fail, type Result, stopOnErrors } from '../problems/failure';
import { distinct, type Problem } from '../problems/problem';
import { checkCommandLine } from '../run/command/command-check';
import {
  type GeosCommand,
  parseGeosCommand,
  restartOf,
  valueIn,
} from '../run/command/geos-command';
import { refuseOtherFolder } from '../run/command/launcher-folder';
import { type ReadyRun, readyRun } from '../run/ready-run';
import { restartWarnings } from '../run/record/restart';
import { checkedOptions } from './common/options';
import { planArchive } from './common/plan';

export interface RunOptions extends BundleOptions {
  /** Start nothing if `check` finds an error. */
  check?: boolean;

  /** The word of the command that is GEOS. */
  geos?: string;
}

interface Vetting {
  allowed: Problem[];
  skipped: Skipped[];
}

/** Refuses what GEOS could not run, and warns of what it would not take up. */
async function vet(
  plan: Plan,
  input: Input,
  command: GeosCommand,
  options: RunOptions,
  problems: Problem[],
): Promise<Vetting> {
  if (options.layout === 'tree' && plan.deck.rules === 'preprocessor') {
    fail('usage', 'this deck needs the preprocessor, so GEOS cannot read it in the tree layout', {
      hint: 'leave out --layout tree',
    });
  }
  if (plan.deck.data.boundaryTable) refuseOtherFolder(command, BOUNDARY_TABLE.file);
  const found: Problem[] = [];
  let verdict: Vetting = { allowed: [], skipped: [] };
  if (options.check) {
    const { checkInput } = await import('./check.js');
    const search = new SchemaSearch(plan.schema?.file.path ?? options.schema, plan.schema);
    const { allowed, skipped } = await checkInput(
      { ...input, edits: plan.edits, rules: plan.edits ? plan.deck.rules : input.rules },
      search,
      options,
      found,
    );
    verdict = { allowed, skipped };
    found.push(
      ...checkCommandLine(command, plan.deck).map((problem) => ({
        ...problem,
        rule: problem.code,
      })),
    );
  }
  const restart = restartOf(command);
  if (restart !== undefined) found.push(...(await restartWarnings(restart, plan)));

  // What is left to allow here has a code, and no rule.
  const allowances = new Allowances(plan.deck, options.allow ?? [], PROBLEM_CODES);
  const all = distinct([...problems.splice(0), ...found]);
  for (const problem of all) (allowances.has(problem) ? verdict.allowed : problems).push(problem);
  stopOnErrors(problems, options.strict);
  return { ...verdict, allowed: distinct(verdict.allowed) };
}

/** Archives the input that a command line of GEOS names, ready to start that command on the archive. */
export function prepareRun(
  words: readonly string[],
  given: RunOptions,
): Promise<Result<ReadyRun & Vetting>> {
  return attempt(async (problems) => {
    if (given.data === 'embed') {
      fail('usage', 'GEOS cannot open embedded files, so run cannot go with --data embed');
    }
    // The rules are loaded only for a run that needs them.
    if (given.allow?.length) {
      refuseUnknownRules(given.allow, (await import('../check/deck.js')).ALLOWABLE);
    }
    const command = parseGeosCommand(words, given.geos);
    refuseOtherFolder(command);
    const output = valueIn(command, 'output') ?? '.';
    const rules =
      given.rules ??
      (basename(command.program) === PREPROCESSING_WRAPPER ? 'preprocessor' : undefined);
    const options = {
      ...checkedOptions(given),
      startsGeos: true,
      check: given.check,
      output,
      rules,
      parameters: { ...given.parameters, ...command.parameters },
    };
    const schema = await schemaOfProgram(command.program, options.schema);
    return withInput(command.decks, options, async (input) => {
      const plan = await planArchive(input, options, schema, problems);
      const vetting = await vet(plan, input, command, options, problems);
      const archived = await writeArchive(plan, output, problems);
      const isPlainFile =
        !input.bundle && isOnDisk(input.reader.source) && input.paths[0] === command.decks[0];
      return { ...archived, ...vetting, ...readyRun(command, plan, archived, isPlainFile) };
    });
  });
}
