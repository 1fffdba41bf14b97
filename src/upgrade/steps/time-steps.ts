import { Model } from '../../deck/model';
import { type DeckNode, identityOf, lastDefinition, type Spot } from '../../deck/node';
import { highestOf } from '../../deck/values';
import {
  ALL_FLOW,
  EVENTS,
  FRACTURE_GENERATORS,
  PLAIN_SOLID_SOLVERS,
  POROMECHANICS,
  SINGLE_PHASE_POROMECHANICS,
  WAVE_SOLVERS,
} from '../../geos/tags';
import { eventsOf, solversWithin } from '../../model/schedule';
import { valueOf } from '../../xml/tree';
import type { MeaningChange, Reliance } from '../change';
import { hasAttribute } from './defaults';
import {
  isSequential,
  NEWTON,
  newtonBlockOf,
  newtonSetting,
  newtonSpot,
  numberIn,
} from './lookups';

// How solvers choose their steps, and how coupled ones iterate.

const NEVER_CUTTING = [
  ...WAVE_SOLVERS,
  ...FRACTURE_GENERATORS,
  'AcousticElasticSEM',
  'SolidMechanics_MPM',
];

function isExplicit(solver: DeckNode): boolean {
  const isDynamic =
    PLAIN_SOLID_SOLVERS.includes(solver.tag) &&
    (valueOf(solver, 'timeIntegrationOption') ?? 'ExplicitDynamic') === 'ExplicitDynamic';
  return isDynamic || NEVER_CUTTING.includes(solver.tag);
}

/** The solvers that an event runs, and that cut a step which does not converge. */
function cuttingSolvers(model: Model): DeckNode[] {
  return model
    .objectsIn('Solvers')
    .filter((solver) => !isExplicit(solver) && eventsOf(model, solver).length > 0);
}

function byNewtonSetting(solver: DeckNode, attribute: string, value: string): Reliance {
  return {
    element: newtonBlockOf(solver) ?? solver,
    attribute,
    cure: `write ${attribute}="${value}" in the <${NEWTON}> of ${identityOf(solver)}`,
    keep: (editor) => editor.set(editor.blockOf(solver, NEWTON), attribute, value),
  };
}

const INTERVAL = 'minTimeStepIncreaseInterval';

export const growthAfterCut: MeaningChange = {
  kind: 'meaning',
  isDefault: true,
  sign: hasAttribute([NEWTON], INTERVAL),
  summary: `after a cut the step could grow at once, and now waits for ${INTERVAL}, by default 10 steps`,
  edit: `kept the old default ${INTERVAL}="0"`,
  find: (model) =>
    cuttingSolvers(model)
      .filter((solver) => newtonSetting(solver, INTERVAL) === undefined)
      .map((solver) => byNewtonSetting(solver, INTERVAL, '0')),
};

/** Only a compositional solver shrinks its step by how the state changes, and only if no event forces the step. */
export function stepsHeldAfterCut(model: Model): Spot[] {
  const choosesItsStep = (solver: DeckNode): boolean =>
    eventsOf(model, solver).some((event) => !(numberIn(event, 'forceDt') > 0));
  return cuttingSolvers(model)
    .filter(({ tag }) => tag.startsWith('CompositionalMultiphase'))
    .filter((solver) => choosesItsStep(solver) && Number(newtonSetting(solver, INTERVAL)) !== 0)
    .map((solver) => newtonSpot(solver, INTERVAL));
}

/** Whether a step will be cut cannot be told from a deck. One that goes on without convergence expects it. */
export function expectedCuts(model: Model): Spot[] {
  return cuttingSolvers(model)
    .filter((solver) => Number(newtonSetting(solver, 'allowNonConverged')) === 1)
    .map((solver) => newtonSpot(solver, 'allowNonConverged'));
}

const CRITERION = 'sequentialConvergenceCriterion';

function iteratingBy(model: Model, tags: readonly string[], criterion: string): DeckNode[] {
  return model
    .all(tags)
    .filter((solver) => isSequential(solver) && Number(newtonSetting(solver, 'subcycling')) === 1)
    .filter((solver) => (newtonSetting(solver, CRITERION) ?? 'ResidualNorm') === criterion);
}

export const sequentialFlow: MeaningChange = {
  kind: 'meaning',
  summary:
    'the change between two passes now counts only in a solver that itself has couplingType="Sequential"',
  edit: 'marked the flow solver of a sequential solver as sequential',
  find: (model) =>
    iteratingBy(model, POROMECHANICS, 'SolutionIncrements').flatMap((coupled) => {
      const outer = model.named(
        'Solvers',
        valueOf(coupled, 'flowSolverName') ?? valueOf(coupled, 'reservoirAndWellsSolverName'),
      );
      // A solver of reservoir and wells must stay fully coupled within.
      const isPlainFlow =
        outer !== undefined &&
        ALL_FLOW.includes(outer.tag) &&
        solversWithin(model, outer).length === 0;
      return isPlainFlow && !isSequential(outer)
        ? byNewtonSetting(outer, 'couplingType', 'Sequential')
        : [];
    }),
};

export const loopsByResidual = (model: Model): Spot[] =>
  iteratingBy(model, SINGLE_PHASE_POROMECHANICS, 'ResidualNorm').map((solver) =>
    newtonSpot(solver, 'subcycling'),
  );

export const sequentialCouplings = (model: Model, tags: readonly string[]): Spot[] =>
  model
    .all(tags)
    .filter((solver) => isSequential(solver))
    .map((solver) => newtonSpot(solver, 'couplingType'));

/** Ten thousand years, in seconds. */
const DEFAULT_END = 3.1557e11;

/** A run with no maxTime, unless its cycles are known to end before the new default does. */
export function endlessRuns(model: Model): Spot[] {
  const [section] = model.all(['Events']);
  if (!section || valueOf(section, 'maxTime') !== undefined) return [];
  const steps = model
    .all(EVENTS)
    .flatMap((event) => [numberIn(event, 'forceDt'), numberIn(event, 'maxEventDt')]);
  const longest = highestOf(steps.filter((step) => step > 0));
  return longest > 0 && longest * numberIn(section, 'maxCycle') <= DEFAULT_END
    ? []
    : [lastDefinition(section)];
}
