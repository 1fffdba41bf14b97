import { createHash } from 'node:crypto';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { flatten, flattenToXml, verify } from '../../src';
import { cli } from '../support/cli';
import { codes, done, include, located, mesh, problem, table } from '../support/decks';
import { contentsOf, copySamples, edit, filesIn, read, write } from '../support/workspace';

const digest = (path: string) => ({
  size: readFileSync(path).length,
  sha256: createHash('sha256').update(readFileSync(path)).digest('hex'),
});

test('the manifest accounts for every file, merge and override', async () => {
  write({
    'deck.xml': problem(include('sub/base.xml'), '<Events maxTime="1"/>', '<Outputs/>'),
    'sub/base.xml': problem('<Events maxTime="2"/>', table('x', 'x'), mesh('m.vtu'), '<Outputs/>'),
    'sub/x': '1 2',
    'sub/m.vtu': 'mesh',
  });
  const result = done(await flatten('deck.xml'));
  const [deck, base] = ['deck.xml', 'sub/base.xml'].map((file) => (line: number) => ({
    file,
    line,
  }));
  const source = (path: string) => ({ path, ...digest(path) });
  expect(JSON.parse(read('deck_flat/manifest.json'))).toEqual(result.manifest);
  expect(result.manifest).toMatchObject({
    formatVersion: 1,
    problemName: 'deck',
    selfContained: true,
    rules: 'geos',
    sources: [
      { ...source('deck.xml'), role: 'deck', fate: 'merged', referencedBy: [] },
      { ...source('sub/base.xml'), role: 'include', fate: 'merged', referencedBy: [deck(2)] },
      { ...source('sub/x'), role: 'table', fate: 'inlined', referencedBy: [base(3)] },
      {
        ...source('sub/m.vtu'),
        role: 'mesh',
        fate: 'copied',
        bundlePath: 'data/sub/m.vtu',
        referencedBy: [base(4)],
      },
    ],
    outputs: ['data/sub/m.vtu', 'deck.xml'].map((path) => ({
      path,
      ...digest(`deck_flat/${path}`),
    })),
    merges: [
      { path: '/Events', definitions: [deck(3), base(2)] },
      { path: '/Outputs', definitions: [deck(4), base(5)] },
    ],
    overrides: [
      { kind: 'changed', attribute: 'maxTime', earlierValue: '1', laterValue: '2', later: base(2) },
    ],
    warnings: [{ code: 'override', ...base(2) }],
  });
});

test('the bytes do not depend on the place, the time zone or the locale', () => {
  copySamples();
  edit('reservoir/model/model.xml', '</Problem>', '<Events/></Problem>');
  cpSync('reservoir', 'far/Öther place', { recursive: true });
  expect(cli(['flatten', 'reservoir/reservoir.xml', '-o', 'a']).stderr).toContain('attribute-lost');
  const env = { TZ: 'Pacific/Kiritimati', LC_ALL: 'tr_TR.UTF-8' };
  cli(['flatten', '../reservoir.xml', '-o', '../../../b'], { cwd: 'far/Öther place/model', env });
  expect(contentsOf('b')).toEqual(contentsOf('a'));
});

test.each(['laplace', 'reservoir', 'injection'])(
  'flattening the flat %s sample changes nothing',
  async (name) => {
    copySamples();
    const once = done(await flatten(`${name}/${name}.xml`, { output: 'a' }));
    const twice = done(await flatten(once.deck, { output: 'b' }));
    expect([once.problems, twice.problems]).toEqual([[], []]);
    expect(twice.manifest.outputs).toEqual(once.manifest.outputs);
  },
);

test('the canonical form is the same however the deck is split and laid out', async () => {
  write({
    'a.xml': problem(
      '<Outputs><VTK name="o" format="a  b"/></Outputs>',
      '<Events b="{1,2}" a="1"/>',
    ),
    'b.xml': problem(include('c.xml'), '<!-- note --><Events a="1"\n b="{ 1,\n 2 }"/>'),
    'c.xml': problem('<Outputs><VTK format="a  b" name="o"/></Outputs>'),
  });
  const { xml } = done(await flattenToXml('a.xml', { canonical: true }));
  expect(xml).toContain('format="a  b"');
  expect(done(await flattenToXml('b.xml', { canonical: true })).xml).toBe(xml);
});

test('strict makes a warning fatal', async () => {
  write({ 'deck.xml': problem('stray') });
  expect(codes(await flatten('deck.xml', { strict: true }))).toEqual(['stray-text', 'strict']);
  expect(existsSync('deck_flat')).toBe(false);
});

describe('a folder that is in use', () => {
  const again = (force = false) => flatten('deck.xml', { output: 'out', force });
  beforeEach(() =>
    write({ 'deck.xml': problem(mesh('old/m.vtu')), 'old/m.vtu': 'old', 'new.vtu': 'new' }),
  );

  test('a rerun replaces its own files and touches no others', async () => {
    done(await again());
    write({ 'out/results.vtu': 'mine', 'out/data/notes': 'mine' });
    edit('deck.xml', 'old/m.vtu', 'new.vtu');
    done(await again());
    expect(filesIn('out')).toEqual([
      'data/new.vtu',
      'data/notes',
      'deck.xml',
      'manifest.json',
      'results.vtu',
    ]);
  });

  test('a file edited since needs force', async () => {
    done(await again());
    write({ 'out/deck.xml': 'edited' });
    const before = contentsOf('out');
    expect(located(await again())).toEqual(['error in-the-way out/deck.xml']);
    expect(contentsOf('out')).toEqual(before);
    done(await again(true));
    expect(await verify('out')).toMatchObject({ passed: true });
  });

  test('an edited file that is no longer needed stays, even with force', async () => {
    done(await again());
    write({ 'out/data/old/m.vtu': 'edited' });
    edit('deck.xml', 'old/m.vtu', 'new.vtu');
    done(await again(true));
    expect(read('out/data/old/m.vtu')).toBe('edited');
  });

  test("someone else's manifest.json is in the way", async () => {
    write({ 'out/manifest.json': '{"mine": true}' });
    expect(located(await again())).toEqual(['error in-the-way out/manifest.json']);
  });

  test.each(['.', 'here'])(
    'an input is never overwritten, with force and the folder %j',
    async (output) => {
      write({ here: { link: '.' } });
      expect(codes(await flatten('deck.xml', { output, force: true }))).toEqual([
        'overwrites-input',
      ]);
      expect(read('deck.xml')).toBe(problem(mesh('old/m.vtu')));
    },
  );

  test('a file of the earlier bundle that is now an input is not removed', async () => {
    done(await again());
    edit('deck.xml', 'old/m.vtu', 'out/data/old/m.vtu');
    done(await again());
    expect(read('out/data/old/m.vtu')).toBe('old');
  });

  test('nothing is written through a link to a folder', async () => {
    write({ 'out/data': { link: '../mine' }, 'mine/old/m.vtu': 'mine' });
    expect(codes(await again(true))).toEqual(['in-the-way']);
    expect(contentsOf('mine')).toEqual({ 'old/m.vtu': 'mine' });
  });

  test.each(['../victim', 'link/victim'])('a manifest cannot have %s removed', async (path) => {
    const { manifest } = done(await again());
    write({ victim: 'mine', 'out/link': { link: '..' } });
    manifest.outputs.push({ path, ...digest('victim') });
    write({ 'out/manifest.json': JSON.stringify(manifest) });
    done(await again(true));
    expect(read('victim')).toBe('mine');
  });
});
