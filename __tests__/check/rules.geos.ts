import { check } from '../../src';
import { RULES } from '../../src/check/rules/rules';
import { done } from '../support/decks';
import { type Example, filesOf, titleOf } from '../support/examples';
import { builds, type Geos, runGeos } from '../support/geos';
import { EXAMPLES } from '../support/rule-examples';
import type { Year } from '../support/runnable';
import { SOUND_DECKS } from '../support/sound-decks';
import { write } from '../support/workspace';

let all: Geos[];
beforeAll(async () => (all = await builds()));

const firstYearOf = ({ since = 2023, deck }: Example) =>
  Math.max(since, SOUND_DECKS[deck].since ?? 2023);
const RUNNABLE = EXAMPLES.filter((example) => firstYearOf(example) <= 2025);

test('a rule is marked as only read if, and only if, no GEOS can run an example of it', () => {
  const run = RUNNABLE.map(({ findings }) => findings[0]?.split(' ')[1]);
  expect(RULES.filter(({ isOnlyRead }) => isOnlyRead)).toEqual(
    RULES.filter(({ id }) => !run.includes(id)),
  );
});

// With a build's own schema, `check` gives an error if, and only if, that build stops.
test.each(RUNNABLE.map((example) => [titleOf(example), example] as const))(
  '%s',
  async (_, example) => {
    expect(all).not.toEqual([]);
    const disagreements: string[] = [];
    for (const geos of all.filter(({ year }) => year >= firstYearOf(example))) {
      write(filesOf(example, geos.year as Year), `${geos.year}`);
      const deck = `${geos.year}/deck.xml`;
      const { problems, passed } = done(
        await check(deck, { schema: example.schema === 'none' ? 'none' : geos.schema }),
      );
      const { runs, outcome } = runGeos(geos, deck);
      const found = problems.map(({ severity, rule, code }) => `${severity} ${rule ?? code}`);
      if (runs !== (passed && !example.mayStop)) {
        disagreements.push(`${geos.year}: we find [${found}], and GEOS ${outcome}`);
      }
    }
    expect(disagreements).toEqual([]);
  },
);
