import { fail } from '../problems/failure';
import type { Command } from './command';
import { FLAGS } from './flags';

export const COMPLETION_REQUEST = '--get-yargs-completions';

/** What yargs prints for `completion`, or for the request that the script sends on each Tab. */
export async function completionOutput(commands: ReadonlyMap<string, Command>, words: string[]): Promise<string> {
  const { default: yargs } = await import('yargs/yargs');
  const parser = yargs()
    .scriptName('geos-deck')
    .detectLocale(false)
    .version(false)
    .completion('completion', 'Print the script for bash or zsh');
  for (const [name, { summary, flags }] of commands)
    parser.command(name, summary, Object.fromEntries(flags.map((flag) => [flag, FLAGS[flag]])));
  if (words[0] === COMPLETION_REQUEST)
    return (await parser.getCompletion(words.slice(2))).map((line) => `${line}\n`).join('');
  return new Promise((done) => void parser.parse(words, {}, (_error, _parsed, output) => done(`${output}\n`)));
}

export function completionScript(commands: ReadonlyMap<string, Command>, [shell, ...more]: string[]): Promise<string> {
  if (more.length > 0 || (shell !== undefined && shell !== 'bash' && shell !== 'zsh'))
    fail('usage', 'expected: geos-deck completion [bash|zsh]', {
      hint: "put this in your shell's start-up file: source <(geos-deck completion)",
    });
  // yargs picks the shell by these.
  if (shell !== undefined) Object.assign(process.env, { SHELL: shell, ZSH_NAME: '' });
  return completionOutput(commands, ['completion']);
}
