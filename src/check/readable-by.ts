import { listItems } from '../deck/meaning/spelling';
import { lineOf, type Spot, spotIn } from '../deck/node';
import { SCHEMA_RELEASES } from '../geos/catalogue/history';
import { ID_TYPE, UNSIGNED_NODE_SETS } from '../geos/meshes';
import { describeRelease, monthOf, type Span } from '../geos/releases';
import { formatLine } from '../problems/format';
import type { Place } from '../problems/problem';
import { attributeOf } from '../xml/tree';
import { bodiesOf } from '../model/meshes';
import { datedInputs, type Model } from '../deck/model';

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

/** The integer type of a node set tells the release too. */
async function datedNodeSets(model: Model): Promise<{ form: string; span: Span; spot: Spot }[]> {
  const month = monthOf(UNSIGNED_NODE_SETS.date);
  return (await bodiesOf(model)).flatMap(({ node, survey }) => {
    const attribute = attributeOf(node, 'nodesetNames');
    return listItems(attribute?.value).flatMap((name) => {
      const type = survey?.grid?.pointData.arrays.get(name)?.type;
      if (!attribute || !(type === ID_TYPE || type?.startsWith('UInt'))) return [];
      return {
        form: `the ${type} node set ${name}`,
        span: type === ID_TYPE ? { until: month } : { since: month },
        spot: spotIn(attribute, name),
      };
    });
  });
}

/** Which known releases have all the elements, attributes and options of a deck. */
export async function releasesOf(model: Model): Promise<Partial<ReadableBy>> {
  let since: ReleaseBound | undefined;
  let until: ReleaseBound | undefined;
  const inputs = datedInputs(model).map(({ words, span, spot }) => ({ form: words, span, spot }));
  for (const { span, form, spot } of [...inputs, ...(await datedNodeSets(model))]) {
    if (span.since !== undefined && span.since > (since?.release ?? SCHEMA_RELEASES[0] ?? '')) {
      since = { release: span.since, form, ...lineOf(spot) };
    }
    if (span.until !== undefined && (!until || span.until < until.release)) {
      until = { release: span.until, form, ...lineOf(spot) };
    }
  }
  return { since, until };
}

export function describeReadableBy({ since, until, upgradable }: ReadableBy): string {
  const dropped = `${until.form} (${formatLine(until)})`;
  const end = describeRelease(until.release);
  if (since && since.release >= until.release) {
    return `None of the releases that we know can read this deck: by ${end} it had dropped ${dropped}, and ${since.form} (${formatLine(since)}) is known only since ${describeRelease(since.release)}.`;
  }
  const from = since ? `from ${describeRelease(since.release)} to ` : '';
  return `GEOS ${from}before ${end} can read this deck; by then it had dropped ${dropped}.${upgradable ? ' For a newer one: flatten --upgrade.' : ''}`;
}
