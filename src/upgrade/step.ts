import type { Spot } from '../deck/model';
import type { Release } from '../geos/releases';
import type { Vocabulary } from '../geos/vocabulary';
import { namesIn } from '../text/names';
import { Draft } from './draft/draft';
import { DraftElement } from './draft/element';

/** What a step works with. */
export interface Editor {
  draft: Draft;
  target: Vocabulary;
  /** Records an edit, and marks it in the deck. `what` names its kind, and so holds nothing of this deck. */
  note(element: DraftElement, what: string, spot?: Spot): void;
  /** The new GEOS cannot say what the deck does. `decision` says what the user must choose. */
  refuse(spot: Spot, cause: string, decision: string): void;
}

/** One change that GEOS has made to its input. */
export interface Step {
  /** The month of the change, or if that is not known, the first that we have a schema with it of. */
  release: Release;
  /** The pull request, or the commit whose decks show the change. */
  source: string;
  /** Whether a schema is of a GEOS from after the change. */
  isIn(schema: Vocabulary): boolean;
  /** Set for a change that only a schema can confirm. */
  needsSchema?: boolean;
  apply(editor: Editor): void | Promise<void>;
}

export type StepBody = Pick<Step, 'isIn' | 'apply' | 'needsSchema'>;

/** Matches exactly the tags of a list. */
export const tagged = (tags: string): RegExp => new RegExp(`^(${namesIn(tags).join('|')})$`);

/** A step that takes objects apart cannot tell which definition of one should get which part. */
export function areDefinedOnce(editor: Editor, elements: readonly DraftElement[]): boolean {
  const repeated = elements.find(({ object }) => (object?.definitions.length ?? 1) > 1);
  if (repeated)
    editor.refuse(
      repeated.spot,
      `${repeated.name} must be rebuilt, and is defined in several places`,
      'flatten the deck first, and upgrade the result',
    );
  return !repeated;
}
