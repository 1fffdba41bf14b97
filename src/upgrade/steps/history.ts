import { NEW_CO2, NEW_WELLS } from '../../geos/catalogue/recent';
import type { Release } from '../../geos/releases';
import { namesIn } from '../../text/names';
import { DraftElement } from '../draft/element';
import type { Editor, Step, StepBody } from '../step';
import { co2Attributes } from './co2-attributes';
import { contactLaws, contactSolvers } from './contact';
import { damageFields } from './damage';
import { namedFracturePlanes, phaseFieldCoupling, wellsIntoMesh } from './placement';
import { dropAttribute, dropped, renameAttribute, renameFields, renameOptions, renameTag } from './rows';
import { wellManager } from './well-manager';

const SOLID_SOLVERS = 'SolidMechanicsLagrangianSSLE SolidMechanics_LagrangianFEM';
const SOLIDS = `Damage\\w+ CeramicDamage DelftEgg \\w*DruckerPrager Elastic(Isotropic|Orthotropic|Transverse)\\w* \\w*ModifiedCamClay PerfectlyPlastic`;
const FLOW_SOLVERS = '\\w+FVM ProppantTransport ReactiveCompositionalMultiphaseOBL';
const SPECIFICATIONS = 'Aquifer Dirichlet FieldSpecification HydrostaticEquilibrium PML SourceFlux Traction';
const ZERO = /^\{? *0(\.0*)? *\}?$/;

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

const MECHANICS_FIELDS = {
  TotalDisplacement: 'totalDisplacement',
  IncrementalDisplacement: 'incrementalDisplacement',
  Velocity: 'velocity',
  Acceleration: 'acceleration',
};

/** Acoustic and elastic solvers had one name for their densities. */
function waveFields(editor: Editor, element: DraftElement): Record<string, string> {
  const [isAcoustic, isElastic] = [/^Acoustic\w*SEM$/, /^Elastic\w*SEM$/].map(
    (tags) => editor.draft.all(tags).length > 0,
  );
  if (isAcoustic && isElastic && element.get('fieldName') === 'mediumDensity')
    editor.refuse(
      element.spotOf('fieldName'),
      'mediumDensity has become acousticDensity and elasticDensity',
      'name the one that is meant',
    );
  return {
    mediumVelocity: 'acousticVelocity',
    mediumVelocityVp: 'elasticVelocityVp',
    mediumVelocityVs: 'elasticVelocityVs',
    mediumDensity: isElastic ? 'elasticDensity' : 'acousticDensity',
  };
}

const twoPhaseFluids = (start: string): StepBody[] =>
  Object.entries({ PengRobinson: '{ pr, pr }', SoaveRedlichKwong: '{ srk, srk }' }).flatMap(
    ([equation, equationsOfState]) => [
      renameTag(start + equation, 'CompositionalTwoPhaseFluid', { equationsOfState }),
      renameTag(`${start}${equation}LBC`, 'CompositionalTwoPhaseFluidLohrenzBrayClark', { equationsOfState }),
    ],
  );

const change = (release: Release, source: string, ...bodies: StepBody[]): Step[] =>
  bodies.map((body) => ({ release, source, ...body }));

/** GEOS's changes of input since October 2022, in their order. Changes of a default are in defaults.ts. */
export const STEPS: readonly Step[] = [
  change(
    '2022-10',
    'PR 2085',
    dropAttribute(SOLID_SOLVERS, 'useVelocityForQS', {
      harmless: ZERO,
      decision: "remove it if Newton's method may start from the last displacement",
    }),
  ),
  change(
    '2022-10',
    'PR 2098',
    renameFields(
      (schema) => !schema.element('PAMELAMesh'),
      () => MECHANICS_FIELDS,
    ),
  ),
  change(
    '2022-12',
    'PR 2204',
    dropped('PAMELAMesh PAMELAMeshGenerator', 'convert the mesh to VTK, and read it with <VTKMesh>'),
  ),
  change(
    '2022-12',
    'PR 2202',
    dropAttribute('Hydrofracture', 'couplingTypeOption', {
      harmless: /^FIM$/,
      decision: 'choose a couplingType in <NonlinearSolverParameters>',
    }),
    phaseFieldCoupling,
    dropAttribute('PhaseFieldFracture', 'discretization'),
  ),
  change('2023-02', 'PR 2291', dropAttribute('SourceFlux', 'fieldName')),
  change('2023-03', 'PR 1998', dropAttribute(FLOW_SOLVERS, 'inputFluxEstimate')),
  change(
    '2023-04',
    'PR 2364',
    renameAttribute('Cylinder', 'point1', 'firstFaceCenter'),
    renameAttribute('Cylinder', 'point2', 'secondFaceCenter'),
    renameAttribute('Cylinder', 'radius', 'outerRadius'),
  ),
  change(
    '2023-05',
    'PR 2415',
    renameAttribute('LinearSolverParameters', 'amgAggresiveCoarseningLevels', 'amgAggressiveCoarseningLevels'),
    renameOptions('LinearSolverParameters', 'amgInterpolationType', INTERPOLATIONS),
  ),
  change('2023-05', 'PR 2453', renameAttribute('Run', 'strongScaling', 'scaleList', { scaling: 'strong' })),
  change('2023-06', 'PR 2479', namedFracturePlanes, renameTag('BoundedPlane', 'Rectangle')),
  change('2023-06', 'PR 2272', wellsIntoMesh),
  change('2023-12', 'PR 2870', renameAttribute('SinglePhase\\w*FVM', 'maxPressureChange', 'maxAbsolutePressureChange')),
  change(
    '2023-12',
    'PR 2809',
    renameAttribute(SOLIDS, 'defaultThermalExpansionCoefficient', 'defaultDrainedLinearTEC'),
    renameAttribute('BiotPorosity', 'defaultThermalExpansionCoefficient', 'defaultPorosityTEC'),
  ),
  change(
    '2024-01',
    'PR 2813',
    renameFields((schema) => schema.release() >= '2024-10' || !!schema.element('AcousticElasticSEM'), waveFields),
  ),
  change(
    '2024-01',
    'PR 2924',
    renameAttribute('ThermalCompressibleSinglePhaseFluid', 'volumetricHeatCapacity', 'specificHeatCapacity'),
  ),
  change('2024-02', 'PR 2967', contactSolvers, renameTag('LagrangianContact', 'SolidMechanicsLagrangeContact')),
  change(
    '2024-04',
    'PR 3058',
    dropped(
      '\\w+PoromechanicsInitialization',
      'the task now runs the equilibration itself: keep the one that had 1, and remove the other, its event, and the solver event between them',
      'performStressInitialization',
    ),
  ),
  change('2024-05', 'PR 3050', renameAttribute('BiotPorosity', 'grainBulkModulus', 'defaultGrainBulkModulus')),
  change(
    '2024-06',
    'PR 3088',
    renameAttribute('SolidInternalEnergy', 'volumetricHeatCapacity', 'referenceVolumetricHeatCapacity'),
  ),
  // Until PR 2879 these tags lacked an i.
  change(
    '2024-07',
    'PR 3166',
    ...twoPhaseFluids('CompositonalTwoPhaseFluid'),
    ...twoPhaseFluids('CompositionalTwoPhaseFluid'),
  ),
  change(
    '2024-08',
    'PR 3197',
    contactLaws,
    dropAttribute('Hydrofracture', 'contactRelationName'),
    dropAttribute('FrictionlessContact', 'shearStiffness'),
  ),
  change(
    '2024-08',
    'PR 3282',
    renameAttribute('VTKMesh', 'fieldNamesInGEOSX', 'fieldNamesInGEOS'),
    renameAttribute('VTKMesh', 'surfacicFieldsInGEOSX', 'surfacicFieldsInGEOS'),
  ),
  change(
    '2024-09',
    'PR 3135',
    renameAttribute(
      'SinglePhaseConstantThermalConductivity',
      'thermalConductivityComponents',
      'defaultThermalConductivityComponents',
    ),
    renameTag('SinglePhaseConstantThermalConductivity', 'SinglePhaseThermalConductivity'),
  ),
  change('2025-01', 'PR 3310', renameAttribute('SurfaceGenerator', 'rockToughness', 'initialRockToughness')),
  change(
    '2025-07',
    'commit 008bb9d',
    ...namesIn(SOLID_SOLVERS).map((tag) => renameTag(tag, 'SolidMechanicsLagrangianFEM')),
    ...damageFields,
    dropAttribute('CompositionalMultiphaseHybridFVM', 'targetFlowCFL', {
      harmless: /^-/,
      decision: 'limit the step in another way',
    }),
  ),
  change(
    '2025-12',
    'the schema of December 2025',
    dropAttribute(SPECIFICATIONS, 'logLevel'),
    dropAttribute('Blueprint ChomboIO Python Restart TimeHistory VTK', 'parallelThreads'),
    dropAttribute('CellElementRegion', 'coarseningRatio', {
      harmless: ZERO,
      decision: 'remove it, or use the multiscale solver',
    }),
  ),
  change(
    '2026-01',
    'PR 3634',
    dropped(
      'ReactiveBrine ReactiveBrineThermal ReactiveFluidDriver',
      'set the chemistry up anew with <SinglePhaseReactiveTransport>',
    ),
  ),
  change(
    '2026-06',
    'PR 4067',
    ...[
      renameAttribute('Coulomb', 'cohesion', 'defaultCohesion'),
      renameAttribute('Coulomb', 'frictionCoefficient', 'defaultFrictionCoefficient'),
    ].map((body) => ({ ...body, needsSchema: true })),
  ),
  change(NEW_WELLS, 'PR 3972', wellManager),
  change(NEW_CO2, 'PR 3777', co2Attributes),
].flat();
