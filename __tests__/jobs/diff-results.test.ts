import fc from 'fast-check';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { archive, diffResults, formatDiff } from '../../src';
import { done, problem } from '../support/decks';
import { type Piece, vtu, writeSeries } from '../support/results';
import { FIXTURES, write } from '../support/workspace';

const rock = (pressure: (number | string)[], more = {}) => ({
  rock: [{ nodes: [0, 2, 4, 6], cellData: { pressure, ...more } }],
});
const compared = async (options = {}) => done(await diffResults('a', 'b', options));
const history = (name: string) => join(FIXTURES, 'histories', `${name}.hdf5`);
const refusal = (code: string, message: RegExp) => ({
  completed: false,
  problems: [{ code, message: expect.stringMatching(message) }],
});

describe('plots', () => {
  test('pair by time, and give the largest difference with its place', async () => {
    writeSeries('a', { 0: rock([1, 2, 3]), 10: rock([1, 2, 4]), 20: rock([1, 2, 5]) });
    writeSeries('b', { 0: rock([1, 2, 3]), 10: rock([1, 2.5, 4]), 20: rock([1, 3, 5]) }, 7);
    const result = await compared();
    expect(result).toMatchObject({
      verdict: 'different',
      from: 10,
      agreeUntil: 0,
      compared: { values: 9, times: 3 },
      fields: [
        {
          field: 'pressure',
          size: 5,
          largest: { difference: 1, time: 20, region: 'rock', position: [3, 0, 0] },
        },
      ],
    });
    expect(formatDiff(result)).toContain('by 1, 0.2 of its size 5, at 20 s in rock at (3, 0, 0)');
    expect(await compared({ rtol: 0.5 })).toMatchObject({ verdict: 'same', withinTolerance: 2 });
    expect(await compared({ atol: 0.11 })).toMatchObject({ from: 20 });
  });

  test('are the same in any partition and order, whatever the ghosts hold', async () => {
    const whole: Piece = {
      nodes: [0, 1, 2, 3, 4],
      cellData: { p: [0, 1, 2, 3] },
      pointData: { u: [0, 1, 2, 3, 4] },
    };
    writeSeries('a', { 0: { rock: [whole] } });
    await fc.assert(
      fc.asyncProperty(
        fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
        fc.integer({ min: 1, max: 3 }),
        async (order, cut) => {
          const piece = (own: number[], rank: number): Piece => {
            const nodes = [4, 2, 0, 1, 3];
            const isOwned = (x: number) => x % 2 === rank;
            return {
              nodes,
              cells: order.map((cell) => [nodes.indexOf(cell), nodes.indexOf(cell + 1)]),
              cellData: {
                p: order.map((cell) => (own.includes(cell) ? cell : 99)),
                ghostRank: order.map((cell) => (own.includes(cell) ? -2 : 1 - rank)),
              },
              pointData: {
                u: nodes.map((x) => (isOwned(x) ? x : 99)),
                ghostRank: nodes.map((x) => (isOwned(x) ? -1 : 1 - rank)),
              },
            };
          };
          writeSeries('b', {
            0: { rock: [piece(order.slice(0, cut), 0), piece(order.slice(cut), 1)] },
          });
          expect(await compared()).toMatchObject({ verdict: 'same', compared: { values: 9 } });
        },
      ),
      { seed: 36, numRuns: 20 },
    );
  });

  test('tell the two sides of a fracture apart', async () => {
    const split = (cells: number[][], u: number[]) => ({
      0: { rock: [{ nodes: [0, 1, 1, 2], cells, pointData: { u } }] },
    });
    writeSeries(
      'a',
      split(
        [
          [0, 1],
          [2, 3],
        ],
        [0, -1, 1, 0],
      ),
    );
    writeSeries(
      'b',
      split(
        [
          [0, 2],
          [1, 3],
        ],
        [0, 1, -1, 0],
      ),
    );
    expect(await compared()).toMatchObject({ verdict: 'same' });
    writeSeries(
      'b',
      split(
        [
          [0, 2],
          [1, 3],
        ],
        [0, -1, 1, 0],
      ),
    );
    expect(await compared()).toMatchObject({
      fields: [{ on: 'nodes', largest: { difference: 2 } }],
    });
  });

  test('differ by a time, region, file or mesh that one side lacks, and not by a field', async () => {
    writeSeries('a', {
      0: rock([1, 2, 3], { mass: [1, 1, 1] }),
      5: rock([1, 2, 3]),
      9: rock([1, 2, 3]),
    });
    writeSeries('b', {
      0: rock([1, 2, 3]),
      5: {
        rock: [{ nodes: [0, 2, 4, 7], cellData: { pressure: [1, 2, 3] } }],
        well: [{ nodes: [0, 1] }],
      },
    });
    write({ 'b/rates.csv': 'Time [s],q\n', 'b/run.log': '' });
    const result = await compared();
    expect(result.unmatched.map(({ kind, from }) => [kind, from]).sort()).toEqual([
      ['file', undefined],
      ['mesh', 5],
      ['region', 5],
      ['time', 9],
    ]);
    expect(result).toMatchObject({
      fields: [],
      agreeUntil: 0,
      notes: ['in plot.pvd, only A has mass'],
      leftOut: ['logs and timings'],
    });
  });

  test('count a NaN on one side, and tell of those on both', async () => {
    writeSeries('a', { 0: rock(['nan', 'inf', 3]) });
    writeSeries('b', { 0: rock(['-nan', 'inf', 'nan']) });
    expect(await compared({ rtol: 1e9, atol: 1e9 })).toMatchObject({
      fields: [{ differing: 1, largest: { difference: Infinity } }],
      notes: [expect.stringContaining('both sides hold NaN')],
    });
  });

  test('fold round-off, but not a small permeability, and skip bookkeeping and what is ignored', async () => {
    writeSeries('a', {
      0: rock([1e7, 2, 3], {
        perm: [1e-21, 0, 0],
        strain: [1e-23, 0, 0],
        flow_dofIndex: [0, 1, 2],
      }),
    });
    writeSeries('b', {
      0: rock([1e7 + 1e-6, 2, 3], {
        perm: [2e-21, 0, 0],
        strain: [2e-23, 0, 0],
        flow_dofIndex: [2, 1, 0],
      }),
    });
    expect(formatDiff(await compared())).toMatch(
      /\n {2}perm .*\n {2}2 fields differ only by round-off\n/,
    );
    const rest = await compared({ ignore: ['perm', 'prem'] });
    expect(formatDiff(rest)).toMatch(/^The results differ from 0 s on, but only by round-off/);
    expect(rest.problems).toMatchObject([{ code: 'unused-ignore' }]);
  });

  test('are refused if they are cut off, missing or have nothing in common', async () => {
    writeSeries('a', { 0: rock([1, 2, 3]) });
    writeSeries('b', { 1: rock([1, 2, 3]) });
    expect(await diffResults('a', 'b')).toMatchObject(refusal('nothing-compared', /no value/));
    write({ 'a/plot/0/rock_0.vtu': vtu({ nodes: [0, 1] }).slice(0, -30) });
    expect(await diffResults('a', 'a')).toMatchObject(
      refusal('bad-results', /cut off|well-formed/),
    );
    rmSync('b/plot/0.vtm');
    expect(await diffResults('b', 'b')).toMatchObject(refusal('bad-results', /is missing/));
  });

  test('are drawn on a page on which names stay text, with the change of input', async () => {
    writeSeries('a', {
      0: rock([1, 2, 3], { '&lt;b&gt;': [1, 1, 1] }),
      1: rock([1, 2, 3], { '&lt;b&gt;': [1, 1, 1] }),
    });
    writeSeries('b', {
      0: rock([1, 2, 3], { '&lt;b&gt;': [1, 1, 1] }),
      1: rock([1, 2, 3], { '&lt;b&gt;': [1, 4, 1] }),
    });
    write({ 'deck.xml': problem('<Events maxTime="1"/>') });
    done(await archive('deck.xml', { output: 'a' }));
    done(await archive('deck.xml', { output: 'b', set: { '/Events@maxTime': 2 } }));
    const result = await compared({ pictures: true });
    expect(result.fields[0].picture).toMatchObject({
      differences: [
        [0, 0],
        [1, 3],
      ],
      b: [
        [0, 1],
        [1, 4],
      ],
      places: [[3, 0, 0]],
    });
    expect(formatDiff(result, { format: 'html' })).not.toContain('<b>');
    for (const format of ['text', 'markdown', 'html'] as const) {
      expect(formatDiff(result, { format })).toContain('/Events@maxTime');
    }
  });
});

describe('histories', () => {
  test('match by position, without the rows that were only reserved', async () => {
    expect(await diffResults(history('base'), history('reordered-and-reserved'))).toMatchObject({
      verdict: 'same',
      compared: { values: 9 },
    });
  });

  test('are compared where both have a place and a time', async () => {
    expect(await diffResults(history('base'), history('changed'))).toMatchObject({
      fields: [
        { field: 'pressure source', from: 20, largest: { difference: 7, position: [2, 0, 0] } },
      ],
      unmatched: [{ kind: 'time', only: 'B', from: 30 }, { kind: 'mesh' }],
    });
  });

  test('keep a last row at time 0 that was written', async () => {
    expect(await diffResults(history('ends-at-zero'), history('ends-at-zero'))).toMatchObject({
      compared: { times: 2, values: 2 },
    });
  });

  test('are refused if cut off', async () => {
    write({ 'cut.hdf5': readFileSync(history('base')).subarray(0, -9) });
    expect(await diffResults('cut.hdf5', history('base'))).toMatchObject(
      refusal('bad-results', /cut off/),
    );
  });
});

test('CSV matches by column and time, however it was saved', async () => {
  write({
    'a/s.csv': 'Time [s],p [Pa],m\n1,10,5\n2,20,5\n',
    'b/s.csv': '\ufeffm,Time [s],p [Pa]\r\n5,1,1e1\r\n5,2,21\r\n',
    'a/input.csv': '1\n2\n',
  });
  expect(await compared()).toMatchObject({
    fields: [{ field: 'p [Pa]', from: 2 }],
    unmatched: [],
    notes: [expect.stringContaining('six digits')],
  });
  write({ 'b/s.csv': 'Time [s],p [Pa],m,\n1,10,5,\n,,,\n2,20,5,\n' });
  expect(await compared()).toMatchObject({ verdict: 'same', notes: [expect.any(String)] });
  write({ 'b/s.csv': 'Time [s];p [Pa];m\n1;10;5\n' });
  expect(await diffResults('a', 'b')).toMatchObject(refusal('bad-results', /commas/));
  write({ 'b/s.csv': 'Time [s],p [Pa],m\n1,10,5\n2,2' });
  expect(await diffResults('a', 'b')).toMatchObject({
    problems: [{ code: 'bad-results', line: 3 }],
  });
});

test.each(['plot.pvd', 'plot/0.vtm', 'plot/0/rock_0.vtu', 'h.hdf5', 's.csv'])(
  'damage to %s gives a verdict or a named fault',
  async (name) => {
    writeSeries('a', { 0: rock([1, 2, 3]) });
    write({ 'a/s.csv': 'Time [s],p\n1,10\n2,20\n' });
    cpSync(history('base'), 'a/h.hdf5');
    cpSync('a', 'b', { recursive: true });
    const sound = readFileSync(`a/${name}`);
    // Most of an HDF5 file is padding.
    const used = [...sound.keys()].filter((at) => sound[at] !== 0);
    const damage = fc.array(fc.tuple(fc.constantFrom(...used), fc.nat(255)), {
      minLength: 1,
      maxLength: 4,
    });
    await fc.assert(
      fc.asyncProperty(damage, async (changes) => {
        const bytes = Buffer.from(sound);
        for (const [at, byte] of changes) bytes[at] = byte;
        write({ [`b/${name}`]: bytes });
        const { problems } = await diffResults('a', 'b');
        expect(problems.filter(({ code }) => !['bad-results', 'limit'].includes(code))).toEqual([]);
      }),
      { seed: Number(process.env.FUZZ_SEED ?? 36), numRuns: Number(process.env.FUZZ_RUNS ?? 100) },
    );
  },
  600_000,
);
