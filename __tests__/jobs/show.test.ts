import { join } from 'node:path';
import { flatten, formatAccount, pack, show } from '../../src';
import { done, problem } from '../support/decks';
import { filesOf } from '../support/examples';
import { adding } from '../support/runnable';
import { deckWithEvents, scheduleFor } from '../support/schedules';
import { FIXTURES, write } from '../support/workspace';

const RESERVOIR = join(FIXTURES, '../../samples/reservoir/reservoir.xml');
const solve = (more: string) => `<PeriodicEvent name="solve" target="/Solvers/heat" ${more}/>`;
const plot = (more: string, tag = 'PeriodicEvent') =>
  `<${tag} name="write" target="/Outputs/plot" ${more}/>`;
const events = (limits: string, ...inner: string[]) =>
  `<Events ${limits}>${inner.join('')}</Events>`;

describe('the schedule', () => {
  test.each([
    [
      'steps are cut to meet a plot, and the end is plotted',
      events('maxTime="5"', solve('forceDt="3"'), plot('timeFrequency="2"')),
      3,
      [0, 2, 4, 5],
    ],
    [
      'a plot that cuts no step comes early',
      events(
        'maxTime="8"',
        solve('forceDt="3"'),
        plot('timeFrequency="4" targetExactTimestep="0"'),
      ),
      3,
      [0, 3, 6, 8],
    ],
    [
      'a solo event is not cleaned up',
      events('maxTime="4"', solve('forceDt="2"'), plot('targetTime="1"', 'SoloEvent')),
      3,
      [1],
    ],
    [
      'maxCycle ends the run',
      events(
        'minTime="1" maxTime="99" maxCycle="3"',
        solve('forceDt="2"'),
        plot('cycleFrequency="2"'),
      ),
      3,
      [1, 5, 7],
    ],
    [
      'an event that has ended writes no last plot',
      events('maxTime="4"', solve('forceDt="1"'), plot('endTime="2"')),
      4,
      [0, 1],
    ],
  ])('%s', async (_, section, cycles, times) => {
    expect(await scheduleFor(section)).toMatchObject({
      cycles,
      cyclesAre: 'exact',
      outputs: [{ times, countIs: 'exact' }],
    });
  });

  test.each([
    ['at-least', 10, events('maxTime="10"', solve('maxEventDt="1"'))],
    [
      'at-most',
      10,
      events('maxTime="10"', solve('forceDt="1"'), '<HaltEvent name="halt" maxRuntime="60"/>'),
    ],
    ['estimated', 1e9, events('maxTime="1e9"', solve('forceDt="1"'))],
  ])('gives the cycles as %s where it cannot know them', async (cyclesAre, cycles, section) => {
    expect(await scheduleFor(section)).toMatchObject({
      cycles,
      cyclesAre,
      caveats: [expect.any(String)],
    });
  });
});

test('an account has SI values with their places, and everyday units in its text', async () => {
  const shown = done(await show(RESERVOIR));
  expect(shown.regions[0].amounts).toMatchObject([
    { name: 'permeability', low: 8e-15, high: 8e-14, unit: 'm2', at: { line: expect.any(Number) } },
    { name: 'porosity', from: 'table porosityMap' },
  ]);
  expect(formatAccount(shown)).toMatch(
    /8\.106 to 81\.06 mD[^]*hydrostatic 12 MPa[^]*65 to 66\.25 °C[^]*injects \(co2\) 0 to 2\.5 kg\/s/,
  );
});

test('every form of a deck has one account, which pack reports, and --set changes', async () => {
  const story = async (deck: string, options = {}) =>
    formatAccount(done(await show(deck, options))).split('\nGEOS')[0];
  const original = await story(RESERVOIR);
  done(await flatten(RESERVOIR, { output: 'one', data: 'embed' }));
  expect(done(await pack(RESERVOIR, { output: 'r.zip' })).summary).toContain(original);
  for (const form of ['one', 'r.zip']) expect(await story(form)).toBe(original);
  expect(await story('r.zip', { set: { '/Events@maxTime': 864000 } })).toContain(
    'from 0 s to 10 days',
  );
});

test('many conditions fold into a count and a range, on one screen', async () => {
  const taps = Array.from(
    { length: 200 },
    (_, at) =>
      `<SourceFlux name="tap${at}" objectPath="ElementRegions/rock" setNames="{ west }" scale="${at + 1}"/>`,
  );
  const files = filesOf({ deck: 'pipe', edits: [adding('FieldSpecifications', taps.join('\n'))] });
  write(files);
  const lines = formatAccount(done(await show(Object.keys(files)[0]))).split('\n');
  expect(lines.join('\n')).toContain('tap0 and 199 more: produces 1 to 200 kg/s');
  expect(lines.length).toBeLessThanOrEqual(51);
  expect(lines.filter((line) => line.length > 100)).toEqual([]);
});

test('what is missing or not understood is named, and the rest is shown', async () => {
  write({
    'a.xml': problem(
      '<Included><File name="gone.xml"/></Included><Solvers><Magic name="wand"/></Solvers><Events maxTime="3"/>',
    ),
  });
  expect(done(await show('a.xml'))).toMatchObject({
    gaps: [expect.stringContaining('gone.xml')],
    notUnderstood: [{ tag: 'Magic', name: 'wand' }],
    schedule: { end: 3, cyclesAre: 'estimated' },
  });
});

test('names stay text on the page', async () => {
  write({ 'a.xml': deckWithEvents(events('maxTime="1"')).replace('name="plot"', 'name="&lt;b>"') });
  const page = formatAccount(done(await show('a.xml', { pictures: true })), { format: 'html' });
  expect(page).toContain('From above');
  expect(page).not.toContain('<b>');
});
