// What is said of a run must be true of the deck that it stands beside.
import fs from 'node:fs';
import { archive, diff, diffMany, flatten, formatDiff, pack, query, verify } from '../../src';
import { cli, start } from '../support/cli';
import { codes, done, mesh, numbers, problem, table } from '../support/decks';
import { edited, pipe } from '../support/runnable';
import { schemaFitting } from '../support/schemas';
import { SOUND_DECKS } from '../support/sound-decks';
import { installStandIn, runInto, withStandIn } from '../support/stand-in';
import { managedWellDeck } from '../support/well-deck';
import { edit, filesIn, read, remove, write } from '../support/workspace';

const SCALE = '/FieldSpecifications/inlet@scale';
const packed = async (name: string, output: string, options = {}) =>
  done(await pack(name, { ...options, output }));
const archiveIn = (results: string) =>
  `${results}/archive_inputFiles/${fs.readdirSync(`${results}/archive_inputFiles`).at(-1)}`;

beforeEach(() => {
  installStandIn('apptainer', 'numactl', 'jsrun', 'ccc_mprun', 'mpirun');
  write({ 'deck.xml': pipe() });
});

test.each([
  [[], 'Outcome before the deck was edited:** exit code 0'],
  [['--set', SCALE, '999'], 'Before the deck was last edited, GEOS stopped with'],
])('an edit after the run %j is told through any number of packs', async (words, said) => {
  runInto('out', words);
  expect((await packed('out', 'same.zip')).summary).not.toContain('edited');
  for (const { summary } of [
    await packed('out', 'a.zip', { set: { [SCALE]: 5 } }),
    await packed('a.zip', 'b.zip'),
    await packed('b.zip', 'c.zip'),
  ]) {
    expect(summary).toContain(said);
    expect(summary.split(`${SCALE} was set to "5"`)).toHaveLength(2);
  }
});

test('a claim holds again once the edit is undone, and a record with no fingerprint is of its own deck', async () => {
  runInto('out');
  edit(`${archiveIn('out')}/run.json`, '"fingerprint"', '"unknown"');
  expect((await packed('out', 'same.zip')).summary).toContain('**Outcome:** exit code 0');
  expect((await packed('out', 'a.zip', { set: { [SCALE]: 5 } })).summary).toContain(
    'not the deck that ran',
  );
  expect((await packed('a.zip', 'b.zip', { set: { [SCALE]: '1.2e7' } })).summary).toContain(
    '**Outcome:** exit code 0',
  );
  edit(`${archiveIn('out')}/deck.xml`, '1.2e7', '7');
  expect((await packed('out', 'hand.zip')).summary).toContain('not recorded');
});

describe('a reduced deck', () => {
  beforeEach(() => {
    const good = edited(SOUND_DECKS.ramp.text(), [
      'coordinates="{ 0, 200 }" values="{ 1, 1.1 }"',
      'coordinateFiles="{ t.csv }" voxelFile="v.csv"',
    ]);
    write({
      'good.xml': good,
      'deck.xml': edited(good, ['"1.2e7"', '"999"']),
      't.csv': '0 200',
      'v.csv': '1 2',
      'share/geosx/schema/schema.xsd': schemaFitting(good),
    });
    cli(
      [
        'reduce',
        'deck.xml',
        '--good',
        'good.xml',
        '--max-runs',
        '3',
        '-o',
        'red',
        '--',
        'geosx',
        '-i',
        '{}',
      ],
      withStandIn(),
    );
  });

  test("is reported with GEOS's version, the command, the schema and the line of the source", async () => {
    const { summary, manifest } = await packed('red', 'a.zip');
    for (const fact of [
      '1.2.3',
      '`geosx -i deck.xml`',
      'exit code 1',
      'Solver.cpp:77',
      'Its twin passed',
    ]) {
      expect(summary).toContain(fact);
    }
    expect(manifest.outputs.map(({ path }) => path)).toContain('schema.xsd');
  });

  test('shares its data with the twin, also when packed again', async () => {
    const [first, second] = [
      await packed('red', '1.zip', { data: 'copy' }),
      await packed('1.zip', '2.zip', { data: 'copy' }),
    ];
    expect(second.manifest.outputs.map(({ path }) => path)).toEqual(
      first.manifest.outputs.map(({ path }) => path),
    );
    expect(first.manifest.outputs.filter(({ path }) => path.endsWith('v.csv'))).toHaveLength(1);
  });

  test('whose twin is gone has a fault', async () => {
    remove('red/passing');
    expect(codes(await verify('red'))).toContain('missing-file');
    expect(codes(await pack('red'))).toContain('missing-file');
  });

  test('whose twin is replaced does not vouch for it', async () => {
    done(await flatten('deck.xml', { output: 'red/passing' }));
    expect(codes(await verify('red'))).toContain('file-altered');
    for (const { summary } of [await packed('red', 'a.zip'), await packed('a.zip', 'b.zip')]) {
      expect(summary).toContain('twin was changed after it passed');
    }
  });

  test('is edited without its twin', async () => {
    for (const { summary } of [
      await packed('red', 'a.zip', { set: { [SCALE]: 5 } }),
      await packed('a.zip', 'b.zip'),
    ]) {
      expect(summary).toMatch(
        /Before the deck was last edited, its twin passed[^]*passes: 1.2e7\n {2}fails: {2}5/,
      );
    }
  });
});

test('results that are newer than the run are warned of, and a log is not', async () => {
  runInto('out');
  const later = new Date(Date.now() + 5000);
  write({ 'out/slurm.out': '', 'out/plot.pvd': '' });
  fs.utimesSync('out/slurm.out', later, later);
  expect(codes(await verify('out'))).toEqual([]);
  fs.utimesSync('out/plot.pvd', later, later);
  for (const result of [
    await verify('out'),
    await diff('out', 'deck.xml'),
    await query('out', '/Events'),
    await pack('out'),
  ]) {
    expect(result.problems).toMatchObject([
      { code: 'results-newer', message: expect.stringContaining('may') },
    ]);
  }
});

describe('a restart', () => {
  const restartIn = (folder: string, ...cycles: number[]) =>
    write(
      Object.fromEntries(
        cycles.flatMap((cycle) => [
          [`deck_restart_00${cycle}.root`, ''],
          [`deck_restart_00${cycle}/rank_0.hdf5`, ''],
        ]),
      ),
      folder,
    );

  test('is found by a pattern, and marked wherever its settings are shown', async () => {
    runInto('first', ['--set', '/Mesh/grid@nx', '8']);
    restartIn('first', 2, 4);
    expect(runInto('next', ['--check'], ['-r', 'first/deck_restart_[0-9]+']).status).toBe(0);
    const said = 'restart from deck_restart_004';
    expect(done(await diff('first', 'next')).notes.join()).toContain(said);
    expect(done(await query('next', '/Mesh/grid@nx')).notes.join()).toContain(said);
    expect(formatDiff(done(await diffMany(['first', 'next'])), { format: 'csv' })).toMatch(
      /restart.*\nfirst.*,\nnext.*,deck_restart_004\n/,
    );
  });

  test("keeps the number of a well's constraint", () => {
    write({ 'deck.xml': managedWellDeck() });
    runInto('first');
    restartIn('first', 2);
    const { stderr } = runInto(
      'next',
      ['--set', '//*/@targetBHP', '7e6'],
      ['-r', 'first/deck_restart_002'],
    );
    expect(stderr).toMatch(/restart-overrides.*targetBHP.*constraint's number/);
  });
});

test.each([
  ['apptainer exec --workdir scratch geos.sif', false],
  ['env OMP_NUM_THREADS=1 numactl -C 0-3', true],
  ['jsrun -n 1 -a 3', false],
  ['env A=1 ccc_mprun -n 3', false],
  ['mpirun -n 1 other : -n 2', false],
  ['timeout 60 mpirun -np 2', true],
])('run starts %s, and speaks of partitions only if it knows the ranks', (launcher, knowsRanks) => {
  const { status, stderr } = cli(
    [
      'run',
      '--check',
      '--schema',
      'none',
      '--',
      ...launcher.split(' '),
      'geosx',
      '-i',
      'deck.xml',
      '-x',
      '3',
      '-o',
      'out',
    ],
    withStandIn(),
  );
  expect([status, stderr.includes('partition')]).toEqual([0, knowsRanks]);
});

test('jobs that start together end up with one copy of a large file', async () => {
  write({ 'deck.xml': problem(mesh('m.vtu')), 'm.vtu': numbers(1_000_000) });
  const jobs = [1, 2, 3, 4, 5].map(
    (job) => start(['archive', '-i', 'deck.xml', '-o', `runs/${job}`]).ended,
  );
  expect((await Promise.all(jobs)).map(({ status }) => status)).toEqual([0, 0, 0, 0, 0]);
  const copies = filesIn('runs').filter((path) => path.endsWith('m.vtu'));
  expect([
    copies.length,
    new Set(copies.map((path) => fs.statSync(`runs/${path}`).ino)).size,
  ]).toEqual([5, 1]);
  expect(fs.readdirSync('runs')).toHaveLength(5);
});

describe('the table of runs', () => {
  test('marks how each ended, and a GEOS that varies', async () => {
    runInto('a', [], [], { VERSION: '2.0.0' });
    runInto('b', ['--set', SCALE, '999']);
    runInto('c', ['--set', SCALE, '998']);
    runInto('d', ['--set', SCALE, '1']);
    const record = `${archiveIn('d')}/run.json`;
    write({ [record]: JSON.stringify({ ...JSON.parse(read(record)), end: null, exitCode: null }) });
    const rows = formatDiff(done(await diffMany(['a', 'b', 'c', 'd'])), { format: 'csv' }).split(
      '\n',
    );
    expect(rows.map((row) => row.split(/,| \(/).slice(2, 4).join(' / '))).toEqual([
      'outcome / GEOS',
      'exit code 0 / "2.0.0',
      'failed with exit code 1 / "1.2.3',
      'killed by SIGKILL / "1.2.3',
      'not ended / "1.2.3',
      '',
    ]);
  });

  test.each(['inline', 'copy'] as const)(
    'names each table, whatever the order, with --data %s',
    async (data) => {
      write({
        'deck.xml': problem(table('t.csv', 'v.csv')),
        't.csv': '0 1',
        'v.csv': '1 1',
        'low.csv': '1 2',
        'x/high.csv': '1 3',
        'y/high.csv': '1 4',
      });
      const runs = ['own', 'low.csv', 'x/high.csv', 'y/high.csv'].map((file) => [
        file.replace(/\W/g, ''),
        file,
      ]);
      for (const [output, file] of runs) {
        done(
          await archive('deck.xml', {
            output,
            data,
            set: file === 'own' ? {} : { '/Functions/f@voxelFile': file },
          }),
        );
      }
      const shown = async (names: string[]) =>
        done(await diffMany(names)).runs.map(({ values }) => values[0]);
      const names = runs.map(([name]) => name);
      const labels = await shown(names);
      expect(labels.toSorted()).toEqual([
        'high.csv (table 1)',
        'high.csv (table 2)',
        'low.csv',
        'v.csv',
      ]);
      expect(await shown(names.toReversed())).toEqual(labels.toReversed());
    },
  );
});
