import { isKnownUnder, isSolver, isSolverOfEveryRelease } from './vocabulary';

// How GEOS turns elements into objects: what its `createChild` functions do.

/** Each definition adds one more, even under a name that is taken. */
export const COUNTED_EACH_TIME: ReadonlySet<string> = new Set(['Perforation']);

/** Their children are read by a loop of its own, which opens no `<Included>` and lets a name repeat. */
export const REGION_SECTIONS: ReadonlySet<string> = new Set(['ElementRegions', 'ParticleRegions']);

/** Besides solvers, these pass over a child that they do not know. All others stop at one. */
const SKIP_UNKNOWN_CHILDREN: ReadonlySet<string> = new Set(['Problem', 'Solvers', 'NumericalMethods', 'ParticleMesh']);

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
export const FATAL_AS_DEFAULTS: ReadonlySet<string> = new Set(['xBias', 'yBias', 'zBias', 'values', 'setNames']);

export function skipsUnknownChildren(tag: string): boolean {
  return SKIP_UNKNOWN_CHILDREN.has(tag) || isSolver(tag);
}

export function isFixedBlock(tag: string): boolean {
  return FIXED_BLOCKS.has(tag);
}

/** Whether an element with no name still takes its place in a list. */
export function isOrderedWithoutName(parentTag: string, tag: string): boolean {
  if (parentTag === 'Problem' || isFixedBlock(tag)) return false;
  return HOLD_ORDERED_CHILDREN.has(parentTag) || isKnownUnder(parentTag, tag);
}

/** Whether an element makes an object. Only solvers and their children can be skipped instead. */
export function makesObject(parentTag: string, tag: string): 'yes' | 'no' | 'in some releases' {
  if (parentTag !== 'Solvers' && !isSolver(parentTag)) return 'yes';
  if (!isKnownUnder(parentTag, tag)) return 'no';
  return isSolver(tag) && !isSolverOfEveryRelease(tag) ? 'in some releases' : 'yes';
}
