import { basename, dirname, join } from 'node:path';
import { type Manifest, MANIFEST_NAME } from '../bundle/manifest';
import { readStoredSchema } from '../bundle/open';
import { readManifest } from '../bundle/read-manifest';
import type { Deck } from '../deck/deck';
import {
  describePeriod,
  describeRelease,
  endOf,
  isEmpty,
  overlapOf,
  periodOfMonth,
  type Release,
} from '../geos/releases';
import type { Input } from '../inputs/input';
import { unlessBad } from '../problems/failure';
import type { Age } from '../upgrade/age';
import { markOf } from '../upgrade/editor';
import { periodShownBy } from '../upgrade/upgrade';

const TOLD_BY = {
  option: 'as you said',
  schema: 'by its stored schema',
  upgrade: 'by its earlier upgrade',
};

/** The upgrade that a deck has had, also if it is named by its file in a bundle. */
async function earlierUpgrade(
  { bundle, reader }: Input,
  { namedDecks }: Deck,
): Promise<Manifest['upgrade']> {
  if (bundle) return bundle.manifest.upgrade;
  const path = namedDecks[0]?.file.path ?? '';
  const beside = await readManifest(reader, join(dirname(path), MANIFEST_NAME)).catch(unlessBad);
  return beside?.decks.includes(basename(path)) ? beside.upgrade : undefined;
}

async function toldAge(
  { bundle }: Input,
  earlier: Manifest['upgrade'],
  month: Release | undefined,
): Promise<Age['told']> {
  const byUpgrade: Age['told'] = earlier && { period: { since: endOf(earlier.to) }, by: 'upgrade' };
  // An upgrade that knew the age has left nothing open, and a month tells of the deck before it.
  const knewAge = Object.values(TOLD_BY).some((words) => earlier?.from?.includes(words));
  if (month !== undefined && !knewAge) return { period: periodOfMonth(month), by: 'option' };
  // Release 0.2.0 changed only the form, so what it has upgraded may still mean what it did.
  if (earlier && earlier.from === undefined) return undefined;
  const schema = bundle && (await readStoredSchema(bundle));
  return schema ? { period: schema.period(), schema, by: 'schema' } : byUpgrade;
}

/** All that is known of the GEOS that a deck last ran on. `month` is what the user has said. */
export async function ageOf(input: Input, deck: Deck, month: Release | undefined): Promise<Age> {
  const earlier = await earlierUpgrade(input, deck);
  return {
    told: await toldAge(input, earlier, month),
    shown: await periodShownBy(deck),
    keptMeanings: new Set(
      earlier?.edits.map(({ what, release }) => markOf(what, { date: release })),
    ),
  };
}

export function describeAge({ told, shown }: Age): string {
  const byInput = describePeriod(shown);
  if (!told) {
    return (shown.since ?? shown.before)
      ? `${byInput}, by the deck's tags and attributes`
      : byInput;
  }
  const month = told.schema
    ? `about ${describeRelease(told.schema.release())}`
    : describePeriod(told.period);
  const isContradicted = !isEmpty(shown) && isEmpty(overlapOf([told.period, shown]));
  return `${month}, ${TOLD_BY[told.by]}${isContradicted ? `, though its tags and attributes are of ${byInput}` : ''}`;
}
