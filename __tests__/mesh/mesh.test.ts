import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { check, diff, formatDiff, pack } from '../../src';
import { MeshFault } from '../../src/mesh/model';
import { readMesh } from '../../src/mesh/read';
import { codes, done, mesh, problem } from '../support/decks';
import { edit, FIXTURES, read, write } from '../support/workspace';

// scripts/write-mesh-fixtures.py has VTK write these.
const MESHES = join(FIXTURES, 'meshes');
const FILES = readdirSync(MESHES).flatMap((folder) =>
  readdirSync(join(MESHES, folder))
    .filter((name) => /^(?!plain).*\./.test(name))
    .map((name) => [folder, name]),
);

function compare(a: string, b: string, options = {}) {
  const deck = (file: string) =>
    problem(`<Mesh><VTKMesh name="m" file="${file}" fieldsToImport="{ perm }"/></Mesh>`);
  write({ 'a.xml': deck(a), 'b.xml': deck(b) });
  return diff('a.xml', 'b.xml', options).then(done);
}

/** Two cells in a row: a hexahedron and a tetrahedron. */
function twoCells({ perm = '1 2', lastX = 1, corner = 4, more = '' } = {}) {
  const array = (type: string, name: string, values: string, components = 1) =>
    `<DataArray type="${type}" Name="${name}" NumberOfComponents="${components}" format="ascii">${values}</DataArray>`;
  return `<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="8" NumberOfCells="2">
    <Points>${array('Float64', 'p', `0 0 0 1 0 0 1 1 0 0 1 0 0 0 1 1 0 1 0 1 1 ${lastX} 1 1`, 3)}</Points>
    <Cells>${array('Int64', 'connectivity', `0 1 2 3 4 5 7 6 0 1 3 ${corner}`)}${array('Int64', 'offsets', '8 12')}${array('UInt8', 'types', '12 10')}</Cells>
    <CellData>${array('Float64', 'perm', perm)}${array('Int32', 'attribute', '1 2')}${more && array('Float32', more, '0 0')}</CellData>
  </Piece></UnstructuredGrid></VTKFile>`;
}

test.each(FILES)('%s/%s holds what VTK says it does', async (folder, name) => {
  cpSync(join(MESHES, folder), '.', { recursive: true });
  expect(await compare('plain.vtu', name)).toMatchObject({ changes: [], problems: [] });
  write({
    'plain.vtu': read('plain.vtu').replace(/(<CellData[^]*?Name="perm"[^>]*>\s*)\S+/, '$1999'),
  });
  expect((await compare('plain.vtu', name)).changes).toMatchObject([
    {
      mesh: {
        fieldsChanged: [{ name: 'perm', differing: 1, largestAbsolute: { index: [0], old: 999 } }],
      },
    },
  ]);
});

test('a changed mesh says what changed, and the page shows where', async () => {
  write({
    'a.vtu': twoCells({ more: 'old' }),
    'b.vtu': twoCells({ perm: '1 5', lastX: 3, corner: 5, more: 'new' }),
  });
  const result = await compare('a.vtu', 'b.vtu', { pictures: true });
  expect(result.changes).toMatchObject([
    {
      kind: 'file-changed',
      mesh: {
        bounds: { old: [0, 1, 0, 1, 0, 1], new: [0, 3, 0, 1, 0, 1] },
        largestMove: { distance: 2, point: 7 },
        connectivityChanged: true,
        fieldsAdded: [{ name: 'new', imported: false }],
        fieldsRemoved: [{ name: 'old' }],
        fieldsChanged: [
          {
            name: 'perm',
            imported: true,
            differing: 1,
            largestAbsolute: { difference: 3, index: [1] },
            picture: { places: [[0.5, 0.25, 0.25]] },
          },
        ],
      },
    },
  ]);
  expect(formatDiff(result)).toContain('added: cell field new (the deck does not import it)');
  expect(formatDiff(result, { format: 'html' })).toContain('Changes from above');
});

test('the tolerance applies, and a block of a multi-block file is the same mesh', async () => {
  const blocks =
    '<VTKFile type="vtkMultiBlockDataSet"><vtkMultiBlockDataSet><DataSet name="main" file="b.vtu"/></vtkMultiBlockDataSet></VTKFile>';
  write({ 'a.vtu': twoCells(), 'b.vtu': twoCells({ perm: '1 2.001' }), 'b.vtm': blocks });
  expect(await compare('a.vtu', 'b.vtm', { rtol: 0.01 })).toMatchObject({
    verdict: 'same',
    withinTolerance: 1,
  });
});

test.each([
  ['NumberOfCells="2"', 'NumberOfCells="9000000000"', 'limit on mesh size'],
  ['>1 2</', '>1</', 'does not have the 2 values'],
  ['</VTKFile>', '', 'cut off'],
])('with %s as %j a mesh counts by its bytes', async (old, now, cause) => {
  write({ 'a.vtu': twoCells(), 'b.vtu': twoCells().replace(old, now) });
  expect(await compare('a.vtu', 'b.vtu')).toMatchObject({
    verdict: 'different',
    problems: [{ code: 'mesh-unread', message: expect.stringContaining(cause) }],
  });
  expect(await compare('b.vtu', 'b.vtu')).toMatchObject({ verdict: 'same', problems: [] });
});

test('a byte-order mark and CRLF do not change a mesh', async () => {
  write({ 'a.vtu': twoCells(), 'b.vtu': `\ufeff${twoCells().replaceAll('\n', '\r\n')}` });
  expect(await compare('a.vtu', 'b.vtu')).toMatchObject({ verdict: 'same', problems: [] });
});

test.each(['.vtu', '.vtk'])(
  'a %s file of zeros is refused at its first bytes',
  async (extension) => {
    let chunksRead = 0;
    async function* range() {
      while (++chunksRead < 100) yield Buffer.alloc(65_536);
    }
    await expect(readMesh({ extension, size: 8e9, range, piece: () => undefined })).rejects.toThrow(
      MeshFault,
    );
    expect(chunksRead).toBe(1);
  },
);

test.each([
  ['{ 1, 2_tetrahedra }', '{ 1, 2_tetrahedra }', []],
  ['{ 1, 2_tetrahedra }', '{ 1, 2_hexahedra }', ['unknown-name']],
  ['{ 1, 2_tetrahedra }', '{ *_hexahedra }', ['cell-block']],
  ['{ perm }', '{ PERM }', ['unknown-name']],
  ['{ perm }', '{ attribute }', ['model-incomplete']],
  ['name="m"', 'name="m" nodesetNames="{ top }"', ['unknown-name']],
  ['name="m"', 'name="m" regionAttribute="zone"', ['unknown-name']],
  ['{ all }', '{ xneg }', ['unknown-name']],
])('check holds %s as %s against the mesh', async (old, now, expected) => {
  write({
    'm.vtu': twoCells(),
    'deck.xml': problem(
      '<Mesh><VTKMesh name="m" file="m.vtu" fieldsToImport="{ perm }"/></Mesh>',
      '<ElementRegions><CellElementRegion name="r" cellBlocks="{ 1, 2_tetrahedra }"/></ElementRegions>',
      '<FieldSpecifications><FieldSpecification name="f" objectPath="ElementRegions/r/1_hexahedra" fieldName="pressure" scale="1e7" setNames="{ all }"/></FieldSpecifications>',
    ),
  });
  edit('deck.xml', old, now);
  const result = done(await check('deck.xml'));
  // A GEOS of 2022 could read this deck, and would pass over a set that it lacks.
  expect([codes(result), result.passed]).toEqual([
    expected,
    expected.length === 0 || now === '{ xneg }',
  ]);
});

test("pack's summary counts the cells", async () => {
  write({ 'm.vtu': twoCells(), 'deck.xml': problem(mesh('m.vtu')) });
  expect(done(await pack('deck.xml')).summary).toContain('m.vtu; 2 cells;');
});

test('a damaged mesh is compared or warned of, and never throws', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...FILES.filter(([folder]) => !folder.endsWith('pieces'))),
      fc.array(
        fc.tuple(
          fc.nat(),
          fc.nat(3),
          fc.oneof(
            fc.constantFrom('9999999999', '-1', '<', '"', '\n', '\xff\xff\xff\x7f', '='),
            fc.string({ maxLength: 2 }),
          ),
        ),
        { minLength: 1, maxLength: 4 },
      ),
      async ([folder, name], edits) => {
        const whole = readFileSync(join(MESHES, folder, name), 'latin1');
        const damaged = edits.reduce(
          (text, [at, cut, put]) =>
            text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
          whole,
        );
        write({
          [name]: Buffer.from(damaged, 'latin1'),
          'plain.vtu': readFileSync(join(MESHES, folder, 'plain.vtu')),
        });
        const result = await compare('plain.vtu', name, { pictures: true });
        expect(formatDiff(result, { format: 'html' })).toContain('</html>');
        if (codes(result).includes('mesh-unread')) expect(result.verdict).toBe('different');
      },
    ),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 300) },
  ));
