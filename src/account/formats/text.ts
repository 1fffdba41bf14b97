import { RESTART_NOTE } from '../../bundle/run-record';
import { groupByKey } from '../../text/group';
import { codeBlock } from '../../text/markdown';
import { printable } from '../../text/terminal';
import { count } from '../../text/words';
import type {
  Account,
  Amount,
  Certainty,
  Entry,
  Schedule,
  ScheduledOutput,
  ShownDeck,
} from '../account';
import { joinAmounts } from '../domain';
import { spoken, spokenTime } from './units';

const SCREEN = { width: 100, lines: 50 };
const MARGIN = 12;
/** A section with more entries than this is folded. Each is tried until the account fits. */
const FOLDS = [12, 6, 4, 2, 1];

const BOUND: Record<Certainty, string> = {
  exact: '',
  'at-least': 'at least ',
  'at-most': 'at most ',
  estimated: 'about ',
};
const OUTPUT_KINDS: Readonly<Record<string, string>> = {
  VTK: 'plots',
  Silo: 'plots',
  Restart: 'restart files',
  TimeHistory: 'a history',
  PackCollection: 'collects for a history',
};

function amountText({ name, low, high, unit, from }: Amount): string {
  if (name === 'cells') return low === high ? count(low, 'cell') : `${low} to ${high} cells`;
  return `${name} ${spoken(low, high, unit)}${from ? ` (${from})` : ''}`.trim();
}

function entryText({ name, kind, details, amounts, begin, end }: Entry): string {
  const own = amounts.filter((amount) => amount.name === '');
  const named = amounts.filter((amount) => amount.name !== '');
  const start = [name && `${name}:`, kind, ...own.map(amountText)].filter(Boolean).join(' ');
  const time = [
    begin !== undefined && `from ${spokenTime(begin)}`,
    end !== undefined && `until ${spokenTime(end)}`,
  ]
    .filter(Boolean)
    .join(' ');
  return [start, ...named.map(amountText), ...details, time].filter(Boolean).join('; ');
}

/** Entries of one kind as one, with their count and their ranges. */
function foldedEntry(entries: readonly Entry[]): Entry {
  const first = entries[0] as Entry;
  if (entries.length === 1) return first;
  const isShared = (pick: (entry: Entry) => unknown): boolean =>
    entries.every((entry) => String(pick(entry)) === String(pick(first)));
  const hasOneTime = isShared(({ begin, end }) => [begin, end]);
  const shared = first.details.filter((detail) =>
    entries.every(({ details }) => details.includes(detail)),
  );
  return {
    ...first,
    name: `${first.name} and ${entries.length - 1} more`,
    kind: isShared(({ kind }) => kind) ? first.kind : foldKey(first),
    details: [...shared, ...(hasOneTime ? [] : ['at several times'])],
    amounts: joinAmounts(entries.flatMap(({ amounts }) => amounts)),
    begin: hasOneTime ? first.begin : undefined,
    end: hasOneTime ? first.end : undefined,
  };
}

/** The components of one field fold together. */
const foldKey = ({ kind }: Entry): string => kind.replace(/ \([^,]*\)$/, '');

function entryLines(entries: readonly Entry[], most: number): string[] {
  const shown =
    entries.length <= most
      ? entries
      : [...groupByKey(entries.map((entry) => [foldKey(entry), entry] as const)).values()].map(
          foldedEntry,
        );
  return shown.map(entryText);
}

function outputText({ name, tag, times, countIs }: ScheduledOutput): string {
  const start = `${name}: ${Object.hasOwn(OUTPUT_KINDS, tag) ? OUTPUT_KINDS[tag] : tag}`;
  const [first] = times;
  if (first === undefined) return `${start}, ${countIs === 'exact' ? 'never' : 'perhaps never'}`;
  const when =
    times.length <= 3
      ? `at ${times.map(spokenTime).join(', ')}`
      : `from ${spokenTime(first)} to ${spokenTime(times.at(-1) ?? first)}`;
  return `${start}, ${BOUND[countIs]}${count(times.length, 'time')}, ${when}`;
}

function outputLines(outputs: readonly ScheduledOutput[], most: number): string[] {
  if (outputs.length <= most) return outputs.map(outputText);
  const groups = groupByKey(
    outputs.map(
      (output) =>
        [
          `${output.tag} ${output.times.length} ${output.times[0]} ${output.times.at(-1)} ${output.countIs}`,
          output,
        ] as const,
    ),
  );
  return [...groups.values()].flatMap(([first, ...rest]) =>
    first
      ? outputText({
          ...first,
          name: rest.length > 0 ? `${first.name} and ${rest.length} more` : first.name,
        })
      : [],
  );
}

function timeLines({ start, end, cycles, cyclesAre, steps, caveats }: Schedule): string[] {
  const hasSliver = steps && steps.shortest < 1e-12 * steps.longest;
  let sizes = steps ? ` of ${spoken(steps.shortest, steps.longest, 's')}` : '';
  if (hasSliver) sizes = ` of up to ${spokenTime(steps.longest)}, the shortest a rest of round-off`;
  return [
    `from ${spokenTime(start)} to ${spokenTime(end)}, in ${BOUND[cyclesAre]}${count(cycles, 'step')}${sizes}`,
    ...(caveats.length > 0 ? [`not exact: ${caveats.join('; ')}`] : []),
  ];
}

function releaseText({ since, until }: Account['readableBy']): string {
  const start = since
    ? `known releases read it from ${since.release} on`
    : 'known releases read it';
  return until ? `${start}, but not from ${until.release}, which drops ${until.form}` : start;
}

function runLines({ run }: Partial<ShownDeck>): string[] {
  if (!run) return [];
  const outcome = `${run.outcome}${run.geos ? `, on GEOS ${run.geos}` : ''}`;
  return [
    run.changedSince ? `before the deck was edited: ${outcome}` : outcome,
    ...(run.changedSince ?? []),
    ...(run.isRestart ? [`a restart: ${RESTART_NOTE}`] : []),
  ];
}

function wrapped(text: string): string[] {
  const lines = [''];
  for (const word of printable(text).split(' ')) {
    const last = lines.at(-1) ?? '';
    if (last.trim() !== '' && MARGIN + last.length + 1 + word.length > SCREEN.width) {
      lines.push(`  ${word}`);
    } else lines[lines.length - 1] = last === '' ? word : `${last} ${word}`;
  }
  return lines;
}

function linesWithin(account: Account & Partial<ShownDeck>, most: number): string[] {
  const { schedule, notUnderstood, gaps = [], findings = 0 } = account;
  const strangers = notUnderstood.map(({ tag, name }) =>
    name === tag ? `<${tag}>` : `<${tag}> ${name}`,
  );
  const sections: [title: string, lines: string[]][] = [
    ['Physics', entryLines(account.physics, Math.max(most, 6))],
    ['Mesh', entryLines(account.meshes, most)],
    ['Regions', entryLines(account.regions, most)],
    ['Fluid', entryLines(account.fluids, most)],
    ['At first', entryLines(account.initialState, most)],
    ['Conditions', entryLines(account.conditions, most)],
    ['Wells', entryLines(account.wells, most)],
    ['Time', timeLines(schedule)],
    ['Writes', schedule.outputs.length > 0 ? outputLines(schedule.outputs, most) : ['no output']],
    ['Tasks', outputLines(schedule.tasks, Math.min(most, 2))],
    ['Not known', strangers.length > 0 ? [strangers.join(', ')] : []],
    [
      'Gaps',
      gaps.length > most + 1
        ? [...gaps.slice(0, most), `and ${gaps.length - most} more, which check lists`]
        : gaps,
    ],
    [
      'GEOS',
      [
        releaseText(account.readableBy) +
          (strangers.length + gaps.length > 0 ? ', as far as it is known' : ''),
      ],
    ],
    ['Run', runLines(account)],
    ['Check', findings > 0 ? [`${count(findings, 'finding')}; see geos-deck check`] : []],
  ];
  return sections.flatMap(([title, lines]) =>
    lines.flatMap(wrapped).map((line, at) => (at === 0 ? title : '').padEnd(MARGIN) + line),
  );
}

/** The account, folded no more than it takes to fit a screen. */
export function accountLines(account: Account & Partial<ShownDeck>): string[] {
  let lines: string[] = [];
  for (const most of FOLDS) {
    lines = linesWithin(account, most);
    if (lines.length <= SCREEN.lines) break;
  }
  return lines;
}

export const accountMarkdown = (account: Account & Partial<ShownDeck>): string[] =>
  codeBlock(accountLines(account), 'text');
