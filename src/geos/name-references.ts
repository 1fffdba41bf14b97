import { namesIn } from '../text/names';

/** An attribute that names objects of the deck. */
export interface NameReference {
  /** Each a list with white space between its names. With no `tags`, the row holds for every element. */
  attributes: string;
  tags?: string;
  kind: string;
  /** Where GEOS looks. */
  section: string;
  /** If not every object there will do: the known tags that will. One that our tables lack always may. */
  among?: string;
  /** What is named lies inside one of the section's objects. */
  isNested?: boolean;
  /** The row goes by the attribute's ending alone. */
  isGuess?: boolean;
}

const NAME_REFERENCES: readonly NameReference[] = [
  {
    attributes:
      'function functionName functionNames axialControl radialControl pressureControl temperatureControl saturationControls',
    kind: 'function',
    section: 'Functions',
  },
  {
    attributes: `apertureTableName bcApplicationTableName constraintScheduleTableName componentFractionVsElevationTableNames densityTableNames
    drainageNonWettingIntermediateRelPermTableNames drainageWettingIntermediateRelPermTableNames
    drainageWettingNonWettingRelPermTableNames hydrocarbonFormationVolFactorTableNames
    hydrocarbonViscosityTableNames imbibitionNonWettingRelPermTableName imbibitionWettingRelPermTableName
    kValueTables nonWettingIntermediateCapPressureTableName nonWettingIntermediateJFunctionTableName
    nonWettingIntermediateRelPermTableNames perfStatusTableName pressureInfluenceFunctionName solubilityTableNames
    sourceWaveletTableNames statusTableName targetBHPTableName targetMassRateTableName targetPhaseRateTableName
    targetTotalRateTableName temperatureVsElevationTableName viscosityTableNames
    wettingIntermediateCapPressureTableName wettingIntermediateJFunctionTableName
    wettingIntermediateRelPermTableNames wettingNonWettingCapPressureTableName wettingNonWettingJFunctionTableName
    wettingNonWettingRelPermTableNames`,
    kind: 'function',
    section: 'Functions',
  },
  {
    attributes: 'materialList material fluid relperm contactRelationName',
    kind: 'material',
    section: 'Constitutive',
  },
  {
    attributes: `permeabilityModelName porosityModelName solidInternalEnergyModelName solidModelName`,
    kind: 'material',
    section: 'Constitutive',
  },
  {
    attributes: 'discretization stabilizationName',
    kind: 'discretization',
    section: 'NumericalMethods',
  },
  {
    attributes: `acousticSolverName damageSolverName elasticSolverName flowSolverName
    poromechanicsConformingFracturesSolverName poromechanicsSolverName proppantSolverName
    reservoirAndWellsSolverName solidSolverName stressSolverName surfaceGeneratorName wellSolverName`,
    kind: 'solver',
    section: 'Solvers',
  },
  {
    attributes: 'wellControlsName',
    kind: 'well or well control',
    section: 'Solvers',
    isNested: true,
    among: 'WellControls SinglePhaseWell CompositionalMultiphaseWell',
  },
  {
    attributes: 'wellRegionName',
    kind: 'well region',
    section: 'ElementRegions',
    among: 'WellElementRegion',
  },
  {
    attributes: 'fractureRegion',
    kind: 'surface region',
    section: 'ElementRegions',
    among: 'SurfaceElementRegion',
  },
  { attributes: 'referenceReservoirRegion', kind: 'region', section: 'ElementRegions' },
  { attributes: 'targetRegion', tags: 'Perforation', kind: 'region', section: 'ElementRegions' },
  { attributes: 'meshBody', kind: 'mesh', section: 'Mesh' },
  { attributes: 'targetObjects', kind: 'shape', section: 'Geometry' },
  { attributes: 'solidMechanicsStatisticsName', kind: 'task', section: 'Tasks' },
  {
    attributes: 'fluxNames',
    kind: 'source flux',
    section: 'FieldSpecifications',
    among: 'SourceFlux',
  },
  { attributes: 'dataSourceName', kind: 'data source', section: 'ExternalDataSource' },
];

/** Attributes that name an object by its path, such as `/Solvers/flow`, by the section that they stand in. */
export const PATH_REFERENCES: Readonly<Record<string, string>> = {
  Events: 'target',
  Outputs: 'sources',
};

/** How GEOS ends the names of such attributes, for those that only a schema knows. */
const BY_ENDING: readonly [ending: RegExp, kind: string, section: string][] = [
  [/(Table|Function)Names?$/, 'function', 'Functions'],
  [/SolverName$/, 'solver', 'Solvers'],
  [/ModelName$/, 'material', 'Constitutive'],
];

export function guessedReferenceOf(attribute: string): NameReference | undefined {
  const [, kind, section] = BY_ENDING.find(([ending]) => ending.test(attribute)) ?? [];
  return kind && section ? { attributes: attribute, kind, section, isGuess: true } : undefined;
}

let rowsByAttribute: Map<string, NameReference> | undefined;

export function referenceOf(tag: string, attribute: string): NameReference | undefined {
  rowsByAttribute ??= new Map(
    NAME_REFERENCES.flatMap((row) => namesIn(row.attributes).map((name) => [name, row] as const)),
  );
  const row = rowsByAttribute.get(attribute);
  return row?.tags === undefined || namesIn(row.tags).includes(tag) ? row : undefined;
}

/** The sections in which attributes that `NAME_REFERENCES` leaves to other rules look for their names. */
export const OTHER_SECTIONS: Readonly<Record<string, readonly string[]>> = {
  targetRegions: ['ElementRegions', 'ParticleRegions', 'Mesh'],
  objectPath: ['ElementRegions', 'Mesh', 'NumericalMethods'],
  setNames: ['Geometry'],
  fieldName: ['Constitutive'],
  fieldNamesInGEOS: ['Constitutive'],
};

/** Objects that do nothing unless another names them. */
export const PASSIVE_SECTIONS = [
  'Functions',
  'Constitutive',
  'Geometry',
  'NumericalMethods',
  'Outputs',
  'Tasks',
];
