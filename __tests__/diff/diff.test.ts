import { diff, flatten, type DiffOptions } from '../../src';
import { cli } from '../support/cli';
import { done, include, mesh, multiBlock, numbers, problem, table } from '../support/decks';
import { remove, write, type Files } from '../support/workspace';

/** Each side is the inside of a deck, and the files beside it. */
async function changes(
  a: string,
  b: string,
  options: DiffOptions = {},
  filesA: Files = {},
  filesB = filesA,
) {
  write({ 'deck.xml': problem(a), ...filesA }, 'a');
  write({ 'deck.xml': problem(b), ...filesB }, 'b');
  return done(await diff('a/deck.xml', 'b/deck.xml', options)).changes;
}
const told = async (...sides: Parameters<typeof changes>) =>
  (await changes(...sides)).map(({ kind, path }) => `${kind} ${path}`);
const events = (names: string) =>
  `<Events>${[...names].map((name) => `<SoloEvent name="${name}"/>`).join('')}</Events>`;
const value = (text: string) => `<Events v="${text}"/>`;

test.each([
  [value('1e3'), value('1000.0')],
  [value('{1,2}'), value('{ 1.0,\n 2 }')],
  ['<Events a="1" b="2"/><Mesh c="3"/>', '<Mesh c="3"/><!-- c --><Events b="2" a="1"/>'],
  ['<Solvers><A/><B/></Solvers>', '<Solvers><B/><A/></Solvers>'],
  ['<Outputs/>', ''],
  [
    '<Constitutive><A name="a"/></Constitutive><Constitutive><B name="b"/></Constitutive>',
    '<Constitutive><A name="a"/></Constitutive>',
  ],
])('%s against %s is no change', async (a, b) => {
  expect(await changes(a, b)).toEqual([]);
});

test.each([
  [events('a'), events('ab'), ['object-added /Events/b']],
  [events('a'), '', ['object-removed /Events/a']],
  [events('a'), events('a').replace('Solo', 'Halt'), ['type-changed /Events/a']],
  [
    '<Events a="1"/>',
    '<Events b="1"/>',
    ['attribute-removed /Events@a', 'attribute-added /Events@b'],
  ],
  [events('abcde'), events('bcdea'), ['moved /Events/a']],
  [
    events('abcde'),
    events('eabxd'),
    ['object-removed /Events/c', 'object-added /Events/x', 'moved /Events/e'],
  ],
  [value('9007199254740993'), value('9007199254740992'), ['attribute-changed /Events@v']],
  [value('{ {1, 2}, {3} }'), value('{ {1}, {2, 3} }'), ['attribute-changed /Events@v']],
  [
    '<Events setNames="{ 1 }"/>',
    '<Events setNames="{ 1.0 }"/>',
    ['attribute-changed /Events@setNames'],
  ],
  [
    '<Events expression="1e3"/>',
    '<Events expression="1000"/>',
    ['attribute-changed /Events@expression'],
  ],
])('%s against %s is %j', async (a, b, expected) => {
  expect(await told(a, b)).toEqual(expected);
});

test('a change has both values and both original places', async () => {
  expect(
    await changes(value('1'), include('part.xml'), {}, { 'part.xml': problem('', value('2')) }),
  ).toMatchObject([
    {
      old: '1',
      new: '2',
      oldAt: { file: 'a/deck.xml', line: 2 },
      newAt: { file: 'b/part.xml', line: 3 },
    },
  ]);
});

test('a long array is summed up, never dumped', async () => {
  const list = (changed: number) =>
    value(`{ ${numbers(900, (index) => (index === 4 ? changed : index)).replaceAll('\n', ',')} }`);
  const largest = { index: [4], old: 4, new: 6 };
  expect(await changes(list(4), list(6))).toMatchObject([
    {
      old: '{ 900 values }',
      values: {
        oldShape: [900],
        differing: 1,
        largestAbsolute: { ...largest, difference: 2 },
        largestRelative: { ...largest, difference: 0.5 },
      },
    },
  ]);
});

describe('tables', () => {
  test('inline and in files are the same, and are compared by number', async () => {
    const inline = (last: number) =>
      `<Functions><TableFunction name="f" coordinates="{ 1, 2 }" values="{ 3, ${last} }"/></Functions>`;
    const files = { x: '1.0\n2.0', y: '3e0,4' };
    expect(await changes(table('x', 'y'), inline(4), {}, files)).toEqual([]);
    expect(await told(table('x', 'y'), inline(5), {}, files)).toEqual([
      'table-changed /Functions/f@values',
    ]);
  });

  test('a large one is compared across chunks, however its numbers are spelled', async () => {
    const [deck, axes] = [table('x, x, z', 'v'), { x: numbers(100), z: numbers(40) }];
    const spelled = numbers(400_000, (index) => `${index === 312_345 ? 0 : index}.00`);
    const found = await changes(
      deck,
      deck,
      { pictures: true },
      { ...axes, v: numbers(400_000) },
      { ...axes, v: spelled },
    );
    expect(found).toMatchObject([
      {
        values: {
          newShape: [100, 100, 40],
          compared: 400_000,
          differing: 1,
          largestAbsolute: { index: [45, 23, 31] },
        },
        picture: { kind: 'slice', at: [null, null, 31] },
      },
    ]);
  });

  test('another length shows in the shapes', async () => {
    const deck = table('x', 'y');
    expect(
      await changes(deck, deck, {}, { x: '1 2', y: '1 1' }, { x: '1 2 3', y: '1 1 1' }),
    ).toMatchObject(
      ['coordinateFiles', 'voxelFile'].map((name) => ({
        path: `/Functions/f@${name}`,
        values: { oldShape: [2], newShape: [3] },
      })),
    );
  });
});

describe('files', () => {
  test('a name or a place is no change', async () => {
    const [a, b] = [
      { 'a.vtm': multiBlock('1.vtu'), '1.vtu': 'm' },
      { 'd/b.vtm': multiBlock('../2.vtu'), '2.vtu': 'm' },
    ];
    expect(await changes(mesh('a.vtm'), mesh('d/b.vtm'), {}, a, b)).toEqual([]);
  });

  test("a piece's content is, with the lines that differ", async () => {
    const files = (text: string) => ({ 'a.vtm': multiBlock('1.vtu'), '1.vtu': `same\n${text}\n` });
    const lines = [
      { side: 'old', line: 2, text: 'x' },
      { side: 'new', line: 2, text: 'y' },
    ];
    expect(await changes(mesh('a.vtm'), mesh('a.vtm'), {}, files('x'), files('y'))).toMatchObject([
      { kind: 'file-changed', path: '/Mesh/mesh@file', lines },
    ]);
  });

  test('a missing one gives exit 2, unless it is allowed', async () => {
    await changes(mesh('m.vtu'), mesh('m.vtu'), {}, { 'm.vtu': '' });
    remove('b/m.vtu');
    const words = ['diff', 'a/deck.xml', 'b/deck.xml'];
    expect(cli(words)).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('could not be compared'),
    });
    expect(cli([...words, '--allow-missing'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('B: m.vtu'),
    });
  });
});

test.each([
  ['100', '101', { rtol: 0.01 }, 0],
  ['99', '100', { rtol: 0.01 }, 1],
  ['100', '99', { rtol: 0.01 }, 0],
  ['{ 0, -7 }', '{ 2, -7 }', { atol: 0.25 }, 0],
  ['{ 0, -7 }', '{ 2.1, -7 }', { atol: 0.25 }, 1],
])('%s against %s within %j gives %i changes', async (a, b, tolerance, count) => {
  expect(await changes(value(a), value(b), tolerance)).toHaveLength(count);
});

test('ignore leaves out attributes and elements of either side', async () => {
  const b = '<Events logLevel="1" v="2"/><Outputs><VTK name="o"/></Outputs>';
  expect(await told(value('1'), b, { ignore: ['//@logLevel', '/Problem/Outputs'] })).toEqual([
    'attribute-changed /Events@v',
  ]);
});

test('with a schema, a default equals an attribute left out', async () => {
  write({
    's.xsd':
      '<schema><complexType name="EventsType"><attribute name="v" default="1e3"/></complexType></schema>',
  });
  expect(await told('<Events/>', value('1000'), { schema: 's.xsd' })).toEqual([]);
  expect(await told('<Events/>', value('999'), { schema: 's.xsd' })).toEqual([
    'attribute-added /Events@v',
  ]);
});

test('the fingerprint counts a small table by its numbers and a large one by its bytes', async () => {
  const fingerprint = async (text: string) => {
    write({ 'deck.xml': problem(table('x', 'x')), x: text });
    return done(await flatten('deck.xml')).manifest.fingerprint;
  };
  expect(await fingerprint(numbers(5000))).toBe(await fingerprint(`${numbers(5000)}.0`));
  expect(await fingerprint(numbers(200_000))).not.toBe(await fingerprint(`${numbers(200_000)}.0`));
});
