import { type Day, overlapOf, type Period } from './releases';
import type { Vocabulary } from './vocabulary';

/** Input that came to GEOS's main branch on a known day, and so dates a schema or a deck. */
export interface Landmark {
  date: Day;
  tag: string;
  /** Left out if the element itself was new. */
  attribute?: string;
  /** A build may leave out a whole package. So a new element counts as absent only beside this one of its package. */
  beside?: string;
}

const NEWTON = 'NonlinearSolverParameters';
const COMPOSITIONAL = 'CompositionalMultiphaseFVM';

// prettier-ignore
export const LANDMARKS: readonly Landmark[] = [
  { date: '2022-10-21', tag: 'MultiphasePoromechanics', attribute: 'stabilizationType' },
  { date: '2022-11-21', tag: 'VTKMesh', attribute: 'faceBlocks' },
  { date: '2022-12-28', tag: NEWTON, attribute: 'couplingType' },
  { date: '2023-03-10', tag: NEWTON, attribute: 'normType' },
  { date: '2023-04-04', tag: 'Cylinder', attribute: 'outerRadius' },
  { date: '2023-05-11', tag: 'CarmanKozenyPermeability', attribute: 'anisotropy' },
  { date: '2023-06-21', tag: 'TwoPointFluxApproximation', attribute: 'upwindingScheme' },
  { date: '2023-07-20', tag: 'AcousticSEM', attribute: 'enableLifo' },
  { date: '2023-09-29', tag: COMPOSITIONAL, attribute: 'scalingType' },
  { date: '2023-10-10', tag: 'AcousticVTISEM', beside: 'AcousticSEM' },
  { date: '2023-10-13', tag: 'AcousticSEM', attribute: 'timeSourceDelay' },
  { date: '2023-10-25', tag: 'DeadOilFluid', attribute: 'checkPVTTablesRanges' },
  { date: '2023-11-27', tag: 'Perforation', attribute: 'skinFactor' },
  { date: '2023-12-13', tag: 'BiotPorosity', attribute: 'defaultPorosityTEC' },
  { date: '2024-01-17', tag: 'ThermalCompressibleSinglePhaseFluid', attribute: 'specificHeatCapacity' },
  { date: '2024-02-09', tag: 'ElasticSEM', attribute: 'useDAS' },
  { date: '2024-02-20', tag: 'SinglePhaseFVM', attribute: 'maxSequentialPressureChange' },
  { date: '2024-02-26', tag: 'SolidMechanicsLagrangeContact', beside: 'SolidMechanicsEmbeddedFractures' },
  { date: '2024-03-10', tag: 'BiotPorosity', attribute: 'useUniaxialFixedStress' },
  { date: '2024-03-19', tag: 'Hydrofracture', attribute: 'newFractureInitializationType' },
  { date: '2024-05-07', tag: 'WellControls', attribute: 'targetMassRate' },
  { date: '2024-05-31', tag: 'BiotPorosity', attribute: 'defaultGrainBulkModulus' },
  { date: '2024-06-17', tag: 'SolidInternalEnergy', attribute: 'referenceVolumetricHeatCapacity' },
  { date: '2024-06-30', tag: 'Hydrofracture', attribute: 'isLaggingFractureStencilWeightsUpdate' },
  { date: '2024-08-07', tag: 'HydraulicApertureTable', beside: 'Coulomb' },
  { date: '2024-08-13', tag: 'VTKMesh', attribute: 'fieldNamesInGEOS' },
  { date: '2024-09-04', tag: 'SinglePhaseThermalConductivity', beside: 'SolidInternalEnergy' },
  { date: '2024-09-19', tag: NEWTON, attribute: 'minTimeStepIncreaseInterval' },
  { date: '2024-10-15', tag: 'SinglePhaseWell', attribute: 'allowNegativePressure' },
  { date: '2024-10-31', tag: 'CompositionalMultiphaseWell', attribute: 'isThermal' },
  { date: '2024-11-21', tag: 'VTK', attribute: 'numberOfTargetProcesses' },
  { date: '2025-01-07', tag: COMPOSITIONAL, attribute: 'gravityDensityScheme' },
  { date: '2025-01-21', tag: 'SurfaceGenerator', attribute: 'initialRockToughness' },
  { date: '2025-01-23', tag: 'SolidMechanicsAugmentedLagrangianContact', attribute: 'tolJumpN' },
  { date: '2025-02-06', tag: 'Perforation', attribute: 'targetRegion' },
  { date: '2025-03-01', tag: 'CO2BrinePhillipsFluid', attribute: 'checkPhasePresence' },
  { date: '2025-03-06', tag: 'Hydrofracture', attribute: 'leakoffCoefficient' },
  { date: '2025-03-20', tag: 'DamageElasticIsotropic', attribute: 'defaultCriticalFractureEnergy' },
  { date: '2025-04-02', tag: 'TableFunction', attribute: 'writeCSV' },
  { date: '2025-05-02', tag: 'ImmiscibleMultiphaseFlow', beside: 'SinglePhaseFVM' },
  { date: '2025-05-08', tag: 'SinglePhaseFVM', attribute: 'allowNonConvergedLinearSolverSolution' },
  { date: '2025-06-11', tag: 'ElasticSEM', attribute: 'useTTI' },
  { date: '2025-08-08', tag: 'SinglePhaseFVM', attribute: 'usePhysicsScaling' },
  { date: '2025-08-29', tag: 'SinglePhaseFVM', attribute: 'writeStatistics' },
  { date: '2025-08-29', tag: 'SolidMechanicsLagrangianFEM', attribute: 'writeStatistics' },
  { date: '2025-09-08', tag: 'Perforation', attribute: 'perfStatusTableName' },
  { date: '2025-09-17', tag: 'Box', attribute: 'epsilon' },
  { date: '2025-10-10', tag: 'FieldSpecification', attribute: 'errorSetMode' },
  { date: '2025-11-13', tag: 'SinglePhasePoromechanicsConformingFracturesALM', beside: 'SinglePhasePoromechanics' },
  { date: '2025-12-31', tag: 'SinglePhaseReactiveTransport', beside: 'SinglePhaseFVM' },
  { date: '2026-01-26', tag: 'MultiphasePoromechanicsConformingFracturesALM', beside: 'MultiphasePoromechanics' },
  { date: '2026-04-03', tag: 'LinearSolverParameters', attribute: 'hypredriveInputFile' },
  { date: '2026-06-10', tag: 'Coulomb', attribute: 'defaultCohesion' },
  { date: '2026-07-28', tag: 'WellManager', beside: 'SinglePhaseWell' },
  { date: '2026-08-16', tag: 'CO2BrinePhillipsFluid', attribute: 'pressureCoordinates' },
];

type Declarations = Pick<Vocabulary, 'element' | 'attribute'>;

/** Whether a schema has a landmark. Undefined if it lacks that part of GEOS. */
function hasLandmark(
  schema: Declarations,
  { tag, attribute, beside }: Omit<Landmark, 'date'>,
): boolean | undefined {
  if (schema.element(tag)) {
    return attribute === undefined || schema.attribute(tag, attribute) !== undefined;
  }
  return beside !== undefined && schema.element(beside) ? false : undefined;
}

/** GEOS has dropped some landmarks again, so one that is absent counts only if no later one is there. */
export function periodOfSchema(schema: Declarations): Period {
  const since = LANDMARKS.findLast((landmark) => hasLandmark(schema, landmark))?.date;
  const lacking = LANDMARKS.filter(
    (each) => each.date > (since ?? '') && hasLandmark(schema, each) === false,
  );
  return overlapOf([{ since }, ...lacking.map(({ date }) => ({ before: date }))]);
}
