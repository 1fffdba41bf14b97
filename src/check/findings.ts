import { listItems } from '../deck/meaning/spelling';
import { at, objectsIn, sectionOf, spotIn, walk, type DeckAttribute, type DeckNode, type Spot } from '../deck/model';
import type { ProblemCode } from '../problems/codes';
import { error, type Problem } from '../problems/problem';
import { nearestHint } from '../text/nearest';
import { excerpt } from '../text/words';
import { valueOf } from '../xml/tree';

/** Finding the nearest name reads them all, so a deck with thousands of faults gets hints for the first only. */
const MOST_HINTS = 100;

/** The objects of a merged deck as the rules look them up, and what the rules have found. */
export class Findings {
  readonly problems: Problem[] = [];
  private readonly sections = new Map<string, DeckNode[]>();

  constructor(readonly root: DeckNode) {
    walk(root, (node, path) => {
      const section = sectionOf(path);
      if (!this.sections.has(section)) this.sections.set(section, []);
      else this.sections.get(section)?.push(node);
    });
  }

  objectsIn(section: string): DeckNode[] {
    return objectsIn(this.root, section);
  }

  /** All that lies in a section, at any depth. */
  allIn(section: string): DeckNode[] {
    return this.sections.get(section) ?? [];
  }

  add(make: typeof error, code: ProblemCode, message: string, spot: Spot, hint?: string): void {
    this.problems.push(make(code, message, { ...at(spot), hint }));
  }

  /** Reports that `name`, in an attribute, names none of the candidates. `what` follows the word "names". */
  unknown(
    make: typeof error,
    attribute: DeckAttribute,
    name: string,
    what: string,
    candidates: Iterable<string>,
  ): void {
    const hint = this.problems.length < MOST_HINTS ? nearestHint(name, candidates) : undefined;
    this.add(make, 'unknown-name', `${attribute.name} "${excerpt(name)}" names ${what}`, spotIn(attribute, name), hint);
  }
}

export function itemsOf(node: DeckNode, attribute: string): string[] {
  return listItems(valueOf(node, attribute));
}
