import { renameSync } from 'node:fs';
import { flatten, verify, type Manifest } from '../../src';
import { cli } from '../support/cli';
import { codes, done, located, mesh, problem } from '../support/decks';
import { read, remove, write } from '../support/workspace';

beforeEach(async () => {
  write({
    'deck.xml': problem(mesh('a.vtu', 'a'), mesh('b.vtu', 'b')),
    'a.vtu': 'a',
    'b.vtu': 'b',
  });
  done(await flatten('deck.xml', { output: 'out' }));
});

function editManifest(change: (manifest: Manifest) => unknown) {
  const manifest = JSON.parse(read('out/manifest.json'));
  change(manifest);
  write({ 'out/manifest.json': JSON.stringify(manifest) });
}

test('results in the folder are no fault', () => {
  write({ 'out/vtkOutput/0.vtu': 'result' });
  expect(cli(['verify', 'out'])).toMatchObject({ status: 0, stdout: '' });
});

test('each missing or altered file is named', async () => {
  write({ 'out/data/a.vtu': 'A' });
  remove('out/data/b.vtu');
  expect(located(await verify('out'))).toEqual([
    'error file-altered out/data/a.vtu',
    'error missing-file out/data/b.vtu',
  ]);
  expect(cli(['verify', 'out']).status).toBe(1);
});

test('a link out of the bundle is a fault, even to the same bytes', async () => {
  renameSync('out/data', 'elsewhere');
  write({ 'out/data': { link: '../elsewhere' } });
  expect(codes(await verify('out'))).toEqual(['file-altered', 'file-altered']);
});

test("a manifest's word that nothing else is needed is not taken", async () => {
  editManifest(({ outputs, sources }) => [outputs.shift(), sources.splice(1, 1)]);
  expect(located(await verify('out'))).toEqual(['error not-self-contained out/data/a.vtu']);
});

test('sources tells which originals have changed', async () => {
  expect(await verify('out', { sources: 'deck.xml' })).toMatchObject({ passed: true });
  write({ 'a.vtu': 'A' });
  remove('b.vtu');
  expect(located(await verify('out', { sources: 'deck.xml' }))).toEqual([
    'error source-changed a.vtu',
    'error source-changed b.vtu',
  ]);
});

test.each(['../a.vtu', '/etc/hostname', 'data/../../a.vtu', 'data\n/../../a.vtu', '..\\a.vtu', ''])(
  'a manifest with the path %j is refused',
  async (path) => {
    editManifest(({ outputs }) => outputs.push({ ...outputs[0], path }));
    expect(await verify('out')).toMatchObject({
      completed: false,
      problems: [{ code: 'bad-manifest' }],
    });
  },
);

test('a newer format asks for an upgrade', () => {
  write({ 'out/manifest.json': '{ "formatVersion": 5 }' });
  expect(cli(['verify', 'out'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/formatVersion 5.*\n.*upgrade/),
  });
});
