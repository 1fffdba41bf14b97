import { CATALOGUE } from '../geos/catalogue/catalogue';
import { attributeHistory, childSpans, periodOfSpan } from '../geos/catalogue/history';
import type { AttributeRow } from '../geos/catalogue/rows';
import { LANDMARKS } from '../geos/landmarks';
import { overlapOf, type Period, type Span } from '../geos/releases';
import { namesIn } from '../text/names';
import { once, remembering } from '../text/remember';
import { excerpt } from '../text/words';
import { type DeckNode, type Spot, walkRead } from './node';

/** A tag, an attribute or an option of a deck that only some releases of GEOS read. */
export interface DatedInput {
  words: string;
  /** The known releases that have it. */
  span: Span;
  /** What it proves of a GEOS that reads it. That is less, since GEOS also changes between the known releases. */
  period: Period;
  spot: Spot;
}

const landmarkDates = once(
  () => new Map(LANDMARKS.map(({ tag, attribute = '', date }) => [`${tag}@${attribute}`, date])),
);

function spanOfValue(history: readonly AttributeRow[], value: string): Span {
  const taking = history.filter(
    ({ options }) => options === undefined || namesIn(options).includes(value),
  );
  return { since: taking[0]?.since, until: taking.at(-1)?.until };
}

type Dating = Omit<DatedInput, 'spot'>;

function datingOf(key: string, span: Span, words: string): Dating | undefined {
  const known = periodOfSpan(span);
  const since = landmarkDates().get(key) ?? known.since;
  if (since === undefined && known.before === undefined) return undefined;
  return { words, span, period: { ...known, since } };
}

const datingOfTag = remembering((parentTag, tag) =>
  datingOf(`${tag}@`, childSpans(parentTag).get(tag) ?? {}, `<${tag}> under <${parentTag}>`),
);

/** Gives what a value of the attribute tells. Only an option has a date of its own. */
const datingOfAttribute = remembering((tag, name): ((value: string) => Dating | undefined) => {
  const history = attributeHistory(tag).get(name) ?? [];
  const dating = (value: string, written: string): Dating | undefined =>
    datingOf(`${tag}@${name}`, spanOfValue(history, value), `${written} of <${tag}>`);
  if (history.some(({ options }) => options)) {
    return (value) => dating(value, `${name}="${excerpt(value)}"`);
  }
  const ofAnyValue = dating('', name);
  return () => ofAnyValue;
});

/** All that dates a deck. What GEOS passes over, such as `<Benchmarks>`, dates nothing. */
export function datedInputsOf(root: DeckNode): DatedInput[] {
  const found: DatedInput[] = [];
  walkRead({ root, vocabulary: CATALOGUE }, (node, _, parent) => {
    const ofTag = datingOfTag(parent.tag, node.tag);
    if (ofTag) found.push({ ...ofTag, spot: node.definitions[0] });
    for (const attribute of node.attributes) {
      const dating = datingOfAttribute(node.tag, attribute.name)(attribute.value);
      if (dating) found.push({ ...dating, spot: attribute });
    }
  });
  return found;
}

export function periodOfInputs(inputs: readonly DatedInput[]): Period {
  return overlapOf(inputs.map(({ period }) => period));
}
