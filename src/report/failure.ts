import { claimNow } from '../bundle/claim';
import { claimedDeck } from '../bundle/claimed-deck';
import { PASSING_FOLDER } from '../bundle/manifest';
import type { Plan } from '../bundle/plan/plan';
import { publisherOf } from '../bundle/plan/privacy';
import { twinFiles } from '../bundle/plan/twin';
import type { PublicRun, RunRecord } from '../bundle/run-record';
import { fingerprintOf } from '../deck/meaning/fingerprint';
import type { Change } from '../diff/change';
import { compareDecks } from '../diff/decks';
import type { Input } from '../inputs/input';
import { loadSide } from '../inputs/sides';
import { alteredTwinFiles, twinOf } from '../inputs/twin';
import { Failure } from '../problems/failure';
import { hasErrors, type Problem } from '../problems/problem';
import { publicRun } from '../run/record/public-run';
import { excerpt } from '../text/words';

/** What is known of how a deck fails. */
export interface FailureFacts {
  error?: string;
  source?: string;
  /** What has been changed since the deck ran. Left out if nothing has, or if it never ran. */
  changedSince?: string[];
  twin?: { fileName: string; difference: string[]; isChanged: boolean };
}

/** Stores in a plan what its input claims of the deck, and returns that. */
export async function carryClaims(
  { bundle }: Input,
  plan: Plan,
  record: RunRecord | undefined,
): Promise<{ run?: PublicRun; failure: FailureFacts }> {
  const earlier = bundle?.manifest.failure;
  const claim = earlier?.error === undefined ? record : earlier;
  if (!bundle || !claim) return { failure: {} };
  const deck = await claimedDeck(bundle, plan.deck, plan.upgrade);
  const run = record && publicRun({ ...record, ...(await claimNow(record, deck)) });
  const error = earlier?.error ?? run?.record.error;
  const standing = await claimNow(claim, deck);
  if (error !== undefined) plan.failure = { error, ...standing };
  return { run, failure: { error, source: record?.source, changedSince: standing.changedSince } };
}

function describeDifference({ path, kind, old, new: now, values }: Change): string[] {
  const shown = (value: string | undefined): string =>
    value === undefined ? 'left out' : excerpt(value, 200);
  const lines = [`${path}: ${kind.replace('-', ' ')}`];
  if ((old ?? now) !== undefined && kind !== 'moved') {
    lines.push(`  passes: ${shown(old)}`, `  fails:  ${shown(now)}`);
  }
  const largest = values?.largestAbsolute;
  if (largest) {
    lines.push(
      `  it differs most at [${largest.index.join(', ')}]: ${largest.old} passes, ${largest.new} fails`,
    );
  }
  return lines;
}

/** Adds the passing twin to a plan, if the input has one. No edit of the deck reaches it. */
export async function packTwin(
  { bundle }: Input,
  plan: Plan,
  problems: Problem[],
): Promise<FailureFacts['twin']> {
  if (!bundle) return undefined;
  const { schema } = plan;
  const altered = await alteredTwinFiles(bundle);
  const twin = await twinOf(bundle);
  const hint = twin ? 'the report does not vouch for the twin' : 'the twin is left out';
  for (const problem of altered) problems.push({ ...problem, severity: 'warning', hint });
  if (!twin) return undefined;

  const found: Problem[] = [];
  const deck = await loadSide(
    { ...twin.input, allowMissing: plan.options.allowMissing },
    { schema },
    found,
  );
  if (!deck || hasErrors(found)) throw new Failure(found);
  const claim = bundle.manifest.failure?.twin ?? {};
  const passed = await claimNow(claim, {
    fingerprint: await fingerprintOf(deck),
    stored: claim.fingerprint ?? twin.bundle?.manifest.fingerprint ?? null,
    edits: [],
    isAltered: () => Promise.resolve(altered.length > 0),
  });
  plan.files.push(...(await twinFiles(plan, deck, problems)));
  plan.failure = { ...plan.failure, passing: `${PASSING_FOLDER}/${deck.fileName}`, twin: passed };
  const { changes } = await compareDecks([deck, plan.deck], {}, schema, []);
  const difference = changes.flatMap(describeDifference).map(publisherOf(plan.deck));
  return { fileName: deck.fileName, difference, isChanged: passed.changedSince !== undefined };
}
