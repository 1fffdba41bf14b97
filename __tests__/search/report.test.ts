import * as fs from 'node:fs';
import { resolve } from 'node:path';
import { bisect, check, pack, reduce, verify } from '../../src';
import { disk } from '../../src/files/disk';
import { FileReader } from '../../src/files/reader';
import { openZip } from '../../src/files/zip';
import { shell } from '../support/cli';
import { codes, done, located } from '../support/decks';
import { DATA, edited, flood, pipe } from '../support/runnable';
import { read, write } from '../support/workspace';

const stop = (text: string, source = 'Pump.cpp') =>
  `printf '***** ERROR\\n***** LOCATION: /src/${source}:1\\n***** Rank 0: %s\\n' "${text}"; exit 1`;
function standIn(script: string) {
  write({ geosx: `#!/bin/sh\necho 'GEOS version: 9'\n${script}\n` });
  fs.chmodSync('geosx', 0o755);
}
const COMMAND = ['./geosx', '-i', '{}'];

test.each([
  [
    'a name that was not found',
    stop('Group /domain/grid/rock/block has no child named tpfa'),
    'discretization="tpfa"',
  ],
  [
    'the innermost object of a path',
    stop('Group /domain/grid/rock/block/water is odd'),
    '<CompressibleSinglePhaseFluid',
  ],
  [
    'a failed step',
    `echo 'Time: 0 s, dt: 1 s'; ${stop('Nonconverged solutions')}`,
    '<SinglePhaseFVM',
  ],
  ["GEOS's own class", stop('too few cells', 'InternalMeshGenerator.cpp'), '<InternalMesh'],
])('an error points at %s', async (_, script, text) => {
  write({ 'deck.xml': pipe() });
  standIn(script);
  const { problems } = done(await check('deck.xml', { command: COMMAND }));
  expect(
    problems.map(({ code, sourceLine, column }) => [
      code,
      sourceLine.slice(column - 1, column - 1 + text.length),
    ]),
  ).toEqual([['geos-error', text]]);
});

test("a restart path counts from the working directory, and a fault of the command is not the deck's", async () => {
  write({ 'deck.xml': pipe(), 'old.root': '' });
  standIn(`test -f "$4.root" || { ${stop('Bad command line arguments.', 'initialization.cpp')}; }`);
  expect(await check('deck.xml', { command: [...COMMAND, '-r', 'old'] })).toMatchObject({
    passed: true,
    problems: [],
  });
  expect(codes(await check('deck.xml', { command: [...COMMAND, '-r', 'none'] }))).toEqual([
    'usage',
  ]);
  expect(codes(await check('deck.xml', { command: COMMAND }))).toEqual(['trial-failed']);
});

describe('a failure among innocent changes', () => {
  const ERROR = '`x` @all in /home/me/oil.txt';
  beforeEach(() => {
    write({
      ...DATA,
      'good.xml': flood(),
      'bad.xml': edited(
        flood(),
        ['useMass="1"', 'useMass="0"'],
        ['maxTime="2000"', 'maxTime="3000"'],
      ),
    });
    standIn(
      `cd "$(dirname "$2")"; cat $(grep -o '[./a-z]*oil.txt' "$(basename "$2")") > /dev/null || exit 9\nif grep -q oil.txt "$(basename "$2")" && grep -q 'useMass="0"' "$(basename "$2")"; then ${stop(ERROR.replaceAll('`', '\\`'))}; fi`,
    );
  });

  test('is packed with its twin, its error and its change', async () => {
    const { folder } = done(await reduce('bad.xml', COMMAND, { good: 'good.xml' }));
    const { summary, manifest } = done(await pack(folder, { output: 'bug.zip' }));
    expect(
      manifest.outputs
        .map(({ path }) => path)
        .filter((path) => /oil|xml/.test(path))
        .sort(),
    ).toEqual(['bad.xml', 'data/oil.txt', 'passing/bad.xml']);
    expect(summary).toContain('```text\n`x` @all in oil.txt\n(at Pump.cpp:1)\n```');
    expect(summary).toContain('/Solvers/flow@useMass: attribute changed\n  passes: 1\n  fails:  0');
    expect(done(await verify('bug.zip')).problems).toEqual([]);

    const opened = await openZip(disk, disk.lookup(resolve('bug.zip')) as never);
    for (const { path } of manifest.outputs) {
      write({
        [`bad/${path}`]: await new FileReader(opened).read(
          opened.lookup(resolve(`bug.zip/bad/${path}`)) as never,
        ),
      });
    }
    opened.close();
    expect(read('bad/README.txt')).toMatch(
      /@all in oil.txt[^]*cd passing && geosx -i bad.xml[^]*fails: {2}0/,
    );
    expect(
      ['bad', 'bad/passing'].map((place) => shell(`./geosx -i ${place}/bad.xml`).status),
    ).toEqual([1, 0]);
    expect(done(await pack('bug.zip', { output: 'again.zip' })).manifest.failure).toEqual(
      manifest.failure,
    );

    fs.appendFileSync(`${folder}/passing/bad.xml`, ' ');
    expect(located(await verify(folder))).toEqual([`error file-altered ${folder}/passing/bad.xml`]);
  });

  test('is quoted from a folder of results', async () => {
    shell('geos-deck run -- ./geosx -i bad.xml -o results > log');
    expect(done(await pack('results')).summary).toContain(
      '```text\n`x` @all in oil.txt\n(at Pump.cpp:1)\n```',
    );
  });

  test('is reduced without --good to the same message only, and not lost to a file in the way', async () => {
    expect(codes(await reduce('bad.xml', COMMAND, { output: 'out' }))).toEqual(['cause-unknown']);
    fs.appendFileSync('out/data/oil.txt', '\n');
    const again = done(await reduce('bad.xml', COMMAND, { output: 'out' }));
    expect([again.folder, codes(again)]).toEqual(['out-2', ['cause-unknown', 'written-elsewhere']]);
  });

  test('names the changes that fail in another way', async () => {
    standIn(
      `grep -q 'maxTime="3000"' "$2" && { ${stop('too long')}; }\ngrep -q 'useMass="0"' "$2" && { ${stop('no mass')}; }\nexit 0`,
    );
    const { changes, problems } = done(await bisect('good.xml', 'bad.xml', COMMAND));
    expect(changes.map(({ path }) => path)).toEqual(['/Events@maxTime']);
    expect(problems).toMatchObject([
      {
        code: 'other-failure',
        message: expect.stringMatching(/^with \/Solvers\/flow@useMass, .*no mass/),
      },
    ]);
  });
});
