import type { Release } from './releases';

/** Numbers at which GEOS stops. Each bound holds for every number of each of the attributes. */
export interface ValueLimit {
  tags: RegExp;
  attributes: string;
  atLeast?: number;
  above?: number;
  atMost?: number;
  below?: number;
  /** A bound on the sum of a list. */
  sumAtMost?: number;
}

const CURVES = /^(BrooksCorey|VanGenuchten)/;

export const VALUE_LIMITS: readonly ValueLimit[] = [
  { tags: CURVES, attributes: 'phaseMinVolumeFraction', atLeast: 0, sumAtMost: 1 },
  {
    tags: CURVES,
    attributes: 'phaseRelPermMaxValue waterOilRelPermMaxValue gasOilRelPermMaxValue',
    atLeast: 0,
    atMost: 1,
  },
  { tags: CURVES, attributes: 'phaseRelPermExponent waterOilRelPermExponent gasOilRelPermExponent', atLeast: 0 },
  { tags: /^BrooksCoreyCapillaryPressure$/, attributes: 'capPressureEpsilon', atLeast: 0, atMost: 0.2 },
  {
    tags: /^WellControls$/,
    attributes: 'targetBHP targetTotalRate targetPhaseRate targetMassRate initialPressureCoefficient',
    atLeast: 0,
  },
  { tags: /^WellControls$/, attributes: 'injectionStream', atLeast: 0, atMost: 1 },
  { tags: /^(Internal|VTK)Well$/, attributes: 'radius', above: 0 },
  {
    tags: /^(ElasticIsotropic|(Visco)?(Extended)?DruckerPrager|DelftEgg|PerfectlyPlastic|Damage\w+)$/,
    attributes: 'defaultPoissonRatio',
    below: 0.5,
  },
  {
    tags: /DruckerPrager$/,
    attributes:
      'defaultCohesion defaultFrictionAngle defaultDilationAngle defaultInitialFrictionAngle defaultResidualFrictionAngle defaultHardening',
    atLeast: 0,
  },
  { tags: /ExtendedDruckerPrager$/, attributes: 'defaultDilationRatio', atLeast: 0, atMost: 1 },
  { tags: /ModifiedCamClay$/, attributes: 'defaultCslSlope defaultVirginCompressionIndex', above: 0 },
  { tags: /CompressibleSinglePhaseFluid$/, attributes: 'compressibility viscosibility', atLeast: 0 },
  { tags: /CompressibleSinglePhaseFluid$/, attributes: 'referenceDensity referenceViscosity', above: 0 },
  { tags: /^Aquifer$/, attributes: 'aquiferPermeability', above: 0 },
  // Since July 2024, by PR 3233.
  { tags: /^SurfaceElementRegion$/, attributes: 'defaultAperture', above: 0 },
  { tags: /^ThickPlane$/, attributes: 'thickness', above: 0 },
  { tags: /^InternalMesh$/, attributes: 'nx ny nz', atLeast: 0 },
  { tags: /^LinearSolverParameters$/, attributes: 'krylovTol amgThreshold', atLeast: 0, atMost: 1 },
  {
    tags: /^CompositionalMultiphase(Hybrid)?FVM$/,
    attributes: 'maxCompFractionChange solutionChangeScalingFactor',
    atLeast: 0,
    atMost: 1,
  },
  {
    tags: /^CompositionalMultiphase(Hybrid)?FVM$/,
    attributes:
      'maxRelativePressureChange maxRelativeTemperatureChange targetRelativePressureChangeInTimeStep targetPhaseVolFractionChangeInTimeStep',
    above: 0,
  },
];

/** Pairs of one element's attributes at which GEOS stops unless the first is the smaller. A default counts. */
export const ORDERED_VALUES: readonly { tags: RegExp; smaller: string; larger: string; mayEqual?: boolean }[] = [
  { tags: /^(Visco)?DruckerPrager$/, smaller: 'defaultDilationAngle', larger: 'defaultFrictionAngle', mayEqual: true },
  { tags: /^(Visco)?ModifiedCamClay$/, smaller: 'defaultRecompressionIndex', larger: 'defaultVirginCompressionIndex' },
  { tags: /^NonlinearSolverParameters$/, smaller: 'timeStepIncreaseIterLimit', larger: 'timeStepDecreaseIterLimit' },
];

/** By PR 3717, a Biot coefficient below zero stops GEOS. This is the first schema that we have from after it. */
export const SOFT_GRAINS_REFUSED: Release = '2025-12';
