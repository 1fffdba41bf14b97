import { hasChange, isEmpty, type Period } from '../geos/releases';
import type { Vocabulary } from '../geos/vocabulary';
import type { Moment } from './entry';

/** What is known of the GEOS that a deck last ran on. */
export interface Age {
  /** What the user, a stored schema or an earlier upgrade has told. */
  told?: { period: Period; schema?: Vocabulary; by: 'option' | 'schema' | 'upgrade' };
  /** The bounds that the deck's own tags and attributes set. */
  shown: Period;
  /** The marks of the edits that an earlier upgrade has made. */
  keptMeanings?: ReadonlySet<string>;
}

export function vocabularyHas(vocabulary: Vocabulary, moment: Moment): boolean | undefined {
  const bySign = vocabulary.isSchema ? moment.sign?.(vocabulary) : undefined;
  return bySign ?? hasChange(vocabulary.period(), moment);
}

/** Whether the deck is from after a moment. `conflict` if the evidence says both, and undefined if it says neither. */
export function deckHas({ told, shown }: Age, moment: Moment): boolean | 'conflict' | undefined {
  const byTelling =
    told && (told.schema ? vocabularyHas(told.schema, moment) : hasChange(told.period, moment));
  // A deck that mixes the input of two ages shows nothing.
  if (isEmpty(shown)) return byTelling ?? 'conflict';
  const byInput = hasChange(shown, moment);
  if (byTelling === undefined || byInput === undefined) return byTelling ?? byInput;
  return byTelling === byInput ? byInput : 'conflict';
}
