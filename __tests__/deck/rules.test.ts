import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { flatten, formatProblem } from '../../src';
import { contentsOf, FIXTURES, read, remove } from '../support/workspace';

// Each fixture is numbered like its rule in docs/merge-rules.md. One without an expected/ folder must be refused.
const RULES = join(FIXTURES, 'rules');

test.each(readdirSync(RULES))('%s', async (name) => {
  cpSync(join(RULES, name), '.', { recursive: true });
  const { decks = 'deck.xml', ...options } = existsSync('options.json')
    ? JSON.parse(read('options.json'))
    : {};
  const result = await flatten(decks, { ...options, output: 'out' });

  const printed = result.problems.map((problem) => `${formatProblem(problem)}\n`).join('\n');
  expect(printed).toBe(existsSync('expected-problems.txt') ? read('expected-problems.txt') : '');
  expect([result.completed, existsSync('out')]).toEqual([
    existsSync('expected'),
    existsSync('expected'),
  ]);
  if (!result.completed) return;
  remove('out/manifest.json');
  expect(contentsOf('out')).toEqual(contentsOf('expected'));
});
