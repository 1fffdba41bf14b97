import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { flatten, pack, verify } from '../../src';
import { CLI, cli, shell, start } from '../support/cli';
import { codes, done, mesh, numbers, problem } from '../support/decks';
import { contentsOf, filesIn, read, remove, write, writeSparse } from '../support/workspace';

// Every test starts with a whole bundle in out/, and a deck that has changed since.
const FLATTEN = ['flatten', 'in/deck.xml', '-o', 'out'];
const PACK = ['pack', 'in/deck.xml', '-o', 'out/deck.zip'];
let earlier: Record<string, string>;
beforeEach(async () => {
  write({ 'deck.xml': problem(mesh('m.vtu')), 'm.vtu': 'old' }, 'in');
  done(await flatten('in/deck.xml', { output: 'out' }));
  done(await pack('in/deck.xml', { output: 'out/deck.zip' }));
  earlier = contentsOf('out');
  write(
    { 'deck.xml': problem(mesh('m.vtu'), '<Events maxTime="2"/>'), 'm.vtu': numbers(500_000) },
    'in',
  );
});

/** Runs flatten with `action` taken just before the nth call that changes the disk. */
function withFaultAt(nth: number, action: string) {
  const preload = `const fs = require('node:fs');
    let calls = 0;
    for (const name of ['mkdirSync', 'mkdtempSync', 'writeFileSync', 'renameSync']) {
      const real = fs[name];
      fs[name] = (...words) => {
        if (++calls === ${nth}) ${action};
        return real(...words);
      };
    }`;
  write({ 'fault.js': preload });
  return cli(FLATTEN, { env: { NODE_OPTIONS: '--require ./fault.js' } });
}

describe('a full disk', () => {
  test('at any step leaves the earlier bundle as it was', () => {
    const full = `throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC', syscall: 'write' })`;
    let nth = 1;
    for (let run = withFaultAt(nth, full); run.status !== 0; run = withFaultAt(++nth, full)) {
      expect(run).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('no space left on device'),
      });
      expect(contentsOf('out')).toEqual(earlier);
    }
    expect(nth).toBeGreaterThan(15);
  });

  test.each([[FLATTEN], [PACK]])('as the system reports it stops %j cleanly', (words) => {
    expect(shell(`ulimit -f 100; geos-deck ${words.join(' ')}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('write-failed'),
    });
    expect(contentsOf('out')).toEqual(earlier);
  });

  (fs.existsSync('/dev/full') ? test : test.skip)('behind stdout is no success', () => {
    expect(shell('geos-deck flatten in/deck.xml --stdout > /dev/full').status).toBe(2);
  });
});

test('a read-only target is reported, and left alone', () => {
  // Root may write anywhere, so it runs a copy of the program as nobody.
  fs.cpSync(dirname(CLI), 'dist', { recursive: true });
  expect(shell('chmod -R a+rX . && chmod -R a-w out').status).toBe(0);
  const run = shell(
    `"$0" dist/cli.js ${FLATTEN.join(' ')}`,
    process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {},
  );
  shell('chmod -R u+w out');
  expect(run).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(
      'out: error [write-failed] cannot write here: permission denied',
    ),
  });
  expect(contentsOf('out')).toEqual(earlier);
});

describe('in mid-copy', () => {
  async function startCopying(words: string[]) {
    writeSparse('in/m.vtu', 8e9);
    const run = start(words);
    const isCopying = () =>
      filesIn('out').some((name) => name.startsWith('.') && fs.statSync(`out/${name}`).size > 0);
    while (run.child.exitCode === null && !isCopying()) {
      await new Promise((resume) => setTimeout(resume, 2));
    }
    return run;
  }

  test.each([[FLATTEN], [PACK]])('SIGINT makes %j clean up and die of it', async (words) => {
    const { child, ended } = await startCopying(words);
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ signal: 'SIGINT' });
    expect(contentsOf('out')).toEqual(earlier);
  });

  test.each([[FLATTEN], [PACK]])(
    'SIGKILL in %j loses nothing, and the next run clears up',
    async (words) => {
      const { child, ended } = await startCopying(words);
      child.kill('SIGKILL');
      expect(await ended).toMatchObject({ signal: 'SIGKILL' });
      for (const [name, bytes] of Object.entries(earlier)) {
        expect(fs.readFileSync(`out/${name}`, 'latin1')).toBe(bytes);
      }
      write({ 'in/m.vtu': 'new' });
      expect(cli(words).status).toBe(0);
      expect(filesIn('out')).toEqual(Object.keys(earlier));
    },
  );

  test('a second run into the folder is turned away', async () => {
    const { child, ended } = await startCopying(FLATTEN);
    child.kill('SIGSTOP');
    write({ 'other.xml': problem() });
    const second = await flatten('other.xml', { output: 'out', force: true });
    child.kill('SIGINT');
    child.kill('SIGCONT');
    await ended;
    expect(codes(second)).toEqual(['busy']);
    expect(contentsOf('out')).toEqual(earlier);
  });
});

test('SIGKILL at any step leaves nothing wrong that verifies, and a rerun needs no force', async () => {
  let nth = 0;
  for (let killed = true; killed;) {
    remove('out');
    for (const [name, bytes] of Object.entries(earlier)) {
      write({ [`out/${name}`]: Buffer.from(bytes, 'latin1') });
    }
    killed = withFaultAt(++nth, `process.kill(process.pid, 'SIGKILL')`).status === null;
    const result = await verify('out');
    if (result.completed) {
      expect(result.passed).toBe(true);
      expect(read('out/deck.xml').includes('maxTime')).toBe(read('out/data/m.vtu') !== 'old');
    }
    if (killed) {
      expect(Object.values(contentsOf('out'))).toEqual(
        expect.arrayContaining(Object.values(earlier)),
      );
    }
    done(await flatten('in/deck.xml', { output: 'out' }));
    expect(filesIn('out')).toEqual(Object.keys(earlier));
  }
  expect(nth).toBeGreaterThan(15);
});

test('runs that race into one folder leave one whole bundle', async () => {
  const names = ['a', 'b', 'c', 'd'];
  for (const name of names) {
    write({ 'deck.xml': problem(mesh('m.vtu', name)), 'm.vtu': name.repeat(5e6) }, name);
  }
  const runs = await Promise.all(
    names.map((name) => start(['flatten', `${name}/deck.xml`, '-o', 'out']).ended),
  );
  expect(runs.filter(({ status, stderr }) => status !== 0 && !stderr.includes('[busy]'))).toEqual(
    [],
  );
  expect(await verify('out')).toMatchObject({ passed: true });
  expect(read('out/deck.xml')).toContain(`name="${read('out/data/m.vtu')[0]}"`);
});

test('a closed pipe on stdout ends the output without a word', () => {
  write({ 'long.xml': problem(`<!-- ${numbers(500_000)} -->`) });
  const run = shell('set -o pipefail; geos-deck flatten long.xml --stdout | head -c 5');
  expect(run).toEqual({ status: 0, stdout: '<?xml', stderr: '' });
});

describe.each([
  ['flatten', flatten, 'out'],
  ['pack', pack, 'out/deck.zip'],
])('%s stops if an input', (_, job, output) => {
  test.each([
    ['grows', () => fs.appendFileSync('in/m.vtu', '1')],
    ['shrinks', () => fs.truncateSync('in/m.vtu', 10)],
    ['is rewritten in place', () => fs.writeFileSync('in/m.vtu', '9', { flag: 'r+' })],
  ])('%s while it is read', async (_, change) => {
    fs.utimesSync('in/m.vtu', 1, 1);
    const onProgress = jest.fn().mockImplementationOnce(change);
    expect(codes(await job('in/deck.xml', { output, onProgress }))).toEqual(['input-changed']);
    expect(contentsOf('out')).toEqual(earlier);
  });
});
