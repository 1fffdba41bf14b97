import { flatten } from '../../src';
import { HISTORY } from '../../src/upgrade/history/history';
import { done } from '../support/decks';
import {
  builds,
  differingFields,
  type Geos,
  runGeos,
  solutionIn,
  withLastPlot,
} from '../support/geos';
import { MONTHS, RUN_CASES, type RunCase } from '../support/history-cases';
import { DATA } from '../support/runnable';
import { write } from '../support/workspace';

let all: Geos[];
beforeAll(async () => (all = await builds()));

function geosOf(year: number) {
  const geos = all.find((each) => each.year === year);
  if (!geos) throw new Error(`this case needs a GEOS of ${year}; name it in GEOSX_OLD`);
  return geos;
}

/** How the upgraded deck compares with the old run: `refused`, `stops`, or the fields that differ. */
async function outcomeOfUpgrade(
  { year, target = 2025, except = [] }: RunCase,
  output: string,
  oldRuns: boolean,
) {
  const geos = geosOf(target);
  const result = await flatten('old/deck.xml', {
    upgradeFrom: MONTHS[year],
    schema: geos.schema,
    output,
  });
  if (!result.completed) return `refused: ${result.problems.map(({ message }) => message)}`;
  const { runs, outcome } = runGeos(geos, done(result).deck);
  if (!runs) return outcome;
  if (!oldRuns) return 'runs';
  return differingFields(solutionIn('old'), solutionIn(output)).filter(
    (field) => !except.includes(field.split(' ')[0]),
  );
}

async function without<T>(id: string, job: () => Promise<T>) {
  const index = HISTORY.findIndex((change) => change.id === id);
  const [change] = HISTORY.splice(index, 1);
  return job().finally(() => HISTORY.splice(index, 0, change));
}

const testWithOldBuilds = process.env.GEOSX_OLD ? test : test.skip;

testWithOldBuilds.each(RUN_CASES)('$id', async (example) => {
  write({ ...DATA, ...example.files, 'deck.xml': withLastPlot(example.deck) }, 'old');
  const old = runGeos(geosOf(example.year), 'old/deck.xml');
  expect(old.outcome).toMatch(example.stops ? /^stops/ : /^runs/);
  const same = example.stops ? expect.stringMatching(/^stops/) : [];
  const upgraded = await outcomeOfUpgrade(example, 'new', old.runs);
  if (example.holds === undefined) {
    // The warning is true: the deck runs, and its numbers have changed.
    expect(upgraded).toEqual(expect.arrayContaining([expect.any(String)]));
  } else {
    expect(upgraded).toEqual(same);
    expect(
      await without(example.id, () => outcomeOfUpgrade(example, 'unedited', old.runs)),
    ).not.toEqual(same);
  }
});
