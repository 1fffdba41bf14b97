// The sound decks that the examples of the rules start from. GEOS runs each, and `check` finds nothing in it.
import { array, cubes } from './meshes';
import {
  adding,
  co2Well,
  column,
  condensate,
  edited,
  flood,
  hotPipe,
  initial,
  oilWell,
  pipe,
  sound,
  storage,
  waterWell,
  wetColumn,
  type Year,
} from './runnable';
import { managedWellDeck } from './well-deck';

export const table = (name: string, coordinates: string, values: string, more = '') =>
  `<TableFunction name="${name}" coordinates="{ ${coordinates} }" values="{ ${values} }"${more}/>`;

const WITH_GRAVITY = ['{ 0, 0, 0 }', '{ 0, 0, -9.81 }'] as const;

/** The inlet's pressure follows a table. */
const ramp = () =>
  edited(
    pipe(),
    ['scale="1.2e7"', 'scale="1.2e7" functionName="ramp"'],
    adding('Functions', table('ramp', '0, 200', '1, 1.1', ' inputVarNames="{ time }"')),
  );

const tabledFlood = () =>
  edited(
    flood(),
    [
      /<BrooksCoreyRelativePermeability.*/,
      '<TableRelativePermeability name="curves" phaseNames="{ oil, water }" wettingNonWettingRelPermTableNames="{ krw, kro }"/>',
    ],
    adding(
      'Functions',
      table('krw', '0.1, 0.5, 0.9', '0, 0.3, 0.8') + table('kro', '0.1, 0.6, 0.9', '0, 0.4, 1'),
    ),
  );

/** Oil and water at rest. */
const settled = () =>
  edited(
    flood(),
    WITH_GRAVITY,
    [
      /(?<=<FieldSpecifications>\n)[^]*(?=<\/FieldSpecifications>)/,
      `<HydrostaticEquilibrium name="rest" objectPath="ElementRegions" datumElevation="5" datumPressure="1e7" initialPhaseName="oil" componentNames="{ oil, water }" componentFractionVsElevationTableNames="{ oily, wet }" temperatureVsElevationTableName="warmth"/>\n`,
    ],
    adding(
      'Functions',
      table('oily', '0, 10', '0.9, 0.9') +
        table('wet', '0, 10', '0.1, 0.1') +
        table('warmth', '0, 10', '340, 340'),
    ),
  );

/** The pipe writes a history of its pressure. */
const history = () =>
  edited(
    pipe(),
    adding(
      'Tasks',
      '<PackCollection name="gauge" objectPath="ElementRegions/rock/block" fieldName="pressure"/>',
    ),
    adding('Outputs', '<TimeHistory name="log" sources="{ /Tasks/gauge }" filename="log"/>'),
    adding(
      'Events',
      '<PeriodicEvent name="read" target="/Tasks/gauge"/>\n<PeriodicEvent name="save" target="/Outputs/log"/>',
    ),
  );

const FILLING = `<CompressibleSolidParallelPlatesPermeability name="gap" solidModelName="none" porosityModelName="open" permeabilityModelName="plates"/>
<PressurePorosity name="open" defaultReferencePorosity="1" referencePressure="1e7" compressibility="0"/>
<ParallelPlatesPermeability name="plates"/>`;

/** Gives a deck of flow a region of fractures. */
const withFracture = (deck: string, attributes: string) =>
  edited(
    deck,
    ['targetRegions="{ rock }"', 'targetRegions="{ rock, cracks }"'],
    adding(
      'ElementRegions',
      `<SurfaceElementRegion name="cracks" ${attributes} defaultAperture="1e-3" materialList="{ water, gap }"/>`,
    ),
    adding('Constitutive', FILLING),
    adding(
      'FieldSpecifications',
      initial('pressure', '1e7', '', 'ElementRegions/cracks').replace('pressure0', 'inCracks'),
    ),
  );

const embedded = () =>
  edited(
    withFracture(pipe(), 'subRegionType="embeddedElement"'),
    adding(
      'Solvers',
      '<EmbeddedSurfaceGenerator name="cutter" discretization="fem" targetRegions="{ rock, cracks }" targetObjects="{ slit }" fractureRegion="cracks"/>',
    ),
    adding(
      'Geometry',
      '<Rectangle name="slit" origin="{ 20, 4, 5 }" normal="{ 0, 1, 0 }" lengthVector="{ 1, 0, 0 }" widthVector="{ 0, 0, 1 }" dimensions="{ 50, 20 }"/>',
    ),
    adding(
      'NumericalMethods',
      '<FiniteElements><FiniteElementSpace name="fem" order="1"/></FiniteElements>',
    ),
    ['<PeriodicEvent', '<SoloEvent name="cut" target="/Solvers/cutter"/>\n<PeriodicEvent'],
  );

const onMesh = (deck: string, attributes: string, blocks: string) =>
  edited(
    deck,
    [/<InternalMesh[^>]*>/, `<VTKMesh name="grid" ${attributes}>`],
    ['</InternalMesh>', '</VTKMesh>'],
    ['{ block }', `{ ${blocks} }`],
  );

/** The well, in three cubes of a file. */
const meshed = () =>
  onMesh(
    waterWell(),
    'file="row.vtu" scale="{ 10, 10, 10 }"',
    '1_hexahedra, 2_hexahedra',
  ).replaceAll('{ 35, 5,', '{ 25, 5,');

/** A fracture between two cubes, each of which has its own nodes on it. */
const split = () =>
  withFracture(
    onMesh(pipe(), 'file="split.vtm" useGlobalIds="1" faceBlocks="{ crack }"', 'hexahedra'),
    'faceBlock="crack"',
  ).replace(/<(Box name="east|FieldSpecification name="outlet).*\n/g, '');

const wellbore = (year: Year) =>
  edited(
    column(year),
    [
      /<InternalMesh[^]*<\/InternalMesh>/,
      '<InternalWellbore name="grid" elementTypes="{ C3D8 }" cellBlockNames="{ block }" radius="{ 0.1, 2 }" theta="{ 0, 90 }" zCoords="{ 0, 1 }" nr="{ 3 }" nt="{ 4 }" nz="{ 1 }" trajectory="{ { 0, 0, 0 }, { 0, 0, 1 } }" autoSpaceRadialElems="{ 0 }" useCartesianOuterBoundary="0"/>',
    ],
    ['xneg, xpos', 'tpos'],
    ['yneg, ypos', 'tneg'],
  );

const hotColumn = (year: Year) => {
  const heat = /<SolidInternalEnergy[^]*Conductivity.*\n/.exec(hotPipe(year))[0];
  const fluid = /<ThermalCompressible.*/.exec(hotPipe(year))[0];
  return edited(
    wetColumn(year),
    ['name="both"', 'name="both" isThermal="1"'],
    ['discretization="tpfa"', 'discretization="tpfa" isThermal="1"'],
    ['water, wetStone', 'water, wetStone, conduction'],
    [/<CompressibleSinglePhaseFluid.*/, fluid + heat],
    [
      'permeabilityModelName="perm"',
      'permeabilityModelName="perm" solidInternalEnergyModelName="heat"',
    ],
    adding('FieldSpecifications', initial('temperature', 320)),
  );
};

interface SoundDeck {
  text: (year: Year) => string;
  /** The first year whose GEOS runs it. */
  since?: number;
}

export const SOUND_DECKS = {
  pipe: { text: pipe },
  ramp: { text: ramp },
  history: { text: history },
  hotPipe: { text: hotPipe },
  waterWell: { text: () => edited(waterWell(), WITH_GRAVITY) },
  flood: { text: flood },
  tabledFlood: { text: tabledFlood },
  settled: { text: settled },
  oilWell: { text: oilWell },
  storage: { text: storage },
  co2Well: { text: co2Well },
  condensate: { text: (year) => condensate(year < 2025 ? 'pr' : 'PengRobinson'), since: 2024 },
  column: { text: column },
  wetColumn: { text: wetColumn },
  hotColumn: { text: hotColumn },
  wellbore: { text: wellbore },
  sound: { text: sound },
  embedded: { text: embedded },
  meshed: { text: meshed },
  split: { text: split, since: 2024 },
  managedWell: { text: managedWellDeck, since: 2026 },
} satisfies Record<string, SoundDeck>;

const upTo = (length: number, from = 0) =>
  Array.from({ length }, (_, index) => from + index).join(' ');
const ids = (length: number, from = 0) =>
  array('Int64', 'ids', upTo(length, from)).replace(' Name', ' IdType="1" Name');

function vtkGrid(
  points: string[],
  cells: string[],
  type: number,
  firstIds: [point: number, cell: number],
  more = '',
) {
  const offsets = cells.map((cell, index) => (index + 1) * cell.split(' ').length);
  return `<VTKFile type="UnstructuredGrid" version="0.1"><UnstructuredGrid><Piece NumberOfPoints="${points.length}" NumberOfCells="${cells.length}">
<Points>${array('Float64', 'Points', points.join(' '), 3)}</Points>
<Cells>${array('Int64', 'connectivity', cells.join(' '))}${array('Int64', 'offsets', offsets.join(' '))}${array('UInt8', 'types', cells.map(() => type).join(' '))}</Cells>
<PointData GlobalIds="ids">${ids(points.length, firstIds[0])}${more}</PointData>
<CellData GlobalIds="ids">${ids(cells.length, firstIds[1])}</CellData>
</Piece></UnstructuredGrid></VTKFile>\n`;
}

const square = (x: number) => [`${x} 0 0`, `${x} 10 0`, `${x} 10 10`, `${x} 0 10`];
export const TWINS = array('Int64', 'collocated_nodes', '4 8 5 9 6 10 7 11', 2).replace(
  ' Name',
  ' IdType="1" Name',
);

export const MESH_FILES = {
  'row.vtu': cubes(),
  'split.vtm': `<VTKFile type="vtkMultiBlockDataSet" version="1.0"><vtkMultiBlockDataSet>
<DataSet index="0" name="main" file="blocks.vtu"/><DataSet index="1" name="crack" file="crack.vtu"/>
</vtkMultiBlockDataSet></VTKFile>\n`,
  'blocks.vtu': vtkGrid(
    [0, 10, 10, 20].flatMap(square),
    ['0 4 5 1 3 7 6 2', '8 12 13 9 11 15 14 10'],
    12,
    [0, 0],
  ),
  'crack.vtu': vtkGrid(square(10), ['0 1 2 3'], 9, [16, 2], TWINS),
};
