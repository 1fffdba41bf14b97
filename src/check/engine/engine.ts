import { at, placeOf, type Spot, spotIn } from '../../deck/node';
import { describeHolds, holdsIn, type Period } from '../../geos/releases';
import { isOutOfMemory } from '../../problems/failure';
import type { Problem } from '../../problems/problem';
import { nearestHint } from '../../text/nearest';
import { entryOf } from '../../text/remember';
import { excerpt } from '../../text/words';
import type { Model } from '../../deck/model';
import type { FindingDetails, Need, Report, Rule } from './rule';

/** Rules that could not look at all of a deck. */
export interface Skipped {
  rules: string[];
  reason: string;
}

export interface EngineInput {
  model: Model;
  /** What is known of the GEOS that will read the deck. */
  period: Period;
  /** Why the merged deck is incomplete, if it is. */
  hole?: string;
  isAllowed(problem: Problem): boolean;
}

/** Finding the nearest name reads them all, so a rule with thousands of findings gets hints for the first only. */
const MOST_HINTS = 100;

function problemOf(
  rule: Rule,
  period: Period,
  spot: Spot,
  message: string,
  details: FindingDetails,
): Problem | undefined {
  const { hint, mayRun, stopsIn, inFile, related = [] } = details;
  const holds = { ...rule.holds, ...details.holds };
  const applies = holdsIn(period, holds);
  if (applies === false) return undefined;

  const stops = stopsIn ? holdsIn(period, stopsIn) === true : rule.geos === 'stops' && !mayRun;
  const dates = [
    !applies && `${stops ? 'GEOS stops at this' : 'this holds for GEOS'} ${describeHolds(holds)}`,
    stopsIn && !stops && `GEOS stops at this ${describeHolds(stopsIn)}`,
  ];
  const notes = [...(inFile ? [{ spot, note: 'the file is named here' }] : []), ...related];
  return {
    code: rule.code,
    rule: rule.id,
    severity: stops && applies ? 'error' : 'warning',
    message: [message, ...dates].filter(Boolean).join('; '),
    ...(inFile ?? at(spot)),
    related:
      notes.length > 0
        ? notes.map((each) => ({ ...placeOf(each.spot), note: each.note }))
        : undefined,
    hint,
  };
}

async function runRule(
  rule: Rule,
  { model, period }: EngineInput,
  skip: (reason: string) => void,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  const add = (spot: Spot, message: string, details: FindingDetails = {}): void => {
    const problem = problemOf(rule, period, spot, message, details);
    if (problem) problems.push(problem);
  };
  const unknown: Report['unknown'] = (attribute, name, what, candidates, details) => {
    const hint = problems.length < MOST_HINTS ? nearestHint(name, candidates) : undefined;
    add(spotIn(attribute, name), `${attribute.name} "${excerpt(name)}" names ${what}`, {
      hint,
      ...details,
    });
  };
  try {
    await rule.check(model, Object.assign(add, { unknown, skip }));
  } catch (cause) {
    if (!isOutOfMemory(cause)) throw cause;
    skip('the memory ran out');
  }
  return problems;
}

/** Applies the rules that hold for the deck's GEOS. No rule sees what another has found. */
export async function applyRules(
  rules: readonly Rule[],
  input: EngineInput,
): Promise<{ problems: Problem[]; skipped: Skipped[] }> {
  const { model, period, hole } = input;
  const needs = (rule: Rule, need: Need): boolean => (rule.needs ?? ['whole-deck']).includes(need);
  const found = new Map<Rule, Problem[]>();
  const skipped = new Map<string, Set<string>>();
  const apply = async (rule: Rule, obstacle: string | undefined): Promise<void> => {
    const skip = (reason: string): void =>
      void entryOf(skipped, reason, () => new Set()).add(rule.id);
    if (obstacle === undefined) found.set(rule, await runRule(rule, input, skip));
    else skip(obstacle);
  };

  const otherCase = model.vocabulary.isSchema ? 'no-schema' : 'schema';
  const fitting = rules.filter(
    (rule) => !needs(rule, otherCase) && holdsIn(period, rule.holds ?? {}) !== false,
  );
  for (const rule of fitting) {
    if (!needs(rule, 'sound-names')) {
      await apply(rule, needs(rule, 'whole-deck') ? hole : undefined);
    }
  }

  const isWrongName = (problem: Problem): boolean =>
    problem.code === 'unknown-name' && problem.severity === 'error' && !input.isAllowed(problem);
  const wrongName = [...found.values()].flat().some(isWrongName) ? 'a name is wrong' : undefined;
  for (const rule of fitting) if (needs(rule, 'sound-names')) await apply(rule, hole ?? wrongName);

  return {
    problems: fitting.flatMap((rule) => found.get(rule) ?? []),
    skipped: [...skipped].map(([reason, names]) => ({ rules: [...names], reason })),
  };
}
