import type { FlagName, Flags } from './flags';
import type { Reporter } from './output/reporter';

export interface Command {
  summary: string;
  /** What follows the command's name. */
  usage: string;
  examples: [words: string, purpose: string][];
  flags: FlagName[];
  /** How many arguments it takes. */
  arity: [least: number, most: number];
  /** What follows `--` is another program's command line. */
  takesCommand?: true | 'optional';
  /** Returns the exit code. */
  run(words: string[], flags: Flags, reporter: Reporter): Promise<number>;
}
