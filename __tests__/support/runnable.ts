// Small decks that GEOS runs. Each is written for September 2023, October 2024 or July 2025.

export type Year = 2023 | 2024 | 2025;

/** The words of a year: those of 2023, of 2024 and of 2025, where the last one given goes on. */
const of = (year: Year, ...words: string[]) => words[Math.min(year - 2023, words.length - 1)];

const deck = (...parts: string[]) =>
  `<Problem>\n${parts.join('\n').replace(/>\s*</g, '>\n<')}\n</Problem>\n`;

/** Makes each replacement once. One that finds nothing is a fault of the test. */
export function edited(text: string, ...edits: (readonly [string | RegExp, string])[]) {
  for (const [old, now] of edits) {
    if (typeof old === 'string' ? !text.includes(old) : !old.test(text)) {
      throw new Error(`the deck has no ${old}`);
    }
    text = text.replace(old, now);
  }
  return text;
}

/** The edit that adds elements at the end of a section. */
export const adding = (section: string, elements: string) =>
  [`</${section}>`, `${elements}\n</${section}>`] as const;

export const initial = (
  field: string,
  scale: string | number,
  more = '',
  path = 'ElementRegions/rock',
) =>
  `<FieldSpecification name="${field}${more.replace(/\W/g, '')}0" initialCondition="1" setNames="{ all }" objectPath="${path}" fieldName="${field}" scale="${scale}"${more}/>`;

export const fixed = (
  name: string,
  set: string,
  field: string,
  scale: string | number,
  more = '',
  path = 'ElementRegions/rock',
) =>
  `<FieldSpecification name="${name}" setNames="{ ${set} }" objectPath="${path}" fieldName="${field}" scale="${scale}"${more}/>`;

const roller = (name: string, sets: string, component: number, scale = '0') =>
  fixed(name, sets, 'totalDisplacement', scale, ` component="${component}"`, 'nodeManager');

const ROLLERS =
  roller('holdX', 'xneg, xpos', 0) + roller('holdY', 'yneg, ypos', 1) + roller('holdZ', 'zneg', 2);
const CLAMP = roller('holdX', 'zneg', 0) + roller('holdY', 'zneg', 1) + roller('holdZ', 'zneg', 2);
const LOAD =
  '<Traction name="load" objectPath="faceManager" setNames="{ zpos }" direction="{ 0, 0, 1 }" scale="-3e6"/>';

const grid = (nx: number, ny: number, nz: number, inside = '') =>
  `<Mesh><InternalMesh name="grid" elementTypes="{ C3D8 }" xCoords="{ 0, ${10 * nx} }" yCoords="{ 0, ${10 * ny} }" zCoords="{ 0, ${10 * nz} }" nx="{ ${nx} }" ny="{ ${ny} }" nz="{ ${nz} }" cellBlockNames="{ block }">${inside}</InternalMesh></Mesh>`;

const ENDS = `<Geometry><Box name="west" xMin="{ -1, -1, -1 }" xMax="{ 11, 11, 11 }"/>
  <Box name="east" xMin="{ 29, -1, -1 }" xMax="{ 41, 11, 11 }"/></Geometry>`;

const events = (solver: string, step: number, first = '') =>
  `<Events maxTime="${2 * step}">${first}<PeriodicEvent name="step" forceDt="${step}" target="/Solvers/${solver}"/></Events>`;

const VOLUMES = '<FiniteVolume><TwoPointFluxApproximation name="tpfa"/></FiniteVolume>';
const ELEMENTS = '<FiniteElements><FiniteElementSpace name="fem" order="1"/></FiniteElements>';
const methods = (...parts: string[]) => `<NumericalMethods>${parts.join('')}</NumericalMethods>`;

const regions = (materials: string, more = '') =>
  `<ElementRegions><CellElementRegion name="rock" cellBlocks="{ block }" materialList="{ ${materials} }"/>${more}</ElementRegions>`;

const NEWTON =
  '<NonlinearSolverParameters newtonTol="1e-8" newtonMaxIter="30" lineSearchAction="None"/>';
const NO_GRAVITY = '<Solvers gravityVector="{ 0, 0, 0 }">';

const WATER =
  '<CompressibleSinglePhaseFluid name="water" defaultDensity="1000" defaultViscosity="0.001" compressibility="5e-10"/>';
const PERMEABILITY =
  '<ConstantPermeability name="perm" permeabilityComponents="{ 2e-14, 2e-14, 2e-14 }"/>';
const SAND = `<CompressibleSolidConstantPermeability name="sand" solidModelName="none" porosityModelName="pores" permeabilityModelName="perm"/>
  <NullModel name="none"/><PressurePorosity name="pores" defaultReferencePorosity="0.2" referencePressure="1e7" compressibility="1e-9"/>${PERMEABILITY}`;
const STONE =
  '<ElasticIsotropic name="stone" defaultDensity="2400" defaultYoungModulus="8e9" defaultPoissonRatio="0.25"/>';
const porous = (year: Year) =>
  `<PorousElasticIsotropic name="wetStone" solidModelName="stone" porosityModelName="biot" permeabilityModelName="perm"/>${STONE}
  <BiotPorosity name="biot" ${of(year, 'grainBulkModulus', 'defaultGrainBulkModulus')}="4e10" defaultReferencePorosity="0.2"/>${PERMEABILITY}`;

const flow = (targets = 'rock') =>
  `<SinglePhaseFVM name="flow" discretization="tpfa" targetRegions="{ ${targets} }">${NEWTON}</SinglePhaseFVM>`;

const solid = (year: Year, targets = 'rock') => {
  const tag = of(
    year,
    'SolidMechanicsLagrangianSSLE',
    'SolidMechanics_LagrangianFEM',
    'SolidMechanicsLagrangianFEM',
  );
  return `<${tag} name="solid" timeIntegrationOption="QuasiStatic" discretization="fem" targetRegions="{ ${targets} }"/>`;
};

/** Water flows through four cells, from a fixed pressure at one end to one at the other. */
export const pipe = () =>
  deck(
    `${NO_GRAVITY}${flow()}</Solvers>`,
    grid(4, 1, 1),
    ENDS,
    events('flow', 100),
    methods(VOLUMES),
    regions('water, sand'),
    `<Constitutive>${WATER}${SAND}</Constitutive>`,
    `<FieldSpecifications>${initial('pressure', '1e7')}${fixed('inlet', 'west', 'pressure', '1.2e7')}${fixed('outlet', 'east', 'pressure', '9e6')}</FieldSpecifications>`,
    '<Functions></Functions><Tasks></Tasks><Outputs></Outputs>',
  );

/** The same, with hot water at the inlet. */
export const hotPipe = (year: Year = 2025) =>
  edited(
    pipe(),
    ['discretization="tpfa"', 'discretization="tpfa" isThermal="1"'],
    ['water, sand', 'water, sand, conduction'],
    ['<CompressibleSinglePhaseFluid', '<ThermalCompressibleSinglePhaseFluid'],
    [
      'compressibility="5e-10"',
      `compressibility="5e-10" ${of(year, 'volumetricHeatCapacity', 'specificHeatCapacity')}="4200" referenceInternalEnergy="1"`,
    ],
    [
      'permeabilityModelName="perm"',
      'permeabilityModelName="perm" solidInternalEnergyModelName="heat"',
    ],
    adding(
      'Constitutive',
      `<SolidInternalEnergy name="heat" ${of(year, 'volumetricHeatCapacity', 'referenceVolumetricHeatCapacity')}="2e6" referenceTemperature="0" referenceInternalEnergy="0"/>
<${of(year, 'SinglePhaseConstantThermalConductivity name="conduction" thermal', 'SinglePhaseThermalConductivity name="conduction" defaultThermal')}ConductivityComponents="{ 3, 3, 3 }"/>`,
    ),
    adding(
      'FieldSpecifications',
      [
        initial('temperature', 320),
        fixed('hot', 'west', 'temperature', 360),
        fixed('cool', 'east', 'temperature', 320),
      ].join('\n'),
    ),
  );

const BORE = `<InternalWell name="shaft" wellRegionName="bore" wellControlsName="valve" radius="0.1" numElementsPerSegment="1" polylineNodeCoords="{ { 35, 5, 10 }, { 35, 5, 2 } }" polylineSegmentConn="{ { 0, 1 } }">
<Perforation name="hole" distanceFromHead="5"/>
</InternalWell>`;

/** Gives a deck of flow a well in its last cell, in the place of its outlet. */
function withWell(
  text: string,
  kind: string,
  attributes: string,
  controls: string,
  materials: string,
) {
  return edited(
    text.replace(/<FieldSpecification name="outlet.*\n/g, '').replace(/<Box name="east".*\n/, ''),
    ['</InternalMesh>', `${BORE}\n</InternalMesh>`],
    adding(
      'Solvers',
      `<${kind}Reservoir name="both" flowSolverName="flow" wellSolverName="wells" targetRegions="{ rock, bore }">\n${NEWTON}\n</${kind}Reservoir>
<${kind}Well name="wells" targetRegions="{ bore }"${attributes}>\n<WellControls name="valve" referenceElevation="5" ${controls}/>\n</${kind}Well>`,
    ),
    ['/Solvers/flow', '/Solvers/both'],
    adding('ElementRegions', `<WellElementRegion name="bore" materialList="{ ${materials} }"/>`),
  );
}

export const waterWell = () =>
  withWell(
    pipe(),
    'SinglePhase',
    '',
    'type="producer" control="BHP" targetBHP="8e6" targetTotalRate="1"',
    'water',
  );

const state = (name: string, set: string, pressure: string, first: number) =>
  fixed(name, set, 'pressure', pressure) +
  fixed(`${name}First`, set, 'globalCompFraction', first, ' component="0"') +
  fixed(
    `${name}Second`,
    set,
    'globalCompFraction',
    Number((1 - first).toFixed(3)),
    ' component="1"',
  );

const mixture = (fluid: string, phases: string) =>
  deck(
    `${NO_GRAVITY}<CompositionalMultiphaseFVM name="flow" discretization="tpfa" targetRegions="{ rock }" temperature="340" useMass="1">${NEWTON}</CompositionalMultiphaseFVM></Solvers>`,
    grid(4, 1, 1),
    ENDS,
    events('flow', 1000),
    methods(VOLUMES),
    regions('fluid, sand, curves'),
    `<Constitutive>${fluid}${SAND}<BrooksCoreyRelativePermeability name="curves" phaseNames="{ ${phases} }" phaseMinVolumeFraction="{ 0, 0 }" phaseRelPermExponent="{ 2, 2 }" phaseRelPermMaxValue="{ 1, 1 }"/></Constitutive>`,
    `<FieldSpecifications>${initial('pressure', '1e7')}${initial('globalCompFraction', 0.7, ' component="0"')}${initial('globalCompFraction', 0.3, ' component="1"')}
    ${state('inlet', 'west', '1.2e7', 0.1)}${state('outlet', 'east', '9e6', 0.7)}</FieldSpecifications>`,
    '<Functions></Functions><Tasks></Tasks><Outputs></Outputs>',
  );

/** Water drives oil along the pipe. */
export const flood = () =>
  mixture(
    '<DeadOilFluid name="fluid" phaseNames="{ oil, water }" surfaceDensities="{ 820, 1010 }" componentMolarWeight="{ 0.12, 0.018 }" tableFiles="{ oil.txt, water.txt }"/>',
    'oil, water',
  );

export const oilWell = () =>
  withWell(
    flood(),
    'CompositionalMultiphase',
    ' useMass="1"',
    'type="producer" control="BHP" targetBHP="8e6" targetPhaseRate="1" targetPhaseName="oil"',
    'fluid, curves',
  );

export const storage = () =>
  mixture(
    '<CO2BrinePhillipsFluid name="fluid" phaseNames="{ gas, water }" componentNames="{ co2, water }" componentMolarWeight="{ 0.044, 0.018 }" phasePVTParaFiles="{ gas.txt, brine.txt }" flashModelParaFile="flash.txt"/>',
    'gas, water',
  );

export const co2Well = () =>
  withWell(
    storage(),
    'CompositionalMultiphase',
    ' useMass="1"',
    'type="injector" control="totalVolRate" targetBHP="1.8e7" targetTotalRate="1e-5" injectionStream="{ 0.9, 0.1 }" injectionTemperature="340"',
    'fluid, curves',
  );

export const condensate = (equation: string) =>
  mixture(
    `<CompositionalTwoPhaseFluid name="fluid" phaseNames="{ oil, gas }" equationsOfState="{ ${equation}, ${equation} }" componentNames="{ heavy, light }" componentCriticalPressure="{ 2.5e6, 4.6e6 }" componentCriticalTemperature="{ 570, 191 }" componentAcentricFactor="{ 0.4, 0.01 }" componentMolarWeight="{ 0.114, 0.016 }"/>`,
    'oil, gas',
  );

/** A load presses on a column of rock. */
export const column = (year: Year = 2025) =>
  deck(
    `${NO_GRAVITY}${solid(year)}</Solvers>`,
    grid(1, 1, 3),
    '<Geometry></Geometry>',
    events('solid', 10),
    methods(ELEMENTS),
    regions('stone'),
    `<Constitutive>${STONE}</Constitutive>`,
    `<FieldSpecifications>${ROLLERS}${LOAD}</FieldSpecifications>`,
    '<Functions></Functions><Tasks></Tasks><Outputs></Outputs>',
  );

/** The column is wet, and drains at its top. */
export const wetColumn = (year: Year = 2025) =>
  edited(
    column(year),
    adding(
      'Solvers',
      `<SinglePhasePoromechanics name="both" solidSolverName="solid" flowSolverName="flow" targetRegions="{ rock }">\n${NEWTON}\n</SinglePhasePoromechanics>\n${flow()}`,
    ),
    ['/Solvers/solid', '/Solvers/both'],
    adding('NumericalMethods', VOLUMES),
    ['{ stone }', '{ water, wetStone }'],
    [STONE, WATER + porous(year)],
    adding('Geometry', '<Box name="top" xMin="{ -1, -1, 19 }" xMax="{ 11, 11, 31 }"/>'),
    adding(
      'FieldSpecifications',
      `${initial('pressure', '1e6')}\n${fixed('drain', 'top', 'pressure', '5e5')}`,
    ),
  ).replace(/>\s*</g, '>\n<');

const cutter = (year: Year, name: string) =>
  `<SurfaceGenerator name="${name}" targetRegions="{ rock }" ${of(year, 'rockToughness', 'rockToughness', 'initialRockToughness')}="1e6"/>`;

const onFaces = (field: string) =>
  `<FieldSpecification name="${field}" initialCondition="1" setNames="{ seam }" objectPath="faceManager" fieldName="${field}" scale="1"/>`;

/** A block with a flat fracture between its two layers. */
function fractured(
  solvers: string,
  target: string,
  materials: string,
  lists: [rock: string, fracture: string],
  conditions: string,
) {
  // GEOS stops at a stencil that no solver uses.
  const stencils = ['tpfa', 'jumps'].filter((name) => solvers.includes(`"${name}"`));
  const volumes = `<FiniteVolume>${stencils.map((name) => `<TwoPointFluxApproximation name="${name}"/>`).join('')}</FiniteVolume>`;
  return deck(
    `${NO_GRAVITY}${solvers}</Solvers>`,
    grid(3, 2, 2),
    '<Geometry><Box name="seam" xMin="{ -1, -1, 9 }" xMax="{ 21, 21, 11 }"/></Geometry>',
    events(target, 10, '<SoloEvent name="split" target="/Solvers/cutter"/>').replace(
      '"20"',
      '"10"',
    ),
    methods(ELEMENTS, volumes),
    regions(
      lists[0],
      `<SurfaceElementRegion name="Fracture" defaultAperture="2e-4" materialList="{ ${lists[1]} }"/>`,
    ),
    `<Constitutive>${materials}</Constitutive>`,
    `<FieldSpecifications>${onFaces('ruptureState')}${onFaces('isFaceSeparable')}${CLAMP}${LOAD}${conditions}</FieldSpecifications>`,
    '<Functions><TableFunction name="closure" coordinates="{ -1e-3, 0 }" values="{ 2e-6, 5e-5 }"/></Functions><Tasks></Tasks><Outputs></Outputs>',
  );
}

const CONTACT_NEWTON = NEWTON.replace('1e-8', '1e-5').replace(
  '/>',
  ' maxNumConfigurationAttempts="100"/>',
);
const FRICTION =
  '<Coulomb name="friction" cohesion="0" frictionCoefficient="0.5" apertureTableName="closure"/>';
const CONTACT_2023 = `<LagrangianContact name="contact" solidSolverName="solid" stabilizationName="jumps" discretization="fem" targetRegions="{ rock, Fracture }" contactRelationName="friction" fractureRegionName="Fracture">${CONTACT_NEWTON}</LagrangianContact>
  ${solid(2023, 'rock, Fracture')}${cutter(2023, 'cutter')}`;

/** For 2023. */
export const dryJoint = () =>
  fractured(CONTACT_2023, 'contact', STONE + FRICTION, ['stone', 'friction, stone'], '');

/** For 2023. */
export const wetJoint = () =>
  fractured(
    `<SinglePhasePoromechanicsConformingFractures name="all" poromechanicsSolverName="both" LagrangianContactSolverName="contact" targetRegions="{ rock, Fracture }">${CONTACT_NEWTON}</SinglePhasePoromechanicsConformingFractures>
    <SinglePhasePoromechanics name="both" solidSolverName="solid" flowSolverName="flow" targetRegions="{ rock, Fracture }"/>${flow('rock, Fracture')}${CONTACT_2023}`,
    'all',
    `${WATER}${porous(2023)}${FRICTION}<CompressibleSolidParallelPlatesPermeability name="gap" solidModelName="none" porosityModelName="open" permeabilityModelName="plates"/>
    <NullModel name="none"/><PressurePorosity name="open" defaultReferencePorosity="1" referencePressure="0" compressibility="0"/><ParallelPlatesPermeability name="plates"/>`,
    ['water, wetStone', 'water, gap, friction, stone'],
    fixed('jack', 'all', 'pressure', '5e6', '', 'ElementRegions/Fracture'),
  );

/** For 2024. The top is pushed sideways. */
export const shearedJoint = () =>
  edited(
    fractured(
      `<SolidMechanicsAugmentedLagrangianContact name="contact" timeIntegrationOption="QuasiStatic" discretization="fem" targetRegions="{ rock, Fracture }">
      ${CONTACT_NEWTON}</SolidMechanicsAugmentedLagrangianContact>${cutter(2024, 'cutter')}`,
      'contact',
      STONE + FRICTION.replace(' apertureTableName="closure"', ''),
      ['stone', 'friction, stone'],
      roller('push', 'zpos', 0, '1e-3'),
    ).replace(/(?<=Coords="\{ 0, \d)0/g, ''),
    [
      'xMin="{ -1, -1, 9 }" xMax="{ 21, 21, 11 }"',
      'xMin="{ -1, -1, 0.9 }" xMax="{ 2.1, 2.1, 1.1 }"',
    ],
    ['-3e6', '-3e7'],
  );

/** For 2023. The load pulls, and only the solid solver itself runs the generator. */
export const notch = () =>
  edited(
    fractured(solid(2023) + cutter(2023, 'SurfaceGen'), 'solid', STONE, ['stone', 'stone'], ''),
    [/<SoloEvent.*\n/, ''],
    ['-3e6', '3e6'],
  );

/** A source in the middle of a cube. */
function wave(tag: string, fields: Record<string, number>) {
  return deck(
    `<Solvers><${tag} name="waves" discretization="fem" targetRegions="{ rock }" sourceCoordinates="{ { 13, 16, 14 } }" receiverCoordinates="{ { 21, 12, 17 } }" timeSourceFrequency="100" dtSeismoTrace="0.001"/></Solvers>`,
    grid(3, 3, 3),
    '<Events maxTime="0.008"><PeriodicEvent name="step" forceDt="0.001" target="/Solvers/waves"/></Events>',
    methods(
      '<FiniteElements><FiniteElementSpace name="fem" order="1" formulation="SEM"/></FiniteElements>',
    ),
    regions('none'),
    '<Constitutive><NullModel name="none"/></Constitutive>',
    `<FieldSpecifications>${Object.entries(fields)
      .map(([field, value]) => initial(field, value, '', 'grid/fem/ElementRegions/rock'))
      .join('')}</FieldSpecifications>`,
    '<Outputs></Outputs>',
  );
}

export const sound = (year: Year = 2025) =>
  wave('AcousticSEM', {
    [of(year, 'mediumVelocity', 'acousticVelocity')]: 1500,
    [of(year, 'mediumDensity', 'acousticDensity')]: 1000,
  });

/** For 2023. */
export const quake = () =>
  wave('ElasticSEM', { mediumVelocityVp: 2500, mediumVelocityVs: 1400, mediumDensity: 2200 });

/** Two cubes side by side as a VTK file, with `arrays` on its cells. */
export function twoCubes(arrays: Record<string, string> = { phi: '0.1 0.3' }) {
  const points = [0, 10].flatMap((z) =>
    [0, 10].flatMap((y) => [0, 20, 40].map((x) => `${x} ${y} ${z}`)),
  );
  const data = Object.entries(arrays).map(
    ([name, values]) =>
      `<DataArray type="Float64" Name="${name}" format="ascii">${values}</DataArray>`,
  );
  return `<VTKFile type="UnstructuredGrid" version="0.1"><UnstructuredGrid><Piece NumberOfPoints="12" NumberOfCells="2">
<Points><DataArray type="Float64" NumberOfComponents="3" format="ascii">${points.join(' ')}</DataArray></Points>
<Cells><DataArray type="Int64" Name="connectivity" format="ascii">0 1 4 3 6 7 10 9 1 2 5 4 7 8 11 10</DataArray>
<DataArray type="Int64" Name="offsets" format="ascii">8 16</DataArray>
<DataArray type="UInt8" Name="types" format="ascii">12 12</DataArray></Cells>
<PointData></PointData><CellData>${data.join('')}</CellData></Piece></UnstructuredGrid></VTKFile>\n`;
}

/** The pipe on that file, with its porosity imported. */
export const importedPipe = (year: Year = 2025) =>
  edited(
    pipe(),
    [
      /<InternalMesh[^]*<\/InternalMesh>/,
      `<VTKMesh name="grid" file="cubes.vtu" fieldsToImport="{ phi }" ${of(year, 'fieldNamesInGEOSX', 'fieldNamesInGEOS')}="{ pores_referencePorosity }"/>`,
    ],
    ['{ block }', '{ hexahedra }'],
    ['xMax="{ 11,', 'xMax="{ 21,'],
    [/<Box name="east".*\n/, ''],
    [/<FieldSpecification name="outlet".*\n/, ''],
  );

export const CO2_GRID = '1e6 2e7 1e6 330 350 5';

/** The data files of all these decks. */
export const DATA = {
  'oil.txt': '1e6 1.05 0.002\n2e7 1.01 0.0024\n4e7 1 0.003\n',
  'water.txt': '1e7 1.01 4e-10 0.0005\n',
  'gas.txt': `DensityFun SpanWagnerCO2Density ${CO2_GRID}\nViscosityFun FenghourCO2Viscosity ${CO2_GRID}\n`,
  'brine.txt': `DensityFun PhillipsBrineDensity ${CO2_GRID} 0.5\nViscosityFun PhillipsBrineViscosity 0.5\n`,
  'flash.txt': `FlashModel CO2Solubility ${CO2_GRID} 0.5\n`,
  'cubes.vtu': twoCubes(),
};
