import { CAPITALIZED_FIELDS, LOWER_CASE_FIELDS } from '../../geos/field-facts';
import {
  ALL_FLOW,
  PLAIN_SOLID_SOLVERS,
  SINGLE_PHASE_FLOW,
  SPECIFICATIONS,
  TWO_PHASE_FLUIDS,
} from '../../geos/tags';
import { namesIn } from '../../text/names';
import type { FormChange } from '../change';
import type { Entry } from '../entry';
import { co2Attributes } from '../steps/co2-attributes';
import { contactLaws, contactSolvers, ownStabilization, positiveAperture } from '../steps/contact';
import { damageFields } from '../steps/damage';
import { relpermDriver } from '../steps/drivers';
import { equationsAsAttribute, ownFlash, writtenLinearDensity } from '../steps/fluids';
import { oneInitializationTask } from '../steps/initialization';
import { namedFracturePlanes, phaseFieldCoupling, wellsIntoMesh } from '../steps/placement';
import {
  dropAttribute,
  dropped,
  renameAttribute,
  renameFields,
  renameOptions,
  renameTag,
  together,
} from '../steps/rows';
import { earthquakeSolvers } from '../steps/seismicity';
import { toleratedEmptySets } from '../steps/specifications';
import { waveFields } from '../steps/waves';
import { wellManager } from '../steps/well-manager';

const LINEAR = ['LinearSolverParameters'];
const COMPOSITIONAL = ['CompositionalMultiphaseFVM'];
const SOLIDS =
  namesIn(`CeramicDamage DamageElasticIsotropic DamageSpectralElasticIsotropic DamageVolDevElasticIsotropic
  DelftEgg DruckerPrager ExtendedDruckerPrager ViscoDruckerPrager ViscoExtendedDruckerPrager ElasticIsotropic
  ElasticIsotropicPressureDependent ElasticOrthotropic ElasticTransverseIsotropic ModifiedCamClay ViscoModifiedCamClay
  PerfectlyPlastic`);

const isZero = (value: string): boolean => Number(value) === 0;

/** hypre's numbers for the kinds of interpolation. */
const INTERPOLATIONS = {
  0: 'modifiedClassical',
  3: 'direct',
  4: 'multipass',
  6: 'extendedI',
  8: 'standard',
  14: 'extended',
  15: 'directBAMG',
  16: 'modifiedExtended',
  17: 'modifiedExtendedI',
  18: 'modifiedExtendedE',
};

/** Between the last whole history that we have, and the source of July 2025. */
export const FIRST_HALF_OF_2025 = {
  notBefore: '2025-01-29',
  date: '2025-06-11',
  source: 'commit 008bb9d',
};
/** Between that source and the next schema. */
export const SECOND_HALF_OF_2025 = {
  notBefore: '2025-07-01',
  date: '2025-11-13',
  source: 'the schema of December 2025',
};

/** Input that GEOS has renamed, moved or dropped. */
// prettier-ignore
export const FORM_CHANGES: readonly (Entry & FormChange)[] = [
  { id: 'velocity-for-statics', date: '2022-10-12', source: 'PR 2085', proof: 'read',
    ...dropAttribute(PLAIN_SOLID_SOLVERS, 'useVelocityForQS', {
      isHarmless: isZero, decision: "remove it if Newton's method may start from the last displacement" }) },
  { id: 'mechanics-fields', ...LOWER_CASE_FIELDS, source: 'PR 2098', proof: 'read', ...renameFields(CAPITALIZED_FIELDS) },
  { id: 'pamela', date: '2022-12-09', source: 'PR 2204', proof: 'read',
    ...dropped(['PAMELAMesh', 'PAMELAMeshGenerator'], 'convert the mesh to VTK, and read it with <VTKMesh>') },
  { id: 'coupling-type', date: '2022-12-28', source: 'PR 2202', proof: 'read', ...together(
    dropAttribute(['Hydrofracture'], 'couplingTypeOption', {
      isHarmless: (value) => value === 'FIM', decision: 'choose a couplingType in <NonlinearSolverParameters>' }),
    phaseFieldCoupling,
    dropAttribute(['PhaseFieldFracture'], 'discretization')) },
  { id: 'source-flux-field', date: '2023-02-23', source: 'PR 2291', proof: 'read',
    ...dropAttribute(['SourceFlux'], 'fieldName') },
  { id: 'flux-estimate', date: '2023-03-10', source: 'PR 1998', proof: 'read',
    ...dropAttribute(ALL_FLOW, 'inputFluxEstimate') },
  { id: 'cylinder', date: '2023-04-04', source: 'PR 2364', proof: 'read', ...together(
    renameAttribute(['Cylinder'], 'point1', 'firstFaceCenter'),
    renameAttribute(['Cylinder'], 'point2', 'secondFaceCenter'),
    renameAttribute(['Cylinder'], 'radius', 'outerRadius')) },
  { id: 'amg-names', date: '2023-05-03', source: 'PR 2415', proof: 'read', ...together(
    renameAttribute(LINEAR, 'amgAggresiveCoarseningLevels', 'amgAggressiveCoarseningLevels'),
    renameOptions(LINEAR, 'amgInterpolationType', INTERPOLATIONS)) },
  { id: 'benchmark-scaling', date: '2023-05-17', source: 'PR 2453', proof: 'read',
    ...renameAttribute(['Run'], 'strongScaling', 'scaleList', { scaling: 'strong' }) },
  { id: 'rectangle', date: '2023-06-19', source: 'PR 2479', proof: 'read',
    ...together(namedFracturePlanes, renameTag('BoundedPlane', 'Rectangle')) },
  { id: 'wells-into-mesh', date: '2023-06-27', source: 'PR 2272', proof: 'read', ...wellsIntoMesh },
  { id: 'pressure-change', date: '2023-12-06', source: 'PR 2870', proof: 'read',
    ...renameAttribute([...SINGLE_PHASE_FLOW, 'SinglePhaseProppantFVM'], 'maxPressureChange', 'maxAbsolutePressureChange') },
  { id: 'thermal-expansion', date: '2023-12-13', source: 'PR 2809', proof: 'run', ...together(
    renameAttribute(SOLIDS, 'defaultThermalExpansionCoefficient', 'defaultDrainedLinearTEC'),
    renameAttribute(['BiotPorosity'], 'defaultThermalExpansionCoefficient', 'defaultPorosityTEC')) },
  { id: 'wave-fields', date: '2024-01-11', source: 'PR 2813', proof: 'run', ...renameFields(waveFields) },
  { id: 'fluid-heat-capacity', date: '2024-01-17', source: 'PR 2924', proof: 'run',
    ...renameAttribute(['ThermalCompressibleSinglePhaseFluid'], 'volumetricHeatCapacity', 'specificHeatCapacity') },
  { id: 'contact-solvers', date: '2024-02-26', source: 'PR 2967', proof: 'run',
    ...together(contactSolvers, renameTag('LagrangianContact', 'SolidMechanicsLagrangeContact')) },
  { id: 'own-stabilization', notBefore: '2024-02-26', date: '2024-10-15', source: 'commit b43e001a', proof: 'run',
    ...ownStabilization },
  { id: 'initialization-task', date: '2024-04-22', source: 'PR 3058', proof: 'run', ...oneInitializationTask },
  { id: 'grain-modulus', date: '2024-05-31', source: 'PR 3050', proof: 'run',
    ...renameAttribute(['BiotPorosity'], 'grainBulkModulus', 'defaultGrainBulkModulus') },
  { id: 'rock-heat-capacity', date: '2024-06-17', source: 'PR 3088', proof: 'run',
    ...renameAttribute(['SolidInternalEnergy'], 'volumetricHeatCapacity', 'referenceVolumetricHeatCapacity') },
  { id: 'equations-as-attribute', date: '2024-07-02', source: 'PR 3166', proof: 'read', ...equationsAsAttribute },
  { id: 'zero-aperture', date: '2024-07-24', source: 'PR 3233', proof: 'run', ...positiveAperture },
  { id: 'contact-laws', date: '2024-08-07', source: 'PR 3197', proof: 'run', ...together(
    contactLaws,
    dropAttribute(['Hydrofracture'], 'contactRelationName'),
    dropAttribute(['FrictionlessContact'], 'shearStiffness')) },
  { id: 'imported-fields', date: '2024-08-13', source: 'PR 3282', proof: 'run', ...together(
    renameAttribute(['VTKMesh'], 'fieldNamesInGEOSX', 'fieldNamesInGEOS'),
    renameAttribute(['VTKMesh'], 'surfacicFieldsInGEOSX', 'surfacicFieldsInGEOS')) },
  { id: 'thermal-conductivity', date: '2024-09-04', source: 'PR 3135', proof: 'run', ...together(
    renameAttribute(['SinglePhaseConstantThermalConductivity'],
      'thermalConductivityComponents', 'defaultThermalConductivityComponents'),
    renameTag('SinglePhaseConstantThermalConductivity', 'SinglePhaseThermalConductivity')) },
  { id: 'well-temperature', date: '2024-10-31', source: 'PR 3156', proof: 'run',
    ...renameFields({ wellTemperature: 'temperature' }) },
  { id: 'gravity-scheme', date: '2025-01-07', source: 'PR 3486', proof: 'read', ...together(
    renameOptions(COMPOSITIONAL, 'useNewGravity', { 0: 'ArithmeticAverage', 1: 'PhasePresence' }),
    renameAttribute(COMPOSITIONAL, 'useNewGravity', 'gravityDensityScheme')) },
  { id: 'hybrid-cfl', date: '2025-01-07', source: 'PR 3486', proof: 'run',
    ...dropAttribute(['CompositionalMultiphaseHybridFVM'], 'targetFlowCFL', {
      isHarmless: (value) => Number(value) < 0, decision: 'limit the step in another way' }) },
  { id: 'rock-toughness', date: '2025-01-21', source: 'PR 3310', proof: 'run',
    ...renameAttribute(['SurfaceGenerator'], 'rockToughness', 'initialRockToughness') },
  { id: 'earthquake-solvers', date: '2025-01-22', source: 'PR 3416', proof: 'read', ...earthquakeSolvers },
  { id: 'damage-fields', date: '2025-03-20', source: 'PR 2125', proof: 'run', ...damageFields },
  { id: 'solid-solver-tag', ...FIRST_HALF_OF_2025, proof: 'run', ...together(
    renameTag('SolidMechanicsLagrangianSSLE', 'SolidMechanicsLagrangianFEM'),
    renameTag('SolidMechanics_LagrangianFEM', 'SolidMechanicsLagrangianFEM')) },
  { id: 'equation-names', ...FIRST_HALF_OF_2025, proof: 'run',
    ...renameOptions(TWO_PHASE_FLUIDS, 'equationsOfState', { pr: 'PengRobinson', srk: 'SoaveRedlichKwong' }) },
  // The state of the old model evolved by the slip law.
  { id: 'slip-law', ...FIRST_HALF_OF_2025, proof: 'read',
    ...renameTag('RateAndStateFriction', 'RateAndStateFrictionSlipLaw') },
  { id: 'parallel-threads', date: '2025-08-07', source: 'PR 3622', proof: 'read',
    ...dropAttribute(namesIn('Blueprint ChomboIO Python Restart TimeHistory VTK'), 'parallelThreads') },
  { id: 'empty-sets', date: '2025-10-10', source: 'PR 3808', proof: 'read', ...toleratedEmptySets },
  { id: 'average-strain', date: '2025-10-24', source: 'PR 3279', proof: 'read',
    ...renameFields({ strain: 'averageStrain', plasticStrain: 'averagePlasticStrain' }) },
  { id: 'unused-settings', ...SECOND_HALF_OF_2025, proof: 'read', ...together(
    dropAttribute(SPECIFICATIONS, 'logLevel'),
    dropAttribute(['CellElementRegion'], 'coarseningRatio', {
      isHarmless: isZero, decision: 'remove it, or use the multiscale solver' })) },
  // Their level of fill is 0 by default.
  { id: 'factorization-names', ...SECOND_HALF_OF_2025, proof: 'read', ...together(
    renameOptions(LINEAR, 'amgSmootherType', { ilu0: 'iluk', ic0: 'ick' }),
    renameOptions(LINEAR, 'preconditionerType', { icc: 'ick' })) },
  { id: 'written-linear-density', ...SECOND_HALF_OF_2025, proof: 'read', ...writtenLinearDensity },
  { id: 'reactive-brine', date: '2025-12-31', source: 'PR 3634', proof: 'read',
    ...dropped(namesIn('ReactiveBrine ReactiveBrineThermal ReactiveFluidDriver'),
      'set the chemistry up anew with <SinglePhaseReactiveTransport>') },
  { id: 'pvt-driver-baseline', date: '2026-04-10', source: 'PR 3883', proof: 'read',
    ...dropAttribute(['PVTDriver'], 'baseline') },
  { id: 'own-flash', date: '2026-05-21', source: 'PR 4057', proof: 'read', ...ownFlash },
  { id: 'coulomb-defaults', date: '2026-06-10', source: 'PR 4067', proof: 'read', ...together(
    renameAttribute(['Coulomb'], 'cohesion', 'defaultCohesion'),
    renameAttribute(['Coulomb'], 'frictionCoefficient', 'defaultFrictionCoefficient')) },
  { id: 'triaxial-driver-baseline', date: '2026-06-10', source: 'PR 4074', proof: 'read',
    ...dropAttribute(['TriaxialDriver'], 'baseline') },
  { id: 'relperm-driver', date: '2026-06-16', source: 'PR 4040', proof: 'read', ...relpermDriver },
  { id: 'well-manager', date: '2026-07-28', source: 'PR 3972', proof: 'read', ...wellManager },
  { id: 'co2-attributes', date: '2026-08-16', source: 'PR 3777', proof: 'read', ...co2Attributes },
];
