import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { cli, shell, start } from '../support/cli';
import { mesh, problem } from '../support/decks';
import { read, write } from '../support/workspace';

function standIn(script: string) {
  write({
    'bin/geosx': `#!/bin/sh\necho 'GEOS version: 9.9'; echo '  - hypre version: 2'; echo Started\n${script}\n`,
    'bin/launch': '#!/bin/sh\nshift 6; exec "$@"\n',
  });
  for (const name of ['geosx', 'launch']) chmodSync(`bin/${name}`, 0o755);
}
const archived = (results = 'r') =>
  `${results}/archive_inputFiles/${readdirSync(`${results}/archive_inputFiles`).at(-1)}`;
const record = (results?: string) => JSON.parse(read(`${archived(results)}/run.json`));

beforeEach(() =>
  write({
    'a.xml': problem('<Events maxTime="$t$"/>'),
    'b.xml': problem(mesh('m.vtu')),
    'm.vtu': 'mesh',
  }),
);

test("GEOS gets the archived deck, and the launcher's options stay", () => {
  standIn('echo "$@"; cat; echo oops >&2; exit 7');
  const command = [
    'bin/launch',
    '-i',
    'no',
    '-o',
    'geos.log',
    '-J',
    'geos_job',
    'bin/geosx',
    '-i',
    'a.xml',
    '-n',
    '-i',
    '--input=b.xml',
    '-or',
    '-r',
    'old',
    '--help',
  ];
  const { status, stdout, stderr } = cli(['run', '-q', '-p', 't', '2', '[day]', '--', ...command], {
    input: 'typed',
  });
  expect([status, stderr]).toEqual([7, 'oops\n']);
  expect(stdout.split('\n').slice(3)).toEqual([
    `-i ${archived()}/a.xml -n -i -or -r old --help`,
    'typed',
  ]);
  expect(read(`${archived()}/a.xml`)).toContain('1.728e5');
  expect(record()).toMatchObject({
    command,
    geosVersion: ['GEOS version: 9.9', '  - hypre version: 2'],
    restart: 'old',
    exitCode: 7,
    end: expect.any(String),
  });
});

test('a log file keeps output and errors in order', () => {
  standIn('echo 1; echo 2 >&2; echo 3');
  shell('geos-deck run -q -- bin/geosx -i b.xml > log 2>&1');
  expect(read('log')).toMatch(/1\n2\n3\n$/);
  expect(record('.').geosVersion).toHaveLength(2);
});

test.each([
  ['SIGUSR1', { status: 5 }, { exitCode: 5 }],
  ['SIGTERM', { signal: 'SIGTERM' }, { signal: 'SIGTERM' }],
  [
    'SIGKILL',
    { signal: 'SIGKILL' },
    { end: null, geosVersion: ['GEOS version: 9.9', '  - hypre version: 2'] },
  ],
] as const)('%s passes through, and leaves a true record', async (signal, ending, recorded) => {
  standIn("trap 'exit 5' USR1; sleep 0.3; echo ready; for i in $(seq 40); do sleep 0.1; done");
  const { child, ended } = start(['run', '--', 'bin/geosx', '-i', 'b.xml', '-o', 'r']);
  child.stdout.on('data', (text) => String(text).includes('ready') && child.kill(signal));
  expect(await ended).toMatchObject(ending);
  expect(record()).toMatchObject(recorded);
});

test.each([
  [['--', 'bin/geosx', '-i', 'a.xml'], {}, 'undefined-parameter'],
  [['--check', '--', 'bin/geosx', '-i', 'c.xml'], {}, 'unknown-name'],
  [
    ['--', 'bin/geosx', '-i', 'b.xml'],
    { OMPI_COMM_WORLD_SIZE: '2', OMPI_COMM_WORLD_RANK: '0' },
    'geos-deck run -- mpirun',
  ],
  [['--', 'bin/launch', '-i', 'b.xml'], {}, '--geos'],
])('%j starts nothing', (words, env, cause) => {
  standIn('touch started');
  write({ 'c.xml': problem('<Events><SoloEvent name="e" target="/Solvers/no"/></Events>') });
  expect(cli(['run', ...words], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
  expect(existsSync('started')).toBe(false);
});

test('a folder of results stands for its newest archive, and packs as a whole report', () => {
  standIn('');
  const env = { SLURM_PROCID: '0', SLURM_NTASKS: '8' };
  for (const time of ['1', '2']) {
    expect(
      cli(
        [
          'run',
          '-p',
          't',
          time,
          '--',
          `${process.cwd()}/bin/geosx`,
          '-i',
          'a.xml',
          `--output=${process.cwd()}/r/`,
        ],
        {
          env,
        },
      ).status,
    ).toBe(0);
  }
  expect(cli(['query', 'r', 'string(//@maxTime)']).stdout).toBe('2\n');
  expect(
    [cli(['verify', 'r']), cli(['check', 'r']), cli(['diff', 'r', 'a.xml', '-p', 't=2'])].map(
      ({ status }) => status,
    ),
  ).toEqual([0, 0, 0]);
  expect(cli(['pack', 'r']).stdout).toMatch(/GEOS version: 9\.9[^]*`geosx -i a\.xml --output=r\/`/);
});

test('a deck that holds its data runs as it is', () => {
  standIn('cat "$(dirname "$2")/data/m.vtu"');
  expect(
    shell(
      'geos-deck flatten b.xml --data embed --stdout > one.xml; rm m.vtu; geos-deck run -- bin/geosx -i one.xml',
    ).stdout,
  ).toMatch(/mesh$/);
});

test("other tools' flags get a hint at ours", () => {
  expect(
    [cli(['flatten', 'b.xml', '-s', 'x']), cli(['archive', '-i', 'b.xml', '-x', '2'])].map(
      ({ stderr }) => stderr,
    ),
  ).toEqual([expect.stringContaining('--schema'), expect.stringContaining('geos-deck run --')]);
});
