import { pathsIn } from './data/path-lists';
import type { Deck } from './deck';
import { type Spot, spotIn, type Target } from './node';

const keyOf = (target: Target): string =>
  target.kind === 'file' ? target.openedAs : `absent ${target.label}`;

/** A deck's original files, each once, in the order met. Until a layout decides, each counts as merged. */
export class Sources {
  private readonly byFile = new Map<string, Source>();

  constructor(deck: Deck) {
    const { references, indexes, boundaryTable } = deck.data;
    for (const { file } of deck.namedDecks) this.add(file, 'deck');
    for (const { name, target } of deck.inclusions) this.add(target, 'include', name);
    for (const { attribute, role, targets } of references.values()) {
      const paths = pathsIn(attribute.value);
      targets.forEach((target, index) =>
        this.add(target, role, spotIn(attribute, paths[index] ?? '')),
      );
    }
    for (const { pieces, role } of indexes.values()) {
      for (const { attribute, target } of pieces) this.add(target, role, attribute);
    }
    if (boundaryTable) this.add(boundaryTable.target, 'data', boundaryTable.flag);
  }

  get all(): Source[] {
    return [...this.byFile.values()];
  }

  of(target: Target): Source {
    return this.byFile.get(keyOf(target)) as Source;
  }

  private add(target: Target, role: Source['role'], spot?: Spot): void {
    if (!this.byFile.has(keyOf(target))) {
      this.byFile.set(keyOf(target), {
        target,
        role,
        spots: [],
        fate: target.kind === 'file' ? 'merged' : 'missing',
      });
    }
    if (spot) this.of(target).spots.push(spot);
  }
}

/** An original file, and what becomes of it. */
export interface Source {
  role: 'deck' | 'include' | 'table' | 'mesh' | 'mesh-piece' | 'data';
  fate: 'merged' | 'inlined' | 'copied' | 'linked' | 'missing' | 'omitted' | 'embedded';
  bundlePath?: string;
  pathsRewritten?: boolean;
  target: Target;
  /** Where it is named. */
  spots: Spot[];
}
