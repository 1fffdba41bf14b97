import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readFileSync, statSync } from 'node:fs';
import { archive, check, diff, flatten, flattenEach, formatDiff, pack, verify } from '../../src';
import { cli, git } from '../support/cli';
import { codes, done, include, mesh, multiBlock, problem, table } from '../support/decks';
import { contentsOf, copySamples, read, remove, write } from '../support/workspace';
import { unzipped, zipOf } from '../support/zips';

const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');
const pointerTo = (text: string) =>
  `version https://git-lfs.github.com/spec/v1\noid sha256:${sha256(text)}\nsize ${text.length}\n`;

describe('nothing is lost', () => {
  test("another deck's bundle is kept whole, unless forced", async () => {
    copySamples();
    done(await flatten('reservoir/reservoir.xml', { output: 'out' }));
    const before = contentsOf('out');
    const second = await flatten('laplace/laplace.xml', { output: 'out' });
    expect(second.problems).toMatchObject([
      { code: 'earlier-bundle-kept', message: expect.stringContaining('out.kept-reservoir') },
    ]);
    expect(contentsOf('out.kept-reservoir')).toEqual(before);
    expect(await flatten('reservoir/reservoir.xml', { output: 'out', force: true })).toMatchObject({
      replaced: { problemName: 'laplace' },
      problems: [],
    });
  });

  test('a zip with an attachment that the new one lacks is kept', async () => {
    write({ 'deck.xml': problem(), 'run.log': 'crash' });
    done(await pack('deck.xml', { attachments: ['run.log'] }));
    expect(codes(await pack('deck.xml'))).toEqual(['earlier-bundle-kept']);
    expect(String((await unzipped('deck.kept-deck.zip'))['deck/attachments/run.log'])).toBe(
      'crash',
    );
  });

  test('--each protects the includes of a deck that fails, and gives no two decks one folder', async () => {
    write({
      't/a.xml': problem(),
      't/a/a.xml': problem('<!-- mine -->'),
      't/b.xml': problem(include('a/a.xml'), mesh('no.vtu')),
      't/c.xml': problem(),
      't/c.XML': problem(),
    });
    const { results } = done(await flattenEach('t', { output: 't', force: true }));
    expect(results.flatMap(codes)).toEqual(['overwrites-input', 'missing-file', 'in-the-way']);
    expect(read('t/a/a.xml')).toContain('mine');
  });

  test('--each passes over its own bundles', async () => {
    write({ 't/a.xml': problem() });
    done(await flattenEach('t', { output: 't' }));
    expect(done(await flattenEach('t', { output: 't' })).results).toMatchObject([
      { input: 't/a.xml', completed: true },
    ]);
  });

  test('a rank that skips says so, and --any-rank writes', () => {
    write({ 'deck.xml': problem() });
    const run = (...more: string[]) =>
      cli(['archive', '-i', 'deck.xml', '-o', 'r', '--json', ...more], {
        env: { SLURM_PROCID: '3' },
      });
    expect([JSON.parse(run().stdout), existsSync('r')]).toMatchObject([
      { skipped: true, rank: 3 },
      false,
    ]);
    expect([run('--any-rank').status, existsSync('r')]).toEqual([0, true]);
  });

  test('what a killed archive left is cleared by the next', async () => {
    write({
      'deck.xml': problem(),
      'r/archive_inputFiles/20200101_000000/.geos-deck-00000000-1-aaaaaa/new-0': 'part',
    });
    (await import('node:fs')).utimesSync(
      'r/archive_inputFiles/20200101_000000/.geos-deck-00000000-1-aaaaaa',
      0,
      0,
    );
    done(await archive('deck.xml', { output: 'r' }));
    expect(existsSync('r/archive_inputFiles/20200101_000000')).toBe(false);
  });
});

describe('nothing is leaked', () => {
  test('an absolute path publishes no folder, and gives the same bytes wherever the deck lies', async () => {
    const secret = `${process.cwd()}/secret`;
    const deck = problem(
      `<Parameters><Parameter name="in" value="${secret}"/></Parameters>`,
      mesh('$in$/m.vtu'),
      include(`${secret}/b.xml`),
    );
    write({
      'secret/m.vtu': 'mesh',
      'secret/b.xml': problem('<Events/>'),
      'a/deck.xml': deck,
      'b/c/deck.xml': deck,
    });
    for (const folder of ['a', 'b/c']) {
      done(await flatten(`${folder}/deck.xml`, { output: `${folder}/out` }));
    }
    expect(contentsOf('a/out')).toEqual(contentsOf('b/c/out'));
    expect(JSON.stringify(contentsOf('a/out'))).not.toMatch(/secret|geos-deck-test/);
  });

  test('a hidden file from outside is a warning, and a private file stays private', async () => {
    write({ '.private/m.vtu': 'mesh', 'got/deck.xml': problem(mesh('../.private/m.vtu')) });
    chmodSync('.private/m.vtu', 0o600);
    expect(codes(await flatten('got/deck.xml'))).toEqual(['outside-file']);
    expect(codes(await pack('deck_flat/deck.xml'))).toEqual(['outside-file']);
    expect(
      ['deck_flat/data/__/.private/m.vtu', 'deck.zip'].map((path) => statSync(path).mode & 0o777),
    ).toEqual([0o600, 0o600]);
  });
});

describe('no verdict beyond the evidence', () => {
  test('linked and omitted files are compared by their recorded hashes', async () => {
    for (const name of ['a', 'b']) {
      write({ 'deck.xml': problem(mesh('m.vtu')), 'm.vtu': `mesh ${name}` });
      done(await flatten('deck.xml', { data: 'link', output: name }));
      done(await pack('deck.xml', { maxFileSize: 1, output: `${name}.zip` }));
    }
    const changed = { verdict: 'different', changes: [{ kind: 'file-changed' }], uncompared: [] };
    expect(await diff('a', 'b')).toMatchObject(changed);
    expect(await diff('a.zip', 'b.zip')).toMatchObject(changed);
    expect(await diff('a', 'a.zip')).toMatchObject({ verdict: 'same' });
    write({ 'a/manifest.json': read('a/manifest.json').replace(/,\s*"linkPath": "[^"]*"/, '') });
    expect(await diff('a', 'b')).toMatchObject(changed);
  });

  test.each([
    [
      'LFS ids',
      mesh('m.vtu'),
      { 'a/m.vtu': pointerTo('1'), 'b/m.vtu': pointerTo('2') },
      mesh('m.vtu'),
    ],
    ['missing files of other names', mesh('coarse.vtu'), {}, mesh('fine.vtu')],
    ['a missing include on one side', '', {}, include('wells.xml')],
    ['a whole number as 1e6', '<Events maxCycle="1000000"/>', {}, '<Events maxCycle="1e6"/>'],
    [
      'a no-break space',
      '<Solvers gravityVector="{ 0, 0, 1 }"/>',
      {},
      '<Solvers gravityVector="{ 0,\xa00, 1 }"/>',
    ],
    ['a plus sign in a table', table('x', 'x'), { 'a/x': '1 2', 'b/x': '+1 2' }, table('x', 'x')],
  ])('%s make a difference', async (_, a, files, b) => {
    write({ 'a/deck.xml': problem(a), 'b/deck.xml': problem(b), ...files });
    expect(await diff('a/deck.xml', 'b/deck.xml', { allowMissing: true })).toMatchObject({
      verdict: 'different',
    });
  });

  test('values within the tolerance are counted', async () => {
    write({
      'a.xml': problem('<Events maxTime="100"/>'),
      'b.xml': problem('<Events maxTime="101"/>'),
    });
    expect(formatDiff(done(await diff('a.xml', 'b.xml', { rtol: 0.1 })))).toContain(
      '1 value differs within it',
    );
  });

  test('a revision is read with its LFS files and submodules', async () => {
    const id = sha256('5 6');
    write({
      'deck.xml': problem(table('t/x.csv', 'y.csv')),
      'y.csv': pointerTo('5 6'),
      't/x.csv': '1 2',
    });
    for (const folder of ['t', '.']) {
      for (const words of ['init -q', 'add .', 'commit -qm x']) {
        git('-C', folder, ...words.split(' '));
      }
    }
    write({
      [`.git/lfs/objects/${id.slice(0, 2)}/${id.slice(2, 4)}/${id}`]: '5 6',
      'y.csv': '5 7',
    });
    expect(await diff('HEAD:deck.xml', 'deck.xml')).toMatchObject({
      changes: [{ kind: 'table-changed' }],
      problems: [],
    });
    remove('t');
    expect((await check('HEAD:deck.xml')).problems).toMatchObject([
      { message: expect.stringContaining('submodule') },
    ]);
  });

  test('verify passes on what may have been left behind, and sees a link that has moved', async () => {
    write({
      'v1.txt': '1',
      'v2.txt': '2',
      'm.vtu': { link: 'v1.txt' },
      't.txt': '',
      'deck.xml': problem(mesh('m.vtu'), '<Solvers><New name="s" input="t.txt"/></Solvers>'),
    });
    done(await flatten('deck.xml'));
    expect(codes(await verify('deck_flat'))).toEqual(['possible-file']);
    remove('m.vtu');
    write({ 'm.vtu': { link: 'v2.txt' } });
    expect(codes(await verify('deck_flat', { sources: 'deck.xml' }))).toEqual([
      'possible-file',
      'source-changed',
    ]);
    write({ 'cut.xml': problem(mesh('m.vtm')), 'm.vtm': multiBlock('a.vtu').slice(0, 50) });
    expect(await flatten('cut.xml')).toMatchObject({ manifest: { selfContained: false } });
    expect(codes(await verify('cut_flat'))).toEqual(['bad-mesh-index']);
  });

  test('a zip that was made again is read, and one with a wrong CRC is not', async () => {
    write({ 'deck.xml': problem(mesh('ré.vtu')), 'ré.vtu': 'mesh' });
    done(await pack('deck.xml'));
    const files = Object.entries(await unzipped('deck.zip')).map(([name, bytes]) => [
      `more/${name}`.normalize('NFD'),
      bytes,
    ]);
    write({ 'again.zip': await zipOf({ '.DS_Store': '', ...Object.fromEntries(files) }) });
    expect(await verify('again.zip')).toMatchObject({ passed: true });
    const bytes = readFileSync('deck.zip');
    bytes[bytes.indexOf('PK\x01\x02') + 16] ^= 1;
    write({ 'bad.zip': bytes });
    expect(codes(await verify('bad.zip'))).toEqual(['bad-zip']);
  });
});
