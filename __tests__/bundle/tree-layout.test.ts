import { readFileSync, renameSync } from 'node:fs';
import { archive, diff, flatten, pack, verify } from '../../src';
import { codes, done, include, mesh, problem } from '../support/decks';
import { contentsOf, copySamples, filesIn, read, remove, write } from '../support/workspace';

async function asTree(decks: string | string[], options = {}) {
  const result = done(await flatten(decks, { ...options, layout: 'tree', output: 'out' }));
  renameSync('out', 'moved');
  expect(await diff(decks, 'moved', options)).toMatchObject({ verdict: 'same' });
  expect(await verify('moved')).toMatchObject({ passed: true });
  return result;
}

test('a deck that stays in its folder is copied to the byte', async () => {
  copySamples();
  await asTree('reservoir/reservoir.xml');
  remove('moved/manifest.json');
  expect(contentsOf('moved')).toEqual(contentsOf('reservoir'));
});

test.each(['utf8', 'utf16le', 'latin1'] as const)(
  'only the paths that would break change, in %s',
  async (encoding) => {
    const deck = (up: string) => {
      const text = problem(
        "<!-- l'été -->",
        include(`${up}/base.xml`),
        mesh('./own.vtu', 'own'),
      ).replaceAll('\n', '\r\n');
      return Buffer.from(text, encoding);
    };
    const base = (back: string) =>
      problem(mesh('near.vtu', 'near'), mesh(`${back}/own.vtu`, 'back'));
    write({
      'case/deck.xml': deck('..'),
      'case/own.vtu': '',
      'base.xml': base('case'),
      'near.vtu': '',
    });
    await asTree('case/deck.xml');
    expect(filesIn('moved')).toEqual([
      '__/base.xml',
      '__/near.vtu',
      'deck.xml',
      'manifest.json',
      'own.vtu',
    ]);
    expect(readFileSync('moved/deck.xml')).toEqual(deck('__'));
    expect(read('moved/__/base.xml')).toBe(base('..'));
  },
);

test("an overridden definition's file comes along, because GEOS resolves its path", async () => {
  write({ 'deck.xml': problem(mesh('old.vtu'), mesh('new.vtu')), 'old.vtu': '', 'new.vtu': '' });
  await asTree('deck.xml');
  expect(filesIn('moved')).toContain('old.vtu');
});

test('several decks stay several', async () => {
  write({ 'a/one.xml': problem('<Events v="1"/>'), 'b/two.xml': problem('<Events v="2"/>') });
  expect((await asTree(['a/one.xml', 'b/two.xml'])).rerun).toBe(
    'geosx -i out/one.xml -i out/__/b/two.xml',
  );
});

test('a parameterised deck reruns through the preprocessor, with its values quoted', async () => {
  write({ 'deck.xml': problem('<Events v="$v$"/>') });
  const { rerun } = await asTree('deck.xml', { parameters: { v: "a'; b" } });
  expect(rerun).toContain(`preprocess_xml -i deck.xml -p v 'a'\\''; b' -c`);
});

test('pack and archive take it too', async () => {
  copySamples();
  const { zip } = done(await pack('laplace/laplace.xml', { layout: 'tree' }));
  const { folder } = done(
    await archive('laplace/laplace.xml', { layout: 'tree', output: 'results' }),
  );
  expect(filesIn(folder)).toContain('laplace_base.xml');
  expect(await diff(zip, folder)).toMatchObject({ verdict: 'same' });
});

test('it refuses to change what it promises to keep', async () => {
  expect(codes(await flatten('deck.xml', { layout: 'tree', stripComments: true }))).toEqual([
    'usage',
  ]);
});
