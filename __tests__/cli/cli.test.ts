import { existsSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { version } from '../../package.json';
import { cli, CLI, PROGRAM, shell } from '../support/cli';
import { mesh, problem } from '../support/decks';
import { copySamples, filesIn, read, write, writeSparse } from '../support/workspace';

beforeEach(() =>
  write({ 'a.xml': problem('<Events v="1"/>'), 'b.xml': problem('<Events v="2"/>') }),
);

test('flatten writes <problem name>_flat, and ends with the line that reruns it', () => {
  const { status, stdout, stderr } = cli(['flatten', 'a.xml']);
  expect([status, stdout]).toEqual([0, '']);
  expect(stderr).toMatch(/geos merge rules\n.*\n {2}geosx -i a_flat\/a.xml\n$/);
  expect(filesIn('a_flat')).toEqual(['a.xml', 'manifest.json']);
});

test('the rerun line is quoted for the shell', () => {
  const { rerun } = JSON.parse(cli(['flatten', 'a.xml', '-o', "it's $HOME", '--json']).stdout);
  expect(shell(`geosx() { echo "$2"; }; ${rerun}`).stdout).toBe("it's $HOME/a.xml\n");
});

test.each(['a.xml b.xml', '-i a.xml -i b.xml', '-i a.xml b.xml', 'a.xml --input=b.xml'])(
  '%s keeps its order',
  (words) => {
    expect(cli(['flatten', ...words.split(' ')]).status).toBe(0);
    expect(read('a_flat/a.xml')).toContain('v="2"');
  },
);

test.each(['-p v -1e3', '-p v=-1e3', '-p v 0 -p v -1e3'])('%s sets a parameter', (words) => {
  write({ 'a.xml': problem('<Events v="$v$"/>') });
  expect(cli(['flatten', ...words.split(' '), 'a.xml', '--stdout']).stdout).toContain('v="-1e3"');
});

test.each(['--stdout', '--canonical'])('%s prints the XML alone', (flag) => {
  expect(cli(['flatten', 'a.xml', 'b.xml', flag]).stdout).toMatch(/^<\?xml[^]*<\/Problem>\n$/);
  expect(existsSync('a_flat')).toBe(false);
});

test('--quiet hides warnings but not errors', () => {
  expect(cli(['flatten', 'a.xml', 'b.xml', '--quiet'])).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(cli(['flatten', 'c.xml', '-q'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('missing-file'),
  });
});

test.each([
  ['flatten a.xml', 0],
  ['flatten c.xml', 2],
  ['flatten a.xml --nope', 2],
  ['check a.xml', 0],
  ['check c.xml', 2],
  ['query a.xml //Mesh', 1],
  ['diff a.xml a.xml', 0],
  ['diff a.xml b.xml', 1],
  ['diff a.xml c.xml', 2],
  ['pack a.xml', 0],
  ['archive -i a.xml -o results', 0],
  ['verify .', 2],
])('%s --json exits %i with one JSON document', (words, exit) => {
  const { status, stdout } = cli([...words.split(' '), '--json']);
  expect([status, JSON.parse(stdout).completed]).toEqual([exit, exit !== 2]);
});

test.each([
  ['flaten a.xml', '"flatten"'],
  ['a.xml', 'the command comes first'],
  ['flatten', 'expected: geos-deck flatten'],
  ['flatten a.xml --outptu x', '"--output"'],
  ['flatten a.xml -o', 'lacks its value'],
  ['flatten a.xml -o x -o y', 'only once'],
  ['flatten a.xml --data all', 'inline, copy, link'],
  ['flatten a.xml -p v', 'lacks its value'],
  ['flatten --each .', 'needs -o'],
  ['diff a.xml b.xml --rtol tiny', 'must be a number'],
  ['pack a.xml --max-file-size big', 'not a size'],
])('%s is a usage error', (words, advice) => {
  expect(cli(words.split(' '))).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(advice),
  });
});

test.each(['', 'flatten', 'check', 'query', 'diff', 'pack', 'archive', 'verify'])(
  'help on "%s" starts with examples',
  (name) => {
    expect(shell(`geos-deck ${name} --help`)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(`^Examples:\n  geos-deck ${name}`),
    });
  },
);

test('--version', () => {
  expect(cli(['--version']).stdout).toBe(`${version}\n`);
});

test.each([
  'flatten a.xml',
  'check a.xml',
  'query a.xml /',
  'diff a.xml a.xml',
  'pack a.xml',
  'archive a.xml -o r',
  'verify .',
])('%s heeds --root', (words) => {
  write({ 'jail/keep': '' });
  expect(cli([...words.split(' '), '--root', 'jail'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('outside-root'),
  });
});

// Only util-linux's script(1) lends a terminal in this way.
(shell('script --version').stdout.includes('util-linux') ? describe : describe.skip)(
  'on a terminal',
  () => {
    const onTerminal = (words: string, env = {}) =>
      shell(`script -qec "${words}" /dev/null`, { env: { TERM: 'xterm', ...env } }).stdout;

    test('there is colour, unless NO_COLOR is set', () => {
      expect(onTerminal(`'${PROGRAM.join("' '")}' diff a.xml b.xml`)).toContain('\x1b[31m- 1');
      expect(onTerminal(`'${PROGRAM.join("' '")}' diff a.xml b.xml`, { NO_COLOR: '1' })).toContain(
        '    - 1  (a.xml:2)',
      );
    });

    test('a long copy shows a bar', () => {
      // Each look at this clock finds it a second later.
      write({
        'a.xml': problem(mesh('m.vtu')),
        'clock.js': 'let now = Date.now(); Date.now = () => (now += 1000);',
      });
      writeSparse('m.vtu', 4 << 20);
      expect(onTerminal(`'${process.execPath}' -r ./clock.js '${CLI}' flatten a.xml`)).toMatch(
        /\[#+\.+\] 49% 2.1 MB of 4.2 MB {2}data\/m.vtu/,
      );
    });
  },
);

test.each([
  ['flatten laplace reservoir', "name the main deck's .xml file"],
  ['flatten .', 'name one of them'],
  ['flatten deck.xml.gz', 'the file is compressed'],
])('"%s" is told what to name instead', (words, advice) => {
  copySamples();
  write({ 'deck.xml.gz': gzipSync('<Problem/>') });
  expect(shell(`geos-deck ${words}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(advice),
  });
});
