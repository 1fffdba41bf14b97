import { splitAtEquals } from '../../text/shell';

/** Takes the leading `NAME=VALUE` words off a command, as a shell does. */
export function splitAssignments(command: readonly string[]): {
  variables: Record<string, string>;
  words: string[];
} {
  const assignments = command.slice(0, firstIndexOfProgram(command)).map(splitAtEquals);
  return {
    variables: Object.fromEntries(
      assignments.map(({ name, attachedValue = '' }) => [name, attachedValue]),
    ),
    words: command.slice(assignments.length),
  };
}

const firstIndexOfProgram = (command: readonly string[]): number =>
  Math.max(
    command.findIndex((word) => !/^[A-Za-z_]\w*=/.test(word)),
    0,
  );
