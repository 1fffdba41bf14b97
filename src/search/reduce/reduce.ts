import type { Vocabulary } from '../../geos/vocabulary';
import type { Item } from '../../trials/item';
import { printItems } from '../../trials/print';
import type { Search, Trials } from '../../trials/trials';
import type { Bisection } from '../bisect/bisect';
import {
  optionalAttributes,
  removableObjects,
  withoutAttributes,
  withoutObjects,
} from './removals';
import { keepsRunSensible, losesInitialCondition } from './sensible-run';
import { withCoarserMesh, withEarlierEnd } from './shrinking';

/** A failure at the first step survives any end, so the end is not brought forward for ever. */
const MOST_EARLIER_ENDS = 4;
const AXES = [0, 1, 2];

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
      optionalAttributes(root, this.vocabulary).filter(
        (path) => !(this.failsInTimeLoop && keepsRunSensible(path)),
      );
    await this.removeAll(attributes, withoutAttributes);
    // What has gone may have been all that needed some of the rest.
    let hasShrunk = true;
    while (hasShrunk) hasShrunk = await this.removeAll(removableObjects, withoutObjects);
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
      (deck) =>
        printItems(deck) !== current &&
        !(this.failsInTimeLoop && losesInitialCondition(answer, deck)),
    );
    const verdicts = await trials.fail(worthTrying);
    for (const deck of worthTrying.filter((_, index) => verdicts[index])) {
      if (bisection && (await trials.verdictOn(bisection.undone(deck))) !== 'passed') continue;
      this.best = deck;
      return decks.indexOf(deck);
    }
    return -1;
  }

  private async keepsFailure(deck: Item): Promise<boolean> {
    return (await this.adopt([deck])) === 0;
  }

  private tryOneCell(axes: readonly number[]): Promise<boolean> {
    return this.keepsFailure(withCoarserMesh(this.answer, axes, () => 1));
  }

  private async halveWhileItFails(axes: readonly number[]): Promise<void> {
    const half = (cells: number): number => Math.ceil(cells / 2);
    let fails = true;
    while (fails) fails = await this.keepsFailure(withCoarserMesh(this.answer, axes, half));
  }

  private async coarsenMesh(): Promise<void> {
    if (await this.tryOneCell(AXES)) return;
    await this.halveWhileItFails(AXES);
    for (const axis of AXES) {
      if (await this.tryOneCell([axis])) continue;
      await this.halveWhileItFails([axis]);
    }
  }

  private async endEarlier(): Promise<void> {
    let left = MOST_EARLIER_ENDS;
    for (const share of [0.1, 0.5]) {
      while (left > 0 && (await this.keepsFailure(withEarlierEnd(this.answer, share)))) left--;
    }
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
      const refused = taken < 0 ? batches : batches.slice(0, taken);
      const settled = new Set(refused.filter(({ length }) => length === 1).flat());
      const present = new Set(candidatesIn(this.answer));
      waiting = waiting.filter((path) => present.has(path) && !settled.has(path));
      size = taken < 0 ? Math.ceil(Math.min(size, waiting.length) / 4) : size * 2;
    }
    return this.answer !== start;
  }
}
