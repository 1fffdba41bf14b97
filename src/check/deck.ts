import { periodOfInputs } from '../deck/dating';
import type { Deck } from '../deck/deck';
import { withAssignmentsNoted } from '../deck/edit/assignment';
import { datedInputs, Model } from '../deck/model';
import { identityOf } from '../deck/node';
import type { Progress } from '../files/source';
import { isEmpty, type Period } from '../geos/releases';
import { emptyUsesOf } from '../model/coverage';
import { effectiveModel } from '../model/effective';
import { PROBLEM_CODES, type ProblemCode } from '../problems/codes';
import type { Problem } from '../problems/problem';
import { Allowances } from './engine/allowances';
import { applyRules, type Skipped } from './engine/engine';
import { RULES } from './rules/rules';

/** With one of these the merged deck is incomplete, so a name that is not found proves nothing. */
const LEAVES_HOLES: readonly ProblemCode[] = [
  'xml-syntax',
  'wrong-root',
  'xinclude',
  'include-cycle',
  'undefined-parameter',
  'parameter-cycle',
  'needs-preprocessor',
];

export const ALLOWABLE: readonly string[] = [...RULES.map(({ id }) => id), ...PROBLEM_CODES];

export interface DeckCheckOptions {
  allow?: readonly string[];
  /** The GEOS to judge for. By default that of the schema, or else any that can read the deck. */
  period?: Period;
  onProgress?: (progress: Progress) => void;
}

export interface DeckFindings {
  /** Those that are not allowed. */
  problems: Problem[];
  allowed: Problem[];
  skipped: Skipped[];
  allowances: Allowances;
  model: Model;
}

function holeIn({ inclusions }: Deck, known: readonly Problem[]): string | undefined {
  const absent = inclusions.find(({ target }) => target.kind === 'absent');
  if (absent) return `the include ${absent.target.label} cannot be read`;
  const fault = known.find(({ code }) => LEAVES_HOLES.includes(code));
  return fault && `the deck cannot be put together (${fault.code})`;
}

function periodOf(model: Model): Period {
  if (model.vocabulary.isSchema) return model.vocabulary.period();
  const period = periodOfInputs(datedInputs(model));
  return isEmpty(period) ? {} : period;
}

/** What would stop or mislead GEOS, beyond the `known` problems of reading the deck. */
export async function checkDeck(
  deck: Deck,
  known: readonly Problem[],
  options: DeckCheckOptions = {},
): Promise<DeckFindings> {
  const model = effectiveModel(deck, options.onProgress);
  const allowances = new Allowances(deck, options.allow ?? [], ALLOWABLE);
  const isAllowed = (problem: Problem): boolean => allowances.has(problem);
  const { problems, skipped } = await applyRules(RULES, {
    model,
    period: options.period ?? periodOf(model),
    hole: holeIn(deck, known),
    isAllowed,
  });
  const standing = withAssignmentsNoted(
    problems.filter((problem) => !isAllowed(problem)),
    deck.assignments,
  );
  return {
    problems: [...allowances.faults, ...standing],
    allowed: problems.filter(isAllowed),
    skipped,
    allowances,
    model,
  };
}

/** The names of the specifications with a set that is known to hold nothing. */
export async function emptySpecificationsOf(deck: Deck): Promise<Set<string>> {
  const uses = await emptyUsesOf(effectiveModel(deck));
  return new Set(uses.map(({ condition }) => identityOf(condition.node)));
}
