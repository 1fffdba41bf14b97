import { check } from '../../src';
import { cli } from '../support/cli';
import { done } from '../support/decks';
import { array, cubes } from '../support/meshes';
import { PHYSICS_DECKS } from '../support/physics-decks';
import { write } from '../support/workspace';

/** The deck with a well, on three cubes that are scaled to the size of its internal mesh. */
const deck = (attributes = '') =>
  PHYSICS_DECKS.water['deck.xml']
    .replace(/<InternalMesh[^>]*>/, `<VTKMesh name="bar" file="m.vtu" scale="{ 10, 10, 10 }" ${attributes}>`)
    .replace('</InternalMesh>', '</VTKMesh>')
    .replace('{ near, far }', '{ 1, 2 }');

async function findings(mesh: string, attributes = '') {
  write({ 'm.vtu': mesh, 'deck.xml': deck(attributes) });
  const { problems } = done(await check('deck.xml', { schema: 'none' }));
  return problems.map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
}

const imports = (from: string, into: string) => `fieldsToImport="{ ${from} }" fieldNamesInGEOS="{ ${into} }"`;
const withField = (values: string, components = 1) => cubes({ cellData: array('Float64', 'more', values, components) });
const upTo = (length: number) => Array.from({ length }, (_, index) => index).join(' ');
const withIds = (type: string, ofPoints = upTo(16)) =>
  cubes({ pointData: array(type, 'ids', ofPoints), cellData: array(type, 'ids', upTo(3)) }).replace(
    /<(Cell|Point)Data/g,
    '$& GlobalIds="ids"',
  );
const unmerged = cubes()
  .replace('"16"', '"20"')
  .replace('3 0 1<', '3 0 1 2 0 0 2 1 0 2 1 1 2 0 1<')
  .replace('8 12 13 9 11 15 14 10', '16 12 13 17 19 15 14 18');

test.each([
  [cubes(), ''],
  [cubes(), imports('phi', 'pores_referencePorosity')],
  [withField('1e-13 '.repeat(9), 3), imports('more', 'paths_permeability')],
  [withIds('Int64'), 'useGlobalIds="1"'],
  [withIds('Int32'), 'useGlobalIds="-1"'],
])('sound mesh %#', async (mesh, attributes) => {
  expect(await findings(mesh, attributes)).toEqual([]);
});

test.each([
  [
    /^error bad-cells: 1 of the mesh's 3 cells has a negative .* cell 1,/,
    cubes().replace('4 8 9 5 7 11 10 6', '7 11 10 6 4 8 9 5'),
    '',
  ],
  [/^error bad-cells: 1 of .* cell 2, of 0/, cubes().replace('8 12 13 9 11 15 14 10', '8 12 13 9 8 12 13 9'), ''],
  [/^error bad-cells: all 3 of/, cubes().replace(/(?<=^|>)(\d \d) 1(?=$|<\/DataArray><\/Points>)/gm, '$1 -1'), ''],
  [/^error bad-cells: GEOS does not take 1 cell .* type 24/, cubes().replace('12 12 12', '12 24 12'), ''],
  [/^error bad-cells: cell 2 .* a point that the mesh lacks/, cubes().replace('15 14', '16 14'), ''],
  [/^warning bad-cells: 4 points lie on another/, unmerged, ''],
  [/^error mesh-demand: useGlobalIds asks/, cubes(), 'useGlobalIds="1"'],
  [/^error mesh-demand: the global ids are Int32/, withIds('Int32'), ''],
  [/^error mesh-demand: several points have the global id 3/, withIds('Int64', `${upTo(15)} 3`), ''],
  [
    /^error mesh-demand: the node set top is Float64/,
    cubes({ pointData: array('Float64', 'top', '1 '.repeat(16)) }),
    'nodesetNames="{ top }"',
  ],
  [/^error unknown-name: .*"porse" names no material/, cubes(), imports('phi', 'porse_referencePorosity')],
  [
    /^error unknown-name: the material rock, .* has no field referencePorosity/,
    cubes(),
    imports('phi', 'rock_referencePorosity'),
  ],
  [
    /^error bad-import: paths_permeability has 3 components/,
    withField('1e-13 '.repeat(3)),
    imports('more', 'paths_permeability'),
  ],
  [
    /^warning bad-import: this initial condition overwrites pressure/,
    withField('1e7 '.repeat(3)),
    imports('more', 'pressure'),
  ],
  [
    /^warning bad-import: phi is imported twice/,
    cubes(),
    imports('phi, phi', 'pores_referencePorosity, pores_porosity'),
  ],
  [/^warning unit-slip: .* no usual porosity/, withField('10 20 30'), imports('more', 'pores_referencePorosity')],
  [
    /^warning unit-slip: .* no usual permeability/,
    withField('150 '.repeat(9), 3),
    imports('more', 'paths_permeability'),
  ],
  [/^error outside-mesh: this perforation/, cubes(), 'translate="{ -1, 0, 0 }"'],
  [/^warning selects-nothing: the shape west/, cubes(), 'translate="{ 0.5, 0, 0 }"'],
])('check finds %s', async (finding, mesh, attributes) => {
  expect(await findings(mesh, attributes)).toContainEqual(expect.stringMatching(finding));
});

test('a fracture needs global ids and collocated nodes', async () => {
  const blocks = ['main', 'crack']
    .map((name, index) => `<DataSet index="${index}" name="${name}" file="m.vtu"/>`)
    .join('');
  write({
    'm.vtu': cubes(),
    'm.vtm': `<VTKFile type="vtkMultiBlockDataSet"><vtkMultiBlockDataSet>${blocks}</vtkMultiBlockDataSet></VTKFile>`,
    'deck.xml': deck('faceBlocks="{ crack }"').replace('m.vtu', 'm.vtm'),
  });
  expect(done(await check('deck.xml')).problems).toMatchObject([
    { code: 'mesh-demand', message: expect.stringContaining('global ids') },
    { code: 'mesh-demand', message: expect.stringContaining('collocated_nodes') },
  ]);
});

test('--files shows what a mesh holds', () => {
  write({ 'm.vtu': cubes({ pointData: array('Int64', 'west', `1 1 1 1${' 0'.repeat(12)}`) }), 'deck.xml': deck() });
  const { stdout, status } = cli(['check', 'deck.xml', '--files']);
  expect(status).toBe(0);
  for (const line of [
    'bounds [0, 3] × [0, 1] × [0, 1]',
    'cell block 1_hexahedra: 1 cell',
    'cell block 2_hexahedra: 2 cells',
    'cell field phi (Float64): 0.1 to 0.3',
    'node set west (Int64)',
  ])
    expect(stdout).toContain(line);
});
