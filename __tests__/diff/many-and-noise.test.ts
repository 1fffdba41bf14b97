import fc from 'fast-check';
import { archive, diff, diffMany, formatDiff } from '../../src';
import { cli } from '../support/cli';
import { codes, done, numbers, problem, table } from '../support/decks';
import { write } from '../support/workspace';

describe('many runs', () => {
  const run = (time: string, rate: string, more = '') => ({
    'deck.xml': problem(`<Events maxTime="${time}">${more}</Events>`, table('x.csv', 'y.csv')),
    'x.csv': '1 2',
    'y.csv': rate,
  });
  beforeEach(() => {
    write(run('1000', '3 4'), 'a');
    write(run('-5', '3 5', '<SoloEvent name="e" target="/Events"/>'), '=b');
    write(run('1e3', '3.0, 4.0'), 'c');
  });

  test('give a column for each setting that varies, and mark equal runs', async () => {
    expect(await diffMany(['a', '=b', 'c'])).toMatchObject({
      verdict: 'different',
      columns: ['/Events@maxTime', '/Functions/f@voxelFile', '/Events/e'],
      runs: [
        { values: ['1000', 'y.csv (table 1)', null] },
        { values: ['-5', 'y.csv (table 2)', 'SoloEvent'] },
        { values: ['1e3', 'y.csv (table 1)', null], sameAs: 'a' },
      ],
    });
    expect(await diffMany(['a', 'c', 'a'])).toMatchObject({ verdict: 'same', columns: [] });
  });

  test('CSV keeps a formula text and a number a number', () => {
    expect(cli(['diff', 'a', '=b', 'c', '--format', 'csv'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("\n'=b,-5,y.csv (table 2),SoloEvent,\n"),
    });
  });

  test('a wide table is turned, and a run that lacks a file equals no other', async () => {
    for (const name of 'pqr') {
      write({
        [`${name}.xml`]: problem(
          `<Events ${numbers(30, (index) => `a${index}="${name === 'p'}"`)}/>`,
          table('no', 'no'),
        ),
      });
    }
    const result = done(await diffMany(['p.xml', 'q.xml', 'r.xml']));
    expect([result.verdict, result.runs[2].sameAs]).toEqual(['incomplete', undefined]);
    expect(formatDiff(result)).toMatch(/^\/Events@a7 +true +false +false$/m);
  });

  test('another stored schema is a note, not a difference', async () => {
    write({ '1.xsd': '<schema/>', '2.xsd': '<schema />' });
    for (const name of '12') {
      done(await archive('a/deck.xml', { output: `r${name}`, schema: `${name}.xsd` }));
    }
    expect(await diff('r1', 'r2')).toMatchObject({
      verdict: 'same',
      notes: [expect.stringContaining('schema')],
    });
  });
});

describe('noise', () => {
  const between = async (a: string, b: string, options = {}) => {
    write({ 'a.xml': problem(a), 'b.xml': problem(b) });
    return done(await diff('a.xml', 'b.xml', options));
  };
  const solver = (name: string, inside: string) =>
    `<Solvers><LaplaceFEM name="${name}" fieldName="T">${inside}</LaplaceFEM></Solvers>`;

  test.each([
    ['1 2\n3 4\n', 'same'],
    [' 1\t2 \r\n3   4', 'same'],
    ['1 2 3 4\n', 'different'],
    ['12\n3 4\n', 'different'],
  ])('a fluid table saved as %j is: %s', async (text, verdict) => {
    write({ 'a.txt': '1 2\n3 4\n', 'b.txt': text });
    const fluid = (file: string) =>
      `<Constitutive><DeadOilFluid name="f" tableFiles="{ ${file} }"/></Constitutive>`;
    expect((await between(fluid('a.txt'), fluid('b.txt'))).verdict).toBe(verdict);
  });

  test('a block of defaults is no change under a schema', async () => {
    write({
      's.xsd':
        '<schema><complexType name="LinearSolverParametersType"><attribute name="krylovTol" default="1e-6"/></complexType></schema>',
    });
    const verdictFor = async (tolerance: string) =>
      (
        await between(
          solver('s', ''),
          solver('s', `<LinearSolverParameters krylovTol="${tolerance}"/>`),
          {
            schema: 's.xsd',
          },
        )
      ).verdict;
    expect([await verdictFor('0.000001'), await verdictFor('0.1')]).toEqual(['same', 'different']);
  });

  test('a rename shows the changes inside it', async () => {
    const result = await between(
      solver('old', '<LinearSolverParameters krylovTol="1"/>'),
      solver('new', '<LinearSolverParameters krylovTol="2"/>'),
    );
    expect(result.changes).toMatchObject([
      { kind: 'object-removed', renamedTo: '/Solvers/new' },
      {
        kind: 'object-added',
        renamedFrom: '/Solvers/old',
        changes: [{ path: '/Solvers/new/LinearSolverParameters@krylovTol' }],
      },
    ]);
    expect(formatDiff(result)).toMatch(/object renamed[^]*krylovTol/);
  });

  test('--ignore takes a printed path, and warns if it matches nothing', async () => {
    const result = await between('<Events maxTime="1"/>', '<Events maxTime="2"/>', {
      ignore: ['/Events@maxTime', '/Events@maxTme', '//@no'],
    });
    expect([result.verdict, codes(result)]).toEqual(['same', ['unused-ignore', 'unused-ignore']]);
  });

  test('Markdown fits a GitHub comment, and says what it left out', async () => {
    const events = (value: number) =>
      `<Events ${numbers(900, (index) => `a${index}="${value}"`)}/>`;
    const markdown = formatDiff(await between(events(1), events(2)), { format: 'markdown' });
    expect(markdown.length).toBeLessThanOrEqual(65_536);
    expect(markdown).toContain(`comment: ${900 - markdown.split('```diff').length + 1} entries`);
  });
});

test('large tables are counted right where equal stretches go unparsed', () => {
  const length = 200_000;
  const spelled = (index: number) => `${index}.5${[' ', ',', '\r\n', ', '][index % 4]}`;
  write({
    'x.csv': numbers(length),
    'a.csv': numbers(length, spelled),
    'a.xml': problem(table('x.csv', 'a.csv')),
    'b.xml': problem(table('x.csv', 'b.csv')),
  });
  return fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(fc.nat(length - 1), { minLength: 2, maxLength: 5 }),
      async ([respelled, ...changed]) => {
        write({
          'b.csv': numbers(length, (index) =>
            index === respelled ? `  ${index}.5000` : changed.includes(index) ? -1 : spelled(index),
          ),
        });
        expect(done(await diff('a.xml', 'b.xml')).changes).toMatchObject([
          {
            values: {
              compared: length,
              differing: changed.length,
              largestAbsolute: { index: [Math.max(...changed)] },
            },
          },
        ]);
      },
    ),
    { seed: 1, numRuns: 12 },
  );
});
