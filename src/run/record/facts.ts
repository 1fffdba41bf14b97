import { basename } from 'node:path';
import type { Bundle } from '../../bundle/bundle';
import { storedSchemaIn } from '../../bundle/manifest';
import { RESTART_NOTE, type RunRecord } from '../../bundle/run-record';
import type { RunFacts } from '../../diff/notes';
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

export function factsOf(bundle: Bundle | undefined, run: RunRecord | undefined): RunFacts {
  return {
    "GEOS's version": run?.geosVersion.map((line) => line.trim()).join(' ') || undefined,
    'The command line': run && commandLineOf(run),
    'The stored schema': bundle && storedSchemaIn(bundle.manifest)?.sha256.slice(0, 12),
  };
}

/** What must be said wherever the settings of a run are shown. */
export function notesOnRun(name: string, run: RunRecord | undefined): string[] {
  return [
    ...(run?.restart
      ? [`${name} is a restart from ${basename(run.restart)}: ${RESTART_NOTE}`]
      : []),
    ...(run?.changedSince
      ? [`${name} is not the deck that ran: ${run.changedSince.join('; ')}`]
      : []),
  ];
}
