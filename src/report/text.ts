import { basename } from 'node:path';
import type { Account } from '../account/account';
import { accountMarkdown } from '../account/formats/text';
import { PASSING_FOLDER } from '../bundle/manifest';
import { type Plan, sizeOf } from '../bundle/plan/plan';
import { labelsOf, publisherOf } from '../bundle/plan/privacy';
import { rerunCommand } from '../bundle/print/rerun';
import { type PublicRun, RESTART_NOTE, RUN_NAME } from '../bundle/run-record';
import { distinct, type Problem } from '../problems/problem';
import { codeBlock, codeSpan } from '../text/markdown';
import { shellWord } from '../text/shell';
import { printable } from '../text/terminal';
import { count, formatSize } from '../text/words';
import type { FailureFacts } from './failure';

export const README_NAME = 'README.txt';
const MOST_ITEMS = 30;

function bullets(items: string[], lister: string = 'the manifest'): string[] {
  const more =
    items.length > MOST_ITEMS
      ? [`and ${items.length - MOST_ITEMS} more, which ${lister} lists`]
      : [];
  return [...items.slice(0, MOST_ITEMS), ...more].map((item) => `- ${item}`);
}

function gapsOf({ sources }: Plan): { label: string; fate: string; bundlePath?: string }[] {
  return sources
    .filter(({ fate }) => ['missing', 'omitted', 'linked'].includes(fate))
    .map(({ target, fate, bundlePath }) => ({ label: target.label, fate, bundlePath }));
}

/** The parts of a report that tell of the failure: each a sentence, and lines to quote. */
function failureParts(
  { error, source, changedSince, twin }: FailureFacts,
  run: PublicRun | undefined,
): [sentence: string, quoted: string[]][] {
  const parts: [string, string[]][] = [];
  const doubt = changedSince ? 'Before the deck was last edited, ' : '';
  if (changedSince) parts.push(['This is not the deck that ran. Since the run:', changedSince]);
  if (error !== undefined) {
    parts.push([`${doubt}GEOS stopped with:`, [error, ...(source ? [`(at ${source})`] : [])]]);
  }
  if (!twin) return parts;
  const command = [...(run?.launcher ?? []), 'geosx', '-i', twin.fileName.replace(/^-/, './-')]
    .map(shellWord)
    .join(' ');
  const passed = twin.isChanged
    ? 'Its twin was changed after it passed, so it may not pass'
    : `${doubt}${doubt ? 'its' : 'Its'} twin passed`;
  parts.push([`${passed}. To run that:`, [`cd ${PASSING_FOLDER} && ${command}`]]);
  parts.push([
    'The two differ only in this:',
    twin.difference.length > 0 ? twin.difference : ['(nothing)'],
  ]);
  return parts;
}

/** The README.txt of a zip, for someone who has GEOS and nothing else. */
export function readmeText(plan: Plan, run: PublicRun | undefined, failure: FailureFacts): string {
  const gaps = gapsOf(plan).map(
    ({ label, fate, bundlePath }) => `    ${bundlePath ?? label} (${fate})`,
  );
  const lines = [
    `This folder is the GEOS input deck "${plan.deck.problemName}". To run it, from this folder:`,
    '',
    `    ${rerunCommand(plan, '.', run)}`,
    '',
    ...failureParts(failure, run).flatMap(([sentence, quoted]) => [
      sentence,
      '',
      ...quoted.map((line) => `    ${line}`),
      '',
    ]),
    ...(gaps.length > 0 ? ['It also needs these files, which are not here:', '', ...gaps, ''] : []),
    ...(run
      ? [
          `${RUN_NAME} records the run that this deck comes from.`,
          ...factsOfRun(run, String).map(([topic, fact]) => `    ${topic}: ${fact}`),
          '',
        ]
      : []),
    'manifest.json lists the original files and their SHA-256 hashes.',
    'The folder was made by geos-deck, which is not needed to run it.',
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

export interface SummaryFacts {
  /** What `check` finds. */
  findings: Problem[];
  hasSchema: boolean;
  run?: PublicRun;
  failure: FailureFacts;
  account: Account;
}

export function factsOfRun(
  { record }: PublicRun,
  quote: (text: string) => string,
): [topic: string, fact: string][] {
  const { signal, exitCode, geosVersion, command, end, restart, changedSince } = record;
  const ending = signal === null ? `exit code ${exitCode}` : `the signal ${quote(signal)}`;
  const facts: [string, string][] = [
    [
      'GEOS',
      geosVersion.map((line) => quote(line.trim())).join(', ') || 'its version was not recorded',
    ],
    ['Command', quote(command.map(shellWord).join(' '))],
    [
      changedSince ? 'Outcome before the deck was edited' : 'Outcome',
      end === null ? 'not recorded; it was killed or is still running' : ending,
    ],
  ];
  return restart === null
    ? facts
    : [
        ...facts,
        [
          'Restart',
          `${RESTART_NOTE}; a rerun needs the restart files ${quote(restart)}, which are not in the zip`,
        ],
      ];
}

/** Markdown to paste into a bug report. It names no path outside the deck's own. */
export function markdownSummary(
  plan: Plan,
  problems: Problem[],
  { findings, hasSchema, run, failure, account }: SummaryFacts,
): string {
  const { deck, files } = plan;

  const gaps = gapsOf(plan).map(({ label, fate }) => `${codeSpan(label)} (${fate})`);
  const published = publisherOf(deck);
  const warnings = distinct(problems).map(
    ({ code, message }) => `${code}: ${codeSpan(published(message))}`,
  );
  const cure =
    '- **This zip may not show the bug:** GEOS stops at a fault in the original that flattening removes. To keep it, pack with `--layout tree`.';
  const labels = labelsOf(deck);
  const found = findings.map(
    ({ severity, code, message, file = '', line }) =>
      `${severity} ${code} at ${codeSpan(`${labels.get(file) ?? basename(file)}:${line}`)}: ${codeSpan(published(message))}`,
  );
  const checked = `**\`check\` finds**${hasSchema ? '' : ' (with no schema)'}`;
  const total = files.reduce((sum, file) => sum + sizeOf(file), 0);
  return [
    `### GEOS deck ${codeSpan(deck.problemName)}`,
    '',
    ...accountMarkdown(account),
    '',
    ...(run ? factsOfRun(run, codeSpan).map(([topic, fact]) => `- **${topic}:** ${fact}`) : []),
    `- **To rerun:** unzip, then in its folder ${codeSpan(rerunCommand(plan, '.', run))}`,
    ...(problems.some(({ cured }) => cured) ? [cure] : []),
    '',
    ...failureParts(failure, run).flatMap(([sentence, quoted]) => [
      sentence,
      '',
      ...codeBlock(quoted, 'text'),
      '',
    ]),
    `**Files** (${count(files.length, 'file')}, ${formatSize(total)}, and the manifest)`,
    '',
    ...bullets(files.map((file) => `${codeSpan(file.path)} (${formatSize(sizeOf(file))})`)),
    ...(gaps.length > 0 ? ['', '**Not included**', '', ...bullets(gaps)] : []),
    '',
    ...(found.length > 0 ? [checked, '', ...bullets(found, 'check'), ''] : []),
    ...(warnings.length > 0 ? ['**Warnings**', '', ...bullets(warnings), ''] : []),
    ...(found.length + warnings.length === 0 ? ['**Warnings:** none', ''] : []),
  ].join('\n');
}
