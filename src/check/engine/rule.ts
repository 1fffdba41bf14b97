import type { DeckAttribute, Spot } from '../../deck/node';
import type { Holds } from '../../geos/releases';
import type { ProblemCode } from '../../problems/codes';
import type { Place } from '../../problems/problem';
import type { Model } from '../../deck/model';

/**
 * - `whole-deck`: no include is missing, and no value is left unexpanded.
 * - `sound-names`: no name is plainly wrong. What seems to be lacking is most often what such a name was meant for.
 * - `schema`, `no-schema`: the rule has a twin for the other case.
 */
export type Need = 'whole-deck' | 'sound-names' | 'schema' | 'no-schema';

export interface FindingDetails {
  hint?: string;
  /** It is not sure that GEOS stops at this one, so it is a warning. */
  mayRun?: boolean;
  /** The releases of the row that found it. */
  holds?: Holds;
  /** The releases that stop at this one. For the others it is a warning. */
  stopsIn?: Holds;
  /** The line of a data file that the spot names. */
  inFile?: Place;
  related?: { spot: Spot; note: string }[];
}

export interface Report {
  (spot: Spot, message: string, details?: FindingDetails): void;
  /** A name in an attribute is none of the candidates. `what` follows the word "names". */
  unknown(
    attribute: DeckAttribute,
    name: string,
    what: string,
    candidates: Iterable<string>,
    details?: FindingDetails,
  ): void;
  /** The rule could not look at all that it should. */
  skip(reason: string): void;
}

export interface Rule {
  /** What a user allows, and looks up. */
  id: string;
  code: ProblemCode;
  /** What it finds, and what comes of that. */
  summary: string;
  /** `stops` makes it an error. */
  geos: 'stops' | 'runs';
  holds?: Holds;
  /** `whole-deck` by default. */
  needs?: readonly Need[];
  /** No GEOS at hand has run its examples. */
  isOnlyRead?: true;
  check(model: Model, report: Report): void | Promise<void>;
}

/** Rules by their names. */
export function defineRules(rules: Record<string, Omit<Rule, 'id'>>): Rule[] {
  return Object.entries(rules).map(([id, rule]) => ({ id, ...rule }));
}
