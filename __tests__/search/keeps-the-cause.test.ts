import { chmodSync, existsSync, readdirSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { bisect, reduce } from '../../src';
import { start } from '../support/cli';
import { codes, done, mesh, numbers, problem, table } from '../support/decks';
import { read, write } from '../support/workspace';

const sh = (script: string) => ['sh', '-c', script, '{}'];
const ERROR = `{ printf '***** ERROR\\n***** LOCATION: a.cpp:1\\n'; exit 1; }`;
const boxes = (size: (index: number) => number) =>
  problem(
    `<Geometry>${numbers(8, (index) => `<Box name="b${index}" strike="${size(index)}"/>`)}</Geometry>`,
  );
const changed = (index: number) => `grep -q 'b${index}" strike="2"' "$0"`;

beforeEach(() => write({ 'good.xml': boxes(() => 1), 'bad.xml': boxes(() => 2) }));

test('--good keeps the cause where an empty deck would fail too', async () => {
  const result = done(
    await reduce('bad.xml', sh(`{ ${changed(5)} || ! grep -q b5 "$0"; } && ${ERROR}; true`), {
      good: 'good.xml',
    }),
  );
  expect(result).toMatchObject({
    after: { elements: 3 },
    passing: {
      folder: 'bad_reduced/passing',
      changes: [{ path: '/Geometry/b5@strike', old: '1', new: '2' }],
    },
  });
  expect(codes(result)).toEqual([]);
});

test('a failure in the time loop keeps its time, its steps and its initial state', async () => {
  const field = (name: string, more: string) =>
    `<FieldSpecification name="${name}" ${more} objectPath="nodeManager" setNames="{ all }" fieldName="pressure" scale="2" logLevel="1"/>`;
  write({
    'run.xml': problem(
      '<Events maxTime="9"><PeriodicEvent name="step" forceDt="1"/></Events>',
      `<FieldSpecifications>${field('start', 'initialCondition="1"')}${field('late', '')}${field('spare', '')}</FieldSpecifications>`,
    ),
  });
  const { deck } = done(
    await reduce(
      'run.xml',
      sh(`echo "Time: $(grep -c '"late"\\|"step"' "$0") s, dt: 1 s"; ${ERROR}`),
    ),
  );
  expect(read(deck)).toMatch(/maxTime="9"[^]*forceDt="1"[^]*"start"[^]*"late".*scale="2"/);
  expect(read(deck)).not.toMatch(/spare|logLevel/);
});

test('an exit code alone is warned of, a mesh keeps its file, and permissions stay', async () => {
  write({ 'm.xml': problem(mesh('m.vtu')), 'm.vtu': 'mesh' });
  for (const name of ['m.xml', 'm.vtu']) chmodSync(name, 0o600);
  const result = done(await reduce('m.xml', sh('! grep -q VTKMesh "$0"')));
  expect(codes(result)).toEqual(['cause-unknown']);
  expect([result.deck, 'm_reduced/data/m.vtu'].map((path) => statSync(path).mode & 0o777)).toEqual([
    0o600, 0o600,
  ]);
});

test('an answer that rests on a timeout is not minimal', async () => {
  const result = await bisect(
    'good.xml',
    'bad.xml',
    sh(`${changed(2)} || exit 0; ${changed(0)} || sleep 60; ${ERROR}`),
    { timeout: 2 },
  );
  expect([result, codes(result)]).toMatchObject([{ minimal: false, timedOut: 1 }, ['timed-out']]);
});

test.each([2, 600_000])(
  'a table of %i numbers may be edited meanwhile, or by a trial',
  async (length) => {
    write({ 't.xml': problem(table('x', 'x')), x: numbers(length) });
    const result = done(
      await reduce(
        't.xml',
        sh(
          `echo 7 >> '${process.cwd()}/x.new'; cp '${process.cwd()}/x.new' '${process.cwd()}/x'; grep -q Table "$0" && ${ERROR}; true`,
        ),
      ),
    );
    expect(read(`${result.folder}/data/x`)).toBe(numbers(length));
  },
);

describe('signals', () => {
  async function started() {
    const search = start([
      'bisect',
      'good.xml',
      'bad.xml',
      '--',
      ...sh(
        `${changed(0)} && ! ${changed(7)} && touch '${process.cwd()}/ready' && sleep 0.5; ${changed(3)} && ${ERROR}; true`,
      ),
    ]);
    while (!existsSync('ready')) await sleep(20);
    return search;
  }
  const leftovers = () => readdirSync('.').filter((name) => name.startsWith('.'));

  test.each([
    ['SIGHUP', 0],
    ['SIGQUIT', 1],
    ['SIGUSR1', 1],
    ['SIGUSR2', 1],
  ] as const)('%s with no terminal gives the exit code %i', async (signal, status) => {
    const { child, ended } = await started();
    child.kill(signal);
    expect([await ended, leftovers()]).toMatchObject([{ status }, []]);
  });

  test('the next search clears the folder of a killed one', async () => {
    const { child, ended } = await started();
    child.kill('SIGKILL');
    await ended;
    expect(leftovers()).toHaveLength(1);
    await bisect('good.xml', 'bad.xml', sh(`! ${changed(3)}`));
    expect(leftovers()).toEqual([]);
  });
});
