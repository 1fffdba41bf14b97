/** "This ran", "this failed" or "this passed" is true of one content, and no edit inherits it. */
export interface Claim {
  /** Of the deck that it is true of. Null if that lacked a file. Earlier releases wrote none. */
  fingerprint?: string | null;
  /** What has been changed since, in words. Left out while the claim holds of the deck beside it. */
  changedSince?: string[];
}

/** The deck that a claim was found beside, as it is now. */
export interface ClaimedDeck {
  fingerprint: string | null;
  /** The fingerprint that it had when it was stored. */
  stored: string | null;
  /** What this job has changed, in words. */
  edits: readonly string[];
  /** Whether its files are no longer those that were stored. */
  isAltered(): Promise<boolean>;
}

const UNRECORDED = 'it was edited or replaced in a way that is not recorded';

/** The one place that decides whether a claim still holds. It does if the result has no `changedSince`. */
export async function claimNow(claim: Claim, deck: ClaimedDeck): Promise<Claim> {
  const { fingerprint = deck.stored, changedSince = [] } = claim;
  if (fingerprint !== null && fingerprint === deck.fingerprint) {
    return { fingerprint, changedSince: undefined };
  }
  const changes = [...changedSince, ...deck.edits];
  const isReplaced =
    changedSince.length === 0 && deck.stored !== null && deck.stored !== fingerprint;
  if (isReplaced || (await deck.isAltered())) changes.push(UNRECORDED);
  // The fingerprint of an untouched deck moves if it lacks a file, or if writing it cured a fault.
  return changes.length > 0
    ? { fingerprint, changedSince: changes }
    : { fingerprint: deck.fingerprint ?? fingerprint, changedSince: undefined };
}
