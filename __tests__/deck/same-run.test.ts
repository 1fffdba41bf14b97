import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, diff, flatten, flattenToXml, pack, query, verify } from '../../src';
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
import { filesIn, FIXTURES, read, write } from '../support/workspace';

const fingerprint = async (deck: string) =>
  done(await flatten(deck, { output: 'print', force: true })).manifest.fingerprint;
const twice = (first: string, second: string) => ({
  'deck.xml': problem(include('b.xml'), first),
  'b.xml': problem(second),
});
const well = (...holes: string[]) =>
  `<Mesh><InternalMesh name="m"><InternalWell name="w">${holes.map((name) => `<Perforation name="${name}"/>`).join('')}</InternalWell></InternalMesh></Mesh>`;

describe('definitions that one element cannot stand for', () => {
  test.each([
    ['a perforation', well('p', 'q'), well('p', 'r'), well('p', 'q', 'r')],
    [
      'an omitted array',
      '<Outputs><VTK name="v" levelNames="{ a }"/></Outputs>',
      '<Outputs><VTK name="v"/></Outputs>',
      '<Outputs><VTK name="v"/></Outputs>',
    ],
    [
      'a skipped solver',
      '<Solvers><Nope name="s"/></Solvers>',
      '<Solvers><LaplaceFEM name="s"/></Solvers>',
      '<Solvers><Nope name="s"/></Solvers>',
    ],
  ])('%s stays apart, and counts', async (_, first, second, merged) => {
    write({ ...twice(first, second), 'merged.xml': problem(merged) });
    for (const canonical of [false, true]) {
      const flat = done(await flatten('deck.xml', { output: 'out', canonical }));
      expect(flat.problems.filter(({ code }) => code !== 'rules-differ')).toMatchObject([
        { code: 'kept-apart', file: 'b.xml', related: [{ file: 'deck.xml' }] },
      ]);
      expect(read(flat.deck).match(/<[A-Z]\w+|name="\w+"/g)).toEqual(
        `<Problem${first}${second}`.match(/<[A-Z]\w+|name="\w+"/g),
      );
      expect(await diff('deck.xml', 'out')).toMatchObject({ verdict: 'same' });
    }
    expect(await diff('deck.xml', 'merged.xml')).toMatchObject({ verdict: 'different' });
    expect(await fingerprint('deck.xml')).not.toBe(await fingerprint('merged.xml'));
  });

  test('query sees them', async () => {
    cpSync(join(FIXTURES, 'rules', '04-kept-apart'), '.', { recursive: true });
    expect(await query('deck.xml', 'count(//Perforation)')).toMatchObject({ value: 2 });
    expect(await query('deck.xml', '//VTK/@fieldNames')).toMatchObject({
      matches: [{ value: '{ (default) }' }],
    });
  });

  test('an omitted 3-vector goes back to its default', async () => {
    write(twice('<Solvers gravityVector="{ 0, 0, 1 }"/>', '<Solvers/>'));
    expect(codes(await flattenToXml('deck.xml', { rules: 'geos' }))).toEqual(['attribute-lost']);
  });
});

test('unnamed events have an order', async () => {
  const events = (...tags: string[]) =>
    problem(`<Events>${tags.map((tag) => `<${tag}/>`).join('')}</Events>`);
  write({
    'a.xml': events('SoloEvent', 'PeriodicEvent'),
    'b.xml': events('PeriodicEvent', 'SoloEvent'),
  });
  expect(done(await flattenToXml('a.xml', { canonical: true })).xml).toMatch(/Solo[^]*Periodic/);
  expect(await diff('a.xml', 'b.xml')).toMatchObject({ changes: [{ kind: 'moved' }] });
  expect(await fingerprint('a.xml')).not.toBe(await fingerprint('b.xml'));
});

describe('where GEOS stops at the original', () => {
  const numbersIn = { 'x.csv': '1 2', 'y.csv': '3 4' };
  const one = (xml: string) => ({ 'deck.xml': problem(xml), ...numbersIn });
  test.each([
    [
      'bad-include',
      true,
      {
        ...one(`<ElementRegions>${include('r.xml')}</ElementRegions>`),
        'r.xml': '<ElementRegions/>',
      },
    ],
    ['bad-definition', true, twice('<Events maxTime="soon"/>', '<Events maxTime="1"/>')],
    ['bad-definition', true, twice('<Events maxTme="1"/>', '<Events maxTime="1"/>')],
    [
      'bad-definition',
      true,
      twice(
        '<Events><HaltEvent name="h"/></Events>',
        '<Events><HaltEvent name="h" maxRuntime="1"/></Events>',
      ),
    ],
    [
      'bad-definition',
      true,
      twice('<Events><SoloEvent name="e"/></Events>', '<Events><Nope name="e"/></Events>'),
    ],
    [
      'missing-file',
      true,
      { ...twice(table('x.csv', 'gone.csv'), table('x.csv', 'y.csv')), ...numbersIn },
    ],
    ['bad-path', true, one(table('x.csv', 'y.csv '))],
    ['bad-path', true, one(table('x.csv,', 'y.csv'))],
    ['bad-path', true, { ...one(table('x.csv', 'a:y.csv')), 'a:y.csv': '3 4' }],
    ['table-plus-sign', true, { ...one(table('x.csv', 'y.csv')), 'y.csv': '+3 4' }],
    ['encoding', true, { 'deck.xml': Buffer.from(`\ufeff${problem()}`, 'utf16le') }],
    [
      'stray-text',
      true,
      { ...one('<Included>oops<File name="b.xml"/></Included>'), 'b.xml': problem() },
    ],
    ['stray-text', false, one('<Events>oops</Events>')],
    ['bad-path', false, one('<Tasks><PVTDriver name="d" baseline="none"/></Tasks>')],
    ['mesh-extension', false, { ...one(mesh('M.VTU')), 'M.VTU': '' }],
    [
      'long-array',
      false,
      one(
        `<Events><SoloEvent name="e" later="{ ${numbers(50_000).replaceAll('\n', ', ')} }"/></Events>`,
      ),
    ],
    [
      'kept-apart',
      false,
      twice(
        '<Mesh><InternalMesh name="m" xBias="{ 0.1 }"/></Mesh>',
        '<Mesh><InternalMesh name="m"/></Mesh>',
      ),
    ],
  ])(
    '%s is an error of check, and flatten says whether it is cured (%s)',
    async (code, cured, files) => {
      write(files);
      expect(
        (await check('deck.xml')).problems.filter(({ severity }) => severity === 'error'),
      ).toMatchObject([{ code }]);
      const packed = done(await pack('deck.xml'));
      const warnings = packed.problems.filter((each) => each.code === code);
      expect(warnings).toMatchObject([
        {
          message: expect.stringContaining(
            cured ? 'does not stop at the bundle' : 'at the bundle too',
          ),
        },
      ]);
      expect(packed.summary.includes('--layout tree')).toBe(cured);
      expect(
        done(await flatten('deck.xml', { layout: 'tree' })).problems.filter((each) => each.cured),
      ).toEqual([]);
    },
  );

  test.each([
    ['stray-text', '<Solvers>oops</Solvers>'],
    [
      'repeated-name',
      '<Mesh><InternalMesh name="m"/></Mesh><ElementRegions><WellElementRegion name="r"/><WellElementRegion name="r"/></ElementRegions>',
    ],
  ])('%s does not stop it everywhere', async (code, xml) => {
    write({ 'deck.xml': problem(xml) });
    expect(located(await check('deck.xml'))).toContain(`warning ${code} deck.xml:2`);
  });
});

describe('the file that GEOS would open', () => {
  const bundled = async () =>
    filesIn(done(await flatten('deck.xml', { output: 'out' })).folder).filter((name) =>
      name.startsWith('data/'),
    );

  test('the pieces of a linked mesh count from the link if its path is absolute', async () => {
    write({
      'far/m.vtm': multiBlock('p.vtu'),
      'far/p.vtu': 'far',
      'run/m.vtm': { link: '../far/m.vtm' },
      'run/p.vtu': { link: '../cache' },
      cache: 'near',
    });
    write({ 'deck.xml': problem(mesh(`${process.cwd()}/run/m.vtm`)) });
    expect(await bundled()).toEqual(['data/external/m.vtm', 'data/external/p.vtu']);
    expect(read('out/data/external/p.vtu')).toBe('near');
  });

  test('a baseline named none, and what a YAML file includes', async () => {
    write({
      'deck.xml': problem(
        '<Tasks><PVTDriver name="d" baseline="none"/></Tasks>',
        '<Solvers><LaplaceFEM name="s"><LinearSolverParameters hypredriveInputFile="a.yml"/></LaplaceFEM></Solvers>',
      ),
      none: '',
      'a.yml': 'solver:\n  include: s/b.yml # more\n',
      's/b.yml': 'include:\n  - "c d.yml"\nother:\n  - e.yml\n',
      's/c d.yml': '',
    });
    expect(await bundled()).toEqual(['data/a.yml', 'data/none', 'data/s/b.yml', 'data/s/c_d.yml']);
    expect(await diff('deck.xml', 'out')).toMatchObject({ verdict: 'same' });
    expect(await verify('out')).toMatchObject({ passed: true, problems: [] });
  });

  test('an external data source is needed, and its path is checked as a name', async () => {
    write({
      'deck.xml': problem(include('a+b/s.xml')),
      'a+b/s.xml': problem(
        '<ExternalDataSource><VTKHierarchicalDataSource name="s" file="m.vtpc"/></ExternalDataSource>',
      ),
    });
    expect(located(await check('deck.xml'))).toEqual(['error missing-file a+b/s.xml:2']);
    write({ 'a+b/m.vtpc': '<VTKFile/>' });
    expect(await bundled()).toEqual(['data/a_b/m.vtpc']);
  });

  test.each(['flat', 'tree'] as const)(
    'a path in Latin-1 bytes, in the %s layout',
    async (layout) => {
      writeFileSync('deck.xml', Buffer.from(problem(mesh('r\xe9s.vtu')), 'latin1'));
      writeFileSync(Buffer.from('r\xe9s.vtu', 'latin1'), 'mesh');
      done(await flatten('deck.xml', { layout, output: 'out' }));
      expect(await verify('out', { sources: 'deck.xml' })).toMatchObject({ passed: true });
    },
  );

  test('several decks that need the preprocessor read data from the working directory', async () => {
    write({
      'd/a.xml': problem(table('x.csv', 'y.csv')),
      'd/b.xml': problem('<Events maxTime="1[s]"/>'),
      'd/x.csv': '1 2',
      'd/y.csv': '7 8',
      'y.csv': '5 6',
    });
    const flat = done(await flattenToXml(['d/a.xml', 'd/b.xml']));
    expect([codes(flat), flat.xml]).toEqual([
      ['ambiguous-path'],
      expect.stringContaining('{ 5, 6 }'),
    ]);
  });

  test('the rerun line carries a negative parameter past preprocess_xml', async () => {
    write({ 'deck.xml': problem('<Events minTime="$t$"/>') });
    expect(
      done(await flatten('deck.xml', { layout: 'tree', parameters: { t: '-1e-3' } })).rerun,
    ).toContain("-p t '$$-1e-3'");
  });

  test('a link to nothing, and a missing folder, are named as the cause', async () => {
    mkdirSync('in');
    symlinkSync('../gone.vtu', 'in/m.vtu');
    write({ 'deck.xml': problem(mesh('in/m.vtu'), table('t/x.csv', 't/y.csv')) });
    expect((await check('deck.xml')).problems).toMatchObject([
      { message: expect.stringContaining('link to ../gone.vtu') },
      { missingFolder: 't' },
      { missingFolder: 't' },
    ]);
  });
});
