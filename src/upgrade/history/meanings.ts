import { derived, Model } from '../../deck/model';
import type { DeckNode } from '../../deck/node';
import { BLOCKS_X_FASTEST } from '../../geos/meshes';
import {
  COMPOSITIONAL_FLOW,
  PROPPANT_FLOW,
  SINGLE_PHASE_FLOW,
  SOLID_SOLVERS,
} from '../../geos/tags';
import { valueOf } from '../../xml/tree';
import type { MeaningChange } from '../change';
import type { Entry, Moment } from '../entry';
import { cellBlockOrder } from '../steps/cell-blocks';
import { changedDefault, hasAttribute, hasDefault } from '../steps/defaults';
import { rangeCheck } from '../steps/fluids';
import { almTolerances, conformingApertureTable, namedSurfaceGenerator } from '../steps/fractures';
import { quasiStaticInitialization } from '../steps/initialization';
import { solverIn } from '../steps/lookups';
import { growthAfterCut, sequentialFlow } from '../steps/time-steps';
import { dipoleFibres, elasticRickerSign } from '../steps/waves';
import { FIRST_HALF_OF_2025 } from './forms';

const LINEAR = ['LinearSolverParameters'];
const MULTIPHASE_FLOW = [...COMPOSITIONAL_FLOW, 'ReactiveCompositionalMultiphaseOBL'];

const usesAmg = (parameters: DeckNode): boolean =>
  valueOf(parameters, 'preconditionerType') === 'amg';

const heldSolids = derived(
  (model) =>
    new Set(model.objectsIn('Solvers').map((solver) => solverIn(model, solver, 'solidSolverName'))),
);

/** A solver that another one holds is solved as that one is. */
const standsAlone = (solver: DeckNode, model: Model): boolean => !heldSolids(model).has(solver);

const NEGATIVE = 'allowNegativePressure';
const MULTIPHASE_ALLOWS_NEGATIVE: Moment = {
  date: '2023-11-15',
  sign: hasAttribute(MULTIPHASE_FLOW, NEGATIVE),
};
const MULTIPHASE_REFUSES_NEGATIVE: Moment = {
  date: '2025-02-28',
  sign: hasDefault(MULTIPHASE_FLOW, NEGATIVE, '0'),
};

/** Input that stays valid and means something else, each with the edit that keeps the old behaviour. */
// prettier-ignore
export const MEANING_CHANGES: readonly (Entry & MeaningChange)[] = [
  { id: 'amg-sweeps', date: '2023-05-03', source: 'PR 2415', proof: 'read',
    ...changedDefault({ tags: LINEAR, attribute: 'amgNumSweeps', old: '2', now: '1', matters: usesAmg }) },
  { id: 'amg-smoother', date: '2023-05-05', source: 'PR 2190', proof: 'read',
    ...changedDefault({ tags: LINEAR, attribute: 'amgSmootherType', old: 'fgs', now: 'l1sgs', matters: usesAmg }) },
  { id: 'elastic-ricker-sign', date: '2023-10-13', source: 'PR 2642', proof: 'run', ...elasticRickerSign },
  { id: 'range-check', date: '2023-10-25', source: 'PR 2552', proof: 'run', ...rangeCheck },
  { id: 'named-surface-generator', date: '2023-11-15', source: 'PR 2568', proof: 'run', ...namedSurfaceGenerator },
  { id: 'multiphase-allows-negative', source: 'PR 2568', proof: 'run',
    ...changedDefault({ tags: MULTIPHASE_FLOW, attribute: NEGATIVE, old: '0', now: '1' }),
    ...MULTIPHASE_ALLOWS_NEGATIVE, undoneBy: MULTIPHASE_REFUSES_NEGATIVE },
  { id: 'simple-accumulation', date: '2024-01-25', source: 'PR 2942', proof: 'read',
    ...changedDefault({ tags: COMPOSITIONAL_FLOW, attribute: 'useSimpleAccumulation', old: '0', now: '1' }) },
  { id: 'dipole-fibres', date: '2024-02-09', source: 'PR 2612', proof: 'run', ...dipoleFibres },
  { id: 'cell-block-order', ...BLOCKS_X_FASTEST, source: 'PR 2881', proof: 'run', ...cellBlockOrder },
  { id: 'conforming-aperture-table', date: '2024-07-10', source: 'PR 3194', proof: 'run', ...conformingApertureTable },
  { id: 'growth-after-cut', date: '2024-09-19', source: 'PR 3338', proof: 'run', ...growthAfterCut },
  { id: 'well-allows-negative', date: '2024-10-15', source: 'PR 3356', proof: 'read',
    ...changedDefault({ tags: ['SinglePhaseWell'], attribute: NEGATIVE, old: '0', now: '1' }) },
  { id: 'alm-tolerances', date: '2025-01-23', source: 'PR 3395', proof: 'run', ...almTolerances },
  // GEOS of July 2025 has this default, and allows a negative pressure all the same.
  { id: 'single-phase-refuses-negative', date: '2025-02-28', source: 'PR 3571', proof: 'read',
    ...changedDefault({ tags: [...SINGLE_PHASE_FLOW, ...PROPPANT_FLOW], attribute: NEGATIVE, old: '1', now: '0' }) },
  { id: 'multiphase-refuses-negative', source: 'PR 3571', proof: 'run',
    ...changedDefault({ tags: MULTIPHASE_FLOW, attribute: NEGATIVE, old: '1', now: '0' }),
    ...MULTIPHASE_REFUSES_NEGATIVE, oldSince: MULTIPHASE_ALLOWS_NEGATIVE },
  { id: 'quasi-static-initialization', date: '2025-03-21', source: 'PR 3396', proof: 'run', ...quasiStaticInitialization },
  { id: 'sequential-flow', ...FIRST_HALF_OF_2025, proof: 'run', ...sequentialFlow },
  { id: 'quasi-static-default', notBefore: '2025-08-01', date: '2025-08-29', source: 'PR 3763', proof: 'read',
    ...changedDefault({
      tags: SOLID_SOLVERS, attribute: 'timeIntegrationOption', old: 'ExplicitDynamic', now: 'QuasiStatic',
      matters: standsAlone }) },
];
