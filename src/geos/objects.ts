import { CATALOGUE } from './catalogue/catalogue';
import { childSpans, SCHEMA_RELEASES } from './catalogue/history';
import type { Release } from './releases';
import { isAllowedUnder, isSolver, type Vocabulary } from './vocabulary';

// How GEOS turns elements into objects: what its `createChild` functions do.

/** Each definition adds one more, even under a name that is taken. */
export const COUNTED_EACH_TIME: ReadonlySet<string> = new Set(['Perforation']);

/** Their children are read by a loop of its own, which opens no `<Included>` and lets a name repeat. */
export const REGION_SECTIONS: ReadonlySet<string> = new Set(['ElementRegions', 'ParticleRegions']);

/** Besides solvers, these pass over a child that they do not know, or once did. All others stop at one. */
const SKIP_UNKNOWN_CHILDREN: ReadonlySet<string> = new Set([
  'Problem',
  'Solvers',
  'NumericalMethods',
  'ParticleMesh',
]);

/** These create every child, so all their children have an order. */
const HOLD_ORDERED_CHILDREN: ReadonlySet<string> = new Set([
  'Events',
  'PeriodicEvent',
  'SoloEvent',
  'HaltEvent',
  'FieldSpecifications',
  'Functions',
  'Geometry',
  'Mesh',
  'Outputs',
  'Tasks',
  'Constitutive',
  'ElementRegions',
  'ParticleRegions',
]);

/** Blocks that their parent always has. They are filled in, not created, so they have no order. */
const FIXED_BLOCKS: ReadonlySet<string> = new Set([
  'LinearSolverParameters',
  'NonlinearSolverParameters',
  'FiniteElements',
  'FiniteVolume',
  'Block',
  'Multiscale',
  'Coarsening',
  'Coupled',
  'MsRSB',
  'Smoother',
  'Graph',
  'Structured',
  'Metis',
]);

/** Arrays at which GEOS stops once they hold nothing but defaults. So does every list of paths. */
export const FATAL_AS_DEFAULTS: ReadonlySet<string> = new Set([
  'xBias',
  'yBias',
  'zBias',
  'values',
  'setNames',
]);

export function skipsUnknownChildren(vocabulary: Vocabulary, tag: string): boolean {
  return SKIP_UNKNOWN_CHILDREN.has(tag) || isSolver(vocabulary, tag);
}

/** By PR 3418. The schema of this month is the first that we have with it. */
export const STRICT_READING_SINCE: Release = '2025-07';

/** Those of the elements that skip an unknown child which no longer do. */
export function stopsAtUnknownChildNow(tag: string): boolean {
  return ['Solvers', 'WellManager', 'SinglePhaseWell', 'CompositionalMultiphaseWell'].includes(tag);
}

export function isFixedBlock(tag: string): boolean {
  return FIXED_BLOCKS.has(tag);
}

/** Whether an element with no name still takes its place in a list. */
export function isOrderedWithoutName(parentTag: string, tag: string): boolean {
  if (parentTag === 'Problem' || isFixedBlock(tag)) return false;
  return HOLD_ORDERED_CHILDREN.has(parentTag) || isAllowedUnder(CATALOGUE, parentTag, tag);
}

/** Whether an element makes an object. Only solvers and their children can be skipped instead. */
export function makesObject(
  vocabulary: Vocabulary,
  parentTag: string,
  tag: string,
): 'yes' | 'no' | 'in some releases' {
  if (parentTag !== 'Solvers' && !isSolver(vocabulary, parentTag)) return 'yes';
  if (!isAllowedUnder(vocabulary, parentTag, tag)) return 'no';
  if (parentTag !== 'Solvers') return 'yes';
  // A bundle may go to another GEOS than the schema's.
  const span = childSpans(parentTag).get(tag);
  return span && span.since === SCHEMA_RELEASES[0] && span.until === undefined
    ? 'yes'
    : 'in some releases';
}

/** Whether a field specification applies once, before the first step. `flag` is its `initialCondition`. */
export function isInitialCondition(tag: string, flag: string | undefined): boolean {
  return flag === undefined ? tag === 'HydrostaticEquilibrium' : Number(flag) !== 0;
}
