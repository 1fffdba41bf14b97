import fc from 'fast-check';
import { check, diff, flatten, flattenToXml, pack, verify } from '../../src';
import { cli, git } from '../support/cli';
import { codes, done, include, mesh, problem } from '../support/decks';
import { adding, edited, fixed, initial, notch, pipe } from '../support/runnable';
import { schemaOf } from '../support/schemas';
import { contentsOf, filesIn, read, write } from '../support/workspace';

const PERM = '/Constitutive/perm@permeabilityComponents';
const fingerprint = async (deck: string, options = {}) =>
  done(await flatten(deck, { output: 'out', force: true, ...options })).manifest.fingerprint;

beforeEach(() => write({ 'deck.xml': pipe() }));

test('the fingerprint is that of the same deck edited by hand, however the deck is split', () => {
  const spots = [
    ...pipe().matchAll(
      /^<(\w+) name="(\w+)".*? (scale|forceDt|defaultViscosity|compressibility|setNames)="[^"]*"/gm,
    ),
  ];
  const value = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    fc.stringMatching(/^[ -#%-Z^_a-~]{0,12}$/),
  );
  const escape = (text: string) => text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
  const split = (text: string, section: string) => {
    const [block] = new RegExp(`<${section}[ >][^]*</${section}>`).exec(text);
    return {
      'part.xml': problem(block),
      'deck.xml': text.replace(block, () => include('part.xml')),
    };
  };
  const edits = fc.uniqueArray(fc.tuple(fc.constantFrom(...spots), value), {
    minLength: 1,
    selector: ([spot]) => spot,
  });
  return fc.assert(
    fc.asyncProperty(
      edits,
      fc.constantFrom('Events', 'Constitutive', 'FieldSpecifications'),
      async (chosen, section) => {
        let byHand = pipe();
        const set = {};
        for (const [[start, tag, name, attribute], text] of chosen) {
          const isBare = attribute === 'setNames' && /^[^{}]*[^{} ][^{}]*$/.test(text);
          const typed = isBare ? `{ ${text.trim()} }` : text;
          byHand = byHand.replace(start, () =>
            start.replace(/"[^"]*"$/, () => `"${escape(typed)}"`),
          );
          set[`//${tag}[@name='${name}']/@${attribute}`] = text;
        }
        write(split(pipe(), section), 'a');
        write(split(byHand, section), 'b');
        expect(await fingerprint('a/deck.xml', { set })).toBe(await fingerprint('b/deck.xml'));
        expect(done(await diff('out', 'b/deck.xml')).verdict).toBe('same');
      },
    ),
    { seed: 26, numRuns: 40 },
  );
});

test('the summary, the deck and the manifest each record it', () => {
  const { status, stderr } = cli([
    'flatten',
    'deck.xml',
    '--set',
    PERM,
    '{ 1, 2, 3 }',
    '--set',
    '/Events@minTime',
    '-5',
    '-o',
    'out',
  ]);
  expect([status, stderr]).toEqual([
    0,
    expect.stringContaining(`Set ${PERM} to "{ 1, 2, 3 }"; it was "{ 2e-14, 2e-14, 2e-14 }".`),
  ]);
  expect(read('out/deck.xml').match(/<!-- set .*/g)).toEqual([
    '<!-- set by geos-deck: minTime was left to its default -->',
    '<!-- set by geos-deck: permeabilityComponents was "{ 2e-14, 2e-14, 2e-14 }" -->',
  ]);
  expect(JSON.parse(read('out/manifest.json')).set).toEqual([
    { path: PERM, value: '{ 1, 2, 3 }', replaced: '{ 2e-14, 2e-14, 2e-14 }' },
    { path: '/Events@minTime', value: '-5', replaced: null },
  ]);
});

test('it reaches a block that the deck leaves out', async () => {
  const set = {
    '/Solvers/flow/LinearSolverParameters@krylovTol': 1e-9,
    '/Solvers/flow/LinearSolverParameters@logLevel': 1,
  };
  write({
    'hand.xml': edited(pipe(), [
      '</SinglePhaseFVM>',
      '<LinearSolverParameters krylovTol="1e-9" logLevel="1"/></SinglePhaseFVM>',
    ]),
  });
  done(await flatten('deck.xml', { set, output: 'out' }));
  expect(done(await diff('out', 'hand.xml')).verdict).toBe('same');
});

test('it changes the last of definitions that are kept apart', async () => {
  const plot = (more: string) => `<Outputs><VTK name="plot" ${more}/></Outputs>`;
  write({
    'deck.xml': problem(plot('fieldNames="{ a }"'), plot('plotLevel="1"')),
    'hand.xml': problem(plot('fieldNames="{ a }"'), plot('plotLevel="2"')),
  });
  done(await flatten('deck.xml', { set: { '/Outputs/plot@plotLevel': 2 }, output: 'out' }));
  expect(done(await diff('out', 'hand.xml')).verdict).toBe('same');
});

test.each([
  [['/Constitutive/prem@permeabilityComponents', '1'], `the nearest path is ${PERM}`],
  [['/Events@maxTim', '1'], 'the nearest path is /Events@maxTime'],
  [['//Events/@maxTim', '1'], 'the nearest path is /Events@maxTime'],
  [['//Events', '1'], 'selects an element'],
  [['/Solvers/flow@name', 'x'], 'cannot change'],
  [['/Events@maxTime', '1', '--layout', 'tree'], 'cannot go with --layout tree'],
  [['/Events@maxTime', '--strict'], 'lacks its value'],
])('--set %j writes nothing', (words, message) => {
  expect(cli(['flatten', 'deck.xml', '--set', ...words])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(filesIn('.')).toEqual(['deck.xml']);
});

test.each(['case/deck.xml', 'bundle', 'deck.zip', 'one/deck.xml', 'HEAD:case/deck.xml'])(
  'a file counts from the working directory, for %s',
  async (form) => {
    write({ 'case/deck.xml': problem(mesh('old.vtu')), 'case/old.vtu': 'old', 'new.vtu': 'stale' });
    done(await flatten('case/deck.xml', { output: 'bundle' }));
    done(await flatten('case/deck.xml', { output: 'one', data: 'embed' }));
    done(await pack('case/deck.xml'));
    for (const words of ['init -q', 'add .', 'commit -qm one']) git(...words.split(' '));
    write({ 'new.vtu': 'new' });

    const { manifest } = done(
      await flatten(form, { set: { '/Mesh/mesh@file': 'new.vtu' }, output: 'out' }),
    );
    expect(Object.values(contentsOf('out/data'))).toEqual(['new']);
    expect(manifest.sources.map(({ path }) => path.split('/').at(-1))).toEqual([
      'deck.xml',
      'new.vtu',
    ]);
    expect(JSON.stringify(manifest)).not.toContain(process.cwd());
    expect(
      done(await verify('out', form.startsWith('case') ? { sources: form } : {})).problems,
    ).toEqual([]);
  },
);

test('a finding about a value that was set says so', async () => {
  expect(
    done(await check('deck.xml', { set: { '/Solvers/flow@discretization': 'none' } })).problems,
  ).toMatchObject([
    { code: 'unknown-name', file: '--set', sourceLine: '/Solvers/flow@discretization="none"' },
  ]);
});

test('it supplies what an upgrade demands', async () => {
  write({
    'deck.xml': edited(
      notch(),
      ['"2e-4"', '"0"'],
      adding(
        'Solvers',
        '<SinglePhaseProppantFVM name="flow" discretization="fem" targetRegions="{ Fracture }"/>',
      ),
    ),
  });
  const options = { upgradeFrom: '2023-09' };
  expect(codes(await flattenToXml('deck.xml', options))).toEqual([
    'physics-changed',
    'not-upgraded',
  ]);
  const set = { '/ElementRegions/Fracture@defaultAperture': 1e-4 };
  expect(done(await flattenToXml('deck.xml', { ...options, set })).xml).toContain(
    'defaultAperture="0.0001"',
  );
});

describe('a parameter', () => {
  const conditions = (...elements: string[]) =>
    `<FieldSpecifications>${elements.join('')}</FieldSpecifications>`;
  const deckWith = (end: string) =>
    problem(include('more.xml'), `<Events maxTime="${end}"/>`, conditions(initial('pressure', 1)));
  beforeEach(() =>
    write({
      'plain.xml': deckWith('1'),
      'swept.xml': deckWith('$k$'),
      'more.xml': problem(conditions(initial('pressure', 3).replace('pressure0', 'pocket'))),
    }),
  );

  test('that reorders two conditions on one field is warned of, and diff shows it', async () => {
    const { problems, verdict } = done(
      await diff('plain.xml', 'swept.xml', { parameters: { k: 1 } }),
    );
    expect([verdict, problems]).toMatchObject([
      'different',
      [
        { code: 'unused-parameter' },
        { code: 'rules-differ', hint: expect.stringContaining('--set') },
      ],
    ]);
    expect(
      codes(await flattenToXml('swept.xml', { parameters: { k: 1 }, rules: 'preprocessor' })),
    ).toEqual([]);
  });

  test.each([
    initial('temperature', 3),
    initial('pressure', 1).replace('pressure0', 'same'),
    fixed('edge', 'xneg', 'pressure', 3),
  ])('is quiet about the order of %s', async (other) => {
    write({ 'more.xml': problem(conditions(other)) });
    expect(codes(await flattenToXml('swept.xml', { parameters: { k: 1 } }))).toEqual([]);
  });

  test('that brings in other attributes is warned of', async () => {
    write({
      'more.xml': problem('<Events maxCycle="3"/>'),
      'swept.xml': problem(
        include('more.xml'),
        '<Events maxTime="1"/><Solvers gravityVector="{ 0, 0, $k$ }"/>',
      ),
    });
    expect(codes(await flattenToXml('swept.xml', { parameters: { k: 1 } }))).toEqual([
      'rules-differ',
    ]);
  });

  test('that no value uses changes nothing', async () => {
    expect(await fingerprint('plain.xml', { parameters: { x: 1 } })).toBe(
      await fingerprint('plain.xml'),
    );
  });

  test('may hold any text, whatever the schema says', async () => {
    write({
      'deck.xml': problem('<Parameters><Parameter name="k" value="{ 1, 2 }"/></Parameters>'),
      's.xsd': schemaOf({
        Problem: '<Parameters',
        Parameters: '<Parameter',
        Parameter: 'value:real64',
      }),
    });
    expect(codes(await check('deck.xml', { schema: 's.xsd' }))).toEqual([]);
  });
});
