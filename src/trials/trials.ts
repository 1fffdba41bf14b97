import { checkDeck } from '../check/deck';
import { type LoadRequest, loadWritten } from '../deck/load';
import type { ReadOptions } from '../deck/options';
import { digestOf } from '../files/reader';
import type { Progress } from '../files/source';
import { attempt, fail } from '../problems/failure';
import { type Problem, warning } from '../problems/problem';
import { plainFailure } from '../run/log/failure';
import { describeReport, withLastNames } from '../run/log/report';
import { entryOf } from '../text/remember';
import { count } from '../text/words';
import type { TrialCommand } from './command';
import { filesOf, type Item, itemsBelow } from './item';
import { printItems } from './print';
import { refuseFaultyCommand, textFailure, TIME_LIMIT, type Trial } from './trial';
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
  /** How many of those ran into the time limit, and how many failed in another way. Neither counts as the failure. */
  timedOut: number;
  failedOtherwise: number;
  /** False if the search was cut short or a trial timed out, so that a smaller answer may exist. */
  minimal: boolean;
  /** Whether the answer failed in the same way when it was run once more. Null if it was not run again. */
  steady: boolean | null;
}

/** Ends a search whose runs are used up, or that the user has interrupted. */
class OutOfRuns extends Error {}

/** `unsound` is a deck that `check` rules out. */
export type TrialVerdict = 'same' | 'passed' | 'other' | 'timed-out' | 'unsound';

/** What a search does with its trials. */
export interface Search {
  search(): Promise<void>;
  /** The smallest deck so far that is known to fail. */
  readonly answer: Item;
  /** Whether a trial that timed out stands in the way of a smaller answer. */
  restsOnTimeout(): Promise<boolean>;
}

/** Tries decks, and spends no run on one whose verdict is known or that `check` rules out. */
export class Trials {
  runs = 0;
  timedOut = 0;
  private failedOtherwise = 0;
  failure = plainFailure('');
  readonly jobs: number;
  private readonly failed = new Map<string, Trial>();
  private readonly otherFailures = new Map<string, string>();

  private readonly verdicts = new Map<string, Promise<TrialVerdict>>();
  private readonly errors = new Map<string, Promise<string[]>>();
  /** The rule of each error, for each of the given decks. */
  private readonly givenErrors: string[][] = [];
  private longestFirst = 0;
  private lastFailed?: Trial;

  constructor(
    private readonly command: TrialCommand,
    readonly workshop: Workshop,
    private readonly options: SearchOptions,
    private readonly reading: Pick<LoadRequest, 'schema' | 'learnedAttributes'>,
  ) {
    this.jobs = options.jobs ?? 1;
  }

  /** Runs the bad deck, whose failure is then the one to follow, and the good one if there is one. */
  async start(bad: Item, good?: Item): Promise<void> {
    await this.workshop.keep(bad, ...(good ? [good] : []));
    const first = async (deck: Item): Promise<Trial> => {
      this.givenErrors.push(await this.errorsOf(deck));
      const outcome = await this.run(deck, this.options.timeout ?? Infinity).catch(
        (cause: unknown) => {
          if (cause instanceof OutOfRuns) {
            fail(
              'interrupted',
              'stopped before the given decks had been tried; nothing was written',
            );
          }
          throw cause;
        },
      );
      this.longestFirst = Math.max(this.longestFirst, outcome.seconds);
      this.verdicts.set(keyOf(deck), Promise.resolve(deck === bad ? 'same' : 'passed'));
      return outcome;
    };
    const trial = await first(bad);
    refuseFaultyCommand(trial);
    const { failure, log } = trial;
    const { error: text } = this.options;
    if (failure === undefined || (text !== undefined && failure.key !== textFailure(text).key)) {
      fail(
        'not-reproduced',
        text === undefined
          ? 'the bad deck does not fail'
          : `the output of the bad deck does not hold "${text}"`,
        { log: log.lines },
      );
    }
    this.failure = failure;
    this.lastFailed = trial;
    this.failed.set(keyOf(bad), trial);
    const passing = good && (await first(good));
    if (passing?.failure !== undefined) {
      fail('not-reproduced', `the good deck fails too, with ${passing.failure.words}`, {
        log: passing.log.lines,
      });
    }
  }

  /** Whether no rule of `check` finds more errors in a deck than in one of the given decks. */
  async isSound(deck: Item): Promise<boolean> {
    const errors = await this.errorsOf(deck);
    const countIn = (rules: readonly string[], rule: string): number =>
      rules.filter((each) => each === rule).length;
    return [...new Set(errors)].every((rule) =>
      this.givenErrors.some((given) => countIn(given, rule) >= countIn(errors, rule)),
    );
  }

  /** Whether each deck fails in the same way. Another failure is no guilt. They run at once, so give at most `jobs`. */
  async fail(decks: readonly Item[]): Promise<boolean[]> {
    const settled = await Promise.allSettled(decks.map((deck) => this.verdictOn(deck)));
    const rejected = settled.find((result) => result.status === 'rejected');
    if (rejected) throw rejected.reason;
    return settled.map((result) => result.status === 'fulfilled' && result.value === 'same');
  }

  verdictOn(deck: Item): Promise<TrialVerdict> {
    return entryOf(this.verdicts, keyOf(deck), async () =>
      (await this.isSound(deck)) ? this.tryNow(deck) : 'unsound',
    );
  }

  /** A deck's run, if it has failed in the same way. */
  failedRunOf(deck: Item): Trial | undefined {
    return this.failed.get(keyOf(deck));
  }

  /** In words, if the deck has been run and has failed in another way. */
  otherFailureOf(deck: Item): string | undefined {
    return this.otherFailures.get(keyOf(deck));
  }

  /** The failure as a bug report may quote it. */
  get quotedError(): string {
    const { log, folder = '/' } = this.lastFailed ?? {};
    return withLastNames(
      log?.error && this.options.error === undefined
        ? describeReport(log.error, [folder, process.cwd()])
        : this.failure.words,
    );
  }

  /** It starts no run. */
  async knownVerdict(deck: Item): Promise<TrialVerdict | undefined> {
    return this.verdicts.get(keyOf(deck))?.catch(() => undefined);
  }

  /** Runs a search as far as it gets, and then its answer once more. */
  async search(search: Search, problems: Problem[]): Promise<SearchReport> {
    let isFinished = false;
    let steady: boolean | null = null;
    try {
      await search.search();
      isFinished = true;
      steady = (await this.tryNow(search.answer)) === 'same';
    } catch (cause) {
      if (!(cause instanceof OutOfRuns)) throw cause;
      const what = isFinished
        ? 'the answer was not run once more'
        : 'this is the best so far, and it may not be minimal';
      problems.push(
        warning(
          'cut-short',
          `${this.options.signal?.aborted ? 'interrupted' : 'the runs are used up'}: ${what}`,
        ),
      );
    }
    const restsOnTimeout = isFinished && (await search.restsOnTimeout());
    if (restsOnTimeout) {
      problems.push(
        warning(
          'timed-out',
          'a smaller trial timed out, so the answer may hold what has no part in the failure',
          {
            hint: 'give a longer --timeout',
          },
        ),
      );
    }
    if (steady === false) {
      problems.push(
        warning(
          'not-steady',
          'the failure is not steady: the answer did not give it when it was run once more',
        ),
      );
    }
    const { failure, runs, timedOut, failedOtherwise } = this;
    return {
      failure: failure.words,
      runs,
      timedOut,
      failedOtherwise,
      minimal: isFinished && !restsOnTimeout,
      steady,
    };
  }

  private async tryNow(deck: Item): Promise<TrialVerdict> {
    const trial = await this.run(deck, this.options.timeout ?? 5 * this.longestFirst + 10);
    const { failure } = trial;
    if (failure === undefined) return 'passed';
    if (failure.key === this.failure.key) {
      this.failed.set(keyOf(deck), trial);
      this.lastFailed = trial;
      return 'same';
    }
    if (failure === TIME_LIMIT) {
      this.timedOut++;
      return 'timed-out';
    }
    this.failedOtherwise++;
    this.otherFailures.set(keyOf(deck), failure.words);
    return 'other';
  }

  private errorsOf(deck: Item): Promise<string[]> {
    const key = keyOf(deck);
    const checkAt = async (path: string): Promise<string[]> => {
      const { problems } = await attempt(async (found) => {
        const loaded = await loadWritten([path], this.reading, found);
        for (const problem of (await checkDeck(loaded, found)).problems) found.push(problem);
        return {};
      });
      return problems
        .filter(({ severity, stopsGeos }) => severity === 'error' || stopsGeos)
        .map(({ rule, code }) => rule ?? code);
    };
    if (!this.errors.has(key)) this.errors.set(key, this.workshop.withDeck(deck, checkAt));
    return this.errors.get(key) as Promise<string[]>;
  }

  private async run(deck: Item, seconds: number): Promise<Trial> {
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
      const outcome = await this.command.run(path, seconds, signal, text);
      if (signal?.aborted) throw new OutOfRuns();
      return outcome;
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
