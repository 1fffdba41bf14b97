import type { Vocabulary } from '../../geos/vocabulary';
import type { Item } from '../../trials/item';
import { printItems } from '../../trials/print';
import type { Search, Trials } from '../../trials/trials';
import type { Bisection } from '../bisect/bisect';
import { optionalAttributes, removableObjects, withoutAttributes, withoutObjects } from './removals';
import { keepsRunSensible, losesInitialCondition } from './sensible-run';
import { withCoarserMesh, withEarlierEnd } from './shrinking';

/** A failure at the first step survives any end, so the end is not brought forward for ever. */
const MOST_EARLIER_ENDS = 4;

/** Makes a deck smaller for as long as it fails in the same way. */
export class Reduction implements Search {
  private best?: Item;

  /** With a bisection to start from, a deck must also pass once the guilty changes are undone. */
  constructor(
    private readonly bad: Item,
    private readonly trials: Trials,
    private readonly vocabulary: Vocabulary,
    private readonly bisection?: Bisection,
  ) {}

  get answer(): Item {
    return this.best ?? this.bisection?.answer ?? this.bad;
  }

  private get failsInTimeLoop(): boolean {
    return this.trials.failure.time !== undefined;
  }

  async search(): Promise<void> {
    await this.bisection?.search();
    this.best = this.answer;
    // These come first, as they make every later run shorter.
    await this.coarsenMesh();
    if (!this.failsInTimeLoop) await this.endEarlier();
    await this.removeAll(removableObjects, withoutObjects);
    const attributes = (root: Item): string[] =>
      optionalAttributes(root, this.vocabulary).filter((path) => !(this.failsInTimeLoop && keepsRunSensible(path)));
    await this.removeAll(attributes, withoutAttributes);
    // What has gone may have been all that needed some of the rest.
    while (await this.removeAll(removableObjects, withoutObjects));
  }

  /** Every trial is smaller than the answer was then, and most steps are tried only once. */
  restsOnTimeout(): Promise<boolean> {
    return Promise.resolve(this.trials.timedOut > 0);
  }

  /** Takes the first of some decks that keeps the failure. Returns its index, or -1. */
  private async adopt(decks: Item[]): Promise<number> {
    const { answer, trials, bisection } = this;
    const current = printItems(answer);
    const worthTrying = decks.filter(
      (deck) => printItems(deck) !== current && !(this.failsInTimeLoop && losesInitialCondition(answer, deck)),
    );
    const verdicts = await trials.fail(worthTrying);
    for (const deck of worthTrying.filter((_, index) => verdicts[index])) {
      if (bisection && (await trials.verdictOn(bisection.undone(deck))) !== 'passed') continue;
      this.best = deck;
      return decks.indexOf(deck);
    }
    return -1;
  }

  private async coarsenMesh(): Promise<void> {
    const tries = async (axes: number[], coarser: (cells: number) => number): Promise<boolean> =>
      (await this.adopt([withCoarserMesh(this.answer, axes, coarser)])) === 0;
    const half = (cells: number): number => Math.ceil(cells / 2);
    if (await tries([0, 1, 2], () => 1)) return;
    while (await tries([0, 1, 2], half));
    for (const axis of [0, 1, 2]) if (!(await tries([axis], () => 1))) while (await tries([axis], half));
  }

  private async endEarlier(): Promise<void> {
    let left = MOST_EARLIER_ENDS;
    for (const share of [0.1, 0.5])
      while (left > 0 && (await this.adopt([withEarlierEnd(this.answer, share)])) === 0) left--;
  }

  /**
   * Tries to remove each candidate once, in batches that grow while that works and shrink while it does not.
   * Returns whether anything went.
   */
  private async removeAll(
    candidatesIn: (root: Item) => string[],
    without: (root: Item, paths: string[]) => Item,
  ): Promise<boolean> {
    const start = this.answer;
    let waiting = candidatesIn(start);
    let size = 1;
    while (waiting.length > 0) {
      const batches = Array.from({ length: this.trials.jobs }, (_, job) =>
        waiting.slice(job * size, (job + 1) * size),
      ).filter(({ length }) => length > 0);
      const taken = await this.adopt(batches.map((batch) => without(this.answer, batch)));
      // A candidate that has been tried alone and must stay is done with.
      const settled = new Set(
        batches
          .slice(0, taken < 0 ? undefined : taken)
          .filter(({ length }) => length === 1)
          .flat(),
      );
      const present = new Set(candidatesIn(this.answer));
      waiting = waiting.filter((path) => present.has(path) && !settled.has(path));
      size = taken < 0 ? Math.ceil(Math.min(size, waiting.length) / 4) : size * 2;
    }
    return this.answer !== start;
  }
}
