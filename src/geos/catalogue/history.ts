import { groupByKey } from '../../text/group';
import { namesIn } from '../../text/names';
import { byCodeUnit } from '../../text/order';
import { entryOf, once } from '../../text/remember';
import { shapeOfType, syntaxFault } from '../attributes/value-syntax';
import {
  type Day,
  endOf,
  monthOf,
  type Period,
  type Release,
  type Span,
  startOf,
} from '../releases';
import { ROOT_TAG } from '../sections';
import generated from './catalogue.json';
import { DROPPED, NEW_ATTRIBUTES, NEW_ELEMENTS } from './recent';
import type { AttributeRow, ElementRow } from './rows';

// The generated rows and the written ones, looked up together. Each index is built when it is first needed.

/** The releases whose schemas the catalogue was made from, the oldest first. */
export const SCHEMA_RELEASES: readonly Release[] = generated.releases;

/** A schema in GEOS's repository may lag behind the source, by less than this many months. */
const SCHEMA_LAG = 1;

function monthsBefore(release: Release, months: number): Release {
  const date = new Date(`${release}-01T00:00Z`);
  date.setUTCMonth(date.getUTCMonth() - months);
  return monthOf(date.toISOString());
}

/** What is first seen in a release came at some time after the schema before it. */
const earliestDays = new Map<Release, Day | undefined>();
function earliestDayOf(release: Release): Day | undefined {
  return entryOf(earliestDays, release, () => {
    const previous = SCHEMA_RELEASES.findLast((each) => each < release);
    return previous && startOf(monthsBefore(previous, SCHEMA_LAG));
  });
}

/** What it proves of a GEOS that it reads something which the releases of a span have. */
export function periodOfSpan({ since, until }: Span): Period {
  return { since: since && earliestDayOf(since), before: until && endOf(until) };
}

function lastReleaseOf(
  tag: string,
  isMeant: (row: (typeof DROPPED)[number]) => boolean,
): Release | undefined {
  return DROPPED.find((row) => isMeant(row) && namesIn(row.tags).includes(tag))?.until;
}

/** By parent, and then by tag. */
const places = once(() => {
  const byParent = new Map<string, Map<string, Span>>();
  const under = (parent: string): Map<string, Span> =>
    entryOf(byParent, parent, () => new Map<string, Span>());
  for (const row of [...(generated.elements as ElementRow[]), ...NEW_ELEMENTS]) {
    for (const parent of namesIn(row.under)) {
      for (const tag of namesIn(row.tags)) under(parent).set(tag, row);
    }
  }
  for (const { tags, like = '', since } of NEW_ELEMENTS) {
    for (const child of byParent.get(like)?.keys() ?? []) {
      for (const tag of namesIn(tags)) under(tag).set(child, { since });
    }
  }
  for (const { tags, under: parents, until } of DROPPED) {
    for (const parent of namesIn(parents)) {
      for (const tag of namesIn(tags)) {
        under(parent).set(tag, { since: under(parent).get(tag)?.since, until });
      }
    }
  }
  return byParent;
});

/** The tags that may stand under a parent, each with the releases that allow it. */
export function childSpans(parentTag: string): ReadonlyMap<string, Span> {
  return places().get(parentTag) ?? new Map();
}

/** Every tag, with the first release that has it. */
export const firstReleases = once(() => {
  const first = new Map([[ROOT_TAG, '']]);
  for (const children of places().values()) {
    for (const [tag, { since = '' }] of children) {
      if (since <= (first.get(tag) ?? since)) first.set(tag, since);
    }
  }
  return first;
});

/** GEOS's own decks have spaces in an expression, which its type does not allow for. */
const UNTYPED = 'expression';
const ALL_ROWS = once((): AttributeRow[] => [...generated.attributes, ...NEW_ATTRIBUTES]);
const rowsByName = once(() => groupByKey(ALL_ROWS().map((row) => [row.name, row] as const)));

/** All that any release declares of an attribute, on any element. */
export function declarationsOf(name: string): readonly AttributeRow[] {
  return rowsByName().get(name) ?? [];
}

/** Why each of some declarations refuses a value. Undefined if one takes it, or there is none. */
export function faultInAll(
  declarations: readonly AttributeRow[],
  value: string,
): string | undefined {
  const faultAs = ({ type }: AttributeRow): string | undefined =>
    syntaxFault(value, shapeOfType(type));
  if (declarations.some((row) => row.name === UNTYPED || faultAs(row) === undefined)) {
    return undefined;
  }
  const last = [...new Map(declarations.map((row) => [row.type, row])).values()].at(-1);
  return last && faultAs(last);
}

const rowsByTag = once(() =>
  groupByKey(ALL_ROWS().flatMap((row) => namesIn(row.of).map((tag) => [tag, row] as const))),
);
const histories = new Map<string, Map<string, AttributeRow[]>>();

/** What the releases declare of each attribute of an element, the oldest first. */
export function attributeHistory(tag: string): ReadonlyMap<string, readonly AttributeRow[]> {
  return entryOf(histories, tag, () => {
    const offshoot = NEW_ELEMENTS.find(
      ({ tags, like }) => like !== undefined && namesIn(tags).includes(tag),
    );
    const inherited = (rowsByTag().get(offshoot?.like ?? '') ?? []).filter(
      ({ until }) => until === undefined,
    );
    const rows = [
      ...inherited.map((row) => ({ ...row, since: offshoot?.since })),
      ...(rowsByTag().get(tag) ?? []),
    ];
    const ended = rows.map((row) => ({
      ...row,
      until:
        row.until ?? lastReleaseOf(tag, ({ attributes }) => namesIn(attributes).includes(row.name)),
    }));
    ended.sort((a, b) => byCodeUnit(a.since ?? '', b.since ?? ''));
    return groupByKey(ended.map((row) => [row.name, row] as const));
  });
}
