import type { Deck } from '../deck/deck';
import { fingerprintOf } from '../deck/meaning/fingerprint';
import { describeRelease } from '../geos/releases';
import type { Problem } from '../problems/problem';
import { excerpt } from '../text/words';
import type { Bundle } from './bundle';
import { type ClaimedDeck, claimNow } from './claim';
import { alteredFiles } from './integrity';
import type { Plan } from './plan/plan';
import { readRunRecord, type RunRecord } from './run-record';
import { assignmentsIn } from './write/build-manifest';

/** What a job has changed in the deck that it read, in words. */
function editsOf(deck: Deck, upgrade: Plan['upgrade']): string[] {
  const { set = [], unset = [] } = assignmentsIn(deck);
  const was = (replaced: string | null): string =>
    replaced === null ? '' : `, from "${excerpt(replaced, 200)}"`;
  return [
    ...(upgrade?.edits.length
      ? [`it was upgraded for GEOS of ${describeRelease(upgrade.to)}`]
      : []),
    ...unset.map(({ path }) => `${path} was removed`),
    ...set.map(
      ({ path, value, replaced }) => `${path} was set to "${excerpt(value, 200)}"${was(replaced)}`,
    ),
  ];
}

/** A deck that has been read from a bundle, for the claims that the bundle makes. */
export async function claimedDeck(
  bundle: Bundle,
  deck: Deck,
  upgrade?: Plan['upgrade'],
): Promise<ClaimedDeck> {
  return {
    fingerprint: await fingerprintOf(deck),
    stored: bundle.manifest.fingerprint,
    edits: editsOf(deck, upgrade),
    isAltered: async () => (await alteredFiles(bundle)).length > 0,
  };
}

/** The record of a bundle's run, as it stands for the deck that has been read from it. */
export async function recordFor(
  bundle: Bundle | undefined,
  deck: Deck,
  problems: Problem[],
): Promise<RunRecord | undefined> {
  const record = bundle && (await readRunRecord(bundle, problems));
  return record && { ...record, ...(await claimNow(record, await claimedDeck(bundle, deck))) };
}
