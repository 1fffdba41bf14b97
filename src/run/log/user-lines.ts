import { basename } from 'node:path';
import type { Deck } from '../../deck/deck';
import { loadWritten } from '../../deck/load';
import { childrenByKey } from '../../deck/meaning/structure';
import { type DeckNode, lastDefinition, lineOf, placeOf, type Spot } from '../../deck/node';
import { unlessBad } from '../../problems/failure';
import type { Place } from '../../problems/problem';
import { entryOf } from '../../text/remember';
import { attributeOf } from '../../xml/tree';
import type { NamedLine } from './report';

/** Leads from the lines that GEOS names, in a deck that we wrote, back to the user's own. */
export class UserLines {
  /** By the written file's last name, which is all that GEOS gives, and then by line. */
  private readonly spots = new Map<string, Map<number, Spot>>();

  constructor(original: Deck, written: Deck) {
    this.pair(original.root, written.root);
  }

  spotOf({ file, line }: NamedLine): Spot | undefined {
    return this.spots.get(file)?.get(line);
  }

  /** Every line, as stretches that have moved together. */
  stretches(): { file: string; first: number; last: number; place: Place }[] {
    const found: ReturnType<UserLines['stretches']> = [];
    for (const [file, spots] of this.spots) {
      for (const [line, spot] of [...spots].sort(([a], [b]) => a - b)) {
        const before = found.at(-1);
        const place = lineOf(spot);
        const goesOn =
          before?.file === file &&
          before.place.file === place.file &&
          (before.place.line ?? 0) + line - before.first === place.line;
        if (goesOn) before.last = line;
        else found.push({ file, first: line, last: line, place });
      }
    }
    return found;
  }

  private note(written: Spot, original: Spot): void {
    const { file, line } = placeOf(written);
    entryOf(
      entryOf(this.spots, basename(file), () => new Map()),
      line,
      () => original,
    );
  }

  private pair(original: DeckNode, written: DeckNode): void {
    const isInStep = original.definitions.length === written.definitions.length;
    for (const [index, spot] of written.definitions.entries()) {
      this.note(
        spot,
        (isInStep ? original.definitions[index] : undefined) ?? lastDefinition(original),
      );
    }
    for (const attribute of written.attributes) {
      this.note(attribute, attributeOf(original, attribute.name) ?? lastDefinition(original));
    }
    const originals = childrenByKey(original);
    for (const [key, child] of childrenByKey(written)) {
      const match = originals.get(key);
      if (match) this.pair(match, child);
    }
  }
}

/** Undefined if what we wrote cannot be read again. */
export async function userLinesOf(
  original: Deck,
  writtenPaths: readonly string[],
): Promise<UserLines | undefined> {
  const written = await loadWritten(writtenPaths, {}, []).catch(unlessBad);
  return written && new UserLines(original, written);
}
