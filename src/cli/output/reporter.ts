import { formatProblem } from '../../problems/format';
import { byCause, folded } from '../../problems/grouping';
import type { Problem } from '../../problems/problem';
import { printable } from '../../text/terminal';
import { count } from '../../text/words';
import { ProgressBar } from './progress';
import { type Channel, stderr, stdout } from './terminal';

export const EXIT = { success: 0, found: 1, trouble: 2 } as const;

export function tally(all: readonly Problem[]): string {
  const problems = byCause(all);
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const parts = [[errors, 'error'] as const, [problems.length - errors, 'warning'] as const];
  return parts.flatMap(([amount, noun]) => (amount > 0 ? count(amount, noun) : [])).join(' and ');
}

/** Results go to stdout and messages to stderr, as `--json` and `--quiet` allow. */
export class Reporter {
  private readonly bar = new ProgressBar();

  constructor(private readonly flags: { json?: boolean; quiet?: boolean; strict?: boolean }) {}

  get onProgress(): ProgressBar['update'] | undefined {
    return this.flags.quiet ? undefined : this.bar.update;
  }

  /** The whole result under `--json`, or else what `text` makes of it. */
  result(result: object, text: () => string = () => ''): void {
    this.bar.clear();
    stdout.write(this.flags.json ? `${JSON.stringify(result, null, 2)}\n` : text());
  }

  /** Under `--quiet`, only what makes the command fail. */
  format(problems: readonly Problem[], channel: Channel): string {
    const shown =
      this.flags.quiet && !this.flags.strict
        ? problems.filter(({ severity }) => severity === 'error')
        : problems;
    const color = shown.length > 0 && channel.hasColor;
    const few = folded(byCause(shown));
    return [...few.shown.map((problem) => formatProblem(problem, { color })), ...few.counts]
      .map((text) => `${text}\n\n`)
      .join('');
  }

  problems(problems: readonly Problem[]): void {
    this.bar.clear();
    stderr.write(this.format(problems, stderr));
  }

  say(...lines: (string | string[])[]): void {
    if (!this.flags.quiet) this.insist(lines.flat());
  }

  /** Said even under `--quiet`. */
  insist(lines: readonly string[]): void {
    this.bar.clear();
    stderr.write(lines.map((line) => `${printable(line)}\n`).join(''));
  }

  /** Reports a job that could not be done. */
  failed(result: { problems: Problem[] }, outcome: string = ''): number {
    this.problems(result.problems);
    this.result(result);
    const isStranded = result.problems.some(({ earlierFilesIn }) => earlierFilesIn !== undefined);
    this.say(`Stopped with ${tally(result.problems)}${isStranded ? '' : outcome}.`);
    return EXIT.trouble;
  }
}
