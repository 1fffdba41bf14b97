import { version } from '../../package.json';
import { fail, Failure, reasonOf } from '../problems/failure';
import { error } from '../problems/problem';
import { nearestHint } from '../text/nearest';
import { ownAndOtherWords, parseArguments, splitAtDashes } from './arguments';
import type { Command } from './command';
import { COMPLETION_REQUEST, completionOutput, completionScript } from './completion';
import { helpFor, overview } from './help';
import { passOnSignal } from './interrupt';
import { EXIT, Reporter } from './output/reporter';
import { stderr, stdout } from './output/terminal';

/** Loading every command would add a tenth to a small run, so each is loaded when it is asked for. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['flatten', async () => (await import('./commands/flatten.js')).flattenCommand],
  ['show', async () => (await import('./commands/show.js')).showCommand],
  ['check', async () => (await import('./commands/check.js')).checkCommand],
  ['query', async () => (await import('./commands/query.js')).queryCommand],
  ['diff', async () => (await import('./commands/diff.js')).diffCommand],
  ['bisect', async () => (await import('./commands/bisect.js')).bisectCommand],
  ['reduce', async () => (await import('./commands/reduce.js')).reduceCommand],
  ['pack', async () => (await import('./commands/pack.js')).packCommand],
  ['archive', async () => (await import('./commands/archive.js')).archiveCommand],
  ['run', async () => (await import('./commands/run.js')).runCommand],
  ['verify', async () => (await import('./commands/verify.js')).verifyCommand],
]);

async function allCommands(): Promise<Map<string, Command>> {
  const commands = new Map<string, Command>();
  for (const [name, load] of COMMANDS) commands.set(name, await load());
  return commands;
}

function print(text: string): number {
  stdout.write(text);
  return EXIT.success;
}

async function dispatch([name, ...rest]: string[]): Promise<number> {
  if (name === undefined) {
    stderr.write(overview(await allCommands()));
    return EXIT.trouble;
  }
  if (name === '--version') return print(`${version}\n`);
  if (name === '--help' || name === '-h' || name === 'help') {
    return COMMANDS.has(rest[0] ?? '')
      ? dispatch([...rest, '--help'])
      : print(overview(await allCommands()));
  }
  if (name === 'completion') return print(await completionScript(await allCommands(), rest));
  if (name === COMPLETION_REQUEST) {
    return print(await completionOutput(await allCommands(), [name, ...rest]));
  }
  const command = await COMMANDS.get(name)?.();
  if (!command) {
    const hint = /\.xml$|^-/.test(name)
      ? 'the command comes first, as in: geos-deck flatten case.xml'
      : nearestHint(name, COMMANDS.keys());
    fail('usage', `"${name}" is not a command`, { hint });
  }
  const [own, other] = ownAndOtherWords(command, rest);
  if (own.includes('--help') || own.includes('-h')) return print(await helpFor(name, command));
  const { words, flags } = parseArguments(name, command, own, other);
  return command.run(
    words,
    flags,
    new Reporter({ ...flags, json: flags.json === true || flags.format === 'json' }),
  );
}

/** Runs one command line and sets the exit code. No error leaves it as a stack trace. */
export async function main(commandLine: string[]): Promise<void> {
  process.exitCode = await dispatch(commandLine).catch((cause: unknown) => {
    const hint = 'this is a fault in geos-deck; please report it';
    const problems =
      cause instanceof Failure
        ? [...cause.problems]
        : [error('internal', reasonOf(cause), { hint })];
    const reporter = new Reporter({ json: splitAtDashes(commandLine)[0].includes('--json') });
    reporter.problems(problems);
    reporter.result({ completed: false, problems });
    return EXIT.trouble;
  });
  passOnSignal();
}
