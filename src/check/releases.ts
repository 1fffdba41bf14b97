import { datedInputsOf } from '../deck/dating';
import type { Deck } from '../deck/load';
import { lineOf } from '../deck/model';
import { SCHEMA_RELEASES } from '../geos/catalogue/history';
import { describeRelease } from '../geos/releases';
import { formatLine } from '../problems/format';
import type { Place } from '../problems/problem';
import type { DatedForm } from './findings';

/** One end of the releases that can read a deck, and the form that sets it. */
export interface ReleaseBound extends Place {
  /** A month, such as `2026-07`. */
  release: string;
  form: string;
}

/** Given only for a deck with a form that the newest known GEOS has dropped. */
export interface ReadableBy {
  /** The first known release that has all its forms. Left out if the oldest one does. */
  since?: ReleaseBound;
  /** The first known release that lacks one. */
  until: ReleaseBound;
  /** Whether `--upgrade` has steps for the deck, and needs no decision. `checkEach` may leave it out. */
  upgradable?: boolean;
}

/** Which known releases have all the elements, attributes and options of a deck. */
export function releasesOf(deck: Pick<Deck, 'root'>, more: readonly DatedForm[]): Partial<ReadableBy> {
  let since: ReleaseBound | undefined;
  let until: ReleaseBound | undefined;
  const inputs = datedInputsOf(deck.root).map(({ words, span, spot }) => ({ form: words, span, spot }));
  for (const { span, form, spot } of [...inputs, ...more]) {
    if (span.since !== undefined && span.since > (since?.release ?? SCHEMA_RELEASES[0] ?? ''))
      since = { release: span.since, form, ...lineOf(spot) };
    if (span.until !== undefined && (!until || span.until < until.release))
      until = { release: span.until, form, ...lineOf(spot) };
  }
  return { since, until };
}

export function describeReadableBy({ since, until, upgradable }: ReadableBy): string {
  const dropped = `${until.form} (${formatLine(until)})`;
  const end = describeRelease(until.release);
  if (since && since.release >= until.release)
    return `No known GEOS can read this deck: by ${end} it had dropped ${dropped}, and ${since.form} (${formatLine(since)}) is known only since ${describeRelease(since.release)}.`;
  const from = since ? `from ${describeRelease(since.release)} to ` : '';
  return `GEOS ${from}before ${end} can read this deck; by then it had dropped ${dropped}.${upgradable ? ' For a newer one: flatten --upgrade.' : ''}`;
}
