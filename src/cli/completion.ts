import { fail } from '../problems/failure';
import type { Command } from './command';
import { FLAGS } from './flags';

export const COMPLETION_REQUEST = '--get-yargs-completions';

/** What yargs prints for `completion`, or for the request that the script sends on each Tab. */
export async function completionOutput(
  commands: ReadonlyMap<string, Command>,
  words: string[],
): Promise<string> {
  const { default: yargs } = await import('yargs/yargs');
  const parser = yargs()
    .scriptName('geos-deck')
    .detectLocale(false)
    .version(false)
    .completion('completion', 'Print the script for bash or zsh');
  if (words[0] === COMPLETION_REQUEST) {
    const typed = words.slice(2);
    const flags = typed.length > 1 ? commands.get(typed[0] as string)?.flags : undefined;
    // Past the command, anything but a flag is a file, which the shell completes itself.
    if (typed.length > 1 && !typed.at(-1)?.startsWith('-')) return '';
    if (flags) parser.options(Object.fromEntries(flags.map((flag) => [flag, FLAGS[flag]])));
    else for (const [name, { summary }] of commands) parser.command(name, summary);
    return (await parser.getCompletion(typed.slice(-1))).map((line) => `${line}\n`).join('');
  }
  return new Promise(
    (done) => void parser.parse(words, {}, (_error, _parsed, output) => done(`${output}\n`)),
  );
}

export function completionScript(
  commands: ReadonlyMap<string, Command>,
  [shell, ...more]: string[],
): Promise<string> {
  if (more.length > 0 || (shell !== undefined && shell !== 'bash' && shell !== 'zsh')) {
    fail('usage', 'expected: geos-deck completion [bash|zsh]', {
      hint: "put this in your shell's start-up file: source <(geos-deck completion)",
    });
  }
  // yargs picks the shell by these.
  if (shell !== undefined) Object.assign(process.env, { SHELL: shell, ZSH_NAME: '' });
  return completionOutput(commands, ['completion']);
}
