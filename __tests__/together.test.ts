// Features that were each right, and wrong together. The laws look for more of the kind.
import { archive, check, diff, flatten, flattenToXml, pack, query, verify } from '../src';
import { cli } from './support/cli';
import { codes, done, include, located, problem, table } from './support/decks';
import { adding, edited, pipe, quake } from './support/runnable';
import { schemaOf } from './support/schemas';
import { SOUND_DECKS } from './support/sound-decks';
import { read, write } from './support/workspace';

const isSame = async (a: string, b: string) => done(await diff(a, b)).verdict === 'same';
const MATERIALS = /<Constitutive>[^]*<\/Constitutive>/;

describe('an allow comment', () => {
  const ALLOW = '\n<!-- geos-deck: allow unit-slip -->\n';
  const slipped = edited(pipe(), ['Porosity="0.2"', 'Porosity="21"']);
  const [materials] = MATERIALS.exec(slipped);
  const instead = (text: string) => edited(slipped, [MATERIALS, text]);
  const parameter = `<Parameters>${ALLOW}<Parameter name="t" value="200"/></Parameters>\n`;
  const withParameter = instead(parameter + materials).replace(
    'maxTime="200"',
    () => 'maxTime="$t$"',
  );
  const part = problem('<Geometry/>', materials);

  test.each([
    [
      'before the include of another file',
      instead(`${ALLOW + include('part.xml')}\n${materials}`),
      problem('<Outputs/>'),
      false,
    ],
    ['before the include of the file', instead(ALLOW + include('part.xml')), part, true],
    [
      'before its <File>',
      instead(`<Included>${ALLOW}<File name="part.xml"/></Included>`),
      part,
      true,
    ],
    ["before the included file's root", instead(include('part.xml')), ALLOW + part, true],
    ['before a parameter', withParameter, '', false],
    [
      'with no space at its end',
      instead(`\n<!-- geos-deck: allow unit-slip-->\n${materials}`),
      '',
      true,
    ],
  ])('%s, in the files and flattened', async (_, deck, included, isAllowed) => {
    write({ 'deck.xml': deck, 'part.xml': included });
    done(await flatten('deck.xml', { output: 'flat' }));
    for (const form of ['deck.xml', 'flat']) {
      const { problems } = done(await check(form));
      expect(problems.map(({ rule }) => rule)).toEqual(isAllowed ? [] : ['unit-slip']);
    }
  });

  test('does not pass to the next object when its own is removed', async () => {
    write({
      'deck.xml': edited(slipped, ['<PressurePorosity', `${ALLOW}<NullModel name="spare"/>\n$&`]),
    });
    const { problems } = done(await check('deck.xml', { unset: ['/Constitutive/spare'] }));
    expect(problems.map(({ rule }) => rule)).toEqual(['unit-slip']);
  });
});

test('diff shows a space that GEOS stops at, and gives the reason that check gives', async () => {
  write({ 'a.xml': pipe(), 'b.xml': edited(pipe(), ['scale="1.2e7"', 'scale=" 1.2e7"']) });
  expect(done(await diff('a.xml', 'b.xml')).changes).toMatchObject([
    {
      old: '"1.2e7"',
      new: '" 1.2e7"',
      note: 'GEOS stops at B: scale has a space before or after its value',
    },
  ]);
});

describe('query', () => {
  beforeEach(() => write({ 'deck.xml': pipe() }));

  test.each([
    ['/Events@maxTime', { value: '200' }],
    ['/Solvers/flow', { tag: 'SinglePhaseFVM' }],
    ['//NonlinearSolverParameters/@maxTimeStepCuts', { value: '2', isDefault: true }],
    ['/Solvers/flow/LinearSolverParameters@krylovMaxIter', { value: '200', isDefault: true }],
  ])('answers %s', async (path, match) => {
    expect(done(await query('deck.xml', path)).matches).toMatchObject([match]);
  });

  test('marks a default, and knows none of what GEOS does not have', () => {
    expect(cli(['query', 'deck.xml', '/Events@minTime']).stdout).toContain('the default');
    expect(cli(['query', 'deck.xml', '/Events@colour']).status).toBe(1);
  });
});

describe('--set of a table', () => {
  const FILE = { '/Functions/f@voxelFile': 'new.csv' };
  beforeEach(() =>
    write({
      'deck.xml': problem(table('t.csv', 'v.csv')),
      't.csv': '0, 1',
      'v.csv': '1, 2',
      'new.csv': '5, 6',
    }),
  );

  test.each([
    [FILE, 'inline'],
    [FILE, 'copy'],
    [{ ...FILE, '/Functions/f@coordinateFiles': '{ t.csv }' }, 'copy'],
    [{ '/Functions/f@values': '{ 5, 6 }' }, 'copy'],
  ] as const)('replaces its other form: %j, --data %s', async (set, data) => {
    write({ 'hand.xml': problem(table('t.csv', 'new.csv')) });
    done(await archive('deck.xml', { output: 'first' }));
    for (const form of ['first', 'deck.xml']) {
      expect(codes(await check(form, { set }))).toEqual([]);
      done(await flatten(form, { set, data, output: 'out' }));
      expect(await isSame('out/deck.xml', 'hand.xml')).toBe(true);
    }
  });

  test('is refused where the two forms cannot be joined', async () => {
    write({ 'deck.xml': problem(table('t.csv, t.csv', 'v.csv')), 'v.csv': '1 2 3 4' });
    const result = await flatten('deck.xml', { set: { '/Functions/f@values': '{ 4, 3, 2, 1 }' } });
    expect(located(result)).toEqual(['error table-count deck.xml:2']);
  });

  test('on a zip leaves the originals as they were, and names a missing file as it was typed', async () => {
    done(await pack('deck.xml', { data: 'copy', output: 'a.zip' }));
    done(await flatten('a.zip', { set: FILE, output: 'b' }));
    expect(codes(await verify('b', { sources: 'deck.xml' }))).toEqual([]);
    const { problems } = await check('a.zip', { set: { '/Functions/f@voxelFile': 'nope.csv' } });
    expect(problems).toMatchObject([{ message: '"nope.csv" does not exist' }]);
  });
});

test('--set expands a unit, and leaves the merge rules as they were', async () => {
  write({ 'deck.xml': pipe() });
  const set = { '/Events@maxTime': '3 [hour]' };
  const { manifest } = done(await flatten('deck.xml', { set, strict: true, output: 'out' }));
  expect(manifest).toMatchObject({ rules: 'geos', set: [{ value: '1.08e4' }] });
  expect(await isSame('out', 'out/deck.xml')).toBe(true);
});

test('--set changes one use of a file that is included twice', async () => {
  const solver = (name: string) =>
    `<LaplaceFEM name="${name}">${include('newton.xml')}</LaplaceFEM>`;
  write({
    'deck.xml': problem(`<Solvers>${solver('a')}${solver('b')}</Solvers>`),
    'newton.xml': '<LaplaceFEM><NonlinearSolverParameters newtonTol="1"/></LaplaceFEM>',
  });
  const set = { '/Solvers/b/NonlinearSolverParameters@newtonTol': 2 };
  expect(done(await flattenToXml('deck.xml', { set })).xml.match(/(?<=newtonTol=")\d/g)).toEqual([
    '1',
    '2',
  ]);
});

describe('--unset', () => {
  const plots = (...names: string[]) =>
    `<Outputs>${names.map((name) => `<VTK name="${name}" plotLevel="1"/>`).join('')}</Outputs>`;
  beforeEach(() =>
    write({
      'deck.xml': problem(include('more.xml'), plots('a', 'b')),
      'more.xml': problem(plots('c', 'a')),
    }),
  );

  test('removes from every definition, and is recorded', () => {
    const { stderr } = cli([
      'flatten',
      'deck.xml',
      '--unset',
      '/Outputs/a',
      '--unset',
      '/Outputs/c@plotLevel',
      '-o',
      'out',
    ]);
    expect(stderr).toContain('Removed /Outputs/a.\n  Removed /Outputs/c@plotLevel; it was "1".');
    expect(read('out/deck.xml').match(/<VTK.*?>/g)).toEqual([
      '<VTK name="b" plotLevel="1"/>',
      '<VTK name="c"/>',
    ]);
  });

  test.each([
    ['/Outputs/d', {}, 'matches nothing'],
    ['/Outputs/a@format', {}, 'would change nothing'],
    ['/Outputs/b', { rules: 'preprocessor' }, 'would put c before a'],
    ['/Outputs/b', { layout: 'tree' }, '--layout tree'],
  ] as const)('of %s is refused with %j', async (path, options, reason) => {
    const { problems } = await flatten('deck.xml', { ...options, unset: [path] });
    expect(problems.at(-1).message).toContain(reason);
  });
});

describe('--upgrade', () => {
  const upgraded = async (deck: string, options = {}) =>
    done(await flatten(deck, { upgradeFrom: '2023-09', output: 'up', ...options }));
  const blocks = edited(
    pipe(),
    ['{ 0, 40 }', '{ 0, 20, 40 }'],
    ['nx="{ 4 }"', 'nx="{ 2, 2 }"'],
    ['zCoords="{ 0, 10 }"', 'zCoords="{ 0, 5, 10 }"'],
    ['nz="{ 1 }"', 'nz="{ 1, 1 }"'],
    [/\{ block \}/g, '{ a, b, c, d }'],
  );

  test.each([
    [
      edited(quake(), ['<ElasticSEM ', '$&sourceMoment="{ 0, 0, 0, 7e9, 0, 0 }" ']),
      `<Solvers><ElasticSEM name="${/<ElasticSEM name="(\w+)/.exec(quake())[1]}" logLevel="1"/></Solvers>`,
      'sourceMoment="{ 0, 0, 0, -7e9, 0, 0 }"',
    ],
    [
      blocks,
      '<Mesh><InternalMesh name="grid" ny="{ 2 }"/></Mesh>',
      'cellBlockNames="{ a, c, b, d }"',
    ],
  ])('reads an object that two files define, case %#', async (deck, more, expected) => {
    write({
      'deck.xml': edited(deck, adding('Problem', include('more.xml'))),
      'more.xml': problem(more),
    });
    expect(read((await upgraded('deck.xml', { rules: 'preprocessor' })).deck)).toContain(expected);
  });

  test('is not done again by the schema of the run before it', async () => {
    const old = schemaOf({
      Problem: '',
      SolidMechanicsLagrangianSSLE: '',
      BiotPorosity: 'grainBulkModulus:real64',
    });
    write({ 'deck.xml': blocks, 'old.xsd': old });
    done(await archive('deck.xml', { output: 'results', schema: 'old.xsd' }));
    const { findings } = done(
      await pack('results', { upgradeFrom: '2023-09', stripComments: true, output: 'up.zip' }),
    );
    expect([findings, codes(await check('up.zip'))]).toEqual([[], []]);
    await upgraded('up.zip', { upgrade: true, upgradeFrom: undefined });
    expect([await isSame('up.zip', 'up'), read('up/deck.xml')]).toEqual([
      true,
      expect.stringContaining('Names="{ a, c, b, d }"'),
    ]);
  });

  test('refuses stray text, which the new GEOS stops at', async () => {
    write({ 'deck.xml': edited(pipe(), ['<SinglePhaseFVM', 'oops $&']) });
    expect(located(await flatten('deck.xml', { upgradeFrom: '2025-12' }))).toEqual([
      'error not-upgraded deck.xml:3',
    ]);
  });

  test('lets a finding pass with --allow', () => {
    write({ 'deck.xml': edited(SOUND_DECKS.ramp.text(), ['/Solvers/flow', '/Solvers/other']) });
    const words = ['flatten', 'deck.xml', '--upgrade-from', '2025-07'];
    expect([cli(words).status, cli([...words, '--allow', 'unknown-target']).status]).toEqual([
      2, 0,
    ]);
  });
});
