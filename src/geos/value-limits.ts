import type { Holds } from './releases';
import { COMPOSITIONAL_FLOW, COMPRESSIBLE_FLUIDS, DAMAGE_MODELS } from './tags';

/** Numbers at which GEOS stops. Each bound holds for every number of each of the attributes. */
export interface ValueLimit {
  tags: string;
  attributes: string;
  atLeast?: number;
  above?: number;
  atMost?: number;
  below?: number;
  /** A bound on the sum of a list. */
  sumAtMost?: number;
  holds?: Holds;
}

const CURVES = `BrooksCoreyRelativePermeability BrooksCoreyBakerRelativePermeability BrooksCoreyStone2RelativePermeability
  VanGenuchtenBakerRelativePermeability VanGenuchtenStone2RelativePermeability BrooksCoreyCapillaryPressure VanGenuchtenCapillaryPressure`;
const PLAIN_CONES = 'DruckerPrager ViscoDruckerPrager';
const EXTENDED_CONES = 'ExtendedDruckerPrager ViscoExtendedDruckerPrager';
const CONES = `${PLAIN_CONES} ${EXTENDED_CONES}`;
const CLAYS = 'ModifiedCamClay ViscoModifiedCamClay';
const ISOTROPIC_SOLIDS = `ElasticIsotropic DelftEgg PerfectlyPlastic ${CONES} ${DAMAGE_MODELS.join(' ')}`;
const LIQUIDS = COMPRESSIBLE_FLUIDS.join(' ');
const COMPOSITIONAL = COMPOSITIONAL_FLOW.join(' ');

// prettier-ignore
export const VALUE_LIMITS: readonly ValueLimit[] = [
  { tags: CURVES, attributes: 'phaseMinVolumeFraction', atLeast: 0, sumAtMost: 1 },
  { tags: CURVES, attributes: 'phaseRelPermMaxValue waterOilRelPermMaxValue gasOilRelPermMaxValue', atLeast: 0, atMost: 1 },
  { tags: CURVES, attributes: 'phaseRelPermExponent waterOilRelPermExponent gasOilRelPermExponent', atLeast: 0 },
  { tags: 'BrooksCoreyCapillaryPressure', attributes: 'capPressureEpsilon', atLeast: 0, atMost: 0.2 },
  { tags: 'WellControls', attributes: 'targetBHP targetTotalRate targetPhaseRate targetMassRate', atLeast: 0 },
  { tags: 'WellControls', attributes: 'initialPressureCoefficient', atLeast: 0 },
  { tags: 'WellControls', attributes: 'injectionStream', atLeast: 0, atMost: 1 },
  { tags: 'InternalWell VTKWell', attributes: 'radius', above: 0 },
  { tags: 'InternalWell VTKWell', attributes: 'numElementsPerSegment', above: 0 },
  { tags: 'InternalWellbore', attributes: 'radius', above: 0 },
  { tags: 'Perforation', attributes: 'distanceFromHead', above: 0 },
  { tags: ISOTROPIC_SOLIDS, attributes: 'defaultPoissonRatio', below: 0.5 },
  { tags: CONES, attributes: 'defaultCohesion defaultFrictionAngle defaultDilationAngle defaultHardening', atLeast: 0 },
  { tags: EXTENDED_CONES, attributes: 'defaultInitialFrictionAngle defaultResidualFrictionAngle', atLeast: 0 },
  { tags: EXTENDED_CONES, attributes: 'defaultDilationRatio', atLeast: 0, atMost: 1 },
  { tags: CLAYS, attributes: 'defaultCslSlope defaultVirginCompressionIndex', above: 0 },
  { tags: LIQUIDS, attributes: 'compressibility viscosibility', atLeast: 0 },
  { tags: LIQUIDS, attributes: 'referenceDensity referenceViscosity', above: 0 },
  { tags: 'Aquifer', attributes: 'aquiferPermeability', above: 0 },
  { tags: 'Aquifer', attributes: 'aquiferAngle', above: 0, atMost: 360 },
  // PR 3233.
  { tags: 'SurfaceElementRegion', attributes: 'defaultAperture', above: 0, holds: { since: { date: '2024-07-24' } } },
  { tags: 'ThickPlane', attributes: 'thickness', above: 0 },
  { tags: 'InternalMesh', attributes: 'nx ny nz', atLeast: 0 },
  { tags: 'LinearSolverParameters', attributes: 'krylovTol amgThreshold', atLeast: 0, atMost: 1 },
  { tags: COMPOSITIONAL, attributes: 'maxCompFractionChange solutionChangeScalingFactor', atLeast: 0, atMost: 1 },
  { tags: COMPOSITIONAL, attributes: 'maxRelativePressureChange maxRelativeTemperatureChange', above: 0 },
  { tags: COMPOSITIONAL, attributes: 'targetRelativePressureChangeInTimeStep targetPhaseVolFractionChangeInTimeStep', above: 0 },
];

/** Pairs of one element's attributes at which GEOS stops unless the first is the smaller. A default counts. */
export const ORDERED_VALUES: readonly {
  tags: string;
  smaller: string;
  larger: string;
  mayEqual?: boolean;
}[] = [
  {
    tags: PLAIN_CONES,
    smaller: 'defaultDilationAngle',
    larger: 'defaultFrictionAngle',
    mayEqual: true,
  },
  { tags: CLAYS, smaller: 'defaultRecompressionIndex', larger: 'defaultVirginCompressionIndex' },
  {
    tags: 'NonlinearSolverParameters',
    smaller: 'timeStepIncreaseIterLimit',
    larger: 'timeStepDecreaseIterLimit',
  },
];
