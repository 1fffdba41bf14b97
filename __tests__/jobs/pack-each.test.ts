import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { diff, diffMany, flatten, pack, packEach, verify } from '../../src';
import { cli, shell } from '../support/cli';
import { codes, done, mesh, multiBlock, problem } from '../support/decks';
import { schemaOf } from '../support/schemas';
import { installStandIn, runInto, withStandIn } from '../support/stand-in';
import { edit, filesIn, read, remove, write } from '../support/workspace';
import { unzip } from '../support/zips';

const RUNS = Array.from({ length: 10 }, (_, run) => `t${990 + run}`).with(8, 't1000');

function sweep(runs: string[]) {
  installStandIn();
  write({
    'deck.xml': problem(mesh('grid.vtm'), '<Events maxTime="1"/>'),
    'grid.vtm': multiBlock('piece.vtu'),
    'piece.vtu': randomBytes(400_000),
    'share/geosx/schema/schema.xsd': schemaOf({
      Problem: '<Events <Mesh',
      Events: 'maxTime:real64',
    }),
  });
  for (const run of runs) runInto(run, ['--set', '/Events@maxTime', run.slice(1)]);
}

test('ten runs store their data once, and rerun from README.txt alone', async () => {
  sweep(RUNS);
  const { size } = done(await packEach(RUNS));
  expect(size).toBeLessThan(1.15 * done(await pack(RUNS[0])).size);
  await unzip('study.zip', 'far');
  expect(filesIn('far/study').filter((path) => !path.startsWith('t'))).toEqual([
    'README.txt',
    'data/grid.vtm',
    'data/piece.vtu',
    'data/schema.xsd',
    'runs.csv',
    'study-manifest.json',
  ]);
  const readme = read('far/study/README.txt');
  expect(readme).toMatch(/t999\n {4}\/Events@maxTime = 999\n.*1\.2\.3[^]*exit code 1\n.*too hot/);
  const statuses = readme
    .match(/\(cd .*/g)
    .map((line) => shell(line, { ...withStandIn(), cwd: 'far/study' }).status);
  expect(statuses).toEqual(RUNS.map((run) => Number(run === 't999')));
  for (const study of ['study.zip', 'far/study']) {
    expect(await verify(study)).toMatchObject({ passed: true, problems: [] });
    expect(cli(['diff', study, '--format', 'csv']).stdout).toBe(read('far/study/runs.csv'));
    expect(await diff(`${study}/t991`, 't991')).toMatchObject({ verdict: 'same', problems: [] });
    expect(await verify(`${study}/t991`, { sources: 'deck.xml' })).toMatchObject({ passed: true });
  }
});

describe('a study', () => {
  const FEW = RUNS.slice(0, 2);
  beforeEach(() => sweep(FEW));

  test('has the same bytes each time, and its runs can be taken out again', async () => {
    done(await packEach(FEW, { output: 'a/s.zip' }));
    done(await packEach(FEW, { output: 'b/s.zip' }));
    expect(fs.readFileSync('a/s.zip').equals(fs.readFileSync('b/s.zip'))).toBe(true);
    const { summary, manifest } = done(await pack('a/s.zip/t990'));
    expect(summary).toContain('**Outcome:** exit code 0');
    expect(manifest.outputs.map(({ path }) => path)).toEqual(
      expect.arrayContaining(['data/piece.vtu', 'schema.xsd']),
    );
    expect(done(await packEach(['a/s.zip'], { output: 'c.zip' })).table.columns).toEqual([
      '/Events@maxTime',
    ]);
    expect((await flatten('a/s.zip')).problems).toMatchObject([
      { hint: expect.stringContaining('a/s.zip/t990') },
    ]);
  });

  test.each([
    ['data/piece.vtu', (path: string) => write({ [path]: 'other' })],
    ['t991/run.json', (path: string) => edit(path, '"exitCode": 0', '"exitCode": 1')],
    ['runs.csv', remove],
    ['t990/manifest.json', remove],
  ])('is verified whole: %s', async (path, harm) => {
    done(await packEach(FEW));
    await unzip('study.zip', '.');
    harm(`study/${path}`);
    const { passed, problems } = done(await verify('study'));
    expect([passed, problems[0].file]).toEqual([false, `study/${path}`]);
  });

  test('tells apart runs and files of one name, in any form', async () => {
    write({
      'a/deck.xml': problem(mesh('m.vtu')),
      'a/m.vtu': 'one',
      'b/deck.xml': problem(mesh('m.vtu')),
      'b/m.vtu': 'two',
    });
    done(await pack('b/deck.xml', { output: 'data.zip' }));
    const { table } = done(await packEach(['a/deck.xml', 'b/deck.xml', 'data.zip']));
    expect(table.runs).toMatchObject([
      { name: 'a-deck' },
      { name: 'b-deck' },
      { name: 'data-2', sameAs: 'b-deck' },
    ]);
    await unzip('study.zip', '.');
    expect(
      filesIn('study/data')
        .map((name) => read(`study/data/${name}`))
        .sort(),
    ).toEqual(['one', 'two']);
  });

  test('is not written until every run is sound, nor in a dry run', async () => {
    const { problems } = await packEach(['nowhere', ...FEW, 'bin']);
    expect(problems.at(-1).message).toBe('2 runs cannot be packed: nowhere, bin');
    const { files } = done(await packEach(FEW, { dryRun: true }));
    expect([
      files.filter(({ file }) => file.endsWith('piece.vtu')).length,
      fs.existsSync('study.zip'),
    ]).toEqual([1, false]);
  });

  test('takes attachments and a largest size, and an edit inherits no outcome', async () => {
    const set = { '/Events@minTime': 1 };
    const { summary } = done(
      await packEach(FEW, { attachments: ['deck.xml'], maxFileSize: 1000, set }),
    );
    expect(summary).toMatch(
      /Since the run: \/Events@minTime was set.*\n.*lacks: data\/piece.vtu \(omitted\)/,
    );
    expect(codes(await verify('study.zip'))).toContain('missing-file');
    expect(
      done(await diffMany(['study.zip'], { allowMissing: true })).runs[0].changedSince,
    ).toHaveLength(1);
  });

  test('that holds a run which the new one lacks is kept', async () => {
    done(await packEach(FEW.slice(1)));
    expect(codes(await packEach(FEW))).toEqual([]);
    expect(codes(await packEach(FEW.slice(1)))).toEqual(['earlier-bundle-kept']);
  });
});
