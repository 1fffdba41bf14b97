import { namesIn } from '../../text/names';
import { NEWEST_RELEASE, type Release } from '../releases';
import type { AttributeRow, ElementRow } from './rows';

// What GEOS has changed since the newest schema, read from its source and its own decks. A schema of 2026 replaces this.

const WELLS = 'SinglePhaseWell CompositionalMultiphaseWell';
const PRESSURE_LIMITS = 'MinimumBHPConstraint MaximumBHPConstraint';
const rateLimits = (kind: string): string =>
  `Injection${kind}RateConstraint Production${kind}RateConstraint`;
const LIMITS = [PRESSURE_LIMITS, ...['Volume', 'PhaseVolume', 'Mass'].map(rateLimits)].join(' ');
const INJECTION_LIMITS =
  'InjectionVolumeRateConstraint InjectionPhaseVolumeRateConstraint InjectionMassRateConstraint';
const EZROKHI = 'CO2BrineEzrokhiFluid CO2BrineEzrokhiThermalFluid';
const CO2_FLUIDS = `CO2BrinePhillipsFluid CO2BrinePhillipsThermalFluid ${EZROKHI}`;

const NEW_WELLS = '2026-07'; // PR 3972
const NEW_CO2 = '2026-08'; // PR 3777
const REACTIVE = '2026-01'; // PR 3634
const CONTACT = '2026-01'; // PR 3926

/** A new element that starts with the attributes, and the children, of an older one. */
export interface Offshoot extends ElementRow {
  since: Release;
  like?: string;
}

export const NEW_ELEMENTS: readonly Offshoot[] = [
  { tags: 'WellManager', under: 'Solvers', since: NEW_WELLS },
  {
    tags: 'LinearSolverParameters NonlinearSolverParameters',
    under: 'WellManager',
    since: NEW_WELLS,
  },
  { tags: WELLS, under: 'WellManager', since: NEW_WELLS },
  { tags: `${LIMITS} WellNewtonSolver`, under: WELLS, since: NEW_WELLS },
  {
    tags: 'SinglePhaseReactiveTransport',
    under: 'Solvers',
    since: REACTIVE,
    like: 'SinglePhaseFVM',
  },
  {
    tags: 'ReactiveCompressibleSinglePhaseFluid',
    under: 'Constitutive',
    since: REACTIVE,
    like: 'CompressibleSinglePhaseFluid',
  },
  {
    tags: 'ReactiveThermalCompressibleSinglePhaseFluid',
    under: 'Constitutive',
    since: REACTIVE,
    like: 'ThermalCompressibleSinglePhaseFluid',
  },
  {
    tags: `ReactivePorosity ReactiveSolidConstantPermeability ReactiveSolidCarmanKozenyPermeability
      ReactiveSolidPressurePermeability`,
    under: 'Constitutive',
    since: REACTIVE,
  },
  {
    tags: 'MultiphasePoromechanicsConformingFracturesALM',
    under: 'Solvers',
    since: CONTACT,
    like: 'MultiphasePoromechanicsConformingFractures',
  },
  {
    tags: 'CompositionalMultiphaseReservoirPoromechanicsConformingFracturesALM',
    under: 'Solvers',
    since: CONTACT,
    like: 'CompositionalMultiphaseReservoirPoromechanicsConformingFractures',
  },
  {
    tags: `MultiphasePoromechanicsConformingFracturesALMInitialization
      CompositionalMultiphaseReservoirPoromechanicsConformingFracturesALMInitialization`,
    under: 'Tasks',
    since: CONTACT,
    like: 'MultiphasePoromechanicsInitialization',
  },
  // Seen in GEOS's own decks of 2026, some on branches.
  {
    tags: 'SinglePhaseMixedMFD',
    under: 'Solvers',
    since: NEWEST_RELEASE,
    like: 'SinglePhaseHybridFVM',
  },
  { tags: 'MixedMimetic', under: 'NumericalMethods', since: NEWEST_RELEASE },
  { tags: 'MixedMimeticDiscretization', under: 'MixedMimetic', since: NEWEST_RELEASE },
  { tags: 'FrictionDriver', under: 'Tasks', since: NEWEST_RELEASE },
  {
    tags: 'SlipWeakening SolidThermalExpansion CompositionalTwoPhaseThermalFluidPhillipsBrine',
    under: 'Constitutive',
    since: NEWEST_RELEASE,
  },
];

/** Each row gives the names of one type. */
const NEW: [of: string, since: Release, type: string, names: string][] = [
  ['WellManager', NEW_WELLS, 'string_array', 'targetRegions'],
  ['WellManager', NEW_WELLS, 'real64', 'cflFactor initialDt'],
  [
    'WellManager',
    NEW_WELLS,
    'integer',
    'logLevel isThermal useMass useTotalMassEquation timeStepFromTables',
  ],
  [
    'WellManager',
    NEW_WELLS,
    'integer',
    'allowLocalCompDensityChopping writeLinearSystem usePhysicsScaling',
  ],
  ['WellManager', NEW_WELLS, 'integer', 'allowNonConvergedLinearSolverSolution'],
  ['WellManager', NEW_WELLS, 'option', 'writeStatistics'],
  [WELLS, NEW_WELLS, 'option', 'type control'],
  [WELLS, NEW_WELLS, 'integer', 'useSurfaceConditions enableCrossflow estimateWellSolution'],
  [WELLS, NEW_WELLS, 'real64', 'surfacePressure surfaceTemperature initialPressureCoefficient'],
  [WELLS, NEW_WELLS, 'string', 'statusTableName referenceReservoirRegion'],
  [LIMITS, NEW_WELLS, 'string', 'constraintScheduleTableName'],
  [LIMITS, NEW_WELLS, 'integer', 'constraintActive'],
  [PRESSURE_LIMITS, NEW_WELLS, 'real64', 'targetBHP referenceElevation'],
  [rateLimits('Volume'), NEW_WELLS, 'real64', 'volumeRate'],
  [rateLimits('Mass'), NEW_WELLS, 'real64', 'massRate'],
  [rateLimits('PhaseVolume'), NEW_WELLS, 'real64', 'phaseRate'],
  [rateLimits('PhaseVolume'), NEW_WELLS, 'string', 'phaseName'],
  [INJECTION_LIMITS, NEW_WELLS, 'real64_array', 'injectionStream'],
  [INJECTION_LIMITS, NEW_WELLS, 'real64', 'injectionTemperature'],
  [CO2_FLUIDS, NEW_CO2, 'real64_array', 'pressureCoordinates temperatureCoordinates'],
  [
    CO2_FLUIDS,
    NEW_CO2,
    'real64',
    'pressureInterval temperatureInterval salinity tolerance waterCompressibility',
  ],
  [CO2_FLUIDS, NEW_CO2, 'option', 'solubilityModel'],
  [EZROKHI, NEW_CO2, 'real64_array', 'ezrokhiDensityCoefficients ezrokhiViscosityCoefficients'],
  // PR 4067.
  ['Coulomb', '2026-06', 'real64', 'defaultCohesion defaultFrictionCoefficient'],
  // PR 4007 and PR 4040.
  ['LinearSolverParameters', '2026-04', 'path', 'hypredriveInputFile'],
  ['RelpermDriver', '2026-06', 'string_array', 'phaseNames saturationControls'],
];

export const NEW_ATTRIBUTES: readonly AttributeRow[] = NEW.flatMap(([of, since, type, names]) =>
  namesIn(names).map((name) => ({ name, of, type, since })),
);

/** What has gone: elements from under a parent, or attributes. */
export const DROPPED: readonly {
  tags: string;
  under?: string;
  attributes?: string;
  until: Release;
}[] = [
  { tags: WELLS, under: 'Solvers', until: NEW_WELLS },
  { tags: 'WellControls', under: WELLS, until: NEW_WELLS },
  { tags: WELLS, attributes: 'targetRegions', until: NEW_WELLS },
  { tags: CO2_FLUIDS, attributes: 'phasePVTParaFiles flashModelParaFile', until: NEW_CO2 },
  { tags: 'ReactiveBrine ReactiveBrineThermal', under: 'Constitutive', until: REACTIVE },
  { tags: 'ReactiveFluidDriver', under: 'Tasks', until: REACTIVE },
  // PR 3883, PR 4057, PR 4040 and PR 4074, and PR 4067.
  { tags: 'PVTDriver', attributes: 'baseline', until: '2026-04' },
  { tags: 'CompositionalMultiphaseFluid', under: 'Constitutive', until: '2026-05' },
  { tags: 'RelpermDriver TriaxialDriver', attributes: 'baseline', until: '2026-06' },
  { tags: 'Coulomb', attributes: 'cohesion frictionCoefficient', until: '2026-06' },
];
