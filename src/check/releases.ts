import type { Deck } from '../deck/load';
import { lineOf, type Spot, walkRead } from '../deck/model';
import { CATALOGUE } from '../geos/catalogue/catalogue';
import { attributeHistory, childSpans, SCHEMA_RELEASES } from '../geos/catalogue/history';
import type { AttributeRow } from '../geos/catalogue/rows';
import { describeRelease, type Span } from '../geos/releases';
import { formatLine } from '../problems/format';
import type { Place } from '../problems/problem';
import { namesIn } from '../text/names';
import { excerpt } from '../text/words';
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

function spanOfValue(history: readonly AttributeRow[], value: string): Span {
  const taking = history.filter(({ options }) => options === undefined || namesIn(options).includes(value));
  return { since: taking[0]?.since, until: taking.at(-1)?.until };
}

/** Which known releases have all the elements, attributes and options of a deck. */
export function releasesOf(deck: Pick<Deck, 'root'>, more: readonly DatedForm[]): Partial<ReadableBy> {
  let since: ReleaseBound | undefined;
  let until: ReleaseBound | undefined;
  const narrow = (span: Span, form: () => string, spot: Spot): void => {
    if (span.since !== undefined && span.since > (since?.release ?? SCHEMA_RELEASES[0] ?? ''))
      since = { release: span.since, form: form(), ...lineOf(spot) };
    if (span.until !== undefined && (!until || span.until < until.release))
      until = { release: span.until, form: form(), ...lineOf(spot) };
  };
  walkRead({ root: deck.root, vocabulary: CATALOGUE }, (node, _, parent) => {
    narrow(
      childSpans(parent.tag).get(node.tag) ?? {},
      () => `<${node.tag}> under <${parent.tag}>`,
      node.definitions[0],
    );
    const histories = attributeHistory(node.tag);
    for (const attribute of node.attributes) {
      const history = histories.get(attribute.name) ?? [];
      const form = (): string =>
        history.some(({ options }) => options) ? `${attribute.name}="${excerpt(attribute.value)}"` : attribute.name;
      narrow(spanOfValue(history, attribute.value), () => `${form()} of <${node.tag}>`, attribute);
    }
  });
  for (const { span, form, spot } of more) narrow(span, () => form, spot);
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
