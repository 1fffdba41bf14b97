import { FileReader } from '../files/reader';
import type { DeckData } from './data/references';
import type { Assignment } from './edit/assignment';
import { Locator } from './locate/locator';
import type { NamedDeck } from './locate/named-decks';
import type { MergedDeck } from './merge/merge-files';
import type { AbsentFile } from './node';

/** A deck as GEOS would build it, with every file that it reads. */
export interface Deck extends MergedDeck {
  reader: FileReader;
  locator: Locator;
  namedDecks: NamedDeck[];
  /** The first deck's file name, as it was given. */
  fileName: string;
  problemName: string;
  data: DeckData;
  /** The files that are named but cannot be read. */
  gaps: AbsentFile[];
  assignments: Assignment[];
}
