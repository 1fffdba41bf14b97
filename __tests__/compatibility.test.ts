import { cpSync } from 'node:fs';
import { join } from 'node:path';
import * as library from '../src';
import { done, problem } from './support/decks';
import { filesIn, FIXTURES, write } from './support/workspace';

// Written by release 0.1.0, format 3 by 0.2.0 and format 4 by 0.3.0.
// These files are never made again: every later release must open them as they are.
const FORMAT_1 = join(FIXTURES, 'format-1');
const FINGERPRINT = 'c9b12fabd1c5f6500c93a07d586045f36fc0c8d7be183790d2e6fa416a107a9b';

test.each([
  'flat',
  'tree',
  'packed.zip',
  '../format-2/embedded',
  '../format-2/embedded/deck.xml',
  '../format-3/embedded',
  '../format-3/embedded/deck.xml',
])('the released bundle %s opens whole', async (name) => {
  const bundle = join(FORMAT_1, name);
  expect(await library.verify(bundle)).toMatchObject({
    passed: true,
    manifest: { fingerprint: FINGERPRINT },
  });
  expect(await library.query(bundle, 'string(//@maxTime)')).toMatchObject({ value: '1.728e5' });
  expect(await library.diff(bundle, join(FORMAT_1, 'flat', 'deck.xml'))).toMatchObject({
    verdict: 'same',
  });
});

test('the released study opens whole, as do its runs', async () => {
  const study = join(FIXTURES, 'format-4', 'study.zip');
  expect(await library.verify(study)).toMatchObject({ passed: true });
  expect(await library.verify(`${study}/first`)).toMatchObject({
    passed: true,
    manifest: { formatVersion: 4, fingerprint: FINGERPRINT },
  });
  expect(await library.diff(`${study}/first`, join(FORMAT_1, 'flat'))).toMatchObject({
    verdict: 'same',
  });
  expect(await library.diffMany([study])).toMatchObject({
    columns: ['/Events@maxTime'],
    runs: [{ name: 'first' }, { name: 'second' }],
  });
});

test('the same deck still has the same fingerprint', async () => {
  expect(done(await library.flatten(join(FORMAT_1, 'flat', 'deck.xml'))).manifest.fingerprint).toBe(
    FINGERPRINT,
  );
});

test('a rerun replaces a format 1 bundle', async () => {
  cpSync(join(FORMAT_1, 'flat'), 'out', { recursive: true });
  write({ 'new.xml': problem() });
  done(await library.flatten('new.xml', { output: 'out' }));
  expect(filesIn('out')).toEqual(['manifest.json', 'new.xml']);
});

test('the library exports what it has promised, and no more', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'archive bisect check checkEach diff diffEach diffMany diffResults flatten flattenEach flattenToXml formatAccount formatDiff formatProblem load pack packEach query reduce show verify',
  );
});
