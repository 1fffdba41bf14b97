import { entryOf, once, remembering } from '../../text/remember';
import { endOf, NEWEST_RELEASE, type Release } from '../releases';
import { SECTIONS } from '../sections';
import type { AttributeFacts, ElementFacts, Vocabulary } from '../vocabulary';
import {
  attributeHistory,
  childSpans,
  faultInAll,
  firstReleases,
  SCHEMA_RELEASES,
} from './history';
import type { AttributeRow } from './rows';

const NAME: AttributeFacts = { type: 'string', required: false, faultOf: () => undefined };

/** It is required only if every release that has the element has asked for it. */
function isAlwaysRequired(
  tag: string,
  history: readonly AttributeRow[],
  all: readonly AttributeRow[],
): boolean {
  const elementEnd = all.every(({ until }) => until)
    ? all
        .map(({ until = '' }) => until)
        .sort()
        .at(-1)
    : undefined;
  const isLifelong =
    history[0]?.since === firstReleases().get(tag) && history.at(-1)?.until === elementEnd;
  return isLifelong && history.every(({ required }) => required);
}

function attributesOf(tag: string): Map<string, AttributeFacts> {
  const attributes = new Map([['name', NAME]]);
  const all = [...attributeHistory(tag).values()].flat();
  const faultIn = remembering((name, value) =>
    faultInAll(attributeHistory(tag).get(name) ?? [], value),
  );
  for (const [name, history] of attributeHistory(tag)) {
    attributes.set(name, {
      type: history.at(-1)?.type ?? NAME.type,
      default: history.at(-1)?.default,
      required: isAlwaysRequired(tag, history, all),
      faultOf: (value) => faultIn(name, value),
    });
  }
  return attributes;
}

const elements = new Map<string, ElementFacts>();

function element(tag: string): ElementFacts | undefined {
  if (!firstReleases().has(tag)) return undefined;
  return entryOf(elements, tag, () => {
    // Most jobs ask only for children, so the attributes wait.
    const attributes = once(() => attributesOf(tag));
    return {
      get attributes(): ReadonlyMap<string, AttributeFacts> {
        return attributes();
      },
      children: new Set(childSpans(tag).keys()),
      isOpen: true,
    };
  });
}

/** All that any known release takes. A default is that of the newest release that has one. */
export const CATALOGUE: Vocabulary = {
  isSchema: false,
  release: () => NEWEST_RELEASE,
  period: () => ({ since: endOf(NEWEST_RELEASE) }),
  sections: SECTIONS,
  tags: () => [...firstReleases().keys()],
  element,
  attribute: (tag, name) => element(tag)?.attributes.get(name),
};

/** Whether our own tables know an element. One that only a schema knows may be of any kind, and define any name. */
export function isCatalogued(tag: string): boolean {
  return firstReleases().has(tag);
}

/** The first release that has all of some tags. */
export function releaseWith(tags: readonly string[]): Release {
  return tags
    .map((tag) => firstReleases().get(tag) ?? '')
    .reduce((a, b) => (a > b ? a : b), SCHEMA_RELEASES[0] ?? '');
}
