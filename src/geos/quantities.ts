import { ALL_FLOW, WELL_SHAFTS } from './tags';

/** Each quantity, with GEOS's unit for it and the slip that most often explains another size. */
export const UNIT_ADVICE = {
  porosity: 'a porosity is a fraction, not a percentage',
  fraction: 'this is a fraction, not a percentage',
  permeability: 'GEOS takes m², and 1 mD is 9.87e-16 m²',
  pressure: 'GEOS takes Pa, and 1 bar is 1e5 Pa',
  stress: 'GEOS takes Pa, and 1 MPa is 1e6 Pa',
  temperature: 'GEOS takes K, and 0 °C is 273.15 K',
  modulus: 'GEOS takes Pa, and 1 GPa is 1e9 Pa',
  density: 'GEOS takes kg/m³, and 1 g/cm³ is 1000 kg/m³',
  viscosity: 'GEOS takes Pa s, so that is right for heavy oil; for water write 0.001',
  compressibility: 'GEOS takes 1/Pa, and 1/bar is 1e-5/Pa',
  'critical pressure': 'GEOS takes Pa, and 1 bar is 1e5 Pa',
  'critical temperature': 'GEOS takes K',
  'molar weight': 'GEOS takes kg/mol, so water has 0.018',
  'volume factor':
    'a row of the table holds the pressure, the volume factor and then the viscosity',
  salinity: 'GEOS takes mol per kg of water, and 58,440 ppm of NaCl is about 1',
  'friction angle': 'GEOS takes degrees, not radians',
  toughness: 'GEOS takes Pa m^0.5, not MPa m^0.5',
  'thermal expansion': 'GEOS takes 1/K, and rock has about 1e-5',
  'specific heat': 'GEOS takes J/kg/K, and water has about 4200',
  'volumetric heat capacity': 'GEOS takes J/m³/K, and rock has about 2e6',
  'thermal conductivity': 'GEOS takes W/m/K, and rock has about 3',
  'wave speed': 'GEOS takes m/s, not km/s',
  aperture: 'GEOS takes m, not mm',
  'well radius': 'GEOS takes m, not inches or cm',
  'well index': 'GEOS takes m³, without the viscosity; a usual one is 1e-12',
  gravity: 'GEOS takes m/s²',
  tolerance: 'a usual one is 1e-6',
} as const;

export type Quantity = keyof typeof UNIT_ADVICE;

/**
 * The sizes that only a slip gives, whatever else the deck holds: from the first number up to the second. A size that is
 * merely rare, such as the stiffness of gelatin, lies outside them.
 */
export const SLIPPED_SIZES: Readonly<
  Partial<Record<Quantity, readonly (readonly [number, number])[]>>
> = {
  porosity: [[1, 100]],
  fraction: [[1, Infinity]],
  permeability: [[1e-5, Infinity]],
  modulus: [[1e-3, 300]],
  density: [[0.1, 12]],
  viscosity: [[0.2, 50]],
  'critical pressure': [[0, 1e4]],
  'critical temperature': [[5e3, Infinity]],
  'molar weight': [[1.5, Infinity]],
  'volume factor': [[0, 0.2]],
  salinity: [[10, Infinity]],
  'friction angle': [[0.05, 1.5]],
  toughness: [[0.01, 100]],
  'thermal expansion': [[0.01, Infinity]],
  'specific heat': [[1, 20]],
  'volumetric heat capacity': [[1, 1e4]],
  'thermal conductivity': [[1e4, Infinity]],
  'wave speed': [[0.1, 15]],
  aperture: [[0.09, Infinity]],
  'well radius': [[2, Infinity]],
  'well index': [[1e-6, Infinity]],
  gravity: [[30, Infinity]],
  tolerance: [
    [1, Infinity],
    [0, 1e-16],
  ],
};

/** These have no unit, so that a deck in units of its own keeps to their sizes too. */
export const PURE_QUANTITIES: readonly Quantity[] = [
  'porosity',
  'fraction',
  'friction angle',
  'volume factor',
  'tolerance',
];

/** With no `tags`, a row holds for every element. An attribute that names tables stands for their values. */
export interface MeasuredAttribute {
  attributes: string;
  tags?: readonly string[];
  quantity: Quantity;
  /** The field that it is the default of. */
  field?: string;
}

// prettier-ignore
export const MEASURED_ATTRIBUTES: readonly MeasuredAttribute[] = [
  { attributes: 'defaultReferencePorosity', quantity: 'porosity', field: 'referencePorosity' },
  { attributes: 'aquiferPorosity', quantity: 'porosity' },
  { attributes: 'permeabilityComponents', quantity: 'permeability', field: 'permeability' },
  { attributes: 'referencePermeabilityComponents aquiferPermeability', quantity: 'permeability' },
  { attributes: 'datumPressure aquiferInitialPressure waterReferencePressure surfacePressure phaseEntryPressure', quantity: 'pressure' },
  { attributes: 'referencePressure', quantity: 'pressure' },
  { attributes: 'defaultCohesion cohesion defaultPreConsolidationPressure inputStress', quantity: 'stress' },
  { attributes: 'injectionTemperature surfaceTemperature temperatureVsElevationTableName', quantity: 'temperature' },
  { attributes: 'temperature', tags: ALL_FLOW, quantity: 'temperature' },
  { attributes: 'defaultBulkModulus', quantity: 'modulus', field: 'bulkModulus' },
  { attributes: 'defaultShearModulus', quantity: 'modulus', field: 'shearModulus' },
  { attributes: 'defaultYoungModulus', quantity: 'modulus', field: 'bulkModulus' },
  { attributes: 'defaultGrainBulkModulus', quantity: 'modulus', field: 'grainBulkModulus' },
  { attributes: 'defaultDensity', quantity: 'density', field: 'density' },
  { attributes: 'referenceDensity aquiferWaterDensity surfaceDensities densityTableNames', quantity: 'density' },
  { attributes: 'defaultViscosity referenceViscosity waterViscosity aquiferWaterViscosity viscosityTableNames', quantity: 'viscosity' },
  { attributes: 'compressibility waterCompressibility aquiferTotalCompressibility', quantity: 'compressibility' },
  { attributes: 'componentCriticalPressure', quantity: 'critical pressure' },
  { attributes: 'componentCriticalTemperature', quantity: 'critical temperature' },
  { attributes: 'componentMolarWeight', quantity: 'molar weight' },
  { attributes: 'wettingNonWettingRelPermTableNames wettingIntermediateRelPermTableNames nonWettingIntermediateRelPermTableNames', quantity: 'fraction' },
  { attributes: 'drainageWettingNonWettingRelPermTableNames imbibitionWettingRelPermTableName imbibitionNonWettingRelPermTableName', quantity: 'fraction' },
  { attributes: 'salinity', quantity: 'salinity' },
  { attributes: 'defaultFrictionAngle defaultInitialFrictionAngle defaultResidualFrictionAngle', quantity: 'friction angle' },
  { attributes: 'rockToughness initialRockToughness', quantity: 'toughness' },
  { attributes: 'defaultDrainedLinearTEC defaultPorosityTEC thermalExpansionCoeff', quantity: 'thermal expansion' },
  { attributes: 'specificHeatCapacity', quantity: 'specific heat' },
  { attributes: 'referenceVolumetricHeatCapacity', quantity: 'volumetric heat capacity' },
  { attributes: 'defaultThermalConductivityComponents thermalConductivityComponents', quantity: 'thermal conductivity' },
  { attributes: 'defaultAperture', quantity: 'aperture' },
  { attributes: 'radius', tags: WELL_SHAFTS, quantity: 'well radius' },
  { attributes: 'transmissibility', tags: ['Perforation'], quantity: 'well index' },
  { attributes: 'gravityVector', quantity: 'gravity' },
  { attributes: 'newtonTol', quantity: 'tolerance' },
];
