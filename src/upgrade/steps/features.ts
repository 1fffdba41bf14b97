import type { Spot } from '../../deck/node';
import { ALL_FLOW, FIELD_SETTERS, POROMECHANICS, SPECIFICATIONS } from '../../geos/tags';
import type { Draft } from '../draft/draft';
import type { DraftElement } from '../draft/element';
import { hasFlow, hasGravity, materialsIn, targets } from './lookups';

// Where a deck uses a feature whose physics GEOS has changed.

export type Feature = (draft: Draft) => Spot[];

export const elements =
  (
    tags: readonly string[],
    isMeant: (element: DraftElement, draft: Draft) => boolean = () => true,
  ): Feature =>
  (draft) =>
    draft
      .objects(tags)
      .filter((element) => isMeant(element, draft))
      .map(({ spot }) => spot);

/** An attribute that is given, or that has one of some values. */
export const attributes =
  (tags: readonly string[], name: string, ...values: string[]): Feature =>
  (draft) =>
    draft
      .objects(tags)
      .filter((element) =>
        values.length > 0 ? values.includes(element.get(name) ?? '') : element.get(name),
      )
      .map((element) => element.spotOf(name));

/** A feature that counts only in a deck which has another too. */
export const beside =
  (other: Feature, feature: Feature): Feature =>
  (draft) =>
    other(draft).length > 0 ? feature(draft) : [];

export const underGravity =
  (feature: Feature): Feature =>
  (draft) =>
    hasGravity(draft) ? feature(draft) : [];

export const thermal = (tags: readonly string[]): Feature => attributes(tags, 'isThermal', '1');

export const fracturesWithFlow: Feature = elements(['SurfaceElementRegion'], (region, draft) =>
  hasFlow(draft, region),
);

/** The places that set a field, or import it. */
export const fields =
  (name: string): Feature =>
  (draft) =>
    draft
      .objects()
      .flatMap((element) =>
        ['fieldName', 'fieldNamesInGEOS', 'fieldNamesInGEOSX']
          .filter((attribute) => element.items(attribute).includes(name))
          .map((attribute) => element.spotOf(attribute)),
      );

export const conditionsOnFaces: Feature = elements(
  SPECIFICATIONS,
  (each) => each.get('objectPath') === 'faceManager' && each.get('fieldName') === 'pressure',
);

export const producingFluxes: Feature = elements(
  ['SourceFlux'],
  (flux) => flux.number('scale') > 0 || Boolean(flux.get('functionName')),
);

/** A hydraulic fracture in rock whose pores the flow solver fills, though the two were not coupled. */
export const uncoupledPorousMatrix: Feature = elements(['Hydrofracture'], (solver, draft) => {
  const isPorous = (region: DraftElement): boolean =>
    hasFlow(draft, region) &&
    materialsIn(draft, region).some(({ tag }) => tag.startsWith('Porous'));
  return (
    solver.number('isMatrixPoroelastic', 0) === 0 &&
    draft.objects(['CellElementRegion']).some(isPorous)
  );
});

export const expandingSolids: Feature = (draft) =>
  draft
    .inSection('Constitutive')
    .filter((solid) => solid.number('defaultDrainedLinearTEC', 0) !== 0)
    .map((solid) => solid.spotOf('defaultDrainedLinearTEC'));

export const thermalPoromechanics = thermal(POROMECHANICS);

const WELL_TABLES = [
  'targetBHP',
  'targetTotalRate',
  'targetPhaseRate',
  'targetMassRate',
  'status',
].map((name) => `${name}TableName`);

/** A well's tables, but for those that are seen to hold one value. */
export const wellSchedules: Feature = (draft) =>
  draft.objects(['WellControls']).flatMap((well) => {
    const varies = (name: string): boolean => {
      const values = draft.named('Functions', well.get(name))?.items('values') ?? [];
      return new Set(values.map(Number)).size !== 1;
    };
    return WELL_TABLES.filter((name) => well.get(name) && varies(name)).map((name) =>
      well.spotOf(name),
    );
  });

/** The equilibria whose temperature table a single-phase solver passed over. */
export const singlePhaseGradients: Feature = (draft) => {
  const regions = draft.objects(['CellElementRegion']);
  const solvers = draft
    .objects(ALL_FLOW)
    .filter((solver) => regions.some((region) => targets(solver, region)));
  const isSinglePhase = solvers.some(({ tag }) => tag.startsWith('SinglePhase'));
  return isSinglePhase
    ? attributes(['HydrostaticEquilibrium'], 'temperatureVsElevationTableName')(draft)
    : [];
};

const AXES = ['x', 'y', 'z'];

/** The sets on which one component of the displacement is fixed. */
function heldSets(draft: Draft, axis: number): string[] {
  return draft
    .objects(FIELD_SETTERS)
    .filter(
      (each) =>
        each.get('fieldName') === 'totalDisplacement' &&
        each.number('component') === axis &&
        !each.number('initialCondition', 0),
    )
    .flatMap((each) => each.items('setNames'));
}

/** A solid that nothing holds in some direction may end up anywhere along it. */
export const unheldContact: Feature = elements(
  ['SolidMechanicsLagrangeContact', 'LagrangianContact'],
  (_, draft) => AXES.some((__, axis) => heldSets(draft, axis).length === 0),
);

/** A mesh of one cell between two faces that are held, beside a contact solver with no flow. */
export const thinContact: Feature = (draft) => {
  const hasDryContact =
    draft.objects(['SolidMechanicsLagrangeContact', 'LagrangianContact']).length > 0 &&
    draft.objects(ALL_FLOW).length === 0;
  if (!hasDryContact) return [];
  return draft
    .objects(['InternalMesh'])
    .flatMap((mesh) =>
      AXES.filter(
        (name, axis) =>
          mesh.items(`n${name}`).join() === '1' &&
          [`${name}neg`, `${name}pos`].every((set) => heldSets(draft, axis).includes(set)),
      ).map((name) => mesh.spotOf(`n${name}`)),
    );
};
