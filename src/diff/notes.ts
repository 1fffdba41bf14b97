import type { Bundle } from '../bundle/bundle';
import { SCHEMA_NAME } from '../bundle/manifest';
import { readRunRecord } from '../bundle/run-record';
import type { Problem } from '../problems/problem';
import { shellWord } from '../text/shell';
import { excerpt } from '../text/words';

/** What is recorded of a run apart from its input, by topic. */
export type RunFacts = Record<string, string | undefined>;

export async function factsOf(bundle: Bundle | undefined, problems: Problem[]): Promise<RunFacts> {
  const run = bundle && (await readRunRecord(bundle, problems));
  return {
    "GEOS's version": run?.geosVersion.map((line) => line.trim()).join(' ') || undefined,
    'The command line': run?.command.map(shellWord).join(' '),
    'The stored schema': bundle?.manifest.outputs.find(({ path }) => path === SCHEMA_NAME)?.sha256.slice(0, 12),
  };
}

/** How the runs differ apart from their input, among those that have a record of it. */
export function notesOn(facts: readonly RunFacts[], names: readonly string[]): string[] {
  return Object.keys(facts[0] ?? {}).flatMap((topic) => {
    const values = [...new Set(facts.flatMap((each) => each[topic] ?? []))];
    const runsWith = (value: string): string =>
      excerpt(names.filter((_, run) => facts[run]?.[topic] === value).join(', '), 100);
    const listed = values.slice(0, 5).map((value) => `${value} (${runsWith(value)})`);
    return values.length < 2
      ? []
      : `${topic} differs: ${listed.join('; ')}${values.length > 5 ? `; and ${values.length - 5} more` : ''}`;
  });
}
