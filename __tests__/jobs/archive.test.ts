import { existsSync, readdirSync } from 'node:fs';
import { archive, verify } from '../../src';
import { cli, start } from '../support/cli';
import { done, mesh, problem } from '../support/decks';
import { contentsOf, read, write } from '../support/workspace';

const WORDS = ['archive', '-i', 'deck.xml', '-o', 'results'];
beforeEach(() => write({ 'deck.xml': problem(mesh('m.vtu')), 'm.vtu': 'mesh' }));

test('it prints its folder, and the time is in that name only', () => {
  const [first, second] = ['UTC', 'Asia/Tokyo'].map((TZ) => cli(WORDS, { env: { TZ } }).stdout);
  expect(first).toMatch(/^results\/archive_inputFiles\/\d{8}_\d{6}\n$/);
  expect(contentsOf(second.trim())).toEqual(contentsOf(first.trim()));
});

test('it says whether the input has changed since the last archive', () => {
  expect(cli(WORDS).stderr).not.toContain('since');
  write({ 'deck.xml': problem('<!-- only a comment -->', mesh('m.vtu')) });
  const second = cli(WORDS);
  expect(second.stderr).toContain('The input is unchanged since');
  write({ 'm.vtu': 'finer' });
  expect(cli(WORDS).stderr).toContain(`The input has changed since ${second.stdout.trim()}.`);
});

test('jobs that start together get a whole folder each', async () => {
  const runs = await Promise.all(Array.from({ length: 8 }, () => start(WORDS).ended));
  expect(readdirSync('results/archive_inputFiles')).toHaveLength(8);
  expect(new Set(runs.map(({ stdout }) => stdout)).size).toBe(8);
  for (const { stdout } of runs) {
    expect(await verify(stdout.trim())).toMatchObject({ passed: true });
  }
});

test.each([
  [{ OMPI_COMM_WORLD_RANK: '3' }, false],
  [{ PMI_RANK: '1', SLURM_PROCID: '0' }, false],
  [{ SLURM_PROCID: '2' }, false],
  [{ SLURM_PROCID: '0' }, true],
])('under %j, writing is %s', (env, writes) => {
  expect(cli(WORDS, { env }).status).toBe(0);
  expect(existsSync('results')).toBe(writes);
});

test('the schema is stored too', async () => {
  write({ 'geos.xsd': '<schema/>' });
  const { folder } = done(await archive('deck.xml', { output: 'results', schema: 'geos.xsd' }));
  expect(read(`${folder}/schema.xsd`)).toBe('<schema/>');
  expect(await verify(folder)).toMatchObject({ passed: true });
});
