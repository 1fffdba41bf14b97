import { dirname } from 'node:path';
import { checkDeck } from '../../check/deck';
import { loadDeck, type LoadRequest } from '../../deck/load';
import type { ReadOptions } from '../../deck/options';
import { disk } from '../../files/disk';
import { digestOf, FileReader } from '../../files/reader';
import type { Progress } from '../../files/source';
import { attempt, fail } from '../../problems/failure';
import { warning, type Problem } from '../../problems/problem';
import { plainFailure } from '../../run/failure';
import { count } from '../../text/words';
import { filesOf, itemsBelow, type Item } from '../model';
import { printItems } from '../print';
import { outcomeOf, textFailure, type Outcome } from './outcome';
import { runInGroup, withAbsolutePrograms } from '../../run/in-group';
import type { Workshop } from './workshop';

/** How to try a deck. */
export interface SearchOptions extends ReadOptions {
  /** The folder for the bundle of the answer. */
  output?: string;
  force?: boolean;
  /** The failure is that the output holds this text. */
  error?: string;
  /** How many trials may run at once; 1 by default. */
  jobs?: number;
  /** Seconds for each trial. By default, five times the longest of the first runs, and ten more. */
  timeout?: number;
  maxRuns?: number;
  onProgress?: (progress: Progress) => void;
}

/** How a search ended. */
export interface SearchReport {
  /** The failure that was followed, in words. */
  failure: string;
  /** How often the command was started. */
  runs: number;
  /** False if the search was cut short, so that a smaller answer may exist. */
  minimal: boolean;
  /** Whether the answer failed in the same way when it was run once more. Null if it was not run again. */
  steady: boolean | null;
}

/** Ends a search whose runs are used up, or that the user has interrupted. */
class OutOfRuns extends Error {}

const DECK_MARK = '{}';

/** Tries decks, and spends no run on one whose verdict is known or that `check` rules out. */
export class Trials {
  runs = 0;
  failure = plainFailure('');
  readonly jobs: number;
  /** How long each deck that has failed in the same way took. */
  readonly seconds = new WeakMap<Item, number>();
  private readonly command: string[];
  private readonly verdicts = new Map<string, Promise<boolean>>();
  private readonly errors = new Map<string, Promise<string[]>>();
  private readonly givenErrors = new Set<string>();
  private longestFirst = 0;

  constructor(
    command: readonly string[],
    readonly workshop: Workshop,
    private readonly options: SearchOptions,
    private readonly reading: Pick<LoadRequest, 'schema' | 'learnedAttributes'>,
  ) {
    if (!command.some((word) => word.includes(DECK_MARK)))
      fail('usage', `the command must hold ${DECK_MARK}, which stands for the trial deck`, {
        hint: 'as in: -- geosx -i {}',
      });
    this.command = withAbsolutePrograms(command);
    this.jobs = options.jobs ?? 1;
  }

  /** Runs the bad deck, whose failure is then the one to follow, and the good one if there is one. */
  async start(bad: Item, good?: Item): Promise<void> {
    const first = async (deck: Item): Promise<Outcome> => {
      for (const found of await this.errorsOf(deck)) this.givenErrors.add(found);
      const outcome = await this.run(deck, this.options.timeout ?? Infinity).catch((cause: unknown) => {
        if (cause instanceof OutOfRuns)
          fail('interrupted', 'stopped before the given decks had been tried; nothing was written');
        throw cause;
      });
      this.longestFirst = Math.max(this.longestFirst, outcome.seconds);
      this.verdicts.set(keyOf(deck), Promise.resolve(deck === bad));
      return outcome;
    };
    const { failure, log, seconds } = await first(bad);
    const { error: text } = this.options;
    if (failure === undefined || (text !== undefined && failure.key !== textFailure(text).key))
      fail(
        'not-reproduced',
        text === undefined ? 'the bad deck does not fail' : `the output of the bad deck does not hold "${text}"`,
        { log: log.lines },
      );
    this.failure = failure;
    this.seconds.set(bad, seconds);
    const passing = good && (await first(good));
    if (passing?.failure !== undefined)
      fail('not-reproduced', `the good deck fails too, with ${passing.failure.words}`, { log: passing.log.lines });
  }

  /** Whether `check` finds no error in a deck but those that a given deck has. */
  async isSound(deck: Item): Promise<boolean> {
    return (await this.errorsOf(deck)).every((found) => this.givenErrors.has(found));
  }

  /** Whether each deck fails in the same way. Another failure is no guilt. They run at once, so give at most `jobs`. */
  async fail(decks: readonly Item[]): Promise<boolean[]> {
    const settled = await Promise.allSettled(decks.map((deck) => this.verdictOn(deck)));
    const verdicts = settled.map((result) => result.status === 'fulfilled' && result.value);
    const rejected = settled.find((result) => result.status === 'rejected');
    if (rejected) throw rejected.reason;
    return verdicts;
  }

  /** Runs a search as far as it gets, and then its answer once more. */
  async search(work: () => Promise<void>, answer: () => Item, problems: Problem[]): Promise<SearchReport> {
    let minimal = false;
    let steady: boolean | null = null;
    try {
      await work();
      minimal = true;
      steady = await this.failsNow(answer());
    } catch (cause) {
      if (!(cause instanceof OutOfRuns)) throw cause;
      const what = minimal ? 'the answer was not run once more' : 'this is the best so far, and it may not be minimal';
      problems.push(
        warning('cut-short', `${this.options.signal?.aborted ? 'interrupted' : 'the runs are used up'}: ${what}`),
      );
    }
    if (steady === false)
      problems.push(
        warning('not-steady', 'the failure is not steady: the answer did not give it when it was run once more'),
      );
    return { failure: this.failure.words, runs: this.runs, minimal, steady };
  }

  private verdictOn(deck: Item): Promise<boolean> {
    const key = keyOf(deck);
    if (!this.verdicts.has(key))
      this.verdicts.set(
        key,
        this.isSound(deck).then((isSound) => isSound && this.failsNow(deck)),
      );
    return this.verdicts.get(key) as Promise<boolean>;
  }

  private async failsNow(deck: Item): Promise<boolean> {
    const { failure, seconds } = await this.run(deck, this.options.timeout ?? 5 * this.longestFirst + 10);
    if (failure?.key === this.failure.key) this.seconds.set(deck, seconds);
    return failure?.key === this.failure.key;
  }

  private errorsOf(deck: Item): Promise<string[]> {
    const key = keyOf(deck);
    const checkAt = async (path: string): Promise<string[]> => {
      const { problems } = await attempt(async (found) => {
        const loaded = await loadDeck(
          { ...this.reading, reader: new FileReader(disk), paths: [path], rules: 'geos' },
          found,
        );
        for (const problem of await checkDeck(loaded, found)) found.push(problem);
        return {};
      });
      // The same fault may lie in the files of either side.
      const kindOf = ({ code, message }: Problem): string =>
        `${code} ${message.replace(/"data\/[^"]*\//g, '"data/').replace('"data/', '"')}`;
      return problems.filter(({ severity, stopsGeos }) => severity === 'error' || stopsGeos).map(kindOf);
    };
    if (!this.errors.has(key)) this.errors.set(key, this.workshop.withDeck(deck, checkAt));
    return this.errors.get(key) as Promise<string[]>;
  }

  private async run(deck: Item, seconds: number): Promise<Outcome> {
    const { signal, maxRuns = Infinity, onProgress, error: text } = this.options;
    return this.workshop.withDeck(deck, async (path) => {
      if (signal?.aborted || this.runs >= maxRuns) throw new OutOfRuns();
      this.runs++;
      onProgress?.({
        item: count([...itemsBelow(deck)].length, 'element'),
        done: this.runs,
        total: this.options.maxRuns ?? 0,
        unit: 'runs',
      });
      const log = `${dirname(path)}.log`;
      const words = this.command.map((word) => word.replaceAll(DECK_MARK, () => path));
      const ended = await runInGroup(words, dirname(path), log, seconds, signal);
      if (signal?.aborted) throw new OutOfRuns();
      return outcomeOf(ended, log, text);
    });
  }
}

/** Equal for two decks that are the same trial. Only BCTable.dat has one path for two contents. */
function keyOf(deck: Item): string {
  return digestOf(
    printItems(deck) +
      filesOf(deck)
        .map(({ copyOf }) => copyOf)
        .join(),
  ).sha256;
}
