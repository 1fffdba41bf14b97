export interface QuantityFacts {
  /** The sizes above 0 that occur underground, in SI units. */
  usual: readonly [low: number, high: number];
  /** No slip of unit gives a size outside these. A fluid is given a shear modulus of almost 0, for one. */
  slipsWithin?: readonly [low: number, high: number];
  /** GEOS's unit, and the slip that most often explains another size. */
  advice: string;
  /** It has no unit, so that a deck in units of its own keeps to the range too. */
  isPure?: boolean;
}

export const QUANTITIES = {
  porosity: { usual: [0, 1], isPure: true, advice: 'a porosity is a fraction, not a percentage' },
  fraction: { usual: [0, 1], isPure: true, advice: 'this is a fraction, not a percentage' },
  permeability: { usual: [0, 1e-5], advice: 'GEOS takes m², and 1 mD is 9.87e-16 m²' },
  pressure: { usual: [2e3, Infinity], advice: 'GEOS takes Pa, and 1 bar is 1e5 Pa' },
  temperature: { usual: [200, Infinity], advice: 'GEOS takes K, and 0 °C is 273.15 K' },
  modulus: { usual: [1e3, Infinity], slipsWithin: [1e-3, Infinity], advice: 'GEOS takes Pa, and 1 GPa is 1e9 Pa' },
  density: {
    usual: [20, Infinity],
    slipsWithin: [0.1, Infinity],
    advice: 'GEOS takes kg/m³, and 1 g/cm³ is 1000 kg/m³',
  },
  viscosity: { usual: [0, 0.2], slipsWithin: [0, 50], advice: 'GEOS takes Pa s, and 1 cP is 0.001 Pa s' },
  compressibility: { usual: [0, 2e-5], advice: 'GEOS takes 1/Pa, and 1/bar is 1e-5/Pa' },
} as const satisfies Record<string, QuantityFacts>;

export type Quantity = keyof typeof QUANTITIES;

/** With no `tags`, a row holds for every element. */
export const MEASURED_ATTRIBUTES: readonly { attributes: string; tags?: RegExp; quantity: Quantity }[] = [
  { attributes: 'defaultReferencePorosity aquiferPorosity', quantity: 'porosity' },
  {
    attributes: 'permeabilityComponents referencePermeabilityComponents aquiferPermeability',
    quantity: 'permeability',
  },
  {
    attributes:
      'targetBHP surfacePressure datumPressure aquiferInitialPressure waterReferencePressure componentCriticalPressure',
    quantity: 'pressure',
  },
  { attributes: 'injectionTemperature surfaceTemperature', quantity: 'temperature' },
  { attributes: 'temperature', tags: /^CompositionalMultiphase/, quantity: 'temperature' },
  {
    attributes: 'defaultBulkModulus defaultShearModulus defaultYoungModulus defaultGrainBulkModulus',
    quantity: 'modulus',
  },
  { attributes: 'defaultDensity aquiferWaterDensity', quantity: 'density' },
  { attributes: 'defaultViscosity waterViscosity aquiferWaterViscosity', quantity: 'viscosity' },
  { attributes: 'compressibility waterCompressibility aquiferTotalCompressibility', quantity: 'compressibility' },
];
