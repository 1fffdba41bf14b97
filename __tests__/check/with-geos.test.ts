import { readdirSync } from 'node:fs';
import { check, checkEach, pack } from '../../src';
import { cli } from '../support/cli';
import { done, include, located, problem } from '../support/decks';
import { write } from '../support/workspace';

const sh = (script: string) => ['sh', '-c', `echo 'GEOS version: 1.1.0'; ${script}`, '{}'];

/** Reports, as GEOS does, the line of the trial deck that holds the box. */
const report = (kind: string) =>
  `printf '***** ${kind}\\n***** LOCATION: Box.cpp:1\\n***** Rank 0: lid (%s, l.%s): too thin\\n\\n' "$(basename "$0")" "$(grep -n '<Box' "$0" | cut -d: -f1)"`;

beforeEach(() =>
  write({
    'deck.xml': problem('<Events maxTime="100" maxCycle="50"/>', include('parts/shapes.xml')),
    'parts/shapes.xml': problem(
      '<Geometry>',
      '',
      '',
      '<Box name="lid" xMin="{ 0, 0, 0 }" xMax="{ 1, 1, 1 }"/>',
      '</Geometry>',
    ),
  }),
);

test('the trial is the deck ended after one cycle, and leaves nothing behind', async () => {
  const command = sh(`touch result; grep -q 'maxTime="100" maxCycle="1"' "$0"`);
  expect(await check('deck.xml', { command })).toMatchObject({
    passed: true,
    geosRan: true,
    problems: [],
  });
  expect(readdirSync('.')).toEqual(['deck.xml', 'parts']);
});

test.each([
  [`${report('ERROR')}; exit 1`, 'error geos-error parts/shapes.xml:5', false],
  [report('WARNING'), 'warning geos-warning parts/shapes.xml:5', true],
  ['exit 3', 'error geos-error deck.xml:1', false],
])("what GEOS says stands at the user's line: case %#", async (script, finding, passed) => {
  const result = done(await check('deck.xml', { command: sh(script) }));
  expect([located(result), result.passed]).toEqual([[finding], passed]);
});

test('a zip is tried too', async () => {
  done(await pack('deck.xml', { output: 'bug.zip' }));
  const { problems } = await check('bug.zip', { command: sh(`${report('ERROR')}; exit 1`) });
  expect(problems).toMatchObject([
    { code: 'geos-error', sourceLine: expect.stringContaining('<Box') },
  ]);
});

test.each([
  [['--', './no-such-geosx', '{}']],
  [['--', 'sh', '-c', 'exit 1', '{}']],
  [['--timeout', '0.2', '--', ...sh('sleep 30')]],
])('with %j the deck is not judged', (words) => {
  expect(cli(['check', 'deck.xml', ...words]).status).toBe(2);
});

test('the summary says whether GEOS took part', () => {
  expect(cli(['check', 'deck.xml', '--', ...sh('true')]).stderr).toContain(
    'GEOS tried the first cycle',
  );
  write({ 'broken.xml': problem(include('absent.xml')) });
  expect(
    JSON.parse(cli(['check', 'broken.xml', '--json', '--', ...sh('true')]).stdout),
  ).toMatchObject({
    passed: false,
    geosRan: false,
  });
});

test('each deck of a suite gets its own trial', async () => {
  write({ 'other.xml': problem('<Events maxTime="1"/>') });
  const command = sh(`! grep -q Box "$0" || { ${report('ERROR')}; exit 1; }`);
  expect(done(await checkEach('.', { command, jobs: 2 })).results).toMatchObject([
    { input: 'deck.xml', passed: false },
    { input: 'other.xml', passed: true },
  ]);
});

test('check gives its help after the dashes that npx needs', () => {
  expect(cli(['check', '--', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Usage: geos-deck check'),
  });
});
