import { renameSync } from 'node:fs';
import { resolve } from 'node:path';
import { diff, flatten, flattenToXml, verify } from '../../src';
import {
  codes,
  done,
  include,
  located,
  mesh,
  multiBlock,
  numbers,
  problem,
  table,
} from '../support/decks';
import { contentsOf, filesIn, read, remove, write } from '../support/workspace';

const LFS_POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 12345\n`;
const SCHEMA = `<xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <xsd:complexType name="NewFluidType"><xsd:attribute name="curves" type="path_array"/></xsd:complexType>
</xsd:schema>`;

/** Flattens into out/, and checks that the bundle means the same and stands alone. */
async function flattenWhole(deck: string, options = {}) {
  const result = done(await flatten(deck, { ...options, output: 'out' }));
  expect(await diff(deck, 'out')).toMatchObject({ verdict: 'same' });
  expect(await verify('out')).toMatchObject({ passed: true });
  return result;
}

describe('finding files', () => {
  test("a path in a linked file counts from the link's target", async () => {
    write({
      'case/deck.xml': problem(include('base.xml')),
      'case/base.xml': { link: '../common/base.xml' },
      'case/m.vtu': 'wrong',
      'common/base.xml': problem(mesh('m.vtu')),
      'common/m.vtu': 'right',
    });
    await flattenWhole('case/deck.xml');
    expect(Object.values(contentsOf('out/data'))).toEqual(['right']);
  });

  test('link/../x goes through the link', async () => {
    write({
      'deck.xml': problem(mesh('link/../m.vtu')),
      link: { link: 'far/away' },
      'far/away/keep': '',
      'far/m.vtu': 'right',
      'm.vtu': 'wrong',
    });
    await flattenWhole('deck.xml');
    expect(Object.values(contentsOf('out/data'))).toEqual(['right']);
  });

  test('pieces are found wherever they lie, and only an index that must change does', async () => {
    write({
      'case/deck.xml': problem(mesh('mesh/all.vtm')),
      'case/mesh/all.vtm': multiBlock('../../far/a.vtu', resolve('far/b.vtu'), 'inner.vtm'),
      'case/mesh/inner.vtm': multiBlock('parts/c.vtu'),
      'case/mesh/parts/c.vtu': 'c',
      'far/a.vtu': 'a',
      'far/b.vtu': 'b',
    });
    const { manifest } = await flattenWhole('case/deck.xml');
    expect(read('out/data/mesh/all.vtm')).toBe(
      multiBlock('../__/far/a.vtu', '../external/b.vtu', 'inner.vtm'),
    );
    expect(manifest.sources.filter((file) => file.pathsRewritten).map(({ path }) => path)).toEqual([
      'mesh/all.vtm',
    ]);
    expect(JSON.stringify(contentsOf('out'))).not.toContain(process.cwd());
  });

  test('an index that cannot be read is copied with a warning', async () => {
    write({ 'deck.xml': problem(mesh('all.vtm')), 'all.vtm': '<VTKFile>\n<Block>' });
    expect(located(await flatten('deck.xml'))).toEqual(['warning bad-mesh-index all.vtm:2']);
    expect(filesIn('deck_flat/data')).toEqual(['all.vtm']);
  });

  test('BCTable.dat is taken from the working directory if it is not beside the deck', async () => {
    const solver = '<Solvers><SolidMechanics_MPM name="m" prescribedBcTable="1"/></Solvers>';
    write({ 'case/deck.xml': problem(solver), 'BCTable.dat': '1' });
    const result = done(await flatten('case/deck.xml'));
    expect(codes(result)).toEqual(['working-directory']);
    expect(read('deck_flat/BCTable.dat')).toBe('1');
    expect(result.rerun).toBe('cd deck_flat && geosx -i deck.xml');
  });
});

describe('placing files', () => {
  test('no two collide, whatever the case of their names', async () => {
    const names = ['m.vtu', 'M.vtu', 'd/m.vtu', 'D/m.vtu', '../m.vtu', '__/m.vtu', 'data/m.vtu'];
    write(Object.fromEntries(names.map((name) => [name, name])), 'case');
    write({ 'case/deck.xml': problem(...names.map((name, index) => mesh(name, `m${index}`))) });
    await flattenWhole('case/deck.xml');
    expect(new Set(filesIn('out/data').map((name) => name.toLowerCase())).size).toBe(names.length);
  });

  test('a folder name that GEOS would refuse in a data path is replaced', async () => {
    write({
      'deck.xml': problem(include('a b,c/x.xml')),
      'a b,c/x.xml': problem(mesh('m.vtu')),
      'a b,c/m.vtu': '',
    });
    await flattenWhole('deck.xml');
    expect(read('out/deck.xml')).toContain('file="data/a_b_c/m.vtu"');
    expect(codes(await flatten('deck.xml', { data: 'link' }))).toEqual(['bad-path']);
  });

  test('link copies nothing, and says that the bundle does not stand alone', async () => {
    write({ 'deck.xml': problem(mesh('m.vtu')), 'm.vtu': 'mesh' });
    const { manifest } = done(await flatten('deck.xml', { data: 'link', output: 'runs/1' }));
    expect(filesIn('runs/1')).toEqual(['deck.xml', 'manifest.json']);
    expect(read('runs/1/deck.xml')).toContain('file="../../m.vtu"');
    expect(manifest).toMatchObject({
      selfContained: false,
      sources: [{}, { fate: 'linked', size: 4 }],
    });
    expect(codes(await verify('runs/1'))).toEqual(['not-self-contained']);
  });

  test('the XML alone has paths that are valid from the working directory', async () => {
    write({ 'a/b/deck.xml': problem(mesh('../m.vtu')), 'a/m.vtu': '' });
    expect(done(await flattenToXml('a/b/deck.xml')).xml).toContain('file="a/m.vtu"');
  });
});

describe('tables', () => {
  const flattenTable = (x: string | Buffer, y: string | Buffer, options = {}) => {
    write({ 'deck.xml': problem(table('x', 'y')), x, y });
    return flatten('deck.xml', { ...options, output: 'out' });
  };

  test.each([
    [3999, []],
    [4000, ['data/x', 'data/y']],
  ])('an attribute of %i characters leaves the files %j', async (length, files) => {
    done(await flattenTable('1', `1.${'0'.repeat(length - '{ 1. }'.length)}`));
    expect(filesIn('out')).toEqual([...files, 'deck.xml', 'manifest.json']);
  });

  test('copy inlines nothing', async () => {
    done(await flattenTable('1\r\n2', '3,4,', { data: 'copy' }));
    expect(contentsOf('out/data')).toEqual({ x: '1\r\n2', y: '3,4,' });
  });

  test.each([['\ufeff3\r\n4'], [Buffer.from('\ufeff3\r\n4', 'utf16le')]])(
    'a marked table is inlined',
    async (y) => {
      expect(located(await flattenTable('1 2', y))).toEqual(['warning table-encoding y:1']);
      expect(read('out/deck.xml')).toContain('values="{ 3, 4 }"');
    },
  );

  test.each(['nan 1', '1.0-2.0', '1e-320 1'])(
    '%j has no inline form, so it stays a file',
    async (y) => {
      expect(codes(await flattenTable('1 2', y))).toEqual(
        y === '1.0-2.0' ? ['table-run-together'] : [],
      );
      expect(read('out/data/y')).toBe(y);
    },
  );

  test.each([
    ['1\n# two', 'comment'],
    ['1\n2d0', 'Fortran'],
    ['1\n1e999', 'infinite'],
    ['1\n"2"', 'quoted'],
  ])('%j is kept, with the cause named', async (y, cause) => {
    const { problems } = done(await flattenTable('1 2', y));
    expect(problems).toMatchObject([
      { code: 'table-syntax', line: 2, message: expect.stringContaining(cause) },
    ]);
  });

  test('the numbers of a table of 1 MB are left unread', async () => {
    expect(codes(await flattenTable('1 2', `header\n${numbers(200_000)}`))).toEqual([]);
  });
});

describe('missing files', () => {
  test('all are listed, each with its hint, and nothing is written', async () => {
    write({
      'deck.xml': problem(include('sub/a.xml', 'gone.xml')),
      'sub/a.xml': problem(
        mesh('Grid.vtu', 'a'),
        mesh('dir\\m.vtu', 'b'),
        mesh('top.vtu', 'c'),
        mesh('lfs.vtu', 'd'),
      ),
      'sub/grid.vtu': '',
      'sub/lfs.vtu': LFS_POINTER,
      'top.vtu': '',
    });
    const before = filesIn('.');
    const chain = { file: 'sub/a.xml', includeChain: [{ file: 'deck.xml', line: 2 }] };
    expect((await flatten('deck.xml')).problems).toMatchObject([
      { code: 'missing-file', file: 'deck.xml', line: 2 },
      { ...chain, line: 2, column: 31, hint: expect.stringContaining('letter case') },
      { ...chain, line: 3, hint: expect.stringContaining('backslash') },
      { ...chain, line: 4, hint: expect.stringContaining('"../top.vtu"') },
      { ...chain, line: 5, code: 'lfs-pointer', message: expect.stringContaining('Git LFS') },
    ]);
    expect(filesIn('.')).toEqual(before);
  });

  test('allowMissing records the gaps, and leaves a deck that stops as the original did', async () => {
    write({ 'deck.xml': problem(include('gone.xml'), mesh('gone.vtu')) });
    const { manifest } = done(await flatten('deck.xml', { allowMissing: true }));
    expect(manifest).toMatchObject({ selfContained: false, fingerprint: null });
    expect(manifest.sources.map(({ fate }) => fate)).toEqual(['merged', 'missing', 'missing']);
    remove('deck.xml');
    expect(codes(await flatten('deck_flat/deck.xml'))).toEqual(['missing-file', 'missing-file']);
  });
});

describe('file attributes that GEOS has gained', () => {
  beforeEach(() => {
    const fluid = '<Constitutive><NewFluid name="f" curves="{ a.txt }"/></Constitutive>';
    write({ 'deck.xml': problem(fluid), 'a.txt': 'a', 'schema.xsd': SCHEMA });
  });

  test('get a warning', async () => {
    expect(located(await flatten('deck.xml'))).toEqual(['warning possible-file deck.xml:2']);
  });

  test.each([{ schema: 'schema.xsd' }, { fileAttributes: ['//NewFluid/@curves'] }])(
    'are learned from %j',
    async (how) => {
      expect(codes(await flattenWhole('deck.xml', how))).toEqual([]);
      expect(read('out/deck.xml')).toContain('curves="{ data/a.txt }"');
      renameSync('out/data/a.txt', 'elsewhere');
      expect(codes(await verify('out'))).toEqual(['missing-file']);
    },
  );

  test('a wrong way to name them is an error', async () => {
    expect(codes(await flatten('deck.xml', { fileAttributes: ['//NewFluid'] }))).toEqual([
      'bad-xpath',
    ]);
    expect(codes(await flatten('deck.xml', { schema: 'deck.xml' }))).toEqual(['bad-schema']);
  });
});

test.each([
  ['a path', problem(mesh('../secret.vtu'))],
  ['a link', problem(mesh('link.vtu'))],
  ['a mesh piece', problem(mesh('all.vtm'))],
  ['an include', problem(include('../secret.vtu'))],
  ['a path to nothing', problem(mesh('../absent.vtu'))],
])('root refuses %s that leads outside, even with allowMissing', async (_, deck) => {
  write(
    { 'deck.xml': deck, 'link.vtu': { link: '../secret.vtu' }, 'all.vtm': multiBlock('link.vtu') },
    'got',
  );
  write({ 'secret.vtu': 'secret' });
  const result = await flatten('got/deck.xml', { root: 'got', allowMissing: true });
  expect(result).toMatchObject({ completed: false, problems: [{ code: 'outside-root' }] });
});
