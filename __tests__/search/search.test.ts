import { chmodSync, existsSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { bisect, check, diff, reduce, verify } from '../../src';
import { cli, start } from '../support/cli';
import { codes, done, mesh, numbers, problem, table } from '../support/decks';
import { contentsOf, copySamples, read, remove, write } from '../support/workspace';

/** A stand-in for GEOS that fails, as GEOS does, if `condition` holds of the deck `$1`. It logs each deck that it gets. */
function standIn(condition: string, before = '') {
  const error = (line: number) =>
    `{ printf '***** ERROR\\n***** LOCATION: /src/Solver.cpp:${line}\\n'; exit 1; }`;
  write({
    'runs.log': '',
    'stand-in': `#!/bin/sh\ncksum < "$1" >> '${process.cwd()}/runs.log'\nother() ${error(9)}\n${before}\n${condition} && ${error(7)}\nexit 0\n`,
  });
  chmodSync('stand-in', 0o755);
  return ['./stand-in', '{}'];
}
const holds = (...texts: string[]) => texts.map((text) => `grep -q '${text}' "$1"`).join(' && ');
const decksRun = () => read('runs.log').split('\n').filter(Boolean);
const events = (timeOf: (index: number) => number) =>
  problem(
    `<Events>${numbers(32, (index) => `<SoloEvent name="e${index}" targetTime="${timeOf(index)}"/>`)}</Events>`,
  );
const thirtyTwoChanges = () => write({ 'good.xml': events(() => 1), 'bad.xml': events(() => 2) });
const changed = (index: number) => `"e${index}" targetTime="2"`;

describe('bisect', () => {
  test('finds a planted cause within its runs, and tries no deck twice but the answer', () =>
    fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(fc.nat(31), { minLength: 1, maxLength: 2 }),
        async (guilty) => {
          thirtyTwoChanges();
          const result = done(
            await bisect('good.xml', 'bad.xml', standIn(holds(...guilty.map(changed)))),
          );
          expect(result.changes.map(({ path }) => path)).toEqual(
            guilty.sort((a, b) => a - b).map((index) => `/Events/e${index}@targetTime`),
          );
          expect([decksRun().length, new Set(decksRun()).size, result.steady]).toEqual([
            result.runs,
            result.runs - 1,
            true,
          ]);
          expect(result.runs).toBeLessThanOrEqual(guilty.length === 1 ? 10 : 25);
        },
      ),
      { seed: 1, numRuns: 10 },
    ));

  test.each([1, 3])('takes another failure for no guilt, with %i jobs', async (jobs) => {
    thirtyTwoChanges();
    const command = standIn(
      holds(changed(10)),
      `${holds(changed(3))} && ! ${holds(changed(20))} && other`,
    );
    expect(await bisect('good.xml', 'bad.xml', command, { jobs })).toMatchObject({
      changes: [{ path: '/Events/e10@targetTime' }],
      failure: "GEOS's error at Solver.cpp:7",
    });
  });

  test.each([
    ['grep -rq "3\\.2" data/changed/tables/rate.csv', '/Functions/injectionRate@voxelFile'],
    ['grep -rq "Viscosity 0.8" data', '/Constitutive/fluid@phasePVTParaFiles'],
    [`grep -m1 PeriodicEvent "$1" | grep -q solve`, '/Events/solve'],
  ])('%s is brought by %s alone, which the bundle holds', async (condition, path) => {
    copySamples('in');
    const before = contentsOf('in');
    const result = await bisect('in/reservoir', 'in/reservoir_v2', standIn(condition), {
      output: 'out',
    });
    expect(result).toMatchObject({ changes: [{ path }] });
    expect(await diff('in/reservoir', 'out')).toMatchObject({ changes: [{ path }] });
    expect([contentsOf('in'), readdirSync('.').sort()]).toEqual([
      before,
      ['in', 'out', 'runs.log', 'stand-in'],
    ]);
  });

  test('moves changes that need each other together', async () => {
    const deck = (more: string, cells: string, coordinates: string) =>
      problem(
        `<Mesh><InternalMesh name="m" nx="{ ${cells} }" xCoords="{ ${coordinates} }"/></Mesh>`,
        `<ElementRegions><CellElementRegion name="r" materialList="{ a${more && `, ${more}`} }"/></ElementRegions>`,
        `<Constitutive><NullModel name="a"/>${more && `<NullModel name="${more}"/>`}</Constitutive>`,
      );
    write({ 'good.xml': deck('', '1', '0, 2'), 'bad.xml': deck('b', '1, 1', '0, 1, 2') });
    const found = async (text: string) =>
      done(await bisect('good.xml', 'bad.xml', standIn(holds(text)))).changes.map(
        ({ path }) => path,
      );
    expect(await found('a, b')).toEqual(['/ElementRegions/r@materialList', '/Constitutive/b']);
    expect(await found('{ 1, 1 }')).toEqual(['/Mesh/m@nx', '/Mesh/m@xCoords']);
  });

  test.each([
    ['false', 'the bad deck does not fail'],
    ['true', 'the good deck fails too'],
  ])('stops with the log if the failure comes when %s', (condition, message) => {
    thirtyTwoChanges();
    expect(
      cli(['bisect', 'good.xml', 'bad.xml', '--', ...standIn(condition, 'echo hello')]),
    ).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(new RegExp(`${message}.*\n.*hello`)),
    });
  });

  test('follows a text, ends a trial that hangs, and says when the failure is not steady', async () => {
    thirtyTwoChanges();
    const hangs = `${holds(changed(15))} && ! ${holds(changed(16))} && sleep 60`;
    const once = `[ $(grep -cx "$(cksum < "$1")" '${process.cwd()}/runs.log') = 1 ]`;
    const result = await bisect(
      'good.xml',
      'bad.xml',
      standIn('false', `${hangs}; ${holds(changed(20))} && ${once} && echo WRONG`),
      { error: 'WRONG', timeout: 2 },
    );
    expect([result, codes(result)]).toMatchObject([
      { changes: [{ path: '/Events/e20@targetTime' }], steady: false },
      ['not-steady'],
    ]);
  });
});

describe('reduce', () => {
  test('keeps a planted cause and what it needs, within 150 runs', async () => {
    copySamples('in');
    const causes = ['injectionRate', 'newtonTol', 'BrooksCorey', 'porosityMap', '<VTK '].filter(
      (text) => Object.values(contentsOf('in/reservoir')).join().includes(text),
    );
    await fc.assert(
      fc.asyncProperty(fc.subarray(causes, { minLength: 1, maxLength: 2 }), async (planted) => {
        remove('reservoir_reduced');
        const result = done(await reduce('in/reservoir/reservoir.xml', standIn(holds(...planted))));
        for (const text of planted) expect(read(result.deck)).toContain(text);
        // The most is 18 of 36: a condition on the porosity needs the whole rock in its region, or GEOS stops.
        expect(result.after.elements).toBeLessThanOrEqual(18);
        expect(result.runs).toBeLessThanOrEqual(150);
        expect([await check(result.folder), await verify(result.folder)]).toMatchObject([
          { passed: true },
          { passed: true },
        ]);
      }),
      { seed: 1, numRuns: 5 },
    );
  });

  test('makes the mesh coarser and the end earlier, as far as the failure stays', async () => {
    copySamples('in');
    const result = done(
      await reduce(
        'in/laplace/laplace.xml',
        standIn(`grep -Eq 'nx="\\{ (4|8|16|32) ' "$1" && grep -Eq 'maxTime="(3|0\\.[1-9])' "$1"`),
      ),
    );
    expect([result.before.cells, result.after.cells, result.after.files]).toEqual([2048, 4, 0]);
    expect(read(result.deck)).toContain('maxTime="0.15"');
  });

  test('links large data, and keeps definitions that must stay apart', async () => {
    const well =
      '<Mesh><VTKMesh name="mesh" file="m.vtu"><VTKWell name="w"><Perforation name="p"/></VTKWell></VTKMesh></Mesh>';
    write({
      'deck.xml': problem(mesh('m.vtu'), well, well, table('x', 'x')),
      'm.vtu': 'x'.repeat(2_000_000),
      x: '1 2',
    });
    const result = done(
      await reduce(
        'deck.xml',
        standIn('[ -L data/m.vtu ] && [ $(grep -c "<Perforation" "$1") = 2 ]'),
      ),
    );
    expect(result.manifest.outputs).toMatchObject([
      { path: 'data/m.vtu', size: 2_000_000 },
      { path: 'deck.xml' },
    ]);
  });

  test('gives the best so far when the runs are used up', () => {
    thirtyTwoChanges();
    const { status, stdout } = cli([
      'reduce',
      'bad.xml',
      '--json',
      '--max-runs',
      '4',
      '--',
      ...standIn(holds(changed(20))),
    ]);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { runs: 4, minimal: false, after: { elements: 27 } },
    ]);
  });

  test('leaves no process and no trial folder after Ctrl-C', async () => {
    thirtyTwoChanges();
    const here = process.cwd();
    const command = standIn(
      'true',
      `${holds(changed(2))} || { sleep 60 & echo $! > '${here}/pid.new'; mv '${here}/pid.new' '${here}/pid'; wait; }`,
    );
    const { child, ended } = start(['reduce', 'bad.xml', '--', ...command]);
    while (!existsSync('pid')) await new Promise((resume) => setTimeout(resume, 20));
    child.kill('SIGINT');
    expect(await ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('not minimal'),
    });
    const stat = `/proc/${read('pid').trim()}/stat`;
    expect(existsSync(stat) && !/\) Z /.test(read(stat))).toBe(false);
    expect(readdirSync('.').filter((name) => /^\.|reduced/.test(name))).toEqual(['bad_reduced']);
  });
});
