import { dirname } from 'node:path';
import { fail } from '../problems/failure';
import { isTextList } from '../text/guards';
import { runInGroup, withAbsolutePrograms } from './in-group';
import { type Outcome, outcomeOf } from './outcome';

const DECK_MARK = '{}';

/** A command in which `{}` stands for a deck. */
export class TrialCommand {
  private readonly words: string[];

  constructor(command: readonly string[]) {
    if (!isTextList(command) || command.length === 0) fail('usage', 'the command must be an array of its words');
    if (!command.some((word) => word.includes(DECK_MARK)))
      fail('usage', `the command must hold ${DECK_MARK}, which stands for the trial deck`, {
        hint: 'as in: -- geosx -i {}',
      });
    this.words = withAbsolutePrograms(command);
  }

  /** Runs it in the deck's folder. With `errorText`, holding that is the failure that counts. */
  async run(deck: string, seconds: number, signal: AbortSignal | undefined, errorText?: string): Promise<Outcome> {
    const log = `${dirname(deck)}.log`;
    const words = this.words.map((word) => word.replaceAll(DECK_MARK, () => deck));
    return outcomeOf(await runInGroup(words, dirname(deck), log, seconds, signal), log, errorText);
  }
}
