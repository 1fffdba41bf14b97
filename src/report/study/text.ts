import { MANIFEST_NAME } from '../../bundle/manifest';
import { STUDY_NAME } from '../../bundle/study';
import type { RunTable } from '../../diff/many/table';
import { printable } from '../../text/terminal';
import { count } from '../../text/words';
import { factsOfRun } from '../text';
import type { StudyRun } from './run';
import { SHARED_FOLDER } from './store';

export const TABLE_NAME = 'runs.csv';
const MOST_SETTINGS = 20;

function describeRun(
  { name, run, failure, rerun, lacking }: StudyRun,
  settings: string[],
): string[] {
  const { error, source, changedSince = [] } = failure;
  const facts: string[][] = [
    ...(run ? factsOfRun(run, String) : [['Outcome', 'not known, as no run of it is recorded']]),
    ...(error === undefined
      ? []
      : [['GEOS stopped with', source ? `${error} (at ${source})` : error]]),
    ...changedSince.map((change) => ['Since the run', change]),
    ...lacking.map((file) => ['It needs, and this folder lacks', file]),
  ];
  const lines = [
    ...settings,
    ...facts.map((fact) => fact.join(': ')),
    'To rerun it:',
    `    ${rerun}`,
  ];
  return [name, ...lines.map((line) => `    ${line}`), ''];
}

/** The README.txt of a study, for someone who has GEOS and nothing else. */
export function studyReadme(runs: readonly StudyRun[], table: RunTable): string {
  const columns = table.columns.slice(0, MOST_SETTINGS);
  const more = table.columns.length - columns.length;
  const settingsOf = (index: number): string[] =>
    columns.map((path, column) => `${path} = ${table.runs[index]?.values[column] ?? '(left out)'}`);
  const lines = [
    `This folder is a study of ${count(runs.length, 'run')} of GEOS, with a folder for the input deck of each.`,
    `The data that they read lies once in ${SHARED_FOLDER}/, so keep the folders together.`,
    'Give each command below in this folder. GEOS then writes its results beside the deck.',
    '',
    columns.length > 0 ? `What varies, as ${TABLE_NAME} has it:` : 'The runs have the same input.',
    ...columns.map((path) => `    ${path}`),
    ...(more > 0 ? [`    and ${more} more`] : []),
    '',
    ...runs.flatMap((run, index) => describeRun(run, settingsOf(index))),
    `${STUDY_NAME} and each ${MANIFEST_NAME} list the files and their SHA-256 hashes.`,
    'The folder was made by geos-deck, which is not needed to run it.',
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
