import type { Bundle } from '../../bundle/bundle';
import { SCHEMA_NAME } from '../../bundle/manifest';
import { readRunRecord, type RunRecord } from '../../bundle/run-record';
import type { RunFacts } from '../../diff/notes';
import type { Problem } from '../../problems/problem';
import { shellWord } from '../../text/shell';
import { findGeos } from '../command/geos-command';
import { optionsAfter } from '../command/geos-options';

/** These only say where a run's input and output lie, or are part of that input. */
const NO_FACTS = ['input', 'output', 'name', 'parameters'];

function commandLineOf({ command, geosAt = findGeos(command) }: RunRecord): string {
  const dropped = optionsAfter(command, geosAt ?? command.length).filter(({ name }) =>
    NO_FACTS.includes(name),
  );
  return command
    .filter((_, index) => !dropped.some(({ start, end }) => index >= start && index < end))
    .map(shellWord)
    .join(' ');
}

export async function factsOf(bundle: Bundle | undefined, problems: Problem[]): Promise<RunFacts> {
  const run = bundle && (await readRunRecord(bundle, problems));
  return {
    "GEOS's version": run?.geosVersion.map((line) => line.trim()).join(' ') || undefined,
    'The command line': run && commandLineOf(run),
    'The stored schema': bundle?.manifest.outputs
      .find(({ path }) => path === SCHEMA_NAME)
      ?.sha256.slice(0, 12),
  };
}
