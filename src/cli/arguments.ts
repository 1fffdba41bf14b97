import type { Argv, Options } from 'yargs';
import yargs from 'yargs/yargs';
import { fail } from '../problems/failure';
import { nearestHint } from '../problems/words';
import type { Command } from './command';
import { FLAGS, type Flags } from './flags';

export function usageError(name: string, message: string, hint?: string): never {
  fail('usage', message, { hint: hint ?? `see "geos-deck ${name} --help"` });
}

export function formatExamples(examples: Command['examples']): string {
  return ['Examples:', ...examples.map(([words, purpose]) => `  geos-deck ${words}\n      ${purpose}`)].join('\n');
}

/** Takes out what yargs cannot read: `-p` with one word or two, and `-i` in its order among the other decks. */
function liftOut(
  name: string,
  command: Command,
  words: string[],
): { rest: string[]; parameters: Record<string, string> } {
  const rest: string[] = [];
  const parameters = new Map<string, string>();
  const queue = words.toReversed();
  const next = (flag: string): string => queue.pop() ?? usageError(name, `${flag} lacks its value`);
  for (let word = queue.pop(); word !== undefined; word = queue.pop()) {
    const [, flag, attached] = /^(-i|--input|-p|--parameters?)(?:=(.*))?$/s.exec(word) ?? [];
    if (word === '--') {
      rest.push(word, ...queue.splice(0).reverse());
    } else if (flag?.includes('p') && flag !== '--input' && command.flags.includes('parameter')) {
      const [key = '', ...value] = (attached ?? next(flag)).split('=');
      if (!/^\w+$/.test(key))
        usageError(name, `"${key}" is not a parameter name`, 'write -p name value, or -p name=value');
      parameters.set(key, value.length > 0 ? value.join('=') : next(`-p ${key}`));
    } else if ((flag === '-i' || flag === '--input') && command.flags.includes('input')) {
      rest.push((attached ?? next(flag)).replace(/^-/, './-'));
    } else {
      rest.push(word);
    }
  }
  return { rest, parameters: Object.fromEntries(parameters) };
}

function parserFor(name: string, command: Command): Argv {
  const options = command.flags.map((flag): [string, Options] => {
    const option: Options = FLAGS[flag];
    return [flag, { ...option, requiresArg: option.type !== 'boolean' }];
  });
  return yargs()
    .detectLocale(false)
    .help(false)
    .version(false)
    .exitProcess(false)
    .parserConfiguration({
      'camel-case-expansion': false,
      'greedy-arrays': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
    })
    .options({ ...Object.fromEntries(options), help: { alias: 'h', type: 'boolean', describe: 'Show this help' } })
    .strictOptions()
    .fail((message) => {
      const unknown = /^Unknown arguments?: ([\w-]{3,})/.exec(message)?.[1];
      usageError(
        name,
        message.replace(/\s+/g, ' '),
        unknown &&
          nearestHint(
            `--${unknown}`,
            command.flags.map((flag) => `--${flag}`),
          ),
      );
    });
}

export async function helpFor(name: string, command: Command): Promise<string> {
  const options = await parserFor(name, command).wrap(100).getHelp();
  return `${formatExamples(command.examples)}\n\nUsage: geos-deck ${name} ${command.usage} [options]\n\n${command.summary}.\n\n${options}\n`;
}

export function parseArguments(
  name: string,
  command: Command,
  commandLine: string[],
): { words: string[]; flags: Flags } {
  const { rest, parameters } = liftOut(name, command, commandLine);
  const parsed = parserFor(name, command).parseSync(rest);
  for (const flag of command.flags) {
    const [option, value]: [Options, unknown] = [FLAGS[flag], parsed[flag]];
    if (Array.isArray(value) && !option.array) usageError(name, `--${flag} can be given only once`);
    if (value === '' || (value === false && option.type !== 'boolean')) usageError(name, `--${flag} lacks its value`);
  }
  const words = parsed._.map(String);
  if (words.length < command.arity[0] || words.length > command.arity[1])
    usageError(name, `expected: geos-deck ${name} ${command.usage}`);
  return { words, flags: { ...parsed, parameters } };
}
