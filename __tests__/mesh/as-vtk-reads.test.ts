import { check, diff, formatDiff } from '../../src';
import { codes, done, mesh, problem } from '../support/decks';
import { array, cubes, legacyCubes } from '../support/meshes';
import { write } from '../support/workspace';

const PARALLEL = `<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>
<PCellData><PDataArray type="Int32" Name="attribute"/><PDataArray type="Float64" Name="phi"/></PCellData>
<PPoints><PDataArray type="Float64" NumberOfComponents="3"/></PPoints>
<Piece Source="piece.vtu"/></PUnstructuredGrid></VTKFile>`;
const BLOCKS = `<VTKFile type="vtkMultiBlockDataSet"><vtkMultiBlockDataSet>
<DataSet index="0" name="main" file="piece.vtu"/><DataSet index="1" name="more" file="piece.vtu"/>
</vtkMultiBlockDataSet></VTKFile>`;
const SOUND = { vtu: cubes(), vtk: legacyCubes(), pvtu: PARALLEL, vtm: BLOCKS };

function writeSides(
  a: [extension: string, text: string],
  b: [extension: string, text: string],
  attributes = '',
) {
  write({ 'piece.vtu': cubes() });
  for (const [side, [extension, text]] of Object.entries({ a, b })) {
    write({
      [`${side}.${extension}`]: text,
      [`${side}.xml`]: problem(
        mesh(`${side}.${extension}`).replace('/>', ` ${attributes}/>`),
        '<ElementRegions><CellElementRegion name="all" cellBlocks="{ * }"/></ElementRegions>',
      ),
    });
  }
}

async function afterEdit(extension: string, old: string | RegExp, now: string) {
  const sound = SOUND[extension];
  expect(sound.replace(old, now)).not.toBe(sound);
  writeSides([extension, sound], [extension, sound.replace(old, now)]);
  expect(done(await check('a.xml')).problems).toEqual([]);
  return { checked: done(await check('b.xml')), compared: done(await diff('a.xml', 'b.xml')) };
}

// Those from the byte-order mark on were found by scripts/mesh-trials/.
test.each([
  ['vtu', '>1 2 2<', '>1.0 2.0 2.0<', 'at "1.0"'],
  ['vtu', '0.1 0.2 0.3', '0.1, 0.2, 0.3', 'at "0.1,"'],
  ['vtu', '12 12 12', '12 268 12', 'its type UInt8 cannot'],
  ['vtu', 'type="Int32"', 'type="int"', 'which VTK lacks'],
  ['vtu', '<PointData>', '<CellData></CellData><PointData>', '<CellData> twice'],
  ['vtu', 'Name="phi"', 'Name="attribute"', 'one name'],
  ['vtk', 'attribute int', 'attribute vtktypeint32', 'vtktypeint32'],
  ['vtk', 'phi 1 3', 'attribute 1 3', 'two of its fields'],
  ['vtk', '1 2 2\n', '1 2 2 2\n', 'more values than its header'],
  ['vtk', 'LOOKUP_TABLE default\n', '', 'no LOOKUP_TABLE'],
  ['pvtu', 'type="Int32"', 'type="Int64"', 'its pieces have 1 × Int32'],
  ['vtm', 'index="1"', 'index="0"', 'one index'],
  ['vtk', /^/, '\ufeff', 'byte-order mark'],
  ['vtk', '0.1 0.2 0.3', '0.1,0.2,0.3', 'at "0.1,0.2,0.3"'],
  ['vtu', '>0.1 ', '><!-- measured -->0.1 ', 'a comment stands before'],
  ['vtu', '>0 4 5', '>4 5', 'connectivity does not have the 24 values'],
  ['vtu', '8 16 24', '8 32 24', 'offsets of its cells do not rise'],
])('in a .%s, VTK misreads %j as %j', async (extension, old, now, cause) => {
  const { checked, compared } = await afterEdit(extension, old, now);
  expect(checked.problems).toMatchObject([
    {
      code: 'mesh-misread',
      severity: 'error',
      message: expect.stringContaining(cause),
      hint: expect.any(String),
    },
  ]);
  expect(compared.verdict).toBe('different');
});

test.each([
  ['vtu', '>1 2 2<', '>1 2 2.0<'],
  ['vtu', '0.3<', '0.3 # measured<'],
  ['vtu', '>0 4 5', '>0 0 4 5'],
  ['vtu', '?>', '?><?xml version="1.0"?>'],
  ['pvtu', 'type="PUnstructuredGrid"', 'type="PUnstructuredGrid" header_type="int"'],
  ['pvtu', '</PPoints>', '<PDataArray type="Float64" NumberOfComponents="3"/></PPoints>'],
  ['vtk', '0.3\n', '0.3 0.4\n'],
  ['vtk', '0.2', 'nan'],
  ['vtk', 'CELLS 3', 'CELLS 4'],
  ['vtu', /UInt8(.*)12 12 12/, 'Int32$0112 268 12'],
  ['vtu', /<DataArray[^]*?<\/DataArray>/, '$&$&'],
  ['vtk', '3 double', '3 float64'],
  ['vtk', 'phi 1 3', 'phi 1.0 3'],
  ['vtk', 'phi 1 3', 'phi 0 3'],
  ['vtk', /CELL_DATA 3[^]*?(?=FIELD)/, 'CELL_DATA 0\n'],
  ['vtk', 'CELL_TYPES 3\n', 'CELL_TYPES 3 '],
  ['vtk', 'CELL_DATA 3', 'CELL_DATA 3 3'],
  ['vtk', '12 12 12', '12 268 12'],
  ['vtk', '8 8 12', '9 8 12'],
  ['vtk', /POINTS.*\n/, '$&$&'],
  ['vtk', /DATASET.*\n/, '$&$&'],
  ['vtu', '</VTKFile>', '$&\n# checked'],
  ['vtu', '</VTKFile>', '$&<VTKFile/>'],
  ['vtu', /NumberOfPoints="\d+"/, ''],
  ['pvtu', '<Piece Source="piece.vtu"/>', ''],
])('in a .%s, it is in doubt what VTK makes of %j as %j', async (extension, old, now) => {
  const { checked, compared } = await afterEdit(extension, old, now);
  expect(checked).toMatchObject({ passed: true, problems: [{ code: 'mesh-unread' }] });
  expect(compared).toMatchObject({ verdict: 'different', problems: [{ code: 'mesh-unread' }] });
});

test.each([
  ['strings in the field data', 'POINTS', 'FIELD about 1\nauthor 1 1 string\nsome%20one\n\nPOINTS'],
  ['names for some components', '\nCELLS', '\nMETADATA\nCOMPONENT_NAMES\neast\n\n\n\nCELLS'],
  ['CRLF', /\n/g, '\r\n'],
])('a legacy file with %s is the same mesh', async (_, old, now) => {
  writeSides(['vtu', cubes()], ['vtk', legacyCubes().replace(old, now)]);
  expect(await diff('a.xml', 'b.xml')).toMatchObject({ verdict: 'same', problems: [] });
});

test('colours are bytes', async () => {
  const coloured = legacyCubes().replace(
    /SCALARS[^]*?2 2\n/,
    'COLOR_SCALARS attribute 1\n0.00392 0.00784 0.00784\n',
  );
  writeSides(['vtu', cubes()], ['vtk', coloured]);
  expect(await diff('a.xml', 'b.xml')).toMatchObject({ verdict: 'same', problems: [] });
});

test('a polyhedron is the same in each container, and differs by its faces', async () => {
  const faces = ['0 2 1', '0 1 3', '1 2 3', '0 3 2'];
  const stream = `4 ${faces.map((face) => `3 ${face}`).join(' ')}`;
  const points = '0 0 0 1 0 0 0 1 0 0 0 1';
  const xml = (more: string) =>
    `<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="4" NumberOfCells="1"><Points>${array('Float64', 'p', points, 3)}</Points>
    <Cells>${array('Int64', 'connectivity', '0 1 2 3')}${array('Int64', 'offsets', '4')}${array('UInt8', 'types', '42')}${more}</Cells></Piece></UnstructuredGrid></VTKFile>`;
  const old = xml(array('Int64', 'faces', stream) + array('Int64', 'faceoffsets', '17'));
  const recent = xml(
    Object.entries({
      face_connectivity: faces.join(' '),
      face_offsets: '3 6 9 12',
      polyhedron_to_faces: '0 1 2 3',
      polyhedron_offsets: '4',
    })
      .map(([name, values]) => array('Int64', name, values))
      .join(''),
  );
  const legacy = `# vtk DataFile Version 4.2\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 4 double\n${points}\nCELLS 1 18\n17 ${stream}\nCELL_TYPES 1\n42\n`;
  for (const [other, verdict] of [
    [['vtu', recent], 'same'],
    [['vtk', legacy], 'same'],
    [['vtk', legacy.replace('3 0 2 1', '3 0 1 2')], 'different'],
  ] as const) {
    writeSides(['vtu', old], [...other]);
    expect(await diff('a.xml', 'b.xml')).toMatchObject({ verdict, problems: [] });
  }
});

test('the width of a node set is a difference, and that of the regions is none', async () => {
  const withSet = (type: string) =>
    cubes({ pointData: array(type, 'west', `1 1 1 1${' 0'.repeat(12)}`) });
  writeSides(['vtu', withSet('Int64')], ['vtu', withSet('Int32')], 'nodesetNames="{ west }"');
  expect(done(await diff('a.xml', 'b.xml')).verdict).toBe('different');
  expect([codes(await check('a.xml')), codes(await check('b.xml'))]).toEqual([[], ['mesh-demand']]);
  writeSides(['vtu', cubes()], ['vtu', cubes().replace('Int32', 'Int64')]);
  expect(done(await diff('a.xml', 'b.xml')).verdict).toBe('same');
});

describe('a tolerance', () => {
  const compare = (a: string, b: string, options) => {
    writeSides(['vtu', a], ['vtu', b]);
    return diff('a.xml', 'b.xml', options).then(done);
  };

  test('does not hold for whole numbers', async () => {
    const [a, b] = ['1001', '1002'].map((region) => cubes().replace('>1 2 2<', `>${region} 2 2<`));
    expect((await compare(a, b, { rtol: 0.01, atol: 0.01 })).verdict).toBe('different');
  });

  test("goes by a mesh's size, not by where it lies", async () => {
    const far = cubes().replace(
      /(?<=^|>)(\d) (\d) (\d)(?=$|<\/DataArray><\/Points>)/gm,
      '$1 600000$2 $3',
    );
    const higher = (height: string) => far.replace(/(600000\d) 1/g, `$1 ${height}`);
    expect((await compare(far, higher('2'), { atol: 1e-6, rtol: 1e-6 })).verdict).toBe('different');
    expect((await compare(far, higher('1.000001'), { atol: 1e-6 })).verdict).toBe('same');
  });

  test('says the most that it let through', async () => {
    const result = await compare(cubes(), cubes().replace('0.1 0.2 0.3', '0.1 0.201 0.302'), {
      rtol: 0.01,
    });
    expect(result).toMatchObject({
      verdict: 'same',
      withinTolerance: 2,
      largestTolerated: expect.closeTo(0.002, 6),
    });
  });
});

test('each plot has round ticks on both axes', async () => {
  writeSides(['vtu', cubes()], ['vtu', cubes().replace('0.1 0.2 0.3', '0.1234 0.2 0.9876')]);
  const html = formatDiff(done(await diff('a.xml', 'b.xml', { pictures: true })), {
    format: 'html',
  });
  const plots = html.match(/<svg[^]*?<\/svg>/g);
  expect(plots.length).toBeGreaterThan(1);
  for (const plot of plots) {
    for (const anchor of ['middle', 'end']) {
      const ticks = [
        ...plot.matchAll(new RegExp(`text-anchor="${anchor}"[^>]*>(-?[\\d.]+)<`, 'g')),
      ].map(([, tick]) => tick);
      expect(ticks.length).toBeGreaterThan(1);
      expect(ticks.filter((tick) => !/^-?\d(\.\d\d?)?$/.test(tick))).toEqual([]);
    }
  }
});

test('the labels of map coordinates are written in full, and have room', async () => {
  const far = cubes().replace(/(?<=<Points>\s*<DataArray[^>]*>)[^<]*/, (points) =>
    points.replace(/\S+/g, (value) => String(67_800_000 + 2500 * Number(value))),
  );
  writeSides(['vtu', far], ['vtu', far.replace('0.1 0.2 0.3', '0.1 0.2 0.9')]);
  const html = formatDiff(done(await diff('a.xml', 'b.xml', { pictures: true })), {
    format: 'html',
  });
  const [, right] = /<text x="(\d+)"[^>]*"end">67800500</.exec(html);
  expect(Number(right)).toBeGreaterThanOrEqual('67800500'.length * 8);
});
