import { spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { chmodSync, copyFileSync, existsSync, readdirSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { verify } from '../../src';
import { versionLines } from '../../src/run/log/version-lines';
import { cli, PROGRAM, shell, start } from '../support/cli';
import { include, mesh, problem } from '../support/decks';
import { schemaOf } from '../support/schemas';
import { edit, read, remove, write } from '../support/workspace';

function standIn(script: string, name = 'geosx') {
  write({
    [`bin/${name}`]: `#!/bin/sh\necho 'GEOS version: 9.9'\n${script}\n`,
    'bin/launch': '#!/bin/sh\nwhile [ "${1#bin/}" = "$1" ]; do shift; done; exec "$@"\n',
  });
  for (const each of [name, 'launch']) chmodSync(`bin/${each}`, 0o755);
}
const run = (words: string) => shell(`geos-deck run ${words}`);
const archives = (results: string) =>
  readdirSync(`${results}/archive_inputFiles`).map(
    (name) => `${results}/archive_inputFiles/${name}`,
  );
const BOX = '<Mesh><InternalMesh name="m" nx="{ 2, 2 }" ny="{ 1 }" nz="{ 1 }"/></Mesh>';

beforeEach(() => write({ 'a.xml': problem(BOX) }));

describe('streams and signals', () => {
  test('output is a real pipe, shared with errors if ours is', () => {
    standIn('[ -p /dev/stdout ] && echo 1 > /dev/stdout; echo 2 >&2; echo 3');
    expect(run('-q -- bin/geosx -i a.xml 2>&1 | cat').stdout).toBe('GEOS version: 9.9\n1\n2\n3\n');
  });

  test('a terminal is handed on, and every line is told after a failure', () => {
    standIn('[ -t 1 ] && echo terminal; exit 1');
    expect(
      shell(`script -qec "'${PROGRAM.join("' '")}' run -- bin/geosx -i a.xml" /dev/null`).stdout,
    ).toMatch(/terminal[^]*a\.xml, l\.3 to 4 start at a\.xml:1/);
  });

  test('a reader that has gone is SIGPIPE', () => {
    standIn('exec yes');
    expect(
      shell('geos-deck run -q -- bin/geosx -i a.xml | head -n 1; echo ${PIPESTATUS[0]}').stdout,
    ).toBe('GEOS version: 9.9\n141\n');
  });

  test('inherited descriptors stay open', () => {
    standIn('echo seven >&7');
    run('-- bin/geosx -i a.xml 7> seven');
    expect(read('seven')).toBe('seven\n');
  });

  test.each([
    ['the group', -1],
    ['us alone', 1],
  ])('a signal to %s arrives once', async (_, sign) => {
    standIn("trap 'echo got >> signals' INT; touch ready; for i in $(seq 15); do sleep 0.1; done");
    const child = spawn(
      PROGRAM[0],
      [...PROGRAM.slice(1), 'run', '--', 'bin/geosx', '-i', 'a.xml'],
      {
        cwd: process.cwd(),
        detached: true,
        stdio: 'ignore',
      },
    );
    while (!existsSync('ready')) await sleep(20);
    process.kill(sign * child.pid, 'SIGINT');
    await new Promise((done) => child.on('exit', done));
    expect(read('signals')).toBe('got\n');
  });

  test('the program does not outlive us', async () => {
    standIn("trap 'touch ended; exit' TERM; touch ready; for i in $(seq 300); do sleep 0.1; done");
    const { child, ended } = start(['run', '--', 'bin/geosx', '-i', 'a.xml']);
    while (!existsSync('ready')) await sleep(20);
    child.kill('SIGKILL');
    await ended;
    expect(existsSync('ended')).toBe(true);
  });
});

describe('the words', () => {
  test("-p after GEOS's word is ours", () => {
    write({
      'p.xml': problem(
        '<Parameters><Parameter name="t" value="1"/></Parameters><Events maxTime="$t$"/>',
      ),
    });
    standIn('echo "$#"; cat "$2"', 'geosx_preprocessed');
    expect(run('-- bin/geosx_preprocessed -i p.xml -p t -2 [min] -o r').stdout).toMatch(
      /^4$[^]*maxTime="-1.2e2"/m,
    );
  });

  test.each([
    'bin/launch -J geosx -o job.log',
    'bin/launch run --name geosx -i --rm geosx',
    'N=1 bin/launch',
  ])('GEOS is found after %s', (launcher) => {
    standIn('echo "$N $2"');
    expect(run(`-- ${launcher} bin/geosx -i a.xml`).stdout).toContain(
      `${launcher.startsWith('N') ? 1 : ''} ${archives('.')[0].slice(2)}/a.xml`,
    );
  });

  test('a deck with no .xml keeps its output names', () => {
    write({ 'case.inp': problem() });
    standIn('echo "$@"');
    expect(run('-- bin/geosx -i case.inp -o r').stdout).toContain('-n case.inp -o r');
  });
});

describe('the record', () => {
  test("GEOS's lines are told as the user's", () => {
    write({
      'case.xml': problem(include('parts/shapes.xml')),
      'parts/shapes.xml': problem('<Geometry>', '<Box name="b"/>', '</Geometry>'),
    });
    standIn(
      `printf '***** ERROR\\n***** LOCATION: a.cpp:1\\n***** Rank 0: b (case.xml, l.%s): no\\n' $(grep -n '<Box' "$2" | cut -d: -f1); exit 1`,
    );
    expect(run('-- bin/geosx -i case.xml').stderr).toMatch(
      /case\.xml, l\.\d+ is parts\/shapes\.xml:3\n$/,
    );
  });

  test('a command that cannot be started leaves no archive', () => {
    standIn('');
    run('-- bin/geosx -i a.xml -o r');
    expect(run('-- nowhere/geosx -i a.xml -o r').status).toBe(127);
    expect(archives('r')).toHaveLength(1);
  });

  test.each(['bin/launch bin/none/geosx', 'false bin/geosx'])(
    '%s may have run GEOS, so its archive stays, and draws a warning',
    (words) => {
      standIn('');
      write({ 'b.xml': problem() });
      run('-- bin/geosx -i a.xml -o r');
      expect(run(`-- ${words} -i b.xml -o r`).status).toBeGreaterThan(0);
      const [first, ...later] = fs.readdirSync('r/archive_inputFiles');
      expect(later).toHaveLength(1);
      expect(cli(['diff', 'r', 'b.xml']).stderr).toMatch(
        new RegExp(`run-unconfirmed[^]*before it is r/archive_inputFiles/${first};`),
      );
    },
  );

  test.each([
    'env -C sub',
    'env --chdir=sub',
    'srun -Dsub',
    'mpirun -wdir sub',
    'docker run -v $PWD/sub:/case -w /case image',
  ])('%s is refused with a relative deck', (launcher) => {
    standIn('');
    expect(run(`-- ${launcher} $PWD/bin/geosx -i a.xml -o $PWD/r`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/starts GEOS in .*sub, so "a.xml"/),
    });
    expect(fs.existsSync('r')).toBe(false);
  });

  test.each([
    'env -C . bin/geosx -i a.xml -o r',
    'env -C bin $PWD/bin/geosx -i $PWD/a.xml -o $PWD/r',
  ])('%s is run', (command) => {
    standIn('test -f "$2"');
    expect(run(`-- ${command}`).status).toBe(0);
  });

  test('a version of several lines is recorded whole', () => {
    const lines = [
      'GEOS version: 1',
      '  - MPI version: MPICH 4',
      'MPICH Device: ch4',
      '  - HDF5 version: 2',
    ];
    expect(
      versionLines(
        `${lines.slice(0, 3).join('\n')}\n\n${lines[3]}\nStarted at noon\n  - a table\n`,
      ),
    ).toEqual(lines);
  });

  test("a diff does not remark on the output folder or the deck's name", () => {
    standIn('');
    write({ 'b.xml': read('a.xml') });
    for (const words of ['-i a.xml -o one', '-i b.xml -o two', '-i a.xml -o three -x 2']) {
      run(`-- bin/geosx ${words}`);
    }
    expect(cli(['diff', 'one', 'two']).stdout).not.toContain('command line');
    expect(cli(['diff', 'one', 'three']).stdout).toContain('bin/geosx (A); bin/geosx -x 2 (B)');
  });

  test('a restart warns of what it will not take up', () => {
    const specification = (name: string, more: string) =>
      `<FieldSpecification name="${name}" ${more} scale="1"/>`;
    write({
      'c.xml': problem(
        `<FieldSpecifications>${specification('start', 'initialCondition="1"')}${specification('edge', '')}</FieldSpecifications>`,
      ),
    });
    standIn('');
    run('-- bin/geosx -i c.xml -o one');
    write({
      'one/c_restart_1.root': '',
      'c.xml': read('c.xml').replaceAll('scale="1"', 'scale="2"'),
    });
    expect(
      run('-- bin/geosx -i c.xml -o two -r one/c_restart_1').stderr.match(
        /\[restart-overrides\] \S+/g,
      ),
    ).toEqual(['[restart-overrides] /FieldSpecifications/start@scale']);
  });

  test.each([
    ['-np 4 bin/geosx -x 4', 0, /^(?![^]*mismatch)/],
    ['-np 4 bin/geosx --xpartitions 4', 0, /^(?![^]*mismatch)/],
    ['-np 4 bin/geosx -y 4', 2, /-y 4 asks for more partitions than the 1 cell/],
    ['-np 4 bin/geosx', 0, /4 ranks, but -x, -y and -z make 1 partition/],
    ['bin/geosx -r none', 2, /there is no none\.root/],
    ['-n 2 bin/geosx -x 2 -r old', 2, /written by 1 rank, and the command has 2/],
  ])('--check holds %s against the deck', (words, status, message) => {
    standIn('');
    write({
      'a.xml': problem('<Mesh><InternalMesh name="m" nx="{ 2, 2 }" ny="{ 1 }" nz="{ 1 }"/></Mesh>'),
      'old.root': '',
      'old/rank_0000000.hdf5': '',
    });
    copyFileSync('bin/launch', 'bin/mpirun');
    expect(run(`--check -- bin/mpirun ${words} -i a.xml`)).toMatchObject({
      status,
      stderr: expect.stringMatching(message),
    });
  });

  test('a mesh is stored once, and each archive stays whole', async () => {
    standIn('');
    write({ 'm.xml': problem(mesh('m.vtu')), 'm.vtu': 'a'.repeat(2_000_000) });
    for (const results of ['r1', 'r1', 'r2']) run(`-- bin/geosx -i m.xml -o ${results}`);
    edit('m.vtu', 'a', 'b');
    run('-- bin/geosx -i m.xml -o r3');
    const stats = (results: string) => statSync(`${archives(results)[0]}/data/m.vtu`);
    expect([
      stats('r2').nlink,
      stats('r2').mode & 0o222,
      stats('r3').nlink,
      statSync('m.vtu').nlink,
    ]).toEqual([3, 0, 1, 1]);
    remove('r1');
    expect(await verify('r2')).toMatchObject({ passed: true });
  });

  test('the zip of results has the schema and the run, and nothing private', async () => {
    standIn('exit 3');
    write({ 'share/geosx/schema/schema.xsd': schemaOf({ Problem: '' }) });
    run(
      '-- KEY=secret bin/launch --account=secret -n 2 bin/geosx -i a.xml -x 2 -r secret/old -o r',
    );
    const { stdout } = cli(['pack', 'r', '-o', 'bug.zip']);
    expect(stdout).toMatch(/exit code 3[^]*`launch -n 2 geosx -i a.xml -x 2 -r old`/);
    expect(stdout).not.toContain('secret');
    expect(await verify('bug.zip')).toMatchObject({
      passed: true,
      manifest: {
        outputs: [
          { path: 'a.xml' },
          { path: 'run.json' },
          { path: 'schema.xsd' },
          { path: 'README.txt' },
        ],
      },
    });
    expect(cli(['pack', 'bug.zip', '-o', 'again.zip']).stdout).toContain(
      '`launch -n 2 geosx -i a.xml -x 2 -r old`',
    );
  });
});
