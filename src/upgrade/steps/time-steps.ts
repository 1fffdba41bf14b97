import type { Spot } from '../../deck/node';
import {
  ALL_FLOW,
  EVENTS,
  FRACTURE_GENERATORS,
  PLAIN_SOLID_SOLVERS,
  POROMECHANICS,
  SINGLE_PHASE_POROMECHANICS,
  WAVE_SOLVERS,
} from '../../geos/tags';
import type { MeaningChange, Reliance } from '../change';
import type { Draft } from '../draft/draft';
import type { DraftElement } from '../draft/element';
import { hasAttribute } from './defaults';
import { eventsOf, isSequential, NEWTON, newtonBlockFor, newtonSetting, partsOf } from './lookups';

// How solvers choose their steps, and how coupled ones iterate.

const NEVER_CUTTING = [
  ...WAVE_SOLVERS,
  ...FRACTURE_GENERATORS,
  'AcousticElasticSEM',
  'SolidMechanics_MPM',
];

function isExplicit(solver: DraftElement): boolean {
  const isDynamic =
    PLAIN_SOLID_SOLVERS.includes(solver.tag) &&
    (solver.get('timeIntegrationOption') ?? 'ExplicitDynamic') === 'ExplicitDynamic';
  return isDynamic || NEVER_CUTTING.includes(solver.tag);
}

/** The solvers that an event runs, and that cut a step which does not converge. */
function cuttingSolvers(draft: Draft): DraftElement[] {
  return draft
    .inSection('Solvers')
    .filter((solver) => !isExplicit(solver) && eventsOf(draft, solver).length > 0);
}

function byNewtonSetting(
  draft: Draft,
  solver: DraftElement,
  attribute: string,
  value: string,
): Reliance {
  return {
    element: draft.blockOf(solver, NEWTON) ?? solver,
    attribute,
    cure: `write ${attribute}="${value}" in the <${NEWTON}> of ${solver.name}`,
    keep: () => void newtonBlockFor(draft, solver).set(attribute, value),
  };
}

const INTERVAL = 'minTimeStepIncreaseInterval';

export const growthAfterCut: MeaningChange = {
  kind: 'meaning',
  isDefault: true,
  sign: hasAttribute([NEWTON], INTERVAL),
  summary: `after a cut the step could grow at once, and now waits for ${INTERVAL}, by default 10 steps`,
  edit: `kept the old default ${INTERVAL}="0"`,
  find: (draft) =>
    cuttingSolvers(draft)
      .filter((solver) => newtonSetting(draft, solver, INTERVAL) === undefined)
      .map((solver) => byNewtonSetting(draft, solver, INTERVAL, '0')),
};

/** Only a compositional solver shrinks its step by how the state changes, and only if no event forces the step. */
export function stepsHeldAfterCut(draft: Draft): Spot[] {
  const choosesItsStep = (solver: DraftElement): boolean =>
    eventsOf(draft, solver).some((event) => !(event.number('forceDt') > 0));
  return cuttingSolvers(draft)
    .filter(({ tag }) => tag.startsWith('CompositionalMultiphase'))
    .filter(
      (solver) => choosesItsStep(solver) && Number(newtonSetting(draft, solver, INTERVAL)) !== 0,
    )
    .map((solver) => (draft.blockOf(solver, NEWTON) ?? solver).spotOf(INTERVAL));
}

/** Whether a step will be cut cannot be told from a deck. One that goes on without convergence expects it. */
export function expectedCuts(draft: Draft): Spot[] {
  return cuttingSolvers(draft)
    .filter((solver) => Number(newtonSetting(draft, solver, 'allowNonConverged')) === 1)
    .flatMap((solver) => draft.blockOf(solver, NEWTON)?.spotOf('allowNonConverged') ?? []);
}

const CRITERION = 'sequentialConvergenceCriterion';

function iteratingBy(draft: Draft, tags: readonly string[], criterion: string): DraftElement[] {
  return draft
    .objects(tags)
    .filter(
      (solver) =>
        isSequential(draft, solver) && Number(newtonSetting(draft, solver, 'subcycling')) === 1,
    )
    .filter((solver) => (newtonSetting(draft, solver, CRITERION) ?? 'ResidualNorm') === criterion);
}

export const sequentialFlow: MeaningChange = {
  kind: 'meaning',
  summary:
    'the change between two passes now counts only in a solver that itself has couplingType="Sequential"',
  edit: 'marked the flow solver of a sequential solver as sequential',
  find: (draft) =>
    iteratingBy(draft, POROMECHANICS, 'SolutionIncrements').flatMap((coupled) => {
      const outer = draft.named(
        'Solvers',
        coupled.get('flowSolverName') ?? coupled.get('reservoirAndWellsSolverName'),
      );
      // A solver of reservoir and wells must stay fully coupled within.
      const isPlainFlow =
        outer !== undefined && ALL_FLOW.includes(outer.tag) && partsOf(draft, outer).length === 0;
      return isPlainFlow && !isSequential(draft, outer)
        ? byNewtonSetting(draft, outer, 'couplingType', 'Sequential')
        : [];
    }),
};

export const loopsByResidual = (draft: Draft): Spot[] =>
  iteratingBy(draft, SINGLE_PHASE_POROMECHANICS, 'ResidualNorm').flatMap(
    (solver) => draft.blockOf(solver, NEWTON)?.spotOf('subcycling') ?? [],
  );

export const sequentialCouplings = (draft: Draft, tags: readonly string[]): Spot[] =>
  draft
    .objects(tags)
    .filter((solver) => isSequential(draft, solver))
    .flatMap((solver) => draft.blockOf(solver, NEWTON)?.spotOf('couplingType') ?? []);

/** Ten thousand years, in seconds. */
const DEFAULT_END = 3.1557e11;

/** A run with no maxTime, unless its cycles are known to end before the new default does. */
export function endlessRuns(draft: Draft): Spot[] {
  const [section] = draft.objects(['Events']);
  if (!section || section.get('maxTime') !== undefined) return [];
  const steps = draft
    .objects(EVENTS)
    .flatMap((event) => [event.number('forceDt'), event.number('maxEventDt')]);
  const longest = Math.max(...steps.filter((step) => step > 0));
  return longest > 0 && longest * section.number('maxCycle') <= DEFAULT_END ? [] : [section.spot];
}
