import type { Command } from './command';
import { FLAGS } from './flags';

function formatExamples(examples: Command['examples']): string {
  return [
    'Examples:',
    ...examples.map(([words, purpose]) => `  geos-deck ${words}\n      ${purpose}`),
  ].join('\n');
}

export function overview(commands: ReadonlyMap<string, Command>): string {
  const examples = ['flatten', 'diff', 'pack'].flatMap(
    (name) => commands.get(name)?.examples.slice(0, 1) ?? [],
  );
  return [
    formatExamples(examples),
    '\nUsage: geos-deck <command> [options]\n\nCommands:',
    ...[...commands].map(([name, { summary }]) => `  ${name.padEnd(8)} ${summary}`),
    '\n"geos-deck <command> --help" lists its options, and "geos-deck --version" gives the version.',
    '"geos-deck completion" prints the script for Tab completion in bash or zsh.',
    'Exit codes: 0 success, 1 differences or problems found, 2 the job could not be done.\n',
  ].join('\n');
}

export async function helpFor(name: string, command: Command): Promise<string> {
  const { default: yargs } = await import('yargs/yargs');
  const options = await yargs()
    .detectLocale(false)
    .help(false)
    .version(false)
    .options(Object.fromEntries(command.flags.map((flag) => [flag, FLAGS[flag]])))
    .option('help', { alias: 'h', type: 'boolean', describe: 'Show this help' })
    .wrap(100)
    .getHelp();
  return `${formatExamples(command.examples)}\n\nUsage: geos-deck ${name} ${command.takesCommand ? `[options] ${command.usage}` : `${command.usage} [options]`}\n\n${command.summary}.\n\n${options}\n`;
}
