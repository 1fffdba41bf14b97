import { conditions, materials, meshes, regions, shapes, solvers } from './old-decks';

const tasks = (element: string) => `<Tasks>${element}</Tasks>`;
const solver = (start: string, inside = '') =>
  solvers(`<${start} name="x">${inside}</${start.split(' ')[0]}>`);
const material = (start: string) => materials(`<${start} name="x"/>`);
const condition = (start: string) => conditions(`<${start} name="x"/>`);
const newton = (attributes: string) => `<NonlinearSolverParameters ${attributes}/>`;
const linear = (attributes: string) =>
  solver('LaplaceFEM', `<LinearSolverParameters ${attributes}/>`);

const RUN = '<Events maxTime="1"><PeriodicEvent name="step" target="/Solvers/x"/></Events>';
const SEQUENTIAL = newton('couplingType="Sequential" subcycling="1"');
const WET_FRACTURE =
  solver('SinglePhaseFVM targetRegions="{ gap }"') + regions('<SurfaceElementRegion name="gap"/>');
const HOT_ROCK =
  solver('SinglePhasePoromechanics isThermal="1"') +
  material('ElasticIsotropic defaultDrainedLinearTEC="1e-5"');
const ALM = solver('SolidMechanicsAugmentedLagrangianContact');
const EMBEDDED = solver('SinglePhasePoromechanicsEmbeddedFractures');

/**
 * For each change that no GEOS at hand can prove: sections that it concerns, and what it makes of them. That is a text
 * of the edited deck, or the code of the problem.
 */
// prettier-ignore
export const READ_CASES: Record<string, [sections: string, outcome: string]> = {
  'velocity-for-statics': [solver('SolidMechanics_LagrangianFEM useVelocityForQS="0"'), '<SolidMechanics_LagrangianFEM name="x">'],
  'mechanics-fields': [condition('FieldSpecification fieldName="Velocity"'), 'fieldName="velocity"'],
  pamela: [meshes('<PAMELAMesh name="x"/>'), 'not-upgraded'],
  'coupling-type': [solver('Hydrofracture couplingTypeOption="FIM"'), '<Hydrofracture name="x">'],
  'source-flux-field': [condition('SourceFlux fieldName="pressure"'), '<SourceFlux name="x"/>'],
  'flux-estimate': [solver('SinglePhaseFVM inputFluxEstimate="1"'), '<SinglePhaseFVM name="x">'],
  cylinder: [shapes('<Cylinder name="x" radius="2"/>'), 'outerRadius="2"'],
  'amg-names': [linear('amgInterpolationType="6"'), '"extendedI"'],
  'benchmark-scaling': ['<Benchmarks><quartz><Run name="x" strongScaling="{ 1 }"/></quartz></Benchmarks>', 'scaleList="{ 1 }"'],
  rectangle: [shapes('<BoundedPlane name="x"/>'), '<Rectangle name="x"'],
  'wells-into-mesh': [meshes('<InternalMesh name="x"/><InternalWell name="w" meshName="x"/>'), '<InternalWell name="w"/>'],
  'pressure-change': [solver('SinglePhaseFVM maxPressureChange="1"'), 'maxAbsolutePressureChange="1"'],
  'equations-as-attribute': [material('CompositionalTwoPhaseFluidPengRobinson'), 'equationsOfState="{ pr, pr }"'],
  'gravity-scheme': [solver('CompositionalMultiphaseFVM useNewGravity="1"'), 'gravityDensityScheme="PhasePresence"'],
  'earthquake-solvers': [solver('QuasiDynamicEQRK32'), '<ExplicitSpringSlider name="x">'],
  'slip-law': [material('RateAndStateFriction'), '<RateAndStateFrictionSlipLaw name="x"'],
  'parallel-threads': ['<Outputs><VTK name="x" parallelThreads="2"/></Outputs>', '<VTK name="x"/>'],
  'empty-sets': [condition('FieldSpecification setNames="{ nowhere }"'), 'errorSetMode="warning"'],
  'average-strain': [tasks('<PackCollection name="x" fieldName="strain"/>'), 'fieldName="averageStrain"'],
  'unused-settings': [condition('Traction logLevel="1"'), '<Traction name="x"/>'],
  'factorization-names': [linear('amgSmootherType="ilu0"'), '"iluk"'],
  'written-linear-density': [material('CompressibleSinglePhaseFluid densityModelType="linear"'), '"exponential"'],
  'reactive-brine': [material('ReactiveBrine'), 'not-upgraded'],
  'pvt-driver-baseline': [tasks('<PVTDriver name="x" baseline="gas.txt"/>'), '<PVTDriver name="x"/>'],
  'own-flash': [material('CompositionalMultiphaseFluid equationsOfState="{ PR, SRK }"'), '<CompositionalTwoPhaseFluid equationsOfState="{ PengRobinson, SoaveRedlichKwong }"'],
  'coulomb-defaults': [material('Coulomb cohesion="1"'), 'defaultCohesion="1"'],
  'triaxial-driver-baseline': [tasks('<TriaxialDriver name="x" baseline="gas.txt"/>'), '<TriaxialDriver name="x"/>'],
  'relperm-driver': [tasks('<RelpermDriver name="x"/>'), 'not-upgraded'],
  'well-manager': [solver('SinglePhaseWell', '<WellControls name="w" type="producer" targetTotalRate="1"/>'), '<MinimumBHPConstraint name="minbhp" targetBHP="101325"/>'],
  'co2-attributes': [material('CO2BrinePhillipsFluid phasePVTParaFiles="{ gas.txt, brine.txt }" flashModelParaFile="flash.txt"'), 'salinity="0.5"'],

  'amg-sweeps': [linear('preconditionerType="amg"'), 'amgNumSweeps="2"'],
  'amg-smoother': [linear('preconditionerType="amg"'), 'amgSmootherType="fgs"'],
  'simple-accumulation': [solver('CompositionalMultiphaseFVM'), 'useSimpleAccumulation="0"'],
  'well-allows-negative': [solver('SinglePhaseWell'), 'allowNegativePressure="0"'],
  'single-phase-refuses-negative': [solver('SinglePhaseFVM'), 'allowNegativePressure="1"'],
  'quasi-static-default': [solver('SolidMechanicsLagrangianFEM'), 'timeIntegrationOption="ExplicitDynamic"'],

  ...Object.fromEntries(Object.entries({
    'poromechanics-gravity': solver('SinglePhasePoromechanics'),
    'fracture-gravity': WET_FRACTURE,
    'produced-heat': solver('SinglePhaseFVM isThermal="1"') + condition('SourceFlux scale="1"'),
    'conforming-storage': solver('SinglePhasePoromechanicsConformingFractures'),
    'undersaturated-oil': material('BlackOilFluid'),
    'unheld-contact': solver('SolidMechanicsLagrangeContact'),
    'thin-contact': solver('LagrangianContact') + meshes('<InternalMesh name="x" nz="{ 1 }"/>') + condition('FieldSpecification fieldName="totalDisplacement" component="2" setNames="{ zneg, zpos }"'),
    'equal-sub-steps': solver('SinglePhaseFVM', newton('allowNonConverged="1"')) + RUN,
    'hydrofracture-matrix': solvers('<Hydrofracture name="x"/><SinglePhaseFVM name="f" targetRegions="{ rock }"/>') + regions('<CellElementRegion name="rock" materialList="{ x }"/>') + material('PorousElasticIsotropic'),
    'sequential-mass': solver('SinglePhasePoromechanics', SEQUENTIAL),
    'embedded-traction': EMBEDDED,
    'fracture-energy': solver('SinglePhasePoromechanicsConformingFractures isThermal="1"'),
    'thermal-gravity': solver('CompositionalMultiphaseFVM isThermal="1"'),
    'default-end': '<Events/>',
    'embedded-volume': EMBEDDED,
    'net-to-gross': condition('FieldSpecification fieldName="netToGross"'),
    'acoustic-gradient': solver('AcousticSEM forward="0"'),
    'mass-rate-switch': solver('CompositionalMultiphaseWell', '<WellControls name="w" control="massRate"/>'),
    'alm-jump': ALM,
    'hybrid-upwinding': '<NumericalMethods><FiniteVolume><TwoPointFluxApproximation name="x" upwindingScheme="IHU"/></FiniteVolume></NumericalMethods>',
    'shrinking-after-cut': solver('CompositionalMultiphaseFVM') + RUN,
    'gas-only-cells': material('BlackOilFluid'),
    'sequential-aperture': solver('SinglePhasePoromechanicsConformingFractures', SEQUENTIAL),
    'reference-temperature': HOT_ROCK,
    'single-phase-flash': material('CompositionalTwoPhaseFluid'),
    'hybrid-mobility': solver('SinglePhaseHybridFVM'),
    'geothermal-gradient': solver('SinglePhaseFVM targetRegions="{ rock }"') + regions('<CellElementRegion name="rock"/>') + condition('HydrostaticEquilibrium temperatureVsElevationTableName="t"'),
    'one-pass-fixed': solver('SinglePhasePoromechanics', SEQUENTIAL),
    'hybrid-faces': solver('CompositionalMultiphaseHybridFVM') + condition('FieldSpecification objectPath="faceManager" fieldName="pressure"'),
    'linear-density': material('CompressibleSinglePhaseFluid compressibility="1e-9"'),
    'fracture-transmissibility': WET_FRACTURE,
    'alm-state': ALM,
    'distorted-traction': meshes('<InternalWellbore name="x"/>') + condition('Traction'),
    'thermal-total-stress': HOT_ROCK,
  }).map(([id, sections]) => [id, [sections, 'physics-changed']])),
};
