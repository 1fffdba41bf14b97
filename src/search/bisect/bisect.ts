import type { Change } from '../../diff/change';
import { type Problem, warning } from '../../problems/problem';
import { excerpt } from '../../text/words';
import type { Item } from '../../trials/item';
import type { Search, Trials } from '../../trials/trials';
import { reverseOf, withChanges } from './apply-changes';
import { dependenciesOf } from './dependencies';
import { minimalSet } from './minimal-set';

/** Searches the changes between two decks for a minimal set that brings the failure. */
export class Bisection implements Search {
  /** The smallest set so far that is known to fail. */
  best: Change[];
  private readonly tried: Change[][] = [];
  private readonly dependencies: Map<Change, Change[]>;

  constructor(
    private readonly changes: readonly Change[],
    private readonly good: Item,
    private readonly bad: Item,
    private readonly trials: Trials,
  ) {
    this.best = [...changes];
    this.dependencies = dependenciesOf(changes, good, bad);
  }

  deckWith(chosen: readonly Change[]): Item {
    return withChanges(this.good, this.bad, chosen, this.changes);
  }

  get answer(): Item {
    return this.deckWith(this.best);
  }

  /** A deck that was made from the answer, with the guilty changes taken back. */
  undone(deck: Item): Item {
    const reversed = this.best.map(reverseOf);
    return withChanges(deck, this.good, reversed, reversed);
  }

  async restsOnTimeout(): Promise<boolean> {
    for (const change of this.best) {
      const without = await this.completed(this.best.filter((other) => other !== change));
      if ((await this.trials.knownVerdict(this.deckWith(without))) === 'timed-out') return true;
    }
    return false;
  }

  async search(): Promise<void> {
    // Changes that others need come first, so that they are tried without those others.
    const sizes = new Map<Change, number>();
    for (const change of this.changes) sizes.set(change, (await this.completed([change])).length);
    const ordered = this.changes.toSorted((a, b) => (sizes.get(a) ?? 0) - (sizes.get(b) ?? 0));
    const answer = await minimalSet(ordered, (sets) => this.fail(sets), this.trials.jobs);
    this.best = await this.completed(answer);
  }

  /** For each other failure that was met: the changes of its smallest trial that no passing trial had. */
  async otherFailures(): Promise<Problem[]> {
    const innocent = new Set<Change>();
    const smallest = new Map<string, Change[]>();
    for (const chosen of this.tried.toSorted((a, b) => b.length - a.length)) {
      const deck = this.deckWith(chosen);
      const failure = this.trials.otherFailureOf(deck);
      if (failure !== undefined) smallest.set(failure, chosen);
      else if ((await this.trials.knownVerdict(deck)) === 'passed') {
        for (const change of chosen) innocent.add(change);
      }
    }
    return [...smallest].map(([failure, chosen]) => {
      const suspects = chosen.filter((change) => !innocent.has(change));
      const paths = excerpt(
        (suspects.length > 0 ? suspects : chosen).map(({ path }) => path).join(', '),
        400,
      );
      const hint = 'that may be a second fault, or these changes may need the others';
      return warning(
        'other-failure',
        `with ${paths}, the good deck fails in another way: ${failure}`,
        {
          ...suspects[0]?.newAt,
          hint,
        },
      );
    });
  }

  private async fail(sets: Change[][]): Promise<boolean[]> {
    const whole: Change[][] = [];
    for (const chosen of sets) whole.push(await this.completed(chosen));
    this.tried.push(...whole);
    const verdicts = await this.trials.fail(whole.map((chosen) => this.deckWith(chosen)));
    for (const [index, chosen] of whole.entries()) {
      if (verdicts[index] && chosen.length < this.best.length) this.best = chosen;
    }
    return verdicts;
  }

  private withDependencies(chosen: readonly Change[]): Change[] {
    const all = new Set(chosen);
    for (const change of all) {
      for (const needed of this.dependencies.get(change) ?? []) all.add(needed);
    }
    return this.changes.filter((change) => all.has(change));
  }

  /** A set with all that it needs. If `check` still objects, the same search finds what more it needs, and costs no run. */
  private async completed(chosen: readonly Change[]): Promise<Change[]> {
    const base = this.withDependencies(chosen);
    const isSoundWith = (more: Change[]): Promise<boolean> =>
      this.trials.isSound(this.deckWith(this.withDependencies([...base, ...more])));
    if (await isSoundWith([])) return base;
    const others = this.changes.filter((change) => !base.includes(change));
    return this.withDependencies([
      ...base,
      ...(await minimalSet(others, (sets) => Promise.all(sets.map(isSoundWith)))),
    ]);
  }
}
