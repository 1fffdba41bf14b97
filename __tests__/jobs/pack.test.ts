import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, utimesSync } from 'node:fs';
import { check, diff, flatten, pack, query, verify } from '../../src';
import { cli } from '../support/cli';
import { codes, done, mesh, problem } from '../support/decks';
import { contentsOf, read, remove, write } from '../support/workspace';
import { unzipped, zipOf } from '../support/zips';

const DECK = 'case/bug.xml';
beforeEach(() => {
  const solver = '<Solvers><LaplaceFEM name="heat"/></Solvers>';
  write({
    [DECK]: problem('<!-- private -->', solver, mesh('../m.vtu')),
    'm.vtu': 'mesh',
    'case/run.log': 'log',
  });
});

test('the zip holds one folder: the bundle, a README and the attachments', async () => {
  const { summary } = done(await pack(DECK, { attachments: ['case/run.log'] }));
  done(await flatten(DECK));
  const files = await unzipped('bug.zip');
  expect(Object.keys(files).sort()).toEqual(
    ['README.txt', 'attachments/run.log', 'bug.xml', 'data/__/m.vtu', 'manifest.json'].map(
      (name) => `bug/${name}`,
    ),
  );
  expect(String(files['bug/bug.xml'])).toBe(read('bug_flat/bug.xml'));
  expect(String(files['bug/README.txt'])).toContain('geosx -i bug.xml');
  expect(summary).toMatch(/Physics +heat: Laplace's equation.*\nMesh +mesh: read from m\.vtu/);
  write(files, 'unzipped');
  expect(await verify('unzipped/bug')).toMatchObject({ passed: true });
});

test('the bytes are the same in any time zone, whenever the files were saved', () => {
  cli(['pack', DECK, '-o', 'a.zip'], { env: { TZ: 'America/Los_Angeles' } });
  utimesSync('m.vtu', 1, 1);
  cli(['pack', 'bug.xml', '-o', '../b.zip'], { env: { TZ: 'Asia/Kathmandu' }, cwd: 'case' });
  expect(readFileSync('b.zip')).toEqual(readFileSync('a.zip'));
});

test('a dry run lists the files, and marks those from outside, through links too', () => {
  write({ 'case/link.log': { link: '../m.vtu' } });
  const { stdout } = cli([
    'pack',
    DECK,
    '--dry-run',
    '--attach',
    'case/run.log',
    '--attach',
    'case/link.log',
  ]);
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => line.includes('OUTSIDE')),
  ).toEqual([false, true, false, true]);
  expect(stdout).toContain('4 B  copied    m.vtu');
  expect(existsSync('bug.zip')).toBe(false);
});

test('stripped comments are nowhere in the zip, not even in a warning', async () => {
  write({ [DECK]: problem('<Events a="1"/><!-- private -->', '<Events a="2"/><!-- private -->') });
  const result = done(await pack(DECK, { stripComments: true }));
  expect(codes(result)).toEqual(['override']);
  expect(Object.values(await unzipped('bug.zip')).join() + result.summary).not.toContain('private');
});

test("a zip over GitHub's limit names its largest files, which can be left out", async () => {
  const big = randomBytes(25_100_000);
  write({ 'm.vtu': big });
  expect((await pack(DECK)).problems).toMatchObject([
    { code: 'large-zip', message: expect.stringContaining('m.vtu (25.1 MB)') },
  ]);

  const { manifest } = JSON.parse(cli(['pack', DECK, '--max-file-size', '1MB', '--json']).stdout);
  expect(manifest.sources[1]).toMatchObject({
    fate: 'omitted',
    size: big.length,
    sha256: expect.any(String),
  });
  expect(await verify('bug.zip')).toMatchObject({ passed: false });
  write({ ...(await unzipped('bug.zip')), 'bug/data/__/m.vtu': big });
  expect(await verify('bug')).toMatchObject({ passed: true });
});

test('only an earlier, unchanged zip is replaced without force, and an input never', async () => {
  done(await pack(DECK));
  done(await pack(DECK));
  write({ 'bug.zip': await zipOf({ ...(await unzipped('bug.zip')), 'bug/notes.txt': 'mine' }) });
  const before = contentsOf('.');
  expect(codes(await pack(DECK))).toEqual(['in-the-way']);
  expect(codes(await pack(DECK, { output: 'm.vtu', force: true }))).toEqual(['overwrites-input']);
  const log = 'case/run.log';
  expect(codes(await pack(DECK, { output: log, attachments: [log], force: true }))).toEqual([
    'overwrites-input',
  ]);
  expect(contentsOf('.')).toEqual(before);
});

describe('reading a zip', () => {
  let files: Record<string, Buffer>;
  beforeEach(async () => {
    done(await pack(DECK));
    files = await unzipped('bug.zip');
  });

  test('diff, check, query and verify take it directly', async () => {
    expect(await diff(DECK, 'bug.zip')).toMatchObject({ verdict: 'same' });
    remove('m.vtu');
    expect(await check('bug.zip')).toMatchObject({ passed: true });
    expect(await query('bug.zip', 'string(//@file)')).toMatchObject({ value: 'data/__/m.vtu' });
    expect(await verify('bug.zip')).toMatchObject({ passed: true });
  });

  test('its deck cannot reach the disk', async () => {
    write({
      'bug.zip': await zipOf({ ...files, 'bug/bug.xml': problem(mesh(`${process.cwd()}/m.vtu`)) }),
    });
    expect(codes(await check('bug.zip'))).toEqual(['outside-root']);
  });

  test.each(['bug/../../x', '/ug/aa/bb/x'])('the entry %s is refused', async (name) => {
    // yazl will not write such a name, so it is put in afterwards.
    const zip = (await zipOf({ ...files, 'bug/aa/bb/x': '' })).toString('latin1');
    write({ 'bug.zip': Buffer.from(zip.replaceAll('bug/aa/bb/x', name), 'latin1') });
    expect(codes(await verify('bug.zip'))).toEqual(['bad-zip']);
  });

  test('a link is refused', async () => {
    write({ 'bug.zip': await zipOf(files, { 'bug/data/__/m.vtu': 0o120777 }) });
    expect(codes(await verify('bug.zip'))).toEqual(['bad-zip']);
  });

  test('a download that was cut short is refused', async () => {
    write({ 'bug.zip': readFileSync('bug.zip').subarray(0, 500) });
    expect(codes(await verify('bug.zip'))).toEqual(['bad-zip']);
  });

  test('a stated size past the limit is refused before anything is inflated', async () => {
    const zip = readFileSync('bug.zip');
    zip.writeUInt32LE(4e9, zip.indexOf('PK\x01\x02') + 24);
    write({ 'bug.zip': zip });
    expect((await verify('bug.zip')).problems).toMatchObject([
      { code: 'limit', message: expect.stringContaining('zip expansion') },
    ]);
  });
});
