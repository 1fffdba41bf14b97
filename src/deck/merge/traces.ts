import { isArrayValue } from '../../geos/attributes/values';
import { fileRole } from '../../geos/input-files';
import {
  COUNTED_EACH_TIME,
  FATAL_AS_DEFAULTS,
  makesObject,
  stopsAtUnknownChildNow,
} from '../../geos/objects';
import type { Vocabulary } from '../../geos/vocabulary';
import { type Problem, refusal, warning } from '../../problems/problem';
import { withValue } from '../../xml/escape';
import { attributeOf } from '../../xml/tree';
import { at, type DeckAttribute, type DeckNode, placeOf, sectionOf, type Spot } from '../node';

/** What an object's earlier definitions leave behind, which no single element can say. */
export interface Traces {
  leftovers?: DeckAttribute[];
  /** One for each reason to keep the definitions apart. */
  problems: Problem[];
}

/** GEOS keeps the length of an array that the last definition leaves out, and fills it with the default. */
export function omittedArrays(
  vocabulary: Vocabulary,
  definitions: readonly DeckNode[],
): DeckAttribute[] {
  const last = definitions.at(-1) as DeckNode;
  const latest = new Map(
    definitions
      .flatMap(({ attributes }) => attributes)
      .map((attribute) => [attribute.name, attribute]),
  );
  return [...latest.values()].filter(
    (attribute) =>
      !attributeOf(last, attribute.name) && isArrayValue(vocabulary, last.tag, attribute),
  );
}

function asDefaults(array: DeckAttribute): DeckAttribute {
  return withValue(array, array.value.replace(/[^\s{},]+/g, '(default)'));
}

/** `read` is the end of `definitions`, from the first that makes an object. */
export function tracesOf(
  vocabulary: Vocabulary,
  definitions: readonly DeckNode[],
  read: readonly DeckNode[],
  path: string,
  parentTag: string,
): Traces {
  if (definitions.length === 1 || !vocabulary.sections.includes(sectionOf(path))) {
    return { problems: [] };
  }
  const first = definitions[0] as DeckNode;
  const firstRead = read[0] as DeckNode;
  const last = read.at(-1) as DeckNode;
  const problems: Problem[] = [];
  const keepApart = (
    reason: string,
    earlier: Spot,
    later: DeckNode,
    make: typeof warning = warning,
  ): void => {
    const related = [{ ...placeOf(earlier), note: 'the earlier definition' }];
    problems.push(
      make('kept-apart', `${path} ${reason}, so its definitions are kept apart`, {
        ...at(later.definitions[0]),
        related,
      }),
    );
  };

  const otherTag = definitions.find(({ tag }) => tag !== first.tag);
  if (otherTag && makesObject(vocabulary, parentTag, first.tag) !== 'yes') {
    keepApart(
      `is first a <${first.tag}>, which GEOS ${stopsAtUnknownChildNow(parentTag) ? 'skipped until 2025, and now stops at,' : 'skips'} if it does not know it`,
      first.definitions[0],
      otherTag,
    );
  }
  if (COUNTED_EACH_TIME.has(firstRead.tag)) {
    keepApart(
      `is defined ${read.length} times, and GEOS adds a ${firstRead.tag.toLowerCase()} each time`,
      first.definitions[0],
      last,
    );
  }
  const omitted = omittedArrays(vocabulary, read);
  for (const array of omitted) {
    const isFatal =
      FATAL_AS_DEFAULTS.has(array.name) || fileRole(firstRead.tag, array.name) !== undefined;
    const reason = `leaves out the array ${array.name}, which GEOS does not empty but fills with defaults`;
    keepApart(reason, array, last, isFatal ? refusal : warning);
  }
  return { problems, leftovers: omitted.length > 0 ? omitted.map(asDefaults) : undefined };
}
