import { allElements, Model } from '../../deck/model';
import { type DeckNode, lastDefinition, type Spot } from '../../deck/node';
import { itemsOf, spotOf } from '../../deck/values';
import { ALL_FLOW, FIELD_SETTERS, POROMECHANICS, SPECIFICATIONS } from '../../geos/tags';
import { cellRegionsOf, listedMaterials, regionsWithFlow } from '../../model/regions';
import { gravityOf } from '../../model/schedule';
import { valueOf } from '../../xml/tree';
import { numberIn } from './lookups';

// Where a deck uses a feature whose physics GEOS has changed.

export type Feature = (model: Model) => Spot[];

export const elements =
  (
    tags: readonly string[],
    isMeant: (element: DeckNode, model: Model) => boolean = () => true,
  ): Feature =>
  (model) =>
    model
      .all(tags)
      .filter((element) => isMeant(element, model))
      .map(lastDefinition);

/** An attribute that is given, or that has one of some values. */
export const attributes =
  (tags: readonly string[], name: string, ...values: string[]): Feature =>
  (model) =>
    model
      .all(tags)
      .filter((element) =>
        values.length > 0 ? values.includes(valueOf(element, name) ?? '') : valueOf(element, name),
      )
      .map((element) => spotOf(element, name));

/** A feature that counts only in a deck which has another too. */
export const beside =
  (other: Feature, feature: Feature): Feature =>
  (model) =>
    other(model).length > 0 ? feature(model) : [];

export const underGravity =
  (feature: Feature): Feature =>
  (model) =>
    gravityOf(model).some((component) => component !== 0) ? feature(model) : [];

export const thermal = (tags: readonly string[]): Feature => attributes(tags, 'isThermal', '1');

export const fracturesWithFlow: Feature = elements(['SurfaceElementRegion'], (region, model) =>
  regionsWithFlow(model).has(region),
);

/** The places that set a field, or import it. */
export const fields =
  (name: string): Feature =>
  (model) =>
    allElements(model).flatMap((element) =>
      ['fieldName', 'fieldNamesInGEOS', 'fieldNamesInGEOSX']
        .filter((attribute) => itemsOf(element, attribute).includes(name))
        .map((attribute) => spotOf(element, attribute)),
    );

export const conditionsOnFaces: Feature = elements(
  SPECIFICATIONS,
  (each) =>
    valueOf(each, 'objectPath') === 'faceManager' && valueOf(each, 'fieldName') === 'pressure',
);

export const producingFluxes: Feature = elements(
  ['SourceFlux'],
  (flux) => numberIn(flux, 'scale') > 0 || Boolean(valueOf(flux, 'functionName')),
);

/** A hydraulic fracture in rock whose pores the flow solver fills, though the two were not coupled. */
export const uncoupledPorousMatrix: Feature = elements(['Hydrofracture'], (solver, model) => {
  const isPorous = (region: DeckNode): boolean =>
    regionsWithFlow(model).has(region) &&
    listedMaterials(model, region).some(({ tag }) => tag.startsWith('Porous'));
  return (
    numberIn(solver, 'isMatrixPoroelastic', 0) === 0 &&
    model.all(['CellElementRegion']).some(isPorous)
  );
});

export const expandingSolids: Feature = (model) =>
  model
    .objectsIn('Constitutive')
    .filter((solid) => numberIn(solid, 'defaultDrainedLinearTEC', 0) !== 0)
    .map((solid) => spotOf(solid, 'defaultDrainedLinearTEC'));

export const thermalPoromechanics = thermal(POROMECHANICS);

const WELL_TABLES = [
  'targetBHP',
  'targetTotalRate',
  'targetPhaseRate',
  'targetMassRate',
  'status',
].map((name) => `${name}TableName`);

/** A well's tables, but for those that are seen to hold one value. */
export const wellSchedules: Feature = (model) =>
  model.all(['WellControls']).flatMap((well) => {
    const varies = (name: string): boolean => {
      const table = model.named('Functions', valueOf(well, name));
      const values = table ? itemsOf(table, 'values') : [];
      return new Set(values.map(Number)).size !== 1;
    };
    return WELL_TABLES.filter((name) => valueOf(well, name) && varies(name)).map((name) =>
      spotOf(well, name),
    );
  });

/** The equilibria whose temperature table a single-phase solver passed over. */
export const singlePhaseGradients: Feature = (model) => {
  const solvers = model.all(ALL_FLOW).filter((solver) => cellRegionsOf(model, solver).length > 0);
  const isSinglePhase = solvers.some(({ tag }) => tag.startsWith('SinglePhase'));
  return isSinglePhase
    ? attributes(['HydrostaticEquilibrium'], 'temperatureVsElevationTableName')(model)
    : [];
};

const AXES = ['x', 'y', 'z'];

/** The sets on which one component of the displacement is fixed. */
function heldSets(model: Model, axis: number): string[] {
  return model
    .all(FIELD_SETTERS)
    .filter(
      (each) =>
        valueOf(each, 'fieldName') === 'totalDisplacement' &&
        numberIn(each, 'component') === axis &&
        !numberIn(each, 'initialCondition', 0),
    )
    .flatMap((each) => itemsOf(each, 'setNames'));
}

/** A solid that nothing holds in some direction may end up anywhere along it. */
export const unheldContact: Feature = elements(
  ['SolidMechanicsLagrangeContact', 'LagrangianContact'],
  (_, model) => AXES.some((__, axis) => heldSets(model, axis).length === 0),
);

/** A mesh of one cell between two faces that are held, beside a contact solver with no flow. */
export const thinContact: Feature = (model) => {
  const hasDryContact =
    model.all(['SolidMechanicsLagrangeContact', 'LagrangianContact']).length > 0 &&
    model.all(ALL_FLOW).length === 0;
  if (!hasDryContact) return [];
  return model
    .all(['InternalMesh'])
    .flatMap((mesh) =>
      AXES.filter(
        (name, axis) =>
          itemsOf(mesh, `n${name}`).join() === '1' &&
          [`${name}neg`, `${name}pos`].every((set) => heldSets(model, axis).includes(set)),
      ).map((name) => spotOf(mesh, `n${name}`)),
    );
};
