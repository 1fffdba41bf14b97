import { sameValue } from '../deck/meaning/spelling';
import type { Release } from '../geos/releases';
import type { Vocabulary } from '../geos/vocabulary';
import { attributeOf } from '../xml/tree';
import { Draft } from './draft/draft';
import { DraftElement } from './draft/element';
import { tagged } from './step';

/** A default that GEOS has changed. */
export interface DefaultChange {
  release: Release;
  source: string;
  tags: string;
  attribute: string;
  old: string;
  now: string;
  /** Whether it has any effect on this object. */
  matters?: (element: DraftElement, draft: Draft) => boolean;
  /** What the user must know if the old value is written out. */
  caveat?: string;
}

const usesAmg = (parameters: DraftElement): boolean => parameters.get('preconditionerType') === 'amg';
/** A solver that another one holds is solved as that one is. */
const standsAlone = ({ name }: DraftElement, draft: Draft): boolean =>
  !draft.objects(/./).some((other) => other.parent?.tag === 'Solvers' && other.get('solidSolverName') === name);

export const DEFAULT_CHANGES: readonly DefaultChange[] = [
  {
    release: '2023-05',
    source: 'PR 2415',
    tags: 'LinearSolverParameters',
    attribute: 'amgNumSweeps',
    old: '2',
    now: '1',
    matters: usesAmg,
  },
  {
    release: '2023-05',
    source: 'PR 2190',
    tags: 'LinearSolverParameters',
    attribute: 'amgSmootherType',
    old: 'fgs',
    now: 'l1sgs',
    matters: usesAmg,
  },
  {
    release: '2024-01',
    source: 'PR 2942',
    tags: 'CompositionalMultiphase(Hybrid)?FVM',
    attribute: 'useSimpleAccumulation',
    old: '0',
    now: '1',
  },
  // PR 3571 is of February. No schema that we have lies between that and July.
  {
    release: '2025-07',
    source: 'PR 3571',
    tags: '\\w+FVM ProppantTransport ReactiveCompositionalMultiphaseOBL',
    attribute: 'allowNegativePressure',
    old: '1',
    now: '0',
  },
  {
    release: '2025-07',
    source: 'commit 008bb9d',
    tags: 'Events',
    attribute: 'maxTime',
    old: '1.79769e+308',
    now: '3.1557e+11',
  },
  {
    release: '2025-08',
    source: 'PR 3763',
    tags: 'SolidMechanics(Lagrang\\w+|EmbeddedFractures|AugmentedLagrangianContact)',
    attribute: 'timeIntegrationOption',
    old: 'ExplicitDynamic',
    now: 'QuasiStatic',
    matters: standsAlone,
  },
  {
    release: '2025-12',
    source: 'the schema of December 2025',
    // The thermal fluid's density was exponential whatever this said.
    tags: 'CompressibleSinglePhaseFluid',
    attribute: 'densityModelType',
    old: 'linear',
    now: 'exponential',
    matters: (fluid) => Number(fluid.get('compressibility') ?? NaN) !== 0,
    caveat:
      'the schema allows it, but the source of GEOS of 2026 takes only exponential and stops at linear; to accept the exponential density, change the value',
  },
];

/** What is known of the GEOS that a deck was written for. */
export interface Age {
  storedSchema?: Vocabulary;
  /** The deck has a form that was gone by this release. */
  before?: Release;
  /** It has one that came with this release. */
  since?: Release;
}

const isValue = ({ attribute }: DefaultChange, value: string | undefined, wanted: string): boolean =>
  value !== undefined && sameValue(attribute, value, wanted);

/** The default that an object of the deck was written for. Undefined if that is not known. */
export function defaultMeant(
  change: DefaultChange,
  { object }: DraftElement,
  { storedSchema, before, since }: Age,
): 'old' | 'now' | undefined {
  if (storedSchema && object)
    return isValue(change, storedSchema.attribute(object.tag, change.attribute)?.default, change.now) ? 'now' : 'old';
  if (before !== undefined && before <= change.release) return 'old';
  return since !== undefined && since >= change.release ? 'now' : undefined;
}

/** The objects that leave an attribute to a default which is another in the target. */
export function relyingOn(change: DefaultChange, draft: Draft, target: Vocabulary): DraftElement[] {
  const { tags, attribute, now, matters = (): boolean => true } = change;
  return draft.objects(tagged(tags)).filter((element) => {
    const isGiven =
      element.get(attribute) !== undefined || (element.object && attributeOf(element.object, attribute)) !== undefined;
    return (
      !isGiven && isValue(change, target.attribute(element.tag, attribute)?.default, now) && matters(element, draft)
    );
  });
}
