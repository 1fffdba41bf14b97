import { readFileSync } from 'node:fs';
import { DOMParser } from '@xmldom/xmldom';
import fc from 'fast-check';
import { check, diff, flatten, flattenToXml, verify } from '../../src';
import { codes, done, mesh, problem } from '../support/decks';
import { copySamples, edit, filesIn, read, remove, write, writeSparse } from '../support/workspace';

async function embedded(deck: string) {
  write({ 'alone/one.xml': done(await flattenToXml(deck, { data: 'embed' })).xml });
  return 'alone/one.xml';
}

test('a deck becomes one file, which every command reads, and which unpacks to the same run', async () => {
  copySamples();
  const bundle = done(await flatten('reservoir/reservoir.xml', { data: 'embed', output: 'out' }));
  expect([filesIn('out'), bundle.manifest.formatVersion, bundle.rerun]).toEqual([
    ['manifest.json', 'reservoir.xml'],
    2,
    'geos-deck run -- geosx -i out/reservoir.xml',
  ]);
  const one = await embedded('reservoir/reservoir.xml');
  expect(read(one)).toContain('\nViscosityFun PhillipsBrineViscosity 0.6\n');
  write({ 'crlf.xml': `\ufeff${read(one).replaceAll('\n', '\r\n')}` });
  for (const name of [one, 'out', 'crlf.xml']) {
    expect(await verify(name)).toMatchObject({ passed: true, problems: [] });
    expect(await check(name)).toMatchObject({ passed: true });
    expect(await diff('reservoir/reservoir.xml', name)).toMatchObject({ verdict: 'same' });
  }
  expect(await flatten(one)).toMatchObject({
    folder: 'one_flat',
    manifest: { formatVersion: 1, fingerprint: bundle.manifest.fingerprint },
  });
  expect(read('one_flat/one.xml')).not.toContain('data inside');
  expect(codes(await flatten(one, { output: 'alone', force: true }))).toEqual(['overwrites-input']);
});

test('any bytes come back exactly, from well-formed XML', () => {
  const text = fc
    .array(
      fc.constantFrom(
        '-',
        '-->',
        '?>',
        '<!--',
        '%2D',
        '%',
        '\r',
        '\n',
        'é',
        '\ufeff',
        '<!-- geos-deck:manifest\n',
      ),
    )
    .map((parts) => Buffer.from(parts.join('')));
  return fc.assert(
    fc.asyncProperty(
      fc.oneof(
        text,
        fc.uint8Array().map((bytes) => Buffer.from(bytes)),
      ),
      async (bytes) => {
        write({ 'deck.xml': problem(mesh('a--b.vtu')), 'a--b.vtu': bytes });
        const one = await embedded('deck.xml');
        new DOMParser().parseFromString(read(one), 'text/xml');
        remove('out');
        done(await flatten(one, { output: 'out' }));
        expect(readFileSync('out/data/a--b.vtu')).toEqual(bytes);
      },
    ),
    { seed: 1 },
  );
});

test.each([
  ['\nmesh\n', '\nmush\n', 'file-altered'],
  ['text "data/m.vtu"', 'text "../m.vtu"', 'bad-manifest'],
  ['geos-deck:manifest', 'cut', 'bad-manifest'],
])('%j turned into %j is refused', async (old, now, code) => {
  write({ 'deck.xml': problem(mesh('m.vtu')), 'm.vtu': 'mesh' });
  edit(await embedded('deck.xml'), old, now);
  expect(codes(await flatten('alone/one.xml'))).toEqual([code]);
});

test('with nothing to embed the format stays 1, and too much is refused', async () => {
  write({ 'small.xml': problem(), 'big.xml': problem(mesh('m.vtu')) });
  writeSparse('m.vtu', 50_000_000);
  expect(await flatten('small.xml', { data: 'embed' })).toMatchObject({
    manifest: { formatVersion: 1 },
  });
  expect((await flatten('big.xml', { data: 'embed' })).problems).toMatchObject([
    { code: 'limit', hint: expect.stringContaining('pack') },
  ]);
});
