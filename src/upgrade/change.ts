import type { DeckNode, Spot } from '../deck/node';
import type { Dated } from '../geos/releases';
import type { Vocabulary } from '../geos/vocabulary';
import type { Draft } from './draft/draft';
import type { DraftElement } from './draft/element';

/** What a change works with. */
export interface Editor {
  draft: Draft;
  target: Vocabulary;
  /** The specifications of the original that are known to apply to nothing. */
  emptySpecifications(): Promise<ReadonlySet<DeckNode>>;
  /** Records an edit, and marks it in the deck. `what` names its kind, and so holds nothing of this deck. */
  note(element: DraftElement, what: string, spot?: Spot): void;
  /** Records that an edit holds a copy of this attribute's present value. */
  noteCopied(element: DraftElement, attribute: string): void;
  /** The new GEOS will give other numbers. */
  warn(spot: Spot, cause: string, advice: string): void;
  /** The new GEOS cannot say what the deck does. `decision` says what the user must choose. */
  refuse(spot: Spot, cause: string, decision: string): void;
  /** As `refuse`, where a value for one attribute is all that is missing. */
  demand(element: DraftElement, attribute: string, cause: string, decision: string): void;
}

/** Whether a schema is of a GEOS from after a change. Undefined if it does not show that. */
export type Sign = (schema: Vocabulary) => boolean | undefined;

/** A moment in GEOS's history. Its sign counts before its date. */
export interface Moment extends Dated {
  sign?: Sign;
}

/** What every entry of the history has. */
export interface Entry extends Moment {
  /** For its tests. */
  id: string;
  /** The pull request, or the commit or schema that shows the change. */
  source: string;
  /** `run` if `npm run test:geos` proves it on a GEOS from before it and one from after it. */
  proof: 'run' | 'read';
}

/** The old input is no longer valid. So a deck that has it is surely older, and needs no age. */
export interface FormChange {
  kind: 'form';
  sign?: Sign;
  apply(editor: Editor): void | Promise<void>;
}

/** A change that a valid deck does not show. It concerns the decks from before it. */
interface HiddenChange {
  /** What GEOS does since, as a clause that can start a sentence. */
  summary: string;
  /** The old behaviour had itself come at this moment, so it does not concern a deck from before that. */
  oldSince?: Moment;
  /** GEOS went back at this moment, so it does not concern a target from after that. */
  undoneBy?: Moment;
}

/** A place where a deck relies on what an input used to mean. */
export interface Reliance {
  element: DraftElement;
  attribute: string;
  /** What keeps the old behaviour, as words that follow "to keep the old behaviour,". */
  cure: string;
  keep(editor: Editor): void;
}

/** The same input now means something else, and an edit keeps the old behaviour. */
export interface MeaningChange extends HiddenChange {
  kind: 'meaning';
  sign?: Sign;
  /** It is the default of an attribute. */
  isDefault?: boolean;
  /** The kind of the edit, for the summary. */
  edit: string;
  find(draft: Draft): Reliance[];
}

/** `size` says how much the numbers change, where the deck tells that. */
export type Use = Spot | { spot: Spot; size: string };

/** No edit restores the old numbers, or they were a bug. */
export interface PhysicsChange extends HiddenChange {
  kind: 'physics';
  sign?: Sign;
  advice: string;
  /** Where a deck uses the feature. */
  find(draft: Draft): Use[] | Promise<Use[]>;
}

export type Change = Entry & (FormChange | MeaningChange | PhysicsChange);

/** A step that takes objects apart cannot tell which definition of one should get which part. */
export function areDefinedOnce(editor: Editor, elements: readonly DraftElement[]): boolean {
  const repeated = elements.find(({ object }) => (object?.definitions.length ?? 1) > 1);
  if (repeated) {
    editor.refuse(
      repeated.spot,
      `${repeated.name} must be rebuilt, and is defined in several places`,
      'flatten the deck first, and upgrade the result',
    );
  }
  return !repeated;
}
