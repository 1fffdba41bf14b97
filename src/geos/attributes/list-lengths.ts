/** Lists that must be as long as another list of the same element, plus `more`. An empty list is one left out. */
export interface LengthRule {
  /** Each a list with white space between its names. With no `tags`, the row holds for every element. */
  attributes: string;
  tags?: string;
  like: string;
  more?: number;
}

export const LENGTH_RULES: readonly LengthRule[] = [
  { attributes: 'xCoords', like: 'nx', more: 1 },
  { attributes: 'yCoords', like: 'ny', more: 1 },
  { attributes: 'zCoords', like: 'nz', more: 1 },
  { attributes: 'radius', like: 'nr', more: 1 },
  { attributes: 'theta', like: 'nt', more: 1 },
  { attributes: 'xBias', like: 'nx' },
  { attributes: 'yBias', like: 'ny' },
  { attributes: 'zBias', like: 'nz' },
  { attributes: 'fieldNamesInGEOS', like: 'fieldsToImport' },
  { attributes: 'surfacicFieldsInGEOS', like: 'surfacicFieldsToImport' },
  {
    attributes: `phaseMinVolumeFraction phaseRelPermExponent phaseRelPermMaxValue phaseCapPressureExponentInv phaseEntryPressure
      phaseCapPressureMultiplier phaseThermalConductivity defaultPhaseDiffusivityMultipliers surfaceDensities
      equationsOfState constantPhaseViscosity`,
    like: 'phaseNames',
  },
  {
    attributes: 'tableFiles componentMolarWeight',
    tags: 'DeadOilFluid BlackOilFluid',
    like: 'phaseNames',
  },
  { attributes: 'phasePVTParaFiles', like: 'phaseNames' },
  {
    attributes: `componentMolarWeight componentCriticalPressure componentCriticalTemperature componentAcentricFactor
      componentVolumeShift componentCriticalVolume componentFractionVsElevationTableNames`,
    like: 'componentNames',
  },
  { attributes: 'aquiferWaterPhaseComponentFraction', like: 'aquiferWaterPhaseComponentNames' },
  { attributes: 'variableNames', tags: 'CompositeFunction', like: 'functionNames' },
];

/** `length` counts the entries at all depths. */
export const FIXED_LENGTHS: readonly { attributes: string; tags?: string; length: number }[] = [
  { attributes: 'dimensions', length: 2 },
  { attributes: 'diffusivityComponents', length: 3 },
  { attributes: 'trajectory', tags: 'InternalWellbore', length: 6 },
  { attributes: 'nt nz', tags: 'InternalWellbore', length: 1 },
];

/** Attributes that go when another does. */
export const PARTNERS: Readonly<Record<string, string>> = {
  fieldNamesInGEOS: 'fieldsToImport',
  surfacicFieldsInGEOS: 'surfacicFieldsToImport',
};
