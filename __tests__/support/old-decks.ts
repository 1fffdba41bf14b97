import { problem } from './decks';

const under =
  (section: string) =>
  (...elements: string[]) =>
    `<${section}>${elements.join('')}</${section}>`;
export const [solvers, materials, meshes, shapes, conditions, regions] = [
  'Solvers',
  'Constitutive',
  'Mesh',
  'Geometry',
  'FieldSpecifications',
  'ElementRegions',
].map(under);

export const GRID = '1e6 3e7 1e6 290 370 5';
export const CO2_FILES = {
  'gas.txt': `DensityFun SpanWagnerCO2Density ${GRID}\nViscosityFun FenghourCO2Viscosity ${GRID}\n`,
  'brine.txt': `DensityFun PhillipsBrineDensity ${GRID} 0.4\nViscosityFun PhillipsBrineViscosity 0.4\n`,
  'flash.txt': `FlashModel CO2Solubility ${GRID} 0.4\n`,
};

type Change = [source: string, before: string, after: string];

/** A change to one element's tag or attributes. */
const inPlace = (
  source: string,
  section: (element: string) => string,
  before: string,
  after: string,
): Change => [
  source,
  section(`<${before.replace(/^\S+/, '$& name="x"')}/>`),
  section(`<${after.replace(/^\S+/, '$& name="x"')}/>`),
];
const SOLID = 'SolidMechanicsLagrangianFEM timeIntegrationOption="QuasiStatic"';
const linear = (attributes: string) =>
  solvers(`<LaplaceFEM name="x"><LinearSolverParameters ${attributes}/></LaplaceFEM>`);

/** Each change of GEOS's input, as sections before it and after all steps. No two of them name one object but `x`. */
// prettier-ignore
export const CHANGES: Change[] = [
  inPlace('PR 2085', solvers, 'SolidMechanics_LagrangianFEM timeIntegrationOption="QuasiStatic" useVelocityForQS="0"', SOLID),
  inPlace('PR 2098', conditions, 'FieldSpecification fieldName="TotalDisplacement"', 'FieldSpecification fieldName="totalDisplacement"'),
  inPlace('PR 2202', solvers, 'Hydrofracture couplingTypeOption="FIM"', 'Hydrofracture'),
  ['PR 2202',
    solvers('<PhaseFieldFracture name="x" couplingTypeOption="FixedStress" subcycling="1" discretization="fe"/>'),
    solvers('<PhaseFieldFracture name="x"><NonlinearSolverParameters couplingType="Sequential" lineSearchAction="None" subcycling="1"/></PhaseFieldFracture>')],
  inPlace('PR 2291', conditions, 'SourceFlux fieldName="pressure"', 'SourceFlux'),
  inPlace('PR 1998', solvers, 'SinglePhaseFVM inputFluxEstimate="1"', 'SinglePhaseFVM allowNegativePressure="1"'),
  inPlace('PR 2364', shapes, 'Cylinder point1="{ 0, 0, 0 }" point2="{ 0, 0, 1 }" radius="2"',
    'Cylinder firstFaceCenter="{ 0, 0, 0 }" secondFaceCenter="{ 0, 0, 1 }" outerRadius="2"'),
  ['PR 2415', linear('amgAggresiveCoarseningLevels="1" amgInterpolationType="6"'), linear('amgAggressiveCoarseningLevels="1" amgInterpolationType="extendedI"')],
  ['PR 2453',
    '<Benchmarks><quartz><Run name="x" strongScaling="{ 1, 2 }"/></quartz></Benchmarks>',
    '<Benchmarks><quartz><Run name="x" scaleList="{ 1, 2 }" scaling="strong"/></quartz></Benchmarks>'],
  ['PR 2479',
    solvers('<EmbeddedSurfaceGenerator name="x"/>') + shapes('<BoundedPlane name="crack"/>'),
    solvers('<EmbeddedSurfaceGenerator name="x" targetObjects="{ crack }"/>') + shapes('<Rectangle name="crack"/>')],
  ['PR 2272',
    meshes('<InternalMesh name="x"/><InternalWell name="shaft" meshName="x"><Perforation name="hole"/></InternalWell>'),
    meshes('<InternalMesh name="x"><InternalWell name="shaft"><Perforation name="hole"/></InternalWell></InternalMesh>')],
  inPlace('PR 2870', solvers, 'SinglePhaseFVM maxPressureChange="1e6"', 'SinglePhaseFVM maxAbsolutePressureChange="1e6" allowNegativePressure="1"'),
  inPlace('PR 2809', materials, 'ElasticIsotropic defaultThermalExpansionCoefficient="1e-5"', 'ElasticIsotropic defaultDrainedLinearTEC="1e-5"'),
  inPlace('PR 2809', materials, 'BiotPorosity defaultThermalExpansionCoefficient="1e-5"', 'BiotPorosity defaultPorosityTEC="1e-5"'),
  ['PR 2813',
    solvers('<ElasticSEM name="x"/>') + conditions('<FieldSpecification name="x" fieldName="mediumDensity"/>'),
    solvers('<ElasticSEM name="x"/>') + conditions('<FieldSpecification name="x" fieldName="elasticDensity"/>')],
  inPlace('PR 2924', materials, 'ThermalCompressibleSinglePhaseFluid volumetricHeatCapacity="4e3"', 'ThermalCompressibleSinglePhaseFluid specificHeatCapacity="4e3"'),
  ['PR 2967',
    solvers('<LagrangianContact name="x" solidSolverName="inner" fractureRegionName="crack"/>',
      '<SolidMechanics_LagrangianFEM name="inner" timeIntegrationOption="QuasiStatic" discretization="fe" logLevel="1"/>'),
    solvers('<SolidMechanicsLagrangeContact name="x" timeIntegrationOption="QuasiStatic" discretization="fe"/>')],
  inPlace('PR 3050', materials, 'BiotPorosity grainBulkModulus="4e10"', 'BiotPorosity defaultGrainBulkModulus="4e10"'),
  inPlace('PR 3088', materials, 'SolidInternalEnergy volumetricHeatCapacity="2e6"', 'SolidInternalEnergy referenceVolumetricHeatCapacity="2e6"'),
  inPlace('PR 3166', materials, 'CompositonalTwoPhaseFluidPengRobinson', 'CompositionalTwoPhaseFluid equationsOfState="{ PengRobinson, PengRobinson }"'),
  inPlace('PR 3166', materials, 'CompositionalTwoPhaseFluidSoaveRedlichKwongLBC', 'CompositionalTwoPhaseFluidLohrenzBrayClark equationsOfState="{ SoaveRedlichKwong, SoaveRedlichKwong }"'),
  ['PR 3197',
    solvers('<SinglePhaseFVM name="x" targetRegions="{ gap }" allowNegativePressure="0"/>') +
      regions('<SurfaceElementRegion name="gap" materialList="{ law }"/>') +
      materials('<FrictionlessContact name="law" apertureTableName="width" penaltyStiffness="0"/>'),
    solvers('<SinglePhaseFVM name="x" targetRegions="{ gap }" allowNegativePressure="0"/>') +
      regions('<SurfaceElementRegion name="gap" materialList="{ law, lawAperture }"/>') +
      materials('<FrictionlessContact name="law"/><HydraulicApertureTable name="lawAperture" apertureTableName="width"/>')],
  inPlace('PR 3282', meshes, 'VTKMesh fieldNamesInGEOSX="{ pressure }"', 'VTKMesh fieldNamesInGEOS="{ pressure }"'),
  inPlace('PR 3135', materials, 'SinglePhaseConstantThermalConductivity thermalConductivityComponents="{ 2, 2, 2 }"',
    'SinglePhaseThermalConductivity defaultThermalConductivityComponents="{ 2, 2, 2 }"'),
  inPlace('PR 3310', solvers, 'SurfaceGenerator rockToughness="1e6"', 'SurfaceGenerator initialRockToughness="1e6"'),
  inPlace('commit 008bb9d', solvers, 'SolidMechanicsLagrangianSSLE', 'SolidMechanicsLagrangianFEM timeIntegrationOption="ExplicitDynamic"'),
  inPlace('PR 2125', materials, 'DamageElasticIsotropic criticalFractureEnergy="3"', 'DamageElasticIsotropic defaultCriticalFractureEnergy="3"'),
  inPlace('the schema of December 2025', conditions, 'FieldSpecification logLevel="1"', 'FieldSpecification'),
  inPlace('the schema of December 2025', regions, 'CellElementRegion coarseningRatio="0"', 'CellElementRegion'),
  ['PR 3972',
    solvers(`<CompositionalMultiphaseWell name="x" targetRegions="{ bore }" useMass="1">
      <WellControls name="out" type="producer" control="BHP" referenceElevation="5" targetBHP="4e6" targetPhaseRate="0.1" targetPhaseName="oil"/>
      <WellControls name="in" type="injector" control="totalVolRate" referenceElevation="5" targetBHP="4e7" targetTotalRateTableName="rate"
        injectionStream="{ 0, 1 }" injectionTemperature="300"/></CompositionalMultiphaseWell>`),
    solvers(`<WellManager name="x" targetRegions="{ bore }" useMass="1">
      <CompositionalMultiphaseWell name="out" type="producer" control="BHP">
        <ProductionPhaseVolumeRateConstraint name="maxoilprod" phaseName="oil" phaseRate="0.1"/>
        <MinimumBHPConstraint name="minbhp" targetBHP="4e6" referenceElevation="5"/></CompositionalMultiphaseWell>
      <CompositionalMultiphaseWell name="in" type="injector" control="totalVolRate">
        <MaximumBHPConstraint name="maxbhp" targetBHP="4e7" referenceElevation="5"/>
        <InjectionVolumeRateConstraint name="maxvolrateinj" constraintScheduleTableName="rate" injectionStream="{ 0, 1 }" injectionTemperature="300"/>
      </CompositionalMultiphaseWell></WellManager>`)],
  inPlace('PR 3777', materials, 'CO2BrinePhillipsFluid phasePVTParaFiles="{ gas.txt, brine.txt }" flashModelParaFile="flash.txt"',
    'CO2BrinePhillipsFluid pressureCoordinates="{ 1e6, 3e7 }" pressureInterval="1e6" temperatureCoordinates="{ 290, 370 }" temperatureInterval="5" salinity="0.4"'),
];

/** What the newest GEOS cannot say, with the words that name the cause. */
// prettier-ignore
export const DEAD_ENDS: [source: string, sections: string, cause: string][] = [
  ['PR 2085', solvers('<SolidMechanics_LagrangianFEM name="x" useVelocityForQS="1"/>'), 'useVelocityForQS'],
  ['PR 2204', meshes('<PAMELAMesh name="x"/>'), '<PAMELAMesh> is gone'],
  ['PR 2272', meshes('<InternalWell name="x" meshName="none"/>'), 'meshName names none'],
  ['PR 3050', materials('<BiotPorosity name="x" grainBulkModulus="1" defaultGrainBulkModulus="2"/>'), 'gives both'],
  ['PR 3058', '<Tasks><SinglePhasePoromechanicsInitialization name="x" performStressInitialization="1"/></Tasks>', 'is gone'],
  ['PR 3634', materials('<ReactiveBrine name="x"/>'), '<ReactiveBrine> is gone'],
];

export const deckOf = (sections: string) => problem(sections.replace(/></g, '>\n<'));
