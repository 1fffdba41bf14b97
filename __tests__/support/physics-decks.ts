/** Small decks that GEOS of July 2025 runs, and in which check finds nothing. */

const BAR = `
  <Mesh>
    <InternalMesh name="bar" elementTypes="{ C3D8 }" xCoords="{ 0, 20, 30 }" yCoords="{ 0, 10 }" zCoords="{ 0, 10 }"
      nx="{ 2, 1 }" ny="{ 1 }" nz="{ 1 }" cellBlockNames="{ near, far }">WELL</InternalMesh>
  </Mesh>
  <Geometry>
    <Box name="west" xMin="{ -1, -1, -1 }" xMax="{ 11, 11, 11 }"/>
  </Geometry>
  <Events maxTime="20">
    <PeriodicEvent name="solve" target="/Solvers/main" forceDt="10"/>
  </Events>`;

const WELL = `
      <InternalWell name="shaft" wellRegionName="bore" wellControlsName="valve" radius="0.1" numElementsPerSegment="1"
        polylineNodeCoords="{ { 25, 5, 10 }, { 25, 5, 2 } }" polylineSegmentConn="{ { 0, 1 } }">
        <Perforation name="hole" distanceFromHead="5"/>
      </InternalWell>`;

const ROCK = `
    <CompressibleSolidConstantPermeability name="rock" solidModelName="frame" porosityModelName="pores" permeabilityModelName="paths"/>
    <NullModel name="frame"/>
    <PressurePorosity name="pores" defaultReferencePorosity="0.2" referencePressure="1e7" compressibility="1e-9"/>
    <ConstantPermeability name="paths" permeabilityComponents="{ 1e-13, 1e-13, 1e-13 }"/>`;

const WATER =
  '<CompressibleSinglePhaseFluid name="fluid" defaultDensity="998" defaultViscosity="0.001" compressibility="5e-10"/>';
const VOLUMES = '<FiniteVolume><TwoPointFluxApproximation name="flux"/></FiniteVolume>';
const ELEMENTS = '<FiniteElements><FiniteElementSpace name="linear" order="1"/></FiniteElements>';

const initial = (name: string, field: string, rest: string) =>
  `<FieldSpecification name="${name}" initialCondition="1" setNames="{ all }" objectPath="ElementRegions/ground" fieldName="${field}" ${rest}/>`;

const mixture = `
    ${initial('p0', 'pressure', 'scale="1e7"')}
    ${initial('z0', 'globalCompFraction', 'component="0" scale="0.6"')}
    ${initial('z1', 'globalCompFraction', 'component="1" scale="0.4"')}`;

const water = `<Problem>
  <Solvers gravityVector="{ 0, 0, -9.81 }">
    <SinglePhaseReservoir name="main" flowSolverName="flow" wellSolverName="wells" targetRegions="{ ground, bore }"/>
    <SinglePhaseFVM name="flow" discretization="flux" targetRegions="{ ground }"/>
    <SinglePhaseWell name="wells" targetRegions="{ bore }">
      <WellControls name="valve" type="producer" control="BHP" targetBHP="9e6" targetTotalRate="1" referenceElevation="5"/>
    </SinglePhaseWell>
  </Solvers>${BAR.replace('WELL', WELL)}
  <NumericalMethods>${VOLUMES}${ELEMENTS}</NumericalMethods>
  <ElementRegions>
    <CellElementRegion name="ground" cellBlocks="{ near, far }" materialList="{ fluid, rock }"/>
    <WellElementRegion name="bore" materialList="{ fluid }"/>
  </ElementRegions>
  <Constitutive>
    ${WATER}${ROCK}
  </Constitutive>
  <FieldSpecifications>
    ${initial('p0', 'pressure', 'scale="1e7"')}
    <FieldSpecification name="held" setNames="{ west }" objectPath="ElementRegions/ground" fieldName="pressure" scale="1.1e7" functionName="ramp"/>
  </FieldSpecifications>
  <Functions>
    <TableFunction name="ramp" inputVarNames="{ time }" coordinates="{ 0, 20 }" values="{ 1, 1.1 }"/>
  </Functions>
</Problem>
`;

const oil = `<Problem>
  <Solvers>
    <CompositionalMultiphaseReservoir name="main" flowSolverName="flow" wellSolverName="wells" targetRegions="{ ground, bore }"/>
    <CompositionalMultiphaseFVM name="flow" discretization="flux" targetRegions="{ ground }" temperature="330" useMass="1"/>
    <CompositionalMultiphaseWell name="wells" useMass="1" targetRegions="{ bore }">
      <WellControls name="valve" type="injector" control="totalVolRate" targetBHP="5e7" targetTotalRate="1e-5"
        referenceElevation="5" injectionStream="{ 0, 1 }" injectionTemperature="330"/>
    </CompositionalMultiphaseWell>
  </Solvers>${BAR.replace('WELL', WELL)}
  <NumericalMethods>${VOLUMES}</NumericalMethods>
  <ElementRegions>
    <CellElementRegion name="ground" cellBlocks="{ near, far }" materialList="{ fluid, rock, curves }"/>
    <WellElementRegion name="bore" materialList="{ fluid, curves }"/>
  </ElementRegions>
  <Constitutive>
    <DeadOilFluid name="fluid" phaseNames="{ oil, water }" surfaceDensities="{ 820, 1000 }" componentMolarWeight="{ 0.15, 0.018 }" tableFiles="{ oil.txt, water.txt }"/>
    <TableRelativePermeability name="curves" phaseNames="{ oil, water }" wettingNonWettingRelPermTableNames="{ krw, kro }"/>${ROCK}
  </Constitutive>
  <FieldSpecifications>${mixture}
  </FieldSpecifications>
  <Functions>
    <TableFunction name="krw" coordinates="{ 0.1, 0.5, 0.9 }" values="{ 0, 0.3, 0.8 }"/>
    <TableFunction name="kro" coordinates="{ 0.1, 0.6, 0.9 }" values="{ 0, 0.4, 1 }"/>
  </Functions>
</Problem>
`;

const co2 = `<Problem>
  <Solvers>
    <CompositionalMultiphaseFVM name="main" discretization="flux" targetRegions="{ ground }" temperature="330" useMass="1"/>
  </Solvers>${BAR.replace('WELL', '')}
  <NumericalMethods>${VOLUMES}</NumericalMethods>
  <ElementRegions>
    <CellElementRegion name="ground" cellBlocks="{ near, far }" materialList="{ fluid, rock, curves }"/>
  </ElementRegions>
  <Constitutive>
    <CO2BrinePhillipsFluid name="fluid" phaseNames="{ gas, water }" componentNames="{ co2, water }" componentMolarWeight="{ 0.044, 0.018 }"
      phasePVTParaFiles="{ gas.txt, brine.txt }" flashModelParaFile="flash.txt"/>
    <BrooksCoreyRelativePermeability name="curves" phaseNames="{ gas, water }" phaseMinVolumeFraction="{ 0.05, 0.2 }"
      phaseRelPermExponent="{ 2, 3 }" phaseRelPermMaxValue="{ 0.9, 1 }"/>${ROCK}
  </Constitutive>
  <FieldSpecifications>${mixture}
  </FieldSpecifications>
</Problem>
`;

const fixed = (axis: number) =>
  `<FieldSpecification name="fix${axis}" setNames="{ xneg }" objectPath="nodeManager" fieldName="totalDisplacement" component="${axis}" scale="0"/>`;

const solid = `<Problem>
  <Solvers>
    <SinglePhasePoromechanics name="main" solidSolverName="mechanics" flowSolverName="flow" targetRegions="{ ground }"/>
    <SolidMechanicsLagrangianFEM name="mechanics" timeIntegrationOption="QuasiStatic" discretization="linear" targetRegions="{ ground }"/>
    <SinglePhaseFVM name="flow" discretization="flux" targetRegions="{ ground }"/>
  </Solvers>${BAR.replace('WELL', '')}
  <NumericalMethods>${VOLUMES}${ELEMENTS}</NumericalMethods>
  <ElementRegions>
    <CellElementRegion name="ground" cellBlocks="{ near, far }" materialList="{ fluid, rock }"/>
  </ElementRegions>
  <Constitutive>
    ${WATER}
    <PorousElasticIsotropic name="rock" solidModelName="frame" porosityModelName="pores" permeabilityModelName="paths"/>
    <ElasticIsotropic name="frame" defaultDensity="2500" defaultYoungModulus="1e10" defaultPoissonRatio="0.25"/>
    <BiotPorosity name="pores" defaultReferencePorosity="0.2" defaultGrainBulkModulus="4e10"/>
    <ConstantPermeability name="paths" permeabilityComponents="{ 1e-13, 1e-13, 1e-13 }"/>
  </Constitutive>
  <FieldSpecifications>
    ${initial('p0', 'pressure', 'scale="1e7"')}
    ${[0, 1, 2].map(fixed).join('\n    ')}
    <Traction name="push" setNames="{ xpos }" objectPath="faceManager" tractionType="vector" direction="{ 1, 0, 0 }" scale="-1e6"/>
  </FieldSpecifications>
</Problem>
`;

const GRID = '5e6 2e7 5e6 300 360 20';

export const PHYSICS_DECKS = {
  water: { 'deck.xml': water },
  oil: {
    'deck.xml': oil,
    'oil.txt':
      '# pressure, volume factor, viscosity\n1e5 1.05 0.002\n2e7 1.02 0.0022\n4e7 1.01 0.0024\n6e7 1.00 0.0025\n',
    'water.txt': '1e7 1.01 4e-10 0.0005\n',
  },
  co2: {
    'deck.xml': co2,
    'gas.txt': `DensityFun SpanWagnerCO2Density ${GRID}\nViscosityFun FenghourCO2Viscosity ${GRID}\n`,
    'brine.txt': `DensityFun PhillipsBrineDensity ${GRID} 0.5\nViscosityFun PhillipsBrineViscosity 0.5\n`,
    'flash.txt': `FlashModel CO2Solubility ${GRID} 0.5\n`,
  },
  solid: { 'deck.xml': solid },
};
