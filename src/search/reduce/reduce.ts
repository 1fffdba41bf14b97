import type { Vocabulary } from '../../geos/vocabulary';
import type { Item } from '../model';
import { printItems } from '../print';
import type { Trials } from '../trials/trials';
import { optionalAttributes, removableObjects, withoutAttributes, withoutObjects } from './removals';
import { withCoarserMesh, withEarlierEnd } from './shrinking';

/** A failure at the first step survives any end, so the end is not brought forward for ever. */
const MOST_EARLIER_ENDS = 4;

/** Makes a deck smaller for as long as it fails in the same way. */
export class Reduction {
  constructor(
    /** The smallest deck so far that is known to fail. */
    public best: Item,
    private readonly trials: Trials,
    private readonly vocabulary: Vocabulary,
  ) {}

  async search(): Promise<void> {
    // These come first, as they make every later run shorter.
    await this.coarsenMesh();
    await this.endEarlier();
    await this.removeAll(removableObjects, withoutObjects);
    const attributes = (root: Item): string[] => optionalAttributes(root, this.vocabulary);
    await this.removeAll(attributes, withoutAttributes);
    // What has gone may have been all that needed some of the rest.
    while (await this.removeAll(removableObjects, withoutObjects));
  }

  /** Takes the first of some decks that fails. Returns its index, or -1. */
  private async adopt(decks: Item[]): Promise<number> {
    const current = printItems(this.best);
    const verdicts = await this.trials.fail(decks);
    const index = decks.findIndex((deck, each) => verdicts[each] && printItems(deck) !== current);
    this.best = decks[index] ?? this.best;
    return index;
  }

  private async coarsenMesh(): Promise<void> {
    const tries = async (axes: number[], coarser: (cells: number) => number): Promise<boolean> =>
      (await this.adopt([withCoarserMesh(this.best, axes, coarser)])) === 0;
    const half = (cells: number): number => Math.ceil(cells / 2);
    if (await tries([0, 1, 2], () => 1)) return;
    while (await tries([0, 1, 2], half));
    for (const axis of [0, 1, 2]) if (!(await tries([axis], () => 1))) while (await tries([axis], half));
  }

  private async endEarlier(): Promise<void> {
    let left = MOST_EARLIER_ENDS;
    for (const share of [0.1, 0.5])
      while (left > 0 && (await this.adopt([withEarlierEnd(this.best, share)])) === 0) left--;
  }

  /**
   * Tries to remove each candidate once, in batches that grow while that works and shrink while it does not.
   * Returns whether anything went.
   */
  private async removeAll(
    candidatesIn: (root: Item) => string[],
    without: (root: Item, paths: string[]) => Item,
  ): Promise<boolean> {
    const start = this.best;
    let waiting = candidatesIn(start);
    let size = 1;
    while (waiting.length > 0) {
      const batches = Array.from({ length: this.trials.jobs }, (_, job) =>
        waiting.slice(job * size, (job + 1) * size),
      ).filter(({ length }) => length > 0);
      const taken = await this.adopt(batches.map((batch) => without(this.best, batch)));
      // A candidate that has been tried alone and must stay is done with.
      const settled = new Set(
        batches
          .slice(0, taken < 0 ? undefined : taken)
          .filter(({ length }) => length === 1)
          .flat(),
      );
      const present = new Set(candidatesIn(this.best));
      waiting = waiting.filter((path) => present.has(path) && !settled.has(path));
      size = taken < 0 ? Math.ceil(Math.min(size, waiting.length) / 4) : size * 2;
    }
    return this.best !== start;
  }
}
