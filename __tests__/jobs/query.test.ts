import { query } from '../../src';
import { cli } from '../support/cli';
import { done, include, problem } from '../support/decks';
import { write } from '../support/workspace';

beforeEach(() =>
  write({
    'deck.xml': problem(include('base.xml'), '<Events maxTime="1" logLevel="3"/>'),
    'base.xml': problem('<Events', 'maxTime="2"/>'),
  }),
);

test('an attribute comes with who set it and what it overrode', () => {
  expect(cli(['query', 'deck.xml', '//Events/@maxTime'])).toMatchObject({
    status: 0,
    stdout: '/Events@maxTime = "2"\n  set at base.xml:3\n  overrides "1" at deck.xml:3\n',
  });
});

test('an element comes with its earlier definitions', async () => {
  expect(done(await query('deck.xml', '/Problem/Events')).matches).toMatchObject([
    {
      path: '/Events',
      setAt: { file: 'base.xml', line: 2 },
      attributes: [{ name: 'maxTime', value: '2' }],
      overrode: [{ file: 'deck.xml', line: 3, attributes: { maxTime: '1', logLevel: '3' } }],
    },
  ]);
});

test('a lost attribute matches nothing, and the reason is given', () => {
  const result = cli(['query', 'deck.xml', '//@logLevel']);
  expect(result).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('attribute-lost'),
  });
});

test('an expanded value comes with what was written', async () => {
  write({ 'base.xml': problem('<Events maxTime="2[day]"/>') });
  expect(done(await query('deck.xml', '//@maxTime')).matches).toMatchObject([
    { value: '1.728e5', written: '2[day]' },
  ]);
});

test('an expression can give a value', () => {
  expect(cli(['query', 'deck.xml', 'count(//Events)'])).toMatchObject({ status: 0, stdout: '1\n' });
});

test.each(['//[', 'nope()', '$x', '//a:b'])('%s is a bad expression', (xpath) => {
  const { status, stdout } = cli(['query', 'deck.xml', xpath, '--json']);
  expect([status, JSON.parse(stdout).problems.at(-1).code]).toEqual([2, 'bad-xpath']);
});
