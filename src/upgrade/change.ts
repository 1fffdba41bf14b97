import { Model } from '../deck/model';
import type { DeckNode, Spot } from '../deck/node';
import { Editor } from './editor';
import type { Entry, Moment, Sign } from './entry';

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
  element: DeckNode;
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
  find(model: Model): Reliance[];
}

/** `size` says how much the numbers change, where the deck tells that. */
export type Use = Spot | { spot: Spot; size: string };

/** No edit restores the old numbers, or they were a bug. */
export interface PhysicsChange extends HiddenChange {
  kind: 'physics';
  sign?: Sign;
  advice: string;
  /** Where a deck uses the feature. */
  find(model: Model): Use[] | Promise<Use[]>;
}

export type Change = Entry & (FormChange | MeaningChange | PhysicsChange);
