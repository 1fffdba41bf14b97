import { checkEach, flattenEach } from '../../src';
import { cli } from '../support/cli';
import { codes, done, include, mesh, problem } from '../support/decks';
import { filesIn, read, write } from '../support/workspace';

beforeEach(() =>
  write(
    {
      'base.xml': problem('<Events maxTime="1"/>'),
      'a.xml': problem(include('base.xml')),
      'sub/a.xml': problem(include('../base.xml')),
      'other.xml': '<Catalog/>',
    },
    'decks',
  ),
);

test('each entry deck gets a bundle at its own relative path', async () => {
  const { results } = done(await flattenEach('decks', { output: 'out' }));
  expect(results.map(({ input }) => input)).toEqual(['decks/a.xml', 'decks/sub/a.xml']);
  expect(filesIn('out')).toEqual([
    'a/a.xml',
    'a/manifest.json',
    'sub/a/a.xml',
    'sub/a/manifest.json',
  ]);
});

test('bad decks are listed, and stop no other', () => {
  write(
    { 'broken.xml': '<Problem><A></Problem>', 'cycle.xml': problem(include('cycle.xml')) },
    'decks',
  );
  const { status, stderr } = cli(['flatten', '--each', 'decks', '-o', 'out']);
  expect(status).toBe(2);
  expect(stderr).toContain(
    '4 decks: 2 flattened, 2 failed:\n  decks/broken.xml\n  decks/cycle.xml\n',
  );
  expect(filesIn('out')).toHaveLength(4);
});

test('an output folder inside the input is not taken for input', async () => {
  done(await flattenEach('decks', { output: 'decks/out' }));
  const { results } = done(await flattenEach('decks', { output: 'decks/out' }));
  expect(results.map(({ completed }) => completed)).toEqual([true, true]);
});

test("one deck's bundle never replaces another deck's input", async () => {
  write({ 'z.xml': problem(mesh('../out/a/a.xml')) }, 'decks');
  write({ 'out/a/a.xml': 'mine' });
  const { results } = done(await flattenEach('decks', { output: 'out', force: true }));
  expect(codes(results[0])).toEqual(['overwrites-input']);
  expect(read('out/a/a.xml')).toBe('mine');
});

test('a parameter of one deck does not leak into another through a shared file', async () => {
  const deck = (value: string) =>
    problem(include('base.xml'), `<Parameters><Parameter name="t" value="${value}"/></Parameters>`);
  write(
    { 'base.xml': problem('<Events maxTime="$t$"/>'), 'one.xml': deck('1'), 'two.xml': deck('2') },
    'shared',
  );
  done(await flattenEach('shared', { output: 'out' }));
  expect(read('out/one/one.xml')).toContain('maxTime="1"');
  expect(read('out/two/two.xml')).toContain('maxTime="2"');
});

test('check takes folders too', async () => {
  write({ 'decks/bad.xml': problem(mesh('gone.vtu')) });
  expect(done(await checkEach('decks')).results).toMatchObject([
    { passed: true },
    { passed: false },
    { passed: true },
  ]);
  expect(cli(['check', '--each', 'decks']).status).toBe(1);
});
