import { version } from '../../package.json';
import { fail, Failure, reasonOf } from '../problems/failure';
import { error } from '../problems/problem';
import { nearestHint } from '../text/nearest';
import { parseArguments, splitAtDashes } from './arguments';
import type { Command } from './command';
import { archiveCommand } from './commands/archive';
import { bisectCommand } from './commands/bisect';
import { checkCommand } from './commands/check';
import { diffCommand } from './commands/diff';
import { flattenCommand } from './commands/flatten';
import { packCommand } from './commands/pack';
import { queryCommand } from './commands/query';
import { reduceCommand } from './commands/reduce';
import { runCommand } from './commands/run';
import { verifyCommand } from './commands/verify';
import { COMPLETION_REQUEST, completionOutput, completionScript } from './completion';
import { helpFor, overview } from './help';
import { EXIT, Reporter } from './output/reporter';
import { stderr, stdout } from './output/terminal';
import { passOnSignal } from './process/interrupt';

const COMMANDS = new Map<string, Command>([
  ['flatten', flattenCommand],
  ['check', checkCommand],
  ['query', queryCommand],
  ['diff', diffCommand],
  ['bisect', bisectCommand],
  ['reduce', reduceCommand],
  ['pack', packCommand],
  ['archive', archiveCommand],
  ['run', runCommand],
  ['verify', verifyCommand],
]);

function print(text: string): number {
  stdout.write(text);
  return EXIT.success;
}

async function dispatch([name, ...rest]: string[]): Promise<number> {
  if (name === undefined) {
    stderr.write(overview(COMMANDS));
    return EXIT.trouble;
  }
  if (name === '--version') return print(`${version}\n`);
  if (name === '--help' || name === '-h' || name === 'help')
    return COMMANDS.has(rest[0] ?? '') ? dispatch([...rest, '--help']) : print(overview(COMMANDS));
  if (name === 'completion') return print(await completionScript(COMMANDS, rest));
  if (name === COMPLETION_REQUEST) return print(await completionOutput(COMMANDS, [name, ...rest]));
  const command = COMMANDS.get(name);
  if (!command) {
    const hint = /\.xml$|^-/.test(name)
      ? 'the command comes first, as in: geos-deck flatten case.xml'
      : nearestHint(name, COMMANDS.keys());
    fail('usage', `"${name}" is not a command`, { hint });
  }
  const own = command.takesCommand ? splitAtDashes(rest)[0] : rest;
  if (own.includes('--help') || own.includes('-h')) return print(await helpFor(name, command));
  const { words, flags } = parseArguments(name, command, rest);
  return command.run(words, flags, new Reporter({ ...flags, json: flags.json === true || flags.format === 'json' }));
}

/** Runs one command line and sets the exit code. No error leaves it as a stack trace. */
export async function main(commandLine: string[]): Promise<void> {
  process.exitCode = await dispatch(commandLine).catch((cause: unknown) => {
    const hint = 'this is a fault in geos-deck; please report it';
    const problems = cause instanceof Failure ? [...cause.problems] : [error('internal', reasonOf(cause), { hint })];
    const reporter = new Reporter({ json: splitAtDashes(commandLine)[0].includes('--json') });
    reporter.problems(problems);
    reporter.result({ completed: false, problems });
    return EXIT.trouble;
  });
  passOnSignal();
}
