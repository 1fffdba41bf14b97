// The examples of each rule of `check`. `npm test` holds our findings on them, and `npm run test:geos` holds GEOS's verdict.
import { type Edit, type Example, faulty, sound } from './examples';
import { array, cubes } from './meshes';
import { adding, fixed, initial } from './runnable';
import { MESH_FILES, SOUND_DECKS, table, TWINS } from './sound-decks';

const withSchema = (example: Example): Example => ({ ...example, schema: 'given' });
const withNoSchema = (example: Example): Example => ({ ...example, schema: 'none' });
const since = (year: number, example: Example): Example => ({ ...example, since: year });
const unlessNewer = (example: Example): Example => ({
  ...withNoSchema(example),
  mayStop: 'a newer GEOS may have it',
});

const without = (name: string): Edit => [new RegExp(`<\\w+ name="${name}".*\n`), ''];
const condition = (...elements: string[]) => adding('FieldSpecifications', elements.join('\n'));
const onFaces = (name: string, field: string, scale: number, more = '') =>
  fixed(name, 'xneg', field, scale, more, 'faceManager');
const flux = (set: string, scale: string) =>
  `<SourceFlux name="tap" objectPath="ElementRegions/rock" setNames="{ ${set} }" scale="${scale}"/>`;
const plots = (name: string, more = '') => adding('Outputs', `<VTK name="${name}" ${more}/>`);
const history = (name: string, task: string, more = '') =>
  adding('Outputs', `<TimeHistory name="${name}" sources="{ /Tasks/${task} }" ${more}/>`);
const running = (...targets: string[]) =>
  adding(
    'Events',
    targets.map((target, at) => `<PeriodicEvent name="run${at}" target="/${target}"/>`).join(''),
  );
const COLLECTIONS = adding(
  'Tasks',
  Object.entries({ p: 'pressure', again: 'pressure', v: 'elementVolume' })
    .map(
      ([name, field]) =>
        `<PackCollection name="${name}" objectPath="ElementRegions/rock/block" fieldName="${field}"/>`,
    )
    .join(''),
);
const RAMP_FILES = { 't.csv': '0, 200', 'v.csv': '1, 1.2' };
const STEP = 'forceDt="100"';
const NO_GRAVITY: Edit = ['-9.81', '0'];
const AT_REST: Edit = [/scale="(1.2e7|9e6)"/g, 'scale="1e7"'];
const THIRD_ORDER: Edit[] = [
  ['order="1"', 'order="3"'],
  ['forceDt="0.001"', 'forceDt="2e-4"'],
  ['0.008', '4e-4'],
];
const WEST = /<Box name="west".*/;
const WELL_PATH = '{ 35, 5, 10 }, { 35, 5, 2 }';
const plane = (x: number) =>
  `<ThickPlane name="west" origin="{ ${x}, 0, 0 }" normal="{ 1, 0, 0 }" thickness="11"/>`;
const cylinder = (radius: number) =>
  `<Cylinder name="west" firstFaceCenter="{ -1, 5, 5 }" secondFaceCenter="{ 11, 5, 5 }" outerRadius="${radius}"/>`;
const schedule = (values: string, times = '0, 1000') =>
  adding('Functions', table('plan', times, values, ' interpolation="lower"'));

const onMesh = (attributes: string): Edit => ['file="row.vtu"', `file="row.vtu" ${attributes}`];
const imports = (from: string, into: string) =>
  onMesh(`fieldsToImport="{ ${from} }" fieldNamesInGEOS="{ ${into} }"`);
const row = (text: string) => ({ 'row.vtu': text });
const withField = (values: string, components = 1) =>
  row(cubes({ cellData: array('Float64', 'more', values, components) }));
const upTo = (length: number) => Array.from({ length }, (_, index) => index).join(' ');
const withIds = (type: string, ofPoints = upTo(16)) =>
  row(
    cubes({
      pointData: array(type, 'ids', ofPoints),
      cellData: array(type, 'ids', upTo(3)),
    }).replace(/<(Cell|Point)Data/g, '$& GlobalIds="ids"'),
  );
const UNMERGED = cubes()
  .replace('"16"', '"20"')
  .replace('3 0 1<', '3 0 1 2 0 0 2 1 0 2 1 1 2 0 1<')
  .replace('8 12 13 9 11 15 14 10', '16 12 13 17 19 15 14 18');

const SECOND_WELL = /<InternalWell[^]*<\/InternalWell>/.exec(SOUND_DECKS.waterWell.text())[0];
const TWIN_WELL = SECOND_WELL.replace('shaft', 'twin').replaceAll('35', '25');
const SECOND_MESH = /<InternalMesh[^]*<\/InternalMesh>/
  .exec(SOUND_DECKS.pipe.text())[0]
  .replace('"grid"', '"other"');
const TWO_BLOCKS: Edit[] = [
  ['xCoords="{ 0, 40 }"', 'xCoords="{ 0, 20, 40 }"'],
  ['nx="{ 4 }"', 'nx="{ 2, 2 }"'],
  ['cellBlockNames="{ block }"', 'cellBlockNames="{ block, far }"'],
];
/** The well lies in the second block if x runs fastest, and in the third if z does. */
const FOUR_BLOCKS: Edit[] = [
  ...TWO_BLOCKS,
  ['yCoords="{ 0, 10 }"', 'yCoords="{ 0, 10, 20 }"'],
  ['ny="{ 1 }"', 'ny="{ 1, 1 }"'],
  ['{ block, far }', '{ block, far, side, corner }'],
  ['cellBlocks="{ block }"', 'cellBlocks="{ block, side, corner }"'],
];
const region = (name: string, blocks: string) =>
  adding(
    'ElementRegions',
    `<CellElementRegion name="${name}" cellBlocks="{ ${blocks} }" materialList="{ water, sand }"/>`,
  );
const AQUIFER =
  '<Aquifer name="edge" setNames="{ ypos }" aquiferPorosity="0.25" aquiferPermeability="3e-14" aquiferInitialPressure="1e7" aquiferWaterViscosity="5e-4" aquiferWaterDensity="1010" aquiferTotalCompressibility="2e-9" aquiferElevation="5" aquiferThickness="10" aquiferInnerRadius="50" aquiferAngle="45"';
const AQUIFER_WATER =
  'aquiferWaterPhaseComponentFraction="{ 0, 1 }" aquiferWaterPhaseComponentNames';
const CAPILLARITY =
  '<BrooksCoreyCapillaryPressure name="suction" phaseNames="{ oil, water }" phaseMinVolumeFraction="{ 0, 0 }" phaseCapPressureExponentInv="{ 2, 2 }" phaseEntryPressure="{ 0, 5e3 }"/>';
const stress = (scale: string) =>
  [0, 1, 2].map((component) => initial('stone_stress', scale, ` component="${component}"`));
const NORMAL_LOAD: Edit = ['direction="{ 0, 0, 1 }"', 'tractionType="normal"'];
const MASS_RATE: Edit = [
  'control="totalVolRate" targetBHP="1.8e7" targetTotalRate="1e-5"',
  'control="massRate" targetBHP="1.8e7" targetMassRate="0.01"',
];
const AT_SURFACE = (pressure: string): Edit => [
  'name="valve"',
  `name="valve" useSurfaceConditions="1" surfacePressure="${pressure}" surfaceTemperature="340"`,
];
const HYBRID: Edit[] = [
  [
    /CompositionalMultiphaseFVM([^]*)CompositionalMultiphaseFVM/,
    'CompositionalMultiphaseHybridFVM$1CompositionalMultiphaseHybridFVM',
  ],
  ['<TwoPointFluxApproximation', '<HybridMimeticDiscretization innerProductType="TPFA"'],
];

// prettier-ignore
const VOCABULARY: Example[] = [
  withSchema(faulty('error schema-element', 'no element <Crate>', 'pipe', adding('Geometry', '<Crate name="spare"/>'))),
  withSchema(faulty('warning build-dependent-element', 'MathPresso', 'pipe', adding('Functions', '<SymbolicFunction name="f" inputVarNames="{ time }" variableNames="{ t }" expression="t"/>'))),
  withSchema(faulty('error schema-attribute', 'has no attribute forceDT', 'pipe', ['forceDt', 'forceDT'])),
  withSchema(faulty('error schema-value', 'forceDt', 'pipe', [STEP, 'forceDt="soon"'])),
  withNoSchema(faulty('error value-syntax', 'nx', 'pipe', ['nx="{ 4 }"', 'nx="{ 4.0 }"'])),
  withNoSchema(faulty('error required-attribute', 'lacks the required attribute xMax', 'pipe', [' xMax="{ 11, 11, 11 }"', ''])),
  unlessNewer(faulty('warning misspelled-attribute', 'an attribute forceDT', 'pipe', ['forceDt', 'forceDT'])),
  unlessNewer(faulty('warning misspelled-attribute', 'the option lineSearchAction="none"', 'pipe', ['"None"', '"none"'])),
  faulty('warning unknown-section', 'GEOS would skip it', 'pipe', adding('Problem', '<Notes><SoloEvent name="n" target="/Solvers/none"/></Notes>')),
  since(2025, withNoSchema(faulty('error unknown-element', 'until 2025 it was skipped', 'pipe', adding('Solvers', '<SinglePhaseFMV name="spare"/>')))),
  unlessNewer(faulty('warning unknown-element', '<Syrup> is not known', 'pipe', adding('Constitutive', '<Syrup name="spare"/>'))),
  faulty('warning named-block', 'has a name', 'pipe', ['<NonlinearSolverParameters', '<NonlinearSolverParameters name="newton"']),
  faulty('error well-beside-mesh', 'beside the mesh', 'waterWell', [SECOND_WELL, ''], adding('Mesh', SECOND_WELL)),
  since(2025, withNoSchema(faulty('error mixed-releases', 'no known GEOS can read', 'column', adding('Geometry', '<Cylinder name="c" point1="{ 0, 0, 0 }" point2="{ 0, 0, 9 }" radius="1"/>')))),

  faulty('error list-length', 'xCoords has 3 entries', 'pipe', ['xCoords="{ 0, 40 }"', 'xCoords="{ 0, 20, 40 }"']),
  faulty('error value-range', 'below 0.5', 'column', ['Ratio="0.25"', 'Ratio="0.5"']),
  faulty('error value-range', 'above 0', 'waterWell', ['radius="0.1"', 'radius="0"']),
  faulty('error value-range', 'adds up to 1.1', 'flood', ['Fraction="{ 0, 0 }"', 'Fraction="{ 0.5, 0.6 }"']),
  faulty('warning value-range', 'GEOS stops at this since July 2024', 'pipe', adding('ElementRegions', '<SurfaceElementRegion name="closed" defaultAperture="0" materialList="{}"/>')),
  faulty('error mesh-edges', 'must rise', 'pipe', ['zCoords="{ 0, 10 }"', 'zCoords="{ 10, 0 }"']),
  faulty('warning wellbore-boundary', 'counts the radial blocks from 0', 'wellbore', ['Boundary="0"', 'Boundary="1"']),
  faulty('error plane-axes', 'right angles', 'embedded', ['lengthVector="{ 1, 0, 0 }"', 'lengthVector="{ 1, 1, 0 }"']),
  faulty('warning soft-grains', 'Biot coefficient', 'wetColumn', ['Modulus="4e10"', 'Modulus="5.3e9"']),
  since(2025, faulty('warning density-model', 'linear density is gone', 'pipe', ['name="water"', 'name="water" densityModelType="linear"'])),
];

// prettier-ignore
const NAMES: Example[] = [
  faulty('error unknown-object', '"watre" names no material', 'pipe', ['{ water, sand }', '{ watre, sand }']),
  faulty('error unknown-target', '"/Solvers/flwo"', 'pipe', ['/Solvers/flow', '/Solvers/flwo']),
  sound('pipe', ['/Solvers/flow', '/Solvers/flow/']),
  faulty('error unknown-region', '"rocks" names no region', 'pipe', ['targetRegions="{ rock }"', 'targetRegions="{ rocks }"']),
  faulty('error unknown-cell-block', '"brick" names no cell block', 'pipe', ['cellBlocks="{ block }"', 'cellBlocks="{ brick }"']),
  faulty('error phase-names', 'in its order', 'flood', ['name="curves" phaseNames="{ oil, water }"', 'name="curves" phaseNames="{ water, oil }"']),
  faulty('error component-names', 'in its order', 'flood', condition(`${AQUIFER} ${AQUIFER_WATER}="{ water, oil }"/>`)),
  sound('flood', condition(`${AQUIFER} ${AQUIFER_WATER}="{ oil, water }"/>`)),
  faulty('error unknown-path', '"stone" names no region', 'pipe', ['ElementRegions/rock', 'ElementRegions/stone']),
  faulty('error history-path', 'must go on', 'history', ['rock/block', 'rock']),
  faulty('warning unknown-set', '"wets" names no shape', 'pipe', ['{ west }', '{ wets }']),
  since(2025, faulty('error unknown-set', '"top" names no shape', 'column', ['{ zpos }', '{ top }'])),
  faulty('warning unknown-set', '"north" names no shape', 'pipe', ['{ west }', '{ west, north }']),
  faulty('error unknown-field', '"presure" names no field', 'pipe', ['fieldName="pressure"', 'fieldName="presure"']),
  faulty('error unknown-field', 'has no field referencePorosity', 'pipe', condition(initial('sand_referencePorosity', 0.1))),
  faulty('error field-elsewhere', 'no solver of this deck has', 'pipe', condition(initial('globalCompFraction', 1, ' component="0"'))),
  faulty('error field-elsewhere', 'no solver of this deck has', 'history', ['block" fieldName="pressure"', 'block" fieldName="phaseVolumeFraction"']),
];

// prettier-ignore
const KINDS: Example[] = [
  faulty('error wrong-kind', 'needs a <TwoPointFluxApproximation>', 'wetColumn', ['discretization="tpfa"', 'discretization="fem"']),
  faulty('warning wrong-kind', 'needs a <FiniteElementSpace>', 'embedded', ['discretization="fem"', 'discretization="tpfa"']),
  faulty('error wrong-kind', 'needs a <BiotPorosity>', 'wetColumn', [/<BiotPorosity.*/, '<PressurePorosity name="biot" defaultReferencePorosity="0.2" referencePressure="1e6" compressibility="1e-9"/>']),
  faulty('error missing-attribute', 'with 2 phaseNames', 'tabledFlood', ['wettingNonWettingRel', 'wettingIntermediateRel']),
  faulty('error missing-attribute', 'needs temperatureVsElevationTableName', 'settled', [' temperatureVsElevationTableName="warmth"', '']),
  faulty('error missing-attribute', 'needs aquiferWaterPhaseComponentFraction', 'flood', condition(`${AQUIFER}/>`)),
  faulty('error incomplete-specification', 'cannot do without setNames', 'pipe', [' setNames="{ all }"', '']),
  faulty('error missing-material', 'has no single-phase fluid', 'pipe', ['{ water, sand }', '{ sand }']),
  faulty('error missing-material', 'needs solidInternalEnergyModelName', 'hotPipe', [' solidInternalEnergyModelName="heat"', '']),
  faulty('error material-twice', 'is also a part of sand', 'pipe', ['{ water, sand }', '{ water, sand, perm }']),
  faulty('error elastic-constants', 'a second elastic constant', 'column', [' defaultPoissonRatio="0.25"', '']),
  faulty('error thermal-mismatch', 'only one of', 'wetColumn', ['name="both"', 'name="both" isThermal="1"']),
  faulty('error thermal-mismatch', 'its fluid water is not', 'hotPipe', [/<Thermal(Compressible.*5e-10").*/, '<$1/>']),
  faulty('error embedded-region', 'embeddedElement', 'embedded', [' subRegionType="embeddedElement"', '']),
];

// prettier-ignore
const MESHES: Example[] = [
  faulty('error no-mesh', 'has no mesh', 'pipe', [/<Mesh>[^]*<\/Mesh>/, '']),
  faulty('error region-without-mesh', 'needs a meshBody', 'pipe', adding('Mesh', SECOND_MESH), ['targetRegions="{ rock }"', 'targetRegions="{ grid/rock }"']),
  faulty('error cell-block-owner', 'no region has the cell block far', 'pipe', ...TWO_BLOCKS, without('outlet')),
  faulty('error cell-block-owner', 'already in the region rock', 'pipe', region('twin', 'block')),
  faulty('error mesh-misread', 'will not read the mesh', 'meshed', row(cubes().replace('>1 2 2<', '>1.0 2.0 2.0<'))),
  { ...faulty('warning mesh-unread', 'went unchecked', 'meshed', row('no mesh at all')), mayStop: 'VTK reads files that we cannot' },
  since(2024, faulty('error unknown-in-mesh', '"PHI" names no cell field', 'meshed', imports('PHI', 'pores_referencePorosity'))),
  since(2024, sound('meshed', imports('phi', 'pores_referencePorosity'))),
  since(2024, sound('meshed', withField('1e-13 '.repeat(9), 3), imports('more', 'perm_permeability'))),
  sound('meshed', onMesh('regionAttribute="attribute"')),
  since(2024, faulty('warning unknown-field', '"netToGros" names', 'meshed', imports('phi', 'netToGros'))),
  since(2024, faulty('warning unknown-field', '"porse" names no material', 'meshed', imports('phi', 'porse_referencePorosity'))),
  since(2024, faulty('error array-type', 'holds whole numbers', 'meshed', row(cubes({ cellData: array('Int32', 'net', '1 1 1') })), imports('net', 'netToGross'))),
  faulty('error array-shape', 'the node set top is Float64', 'meshed', row(cubes({ pointData: array('Float64', 'top', '1 '.repeat(16)) })), onMesh('nodesetNames="{ top }"')),
  faulty('error global-ids', 'useGlobalIds asks', 'meshed', onMesh('useGlobalIds="1"')),
  faulty('error global-ids', 'the global ids are Int32', 'meshed', withIds('Int32')),
  faulty('error global-ids', 'several points have the global id 3', 'meshed', withIds('Int64', `${upTo(15)} 3`)),
  faulty('error global-ids', 'GEOS will not make them', 'split', { 'blocks.vtu': MESH_FILES['blocks.vtu'].replaceAll(' GlobalIds="ids"', '') }),
  sound('meshed', withIds('Int64'), onMesh('useGlobalIds="1"')),
  sound('meshed', withIds('Int32'), onMesh('useGlobalIds="-1"')),
  faulty('error fracture-not-split', 'needs a point field collocated_nodes', 'split', [TWINS, '']),
  faulty('error fracture-not-split', 'has a twin', 'split', [TWINS, array('Int64', 'collocated_nodes', '4 5 6 7')], { 'blocks.vtu': MESH_FILES['blocks.vtu'].replace('8 12 13 9 11 15 14 10', '4 12 13 5 7 15 14 6') }),
  faulty('error bad-cells', "1 of the mesh's 3 cells has a negative", 'meshed', row(cubes().replace('4 8 9 5 7 11 10 6', '7 11 10 6 4 8 9 5'))),
  faulty('error bad-cells', 'cell 1, of 0', 'meshed', row(cubes().replace('4 8 9 5 7 11 10 6', '4 8 9 5 4 8 9 5'))),
  faulty('error bad-cells', 'all 3 of', 'meshed', row(cubes().replace(/(\d+ \d+ \d+ \d+) (\d+ \d+ \d+ \d+)(?=\n\d+ \d+ \d+ \d|<\/DataArray><DataArray type="Int64" Name="off)/g, '$2 $1'))),
  faulty('error bad-cells', "of VTK's type 24", 'meshed', row(cubes().replace('12 12 12', '12 24 12'))),
  faulty('error bad-cells', 'a point that the mesh lacks', 'meshed', row(cubes().replace('15 14', '16 14'))),
  faulty('warning unmerged-points', '4 points lie on another', 'meshed', row(UNMERGED)),
  since(2024, faulty('error import-shape', 'perm_permeability has 3 components', 'meshed', withField('1e-13 '.repeat(3)), imports('more', 'perm_permeability'))),
  since(2024, faulty('warning lost-import', 'a field of the nodes', 'meshed', withField('0 '.repeat(9), 3), imports('more', 'totalDisplacement'))),
  since(2024, faulty('warning lost-import', 'has no field referencePorosity', 'meshed', imports('phi', 'sand_referencePorosity'))),
  since(2024, faulty('warning lost-import', 'overwrites pressure', 'meshed', withField('1e7 '.repeat(3)), imports('more', 'pressure'))),
  since(2024, faulty('warning lost-import', 'phi is imported twice', 'meshed', imports('phi, phi', 'pores_referencePorosity, netToGross'))),
];

// prettier-ignore
const WELLS: Example[] = [
  faulty('error well-polyline', 'goes up', 'waterWell', [WELL_PATH, '{ 35, 5, 2 }, { 35, 5, 10 }']),
  faulty('error well-polyline', 'no point 2', 'waterWell', ['{ { 0, 1 } }', '{ { 1, 2 } }']),
  faulty('error well-polyline', 'has 1 segment', 'waterWell', ['{ { 0, 1 } }', '{ { 0, 1 }, { 1, 0 } }']),
  faulty('warning pasted-well, warning pasted-well', 'has this wellRegionName too', 'waterWell', adding('InternalMesh', TWIN_WELL)),
  faulty('warning pasted-well', 'has this wellRegionName too', 'waterWell', adding('InternalMesh', TWIN_WELL.replace('valve', 'tap')), [/<WellControls name="valve"(.*)/, '$&<WellControls name="tap"$1']),
  faulty('error region-without-well', 'no well has wellRegionName="dry"', 'waterWell', adding('ElementRegions', '<WellElementRegion name="dry" materialList="{ water }"/>'), [/bore }/g, 'bore, dry }']),
  faulty('error perforation-depth', 'beyond the end', 'waterWell', ['Head="5"', 'Head="9"']),
  faulty('error perforation-depth', 'needs a perforation', 'waterWell', ['PerSegment="1"', 'PerSegment="4"']),
  sound('waterWell', ['Head="5"', 'Head="8"']),
  faulty('error perforation-outside', '(45, 5, 5), in no cell', 'waterWell', [WELL_PATH, '{ 45, 5, 10 }, { 45, 5, 2 }']),
  faulty('error perforation-outside', 'in the region cap', 'waterWell', ...TWO_BLOCKS, region('cap', 'far')),
  faulty('error perforation-outside, warning empty-shape', 'in no cell', 'meshed', onMesh('translate="{ -1.5, 0, 0 }"')),
  faulty('warning perforation-outside', 'GEOS stops at this since March 2024', 'waterWell', ...FOUR_BLOCKS, region('cap', 'far')),
  faulty('error well-controls', 'needs a rate', 'waterWell', [' targetTotalRate="1"', '']),
  faulty('error well-controls', 'needs targetBHP', 'waterWell', [' targetBHP="8e6"', '']),
  sound('waterWell', ['control="BHP" targetBHP="8e6" targetTotalRate="1"', 'control="totalVolRate" targetTotalRate="1e-5"']),
  faulty('error well-controls', 'single-phase well', 'waterWell', ['targetTotalRate', 'targetPhaseRate']),
  faulty('error well-controls', 'crossflow', 'waterWell', ['type="producer"', 'type="producer" enableCrossflow="0"']),
  faulty('error well-controls', 'together', 'co2Well', [' injectionTemperature="340"', '']),
  faulty('error well-controls', 'compositional producer', 'co2Well', ['type="injector"', 'type="producer"'], ['1.8e7', '5e6']),
  faulty('error well-controls', 'injector cannot', 'co2Well', ['Rate="1e-5"', 'Rate="1e-5" targetPhaseRate="1"']),
  since(2024, faulty('error well-controls', 'useSurfaceConditions', 'co2Well', MASS_RATE)),
  since(2024, sound('co2Well', MASS_RATE, AT_SURFACE('2e6'))),
  since(2024, faulty('warning mass-rate', 'needs useMass', 'co2Well', MASS_RATE, AT_SURFACE('2e6'), [/ useMass="1"/g, ''])),
  faulty('warning well-constraints', 'no limit for a producer', 'managedWell', ['<ProductionVolume', '<InjectionVolume']),
  faulty('error well-table', 'interpolation="lower"', 'waterWell', ['targetTotalRate="1"', 'targetTotalRateTableName="plan"'], adding('Functions', table('plan', '0, 1000', '1, 2'))),
  sound('waterWell', ['targetTotalRate="1"', 'targetTotalRateTableName="plan"'], schedule('1, 2')),
  faulty('error injection-stream', 'adds up to 0.9', 'co2Well', ['{ 0.9, 0.1 }', '{ 0.8, 0.1 }']),
  faulty('error injection-stream', '2 components', 'co2Well', ['{ 0.9, 0.1 }', '{ 0.9, 0.1, 0 }']),
  faulty('error use-mass', 'must be the same', 'oilWell', ['{ bore }" useMass="1"', '{ bore }"']),
  faulty('warning uncoupled-well', 'is not coupled', 'waterWell', ['{ rock, bore }', '{ rock }']),
];

// prettier-ignore
const FLUIDS: Example[] = [
  faulty('warning fluid-file-unread', 'went unchecked', 'flood', ['0.003\n', `0.003\n${'# padding\n'.repeat(110_000)}`]),
  faulty('error oil-table', 'pressures must rise', 'flood', ['2e7 1.01', '7e7 1.01']),
  faulty('error oil-table', 'turns here', 'flood', ['4e7 1 0.003', '3e7 1 0.003\n4e7 1.03 0.004']),
  faulty('error oil-table', 'has 3 numbers', 'flood', ['2e7 1.01', '2.0D+07 1.01']),
  faulty('warning oil-table', 'skips its first row', 'flood', ['1e6 1.05', '\ufeff1e5 1.06 0.0019\n1e6 1.05']),
  faulty('error oil-table', 'finds no row', 'flood', ['1e7 1.01 4e-10', '\ufeff1e7 1.01 4e-10']),
  faulty('error oil-table, error oil-table', 'has 3 numbers', 'flood', ['{ oil.txt, water.txt }', '{ water.txt, oil.txt }']),
  faulty('error oil-table', 'viscosity of water is 0', 'flood', ['4e-10 0.0005', '4e-10 0']),
  sound('flood', ['1e6 1.05', '-- pressure\n1e6 1.05']),
  sound('flood', ['1e6 1.05', 'pressure\n1e6 1.05']),
  sound('flood', ['1e6 1.05', '\ufeff# pressure\n1e6 1.05']),
  sound('flood', ['1 0.003', '1 0.003 /']),
  sound('flood', ['2e7 1.01', '2e7 1.07']),
  faulty('error co2-parameters', 'needs 1 number', 'storage', ['PhillipsBrineViscosity 0.5', 'PhillipsBrineViscosity']),
  faulty('error co2-parameters', 'no comments', 'storage', ['ViscosityFun Fenghour', '# a remark\nViscosityFun Fenghour']),
  faulty('error co2-grid', 'must be in K', 'storage', ['Solubility 1e6 2e7 1e6 330 350', 'Solubility 1e6 2e7 1e6 57 77']),
  faulty('warning co2-grid', 'from 330 to 520', 'storage', ['Solubility 1e6 2e7 1e6 330 350', 'Solubility 1e6 2e7 1e6 330 520']),
  faulty('warning state-beyond-tables', 'surfacePressure of valve', 'oilWell', AT_SURFACE('101325')),
  faulty('warning state-beyond-tables', "the fluid's tables go from", 'storage', ['scale="1.2e7"', 'scale="2.1e7"']),
  faulty('error saturation-curve', 'must start at 0', 'tabledFlood', ['{ 0, 0.3, 0.8 }', '{ 0.1, 0.3, 0.8 }']),
  faulty('error saturation-curve', 'must rise', 'tabledFlood', ['{ 0, 0.3, 0.8 }', '{ 0, 0.8, 0.3 }']),
  faulty('error saturation-curve', 'saturation 10', 'tabledFlood', ['{ 0.1, 0.5, 0.9 }', '{ 10, 50, 90 }']),
  sound('tabledFlood', ['{ 0, 0.3, 0.8 }', '{ 0, 0, 0.8 }']),
  faulty('error equilibrium-tables', 'add up to 1.1', 'settled', ['0.1, 0.1', '0.1, 0.2']),
  faulty('error mixed-table', 'adds them', 'ramp', ['coordinates="{ 0, 200 }"', 'coordinateFiles="{ t.csv }" voxelFile="v.csv"'], RAMP_FILES),
  faulty('warning mixed-table', 'never opens', 'ramp', [' values=', ' voxelFile="v.csv" values='], RAMP_FILES),
  faulty('warning mixed-table', 'ignores', 'ramp', ['values="{ 1, 1.1 }"', 'coordinateFiles="{ t.csv }" voxelFile="v.csv"'], RAMP_FILES),
  sound('ramp', ['target="/Solvers/flow"', 'target="/Solvers/./flow"']),
  faulty('warning table-variables', 'no inputVarNames', 'ramp', [' inputVarNames="{ time }"', '']),
];

// prettier-ignore
const CONDITIONS: Example[] = [
  faulty('error partial-cell-state', 'and none on pressure', 'flood', without('outlet')),
  faulty('error partial-cell-state', 'none on globalCompFraction', 'settled', condition(fixed('outlet', 'east', 'pressure', '9e6'))),
  faulty('warning partial-cell-state', 'keep the composition', 'flood', without('outletFirst'), without('outletSecond')),
  { ...faulty('warning partial-cell-state', 'and none on pressure', 'flood', without('outlet'), [/name="outlet(First|Second)"/g, '$& beginTime="1500"']), mayStop: 'the run may not get that far' },
  faulty('error partial-face-state', 'and none on pressure', 'hotPipe', condition(onFaces('wall', 'temperature', 330))),
  sound('hotPipe', condition(onFaces('wall', 'temperature', 330), onFaces('seep', 'pressure', 1.2e7))),
  faulty('warning missing-scale', 'whatever its function gives', 'ramp', [' scale="1.2e7"', '']),
  faulty('error traction-direction', 'needs a direction', 'column', [' direction="{ 0, 0, 1 }"', '']),
  sound('column', NORMAL_LOAD),
  faulty('warning component-index', 'counts from 0', 'pipe', condition(initial('perm_permeability', '3e-14', ' component="3"').replace('{ all }', '{ west }'))),
  since(2024, faulty('warning component-index', 'needs a component', 'column', condition(fixed('pin', 'zneg', 'totalDisplacement', 0, '', 'nodeManager')))),
  sound('flood', without('globalCompFractioncomponent10'), ['scale="0.7" component="0"', 'scale="0.5"']),
  faulty('warning fractions-sum', 'add up to 0.9', 'flood', ['scale="0.3"', 'scale="0.2"']),
  faulty('warning no-initial-value', 'starts from 0 Pa', 'pipe', without('pressure0')),
  faulty('warning no-initial-value', 'leave out the cell at', 'pipe', ['{ all }', '{ west, east }']),
  sound('pipe', without('pressure0'), ['9e6', '-1e6']),
  faulty('error no-wave-speed', 'divides by zero', 'sound', [/<FieldSpecification name="\w+Velocity0".*\n/, '']),
  faulty('error no-wave-speed', 'on the base level', 'sound', ...THIRD_ORDER, [/grid\/fem\//g, '']),
  sound('sound', ...THIRD_ORDER),
  faulty('warning overwritten', 'this has no effect', 'pipe', condition(fixed('again', 'west', 'pressure', '1.1e7'))),
  faulty('warning overwritten', 'rest sets pressure', 'settled', condition(initial('pressure', 0))),
  faulty('warning no-effect', 'belongs on faceManager', 'column', ['"faceManager"', '"nodeManager"']),
  faulty('warning no-effect', 'never applies', 'pipe', ['name="inlet"', 'name="inlet" beginTime="150" endTime="50"']),
  faulty('warning cancelled', 'this flux has no effect', 'pipe', condition(flux('west', '-0.01'))),
  faulty('warning cancelled', 'holds these faces', 'column', ['{ zneg }', '{ zneg, zpos }']),
  faulty('warning solid-not-held', 'in y', 'column', without('holdY')),
  faulty('warning empty-shape', 'holds no cell', 'pipe', ['xMax="{ 11, 11, 11 }"', 'xMax="{ 9, 11, 11 }"']),
  faulty('warning empty-shape', 'inlet, inletFirst, inletSecond', 'flood', [WEST, plane(0)]),
  faulty('warning empty-shape', 'holds no cell', 'pipe', [WEST, cylinder(6)]),
  sound('pipe', ['xMax="{ 11, 11, 11 }"', 'xMax="{ 10, 10, 10 }"']),
  sound('pipe', [WEST, plane(5)]),
  sound('pipe', [WEST, cylinder(8)]),
  faulty('warning fracture-cuts-nothing', 'outside the mesh', 'embedded', ['{ 20, 4, 5 }', '{ 20, 40, 5 }']),
  faulty('warning point-outside', '1 point of sourceCoordinates', 'sound', ['{ 13, 16, 14 }', '{ 13, 16, 44 }']),
  faulty('warning unused-object', 'no region lists suction', 'flood', adding('Constitutive', CAPILLARITY)),
  sound('flood', adding('Constitutive', CAPILLARITY), ['sand, curves', 'sand, curves, suction']),
];

// prettier-ignore
const EVENTS: Example[] = [
  faulty('warning solver-event-frequency', 'timeFrequency', 'pipe', [STEP, `${STEP} timeFrequency="100"`]),
  faulty('warning solver-event-frequency', 'cycleFrequency', 'pipe', [STEP, `${STEP} cycleFrequency="2"`]),
  since(2025, faulty('error solver-event-frequency', 'cycleFrequency', 'column', ['forceDt="10"', 'forceDt="10" cycleFrequency="2"'])),
  sound('pipe', [STEP, `${STEP} cycleFrequency="1"`]),
  faulty('warning event-never-runs', 'never runs', 'history', ['name="read"', 'name="read" beginTime="150" endTime="50"']),
  faulty('warning solver-never-runs', 'only its part flow', 'waterWell', ['/Solvers/both', '/Solvers/flow']),
  faulty('warning solver-never-runs', 'no fluid passes', 'embedded', without('cut')),
  faulty('warning time-gap', 'from 100 s to 200 s', 'pipe', [STEP, `${STEP} endTime="100"`]),
  sound('pipe', [STEP, `${STEP} endTime="100" target="/Solvers/flow"/><PeriodicEvent name="later" beginTime="100" forceDt="50"`]),
  sound('pipe', [STEP, `${STEP} endTime="200"`], ['maxTime="200"', 'maxTime="1e9" maxCycle="2"']),
  sound('pipe', ['<PeriodicEvent name="step"', `<SoloEvent name="first" ${STEP} target="/Solvers/flow"/><PeriodicEvent name="step" beginTime="100"`]),
  faulty('warning single-step', 'less than one step', 'pipe', ['maxTime="200"', 'maxTime="30"']),
  faulty('warning solver-runs-twice', 'from 100 s to 200 s', 'pipe', adding('Events', `<PeriodicEvent name="later" beginTime="100" ${STEP} target="/Solvers/flow"/>`)),
  faulty('warning event-throttles-run', '20 cycles where it would take 2', 'pipe', plots('p'), adding('Events', '<SoloEvent name="once" targetTime="100" maxEventDt="10" target="/Outputs/p"/>')),
  sound('pipe', plots('p'), adding('Events', '<SoloEvent name="once" targetTime="150" target="/Outputs/p"/>')),
  faulty('warning output-never-written', 'writes nothing', 'pipe', plots('p')),
  faulty('warning output-never-written', 'has no rows', 'pipe', COLLECTIONS, history('h', 'p'), running('Outputs/h')),
  faulty('warning output-never-written', 'is not written', 'pipe', COLLECTIONS, history('h', 'p'), running('Tasks/p')),
  sound('pipe', COLLECTIONS, history('h', 'p'), plots('spare'), running('Tasks/p', 'Outputs/h')),
  faulty('error collection-without-history', 'no <TimeHistory> lists it', 'pipe', COLLECTIONS, running('Tasks/p')),
  { ...faulty('warning history-folder', 'the folder series', 'pipe', COLLECTIONS, history('h', 'p', 'filename="series/p"'), running('Tasks/p', 'Outputs/h')), mayStop: 'the folder may be there', since: 2024 },
  faulty('warning outputs-share-file', 'both write "VTK"', 'pipe', plots('p'), plots('q'), running('Outputs/p', 'Outputs/q')),
  sound('pipe', plots('p'), plots('q', 'plotFileRoot="q"'), running('Outputs/p', 'Outputs/q')),
  faulty('warning history-data-set', 'does not find its data set', 'pipe', COLLECTIONS, history('h', 'p'), history('g', 'v'), running('Tasks/p', 'Tasks/v', 'Outputs/h', 'Outputs/g')),
  faulty('error history-data-set', 'would both be', 'pipe', COLLECTIONS, history('h', 'p, /Tasks/again'), running('Tasks/p', 'Tasks/again', 'Outputs/h')),
  faulty('warning plot-field', 'no field Pressure', 'pipe', plots('p', 'fieldNames="{ Pressure }"'), running('Outputs/p')),
  sound('pipe', plots('p', 'fieldNames="{ pressure, water_density }"'), running('Outputs/p')),
];

// prettier-ignore
const QUANTITIES: Example[] = [
  faulty('warning unit-slip', 'targetBHP has the value 80, beside 12 MPa', 'waterWell', NO_GRAVITY, ['8e6', '80']),
  faulty('warning unit-slip', 'the table plan has the value 95', 'waterWell', NO_GRAVITY, ['targetBHP="8e6"', 'targetBHPTableName="plan"'], schedule('95, 90')),
  faulty('warning unit-slip', 'pressure has the value 100, beside', 'pipe', ['scale="1e7"', 'scale="100"']),
  faulty('warning unit-slip', 'which is -216.1 °C', 'flood', ['temperature="340"', 'temperature="57"']),
  faulty('warning unit-slip', 'no usual permeability', 'pipe', AT_REST, ['{ 2e-14, 2e-14, 2e-14 }', '{ 20, 20, 2 }']),
  faulty('warning unit-slip', 'no usual porosity', 'pipe', ['Porosity="0.2"', 'Porosity="20"']),
  faulty('warning unit-slip', 'no usual density', 'pipe', ['defaultDensity="1000"', 'defaultDensity="0.998"']),
  faulty('warning unit-slip', 'no usual viscosity', 'pipe', ['Viscosity="0.001"', 'Viscosity="0.9"']),
  faulty('warning unit-slip', 'no usual modulus', 'column', ['Modulus="8e9"', 'Modulus="8"']),
  since(2024, faulty('warning unit-slip', "the mesh's more has the value 30", 'meshed', withField('10 20 30'), imports('more', 'pores_referencePorosity'))),
  since(2024, faulty('warning unit-slip', 'no usual permeability', 'meshed', withField('1e-13 150 150 '.repeat(3).replace(/150 150 $/, '1e-13 1e-13'), 3), imports('more', 'perm_permeability'))),
  sound('pipe', ['defaultDensity="1000" defaultViscosity="0.001"', 'defaultDensity="1.2" defaultViscosity="1.8e-5"']),
  sound('pipe', ['defaultViscosity="0.001"', 'defaultViscosity="10"']),
  sound('pipe', condition(initial('pores_referencePorosity', 1e4).replace('{ all }', '{ east }'))),
  sound('pipe', ['{ 2e-14, 2e-14, 2e-14 }', '{ 1, 1, 1 }'], condition(...[0, 1, 2].map((axis) => initial('perm_permeability', '2e-14', ` component="${axis}"`)))),
  sound('column', ['Modulus="8e9"', 'Modulus="800"'], ['-3e6', '-20']),
  sound('waterWell', NO_GRAVITY, ['8e6', '800'], ['scale="1e7"', 'scale="2000"'], ['1.2e7', '2500'], ['referencePressure="1e7"', 'referencePressure="0"']),
  faulty('warning well-pressure', "the producer's 20 MPa is above the initial 10 MPa", 'waterWell', ['8e6', '2e7']),
  sound('waterWell', ['8e6', '1.05e7']),
  since(2024, faulty('warning rate-size', 'times the volume of the mesh', 'waterWell', ['control="BHP"', 'control="totalVolRate"'], ['Rate="1"', 'Rate="500"'], ['maxTime="200"', 'maxTime="20000"'], [STEP, 'forceDt="10000"'], ['1e-8', '1e-4'])),
  faulty('warning flux-sign', 'takes fluid out', 'pipe', without('inlet'), without('outlet'), ['scale="1e7"', 'scale="0"'], condition(flux('west', '0.01'))),
  faulty('warning load-sign', 'pulls with 3 MPa', 'column', NORMAL_LOAD, ['-3e6', '3e6'], condition(...stress('-5e6'))),
  faulty('warning load-sign', 'a tension of 20 MPa', 'column', condition(...stress('2e7'))),
  faulty('warning large-strain', 'over 100%', 'column', ['Modulus="8e9"', 'Modulus="8000"']),
  faulty('warning absolute-state', 'carries no heat', 'hotPipe', [/ (specific|volumetric)HeatCapacity="4200"/, '']),
  faulty('warning gravity-up', 'gravity points', 'waterWell', ['-9.81', '9.81']),
  faulty('warning elevation', '990 m above the mesh', 'settled', ['datumElevation="5"', 'datumElevation="1000"']),
  faulty('warning table-span', 'this schedule ends at 2 s', 'ramp', ['maxTime="200"', 'maxTime="20000"'], [STEP, 'forceDt="10000"'], ['{ 0, 200 }" values="{ 1, 1.1 }', '{ 0, 1, 2 }" values="{ 1, 1.1, 0.9 }']),
  faulty('warning wave-step', 'will blow up', 'sound', ['forceDt="0.001"', 'forceDt="0.008"']),
  faulty('warning ignored-option', 'issue 3764', 'flood', ...HYBRID, condition(onFaces('seep', 'pressure', 1.2e7))),
  since(2024, faulty('warning ignored-option', 'issue 3991', 'hotColumn', ['name="both"', 'name="both" stabilizationType="Global"'])),
];

export const EXAMPLES: Example[] = [
  ...Object.keys(SOUND_DECKS).map((deck) => sound(deck as Example['deck'])),
  ...VOCABULARY,
  ...NAMES,
  ...KINDS,
  ...MESHES,
  ...WELLS,
  ...FLUIDS,
  ...CONDITIONS,
  ...EVENTS,
  ...QUANTITIES,
];
