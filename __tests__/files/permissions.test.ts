import * as fs from 'node:fs';
import { archive } from '../../src';
import { groupOfNewFiles, modeFor } from '../../src/files/permissions';
import { done, mesh, problem } from '../support/decks';
import { write } from '../support/workspace';

test.each([
  [0o640, 'same', 0o660],
  [0o640, 'other', 0o600],
  [0o604, 'other', 0o600],
  [0o644, 'other', 0o666],
])('an original of mode %d in the %s group', (mode, group, expected) => {
  expect(modeFor([{ mode, group: groupOfNewFiles('.') + Number(group === 'other') }], '.')).toBe(
    expected,
  );
});

test('an archive shares no file that has been made writable', async () => {
  write({ 'deck.xml': problem(mesh('big.vtu')), 'big.vtu': 'x'.repeat(1_000_000) });
  const stored = async () =>
    `${done(await archive('deck.xml', { output: 'r' })).folder}/data/big.vtu`;
  fs.linkSync(await stored(), 'mine.vtu');
  fs.chmodSync('mine.vtu', 0o644);
  expect(fs.statSync(await stored()).nlink).toBe(1);
  expect(fs.statSync('mine.vtu').mode & 0o777).toBe(0o644);
});
