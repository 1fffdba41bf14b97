import { check, checkEach } from '../../src';
import { cli } from '../support/cli';
import { done, include, problem } from '../support/decks';
import { type Edit, type Example, filesOf } from '../support/examples';
import { adding, fixed } from '../support/runnable';
import { schemaFitting } from '../support/schemas';
import { edit, write } from '../support/workspace';

const prepare = (deck: Example['deck'], ...edits: Edit[]) => write(filesOf({ deck, edits }));
const rulesOf = (problems) => problems.map(({ severity, rule }) => `${severity} ${rule}`);

const PERCENT: Edit = ['Porosity="0.2"', 'Porosity="20"'];
const MILLIDARCY: Edit = ['{ 2e-14, 2e-14, 2e-14 }', '{ 20, 20, 2 }'];
const UPSIDE_DOWN: Edit = ['zCoords="{ 0, 10 }"', 'zCoords="{ 10, 0 }"'];
const before = (tag: string, comment: string): Edit => [
  `<${tag}`,
  `<!-- geos-deck: allow ${comment} -->\n<${tag}`,
];

describe('allowing', () => {
  test.each(['mesh-edges', 'out-of-range'])(
    '--allow %s lets an error pass, and counts it',
    (name) => {
      prepare('pipe', UPSIDE_DOWN);
      expect(cli(['check', 'deck.xml'])).toMatchObject({
        status: 1,
        stdout: expect.stringContaining('(rule mesh-edges)'),
      });
      expect(cli(['check', 'deck.xml', '--strict', '--allow', name])).toEqual({
        status: 0,
        stdout: '',
        stderr: expect.stringContaining('Allowed: 1 of mesh-edges.'),
      });
    },
  );

  test('a comment holds for the element after it, and may give a reason', async () => {
    prepare('pipe', PERCENT, MILLIDARCY, before('PressurePorosity', 'unit-slip: an open boundary'));
    expect(await check('deck.xml')).toMatchObject({
      problems: [{ rule: 'unit-slip', message: expect.stringContaining('permeability') }],
      allowed: [{ rule: 'unit-slip', message: expect.stringContaining('porosity') }],
    });
  });

  test('a comment holds for all that its element holds, and for no other rule', async () => {
    prepare(
      'pipe',
      PERCENT,
      MILLIDARCY,
      UPSIDE_DOWN,
      before('Constitutive', 'unit-slip'),
      before('Mesh', 'unit-slip'),
    );
    const { problems, allowed } = done(await check('deck.xml'));
    expect(rulesOf(problems)).toEqual(['error mesh-edges']);
    expect(rulesOf(allowed)).toEqual(['warning unit-slip', 'warning unit-slip']);
  });

  test('a comment holds for the data files that its element names', async () => {
    prepare('flood', ['2e7 1.01', '7e7 1.01'], before('DeadOilFluid', 'oil-table'));
    expect(await check('deck.xml')).toMatchObject({
      passed: true,
      problems: [],
      allowed: [{ file: 'oil.txt' }],
    });
  });

  test('an unknown name is an error with the nearest one', async () => {
    prepare('pipe', before('Events', 'unit-slips'));
    const unknown = {
      severity: 'error',
      code: 'unknown-rule',
      hint: 'the nearest name is "unit-slip"',
    };
    expect(await check('deck.xml')).toMatchObject({
      passed: false,
      problems: [{ ...unknown, file: 'deck.xml' }],
    });
    expect(await check('deck.xml', { allow: ['unit-slips'] })).toMatchObject({
      completed: false,
      problems: [unknown],
    });
  });

  test('what stops the reading cannot be allowed', async () => {
    write({ 'deck.xml': problem(include('deck.xml')) });
    expect(await check('deck.xml', { allow: ['include-cycle'] })).toMatchObject({
      passed: false,
      allowed: [],
    });
  });

  test('run --check starts a job whose error is allowed', () => {
    prepare('pipe', UPSIDE_DOWN);
    const run = (...flags: string[]) =>
      cli([
        'run',
        '--check',
        ...flags,
        '--geos',
        'true',
        '--',
        'true',
        '-i',
        'deck.xml',
        '-o',
        'out',
      ]);
    expect(run().status).toBe(2);
    expect(run('--allow', 'mesh-edges').status).toBe(0);
  });
});

describe('releases', () => {
  const CLOSED: Edit = ['defaultAperture="1e-3"', 'defaultAperture="0"'];

  test('with no schema, a rule of some releases is a warning that gives the date', async () => {
    prepare('embedded', CLOSED);
    expect((await check('deck.xml')).problems).toMatchObject([
      {
        severity: 'warning',
        message: expect.stringMatching(/GEOS stops at this since July 2024$/),
      },
    ]);
  });

  test('it is an error if only those releases can read the deck', async () => {
    prepare(
      'embedded',
      CLOSED,
      adding(
        'Constitutive',
        '<SinglePhaseThermalConductivity name="recent" defaultThermalConductivityComponents="{ 2, 2, 2 }"/>',
      ),
    );
    expect(rulesOf((await check('deck.xml')).problems)).toEqual(['error value-range']);
  });
});

describe('one cause is one finding', () => {
  test('an include cycle', async () => {
    write({
      'deck.xml': problem(
        include('deck.xml'),
        '<Events><SoloEvent name="a" target="/Solvers/s"/></Events>',
      ),
    });
    expect(rulesOf((await check('deck.xml')).problems)).toEqual(['error include-cycle']);
  });

  test('many findings of a rule fold in the text, and not in the JSON', () => {
    const conditions = Array.from({ length: 9 }, (_, index) =>
      fixed(`c${index}`, `nowhere${index}`, 'pressure', '1e7'),
    );
    prepare('pipe', adding('FieldSpecifications', conditions.join('\n')));
    const { stdout } = cli(['check', 'deck.xml']);
    expect(stdout.match(/rule unknown-set/g)).toHaveLength(5);
    expect(stdout).toContain('And 4 more warnings of unknown-set');
    expect(JSON.parse(cli(['check', 'deck.xml', '--json']).stdout).problems).toHaveLength(9);
  });
});

describe('what went unchecked is said', () => {
  test('a sound deck skips nothing', async () => {
    prepare('meshed');
    write({ 's.xsd': schemaFitting(filesOf({ deck: 'meshed', edits: [] })['deck.xml']) });
    expect(await check('deck.xml', { schema: 's.xsd' })).toMatchObject({
      problems: [],
      skipped: [],
    });
  });

  test('a missing include', async () => {
    prepare('pipe', UPSIDE_DOWN);
    edit('deck.xml', '<Problem>', `<Problem>${include('gone.xml')}`);
    expect(await check('deck.xml', { allowMissing: true })).toMatchObject({
      problems: [{ code: 'missing-file' }],
      skipped: [
        {
          reason: 'the include gone.xml cannot be read',
          rules: expect.arrayContaining(['mesh-edges']),
        },
      ],
    });
    expect(cli(['check', 'deck.xml', '--allow-missing']).stderr).toMatch(
      /\d+ rules went unchecked, since the include gone.xml/,
    );
  });

  test('a fluid file past the limit', async () => {
    prepare('flood', ['0.003\n', `0.003\n${'# padding\n'.repeat(110_000)}`]);
    expect(done(await check('deck.xml')).skipped).toEqual([
      { rules: ['oil-table'], reason: expect.stringContaining('oil.txt is past') },
    ]);
  });

  test('a deck that no GEOS can read fails, among many too', async () => {
    prepare(
      'column',
      adding(
        'Geometry',
        '<Cylinder name="c" point1="{ 0, 0, 0 }" point2="{ 0, 0, 9 }" radius="1"/>',
      ),
    );
    expect(done(await checkEach('.')).results).toMatchObject([
      { passed: false, problems: [{ rule: 'mixed-releases' }] },
    ]);
  });
});
