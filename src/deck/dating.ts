import { CATALOGUE } from '../geos/catalogue/catalogue';
import { attributeHistory, childSpans, periodOfSpan } from '../geos/catalogue/history';
import type { AttributeRow } from '../geos/catalogue/rows';
import { LANDMARKS } from '../geos/landmarks';
import { overlapOf, type Period, type Span } from '../geos/releases';
import { namesIn } from '../text/names';
import { once } from '../text/remember';
import { excerpt } from '../text/words';
import { type DeckNode, type Spot, walkRead } from './model';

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
  const taking = history.filter(({ options }) => options === undefined || namesIn(options).includes(value));
  return { since: taking[0]?.since, until: taking.at(-1)?.until };
}

/** All that dates a deck. What GEOS passes over, such as `<Benchmarks>`, dates nothing. */
export function datedInputsOf(root: DeckNode): DatedInput[] {
  const found: DatedInput[] = [];
  const note = (key: string, span: Span, spot: Spot, describe: () => string): void => {
    const known = periodOfSpan(span);
    const since = landmarkDates().get(key) ?? known.since;
    if (since !== undefined || known.before !== undefined)
      found.push({ words: describe(), span, period: { ...known, since }, spot });
  };
  walkRead({ root, vocabulary: CATALOGUE }, (node, _, parent) => {
    const { tag } = node;
    note(`${tag}@`, childSpans(parent.tag).get(tag) ?? {}, node.definitions[0], () => `<${tag}> under <${parent.tag}>`);
    const histories = attributeHistory(tag);
    for (const attribute of node.attributes) {
      const { name, value } = attribute;
      const history = histories.get(name) ?? [];
      const written = (): string => (history.some(({ options }) => options) ? `${name}="${excerpt(value)}"` : name);
      note(`${tag}@${name}`, spanOfValue(history, value), attribute, () => `${written()} of <${tag}>`);
    }
  });
  return found;
}

export function periodOfInputs(inputs: readonly DatedInput[]): Period {
  return overlapOf(inputs.map(({ period }) => period));
}
