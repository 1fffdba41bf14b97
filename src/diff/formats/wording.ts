import { formatLine } from '../../problems/format';
import { groupByKey } from '../../text/group';
import { count, formatNumber } from '../../text/words';
import type { Change, Comparison, Extreme, ValuesDifference } from '../change';
import { meshLines } from './mesh-wording';

// What every format says of a change. None of it is escaped yet.

export interface Row {
  sign: '-' | '+' | ' ';
  text: string;
  place?: string;
}

const TITLES: Record<Change['kind'], string> = {
  'object-added': '+ object added',
  'object-removed': '- object removed',
  'type-changed': '± type changed',
  moved: '⇆ moved',
  'attribute-added': '+ attribute added',
  'attribute-removed': '- attribute removed',
  'attribute-changed': '± value changed',
  'table-changed': '± table changed',
  'file-changed': '± file changed',
};

/** For people, a renamed object is one change, followed by those inside it. */
export function shownChanges(changes: readonly Change[]): Change[] {
  const removals = new Map(
    changes.filter(({ renamedTo }) => renamedTo).map((change) => [change.path, change]),
  );
  return changes.flatMap((change) => {
    if (change.renamedFrom === undefined) return change.renamedTo === undefined ? change : [];
    const oldAt = removals.get(change.renamedFrom)?.oldAt ?? change.oldAt;
    return [
      { ...change, old: change.renamedFrom, new: change.path, oldAt },
      ...shownChanges(change.changes ?? []),
    ];
  });
}

export function titleOf({ kind, axis, renamedFrom }: Change): string {
  if (renamedFrom !== undefined) return '± object renamed';
  return TITLES[kind] + (axis === undefined ? '' : `, axis ${axis}`);
}

function extremeLine(kind: string, extreme: Extreme | undefined): string[] {
  if (!extreme) return [];
  const { difference, index, old, new: now } = extreme;
  return [
    `largest ${kind} difference ${formatNumber(difference, 4)} at [${index.join(', ')}]: ${formatNumber(old)} → ${formatNumber(now)}`,
  ];
}

function valuesLines({
  oldShape,
  newShape,
  compared,
  differing,
  largestAbsolute,
  largestRelative,
  firstText,
}: ValuesDifference): string[] {
  const before = oldShape.join(' × ');
  const after = newShape.join(' × ');
  const verb = differing === 1 ? 'differs' : 'differ';
  const tally = `${differing} of ${before === after ? '' : 'the first '}${count(compared, 'value')} ${verb}`;
  return [
    `shape ${before === after ? before : `${before} → ${after}`}${compared > 0 ? `; ${tally}` : ''}`,
    ...extremeLine('absolute', largestAbsolute),
    ...extremeLine('relative', largestRelative),
    ...(firstText
      ? [`first other text at [${firstText.index.join(', ')}]: ${firstText.old} → ${firstText.new}`]
      : []),
  ];
}

export function rowsOf(change: Change): Row[] {
  const side = (sign: '-' | '+', text: string | undefined, place: string): Row =>
    text === undefined
      ? { sign: ' ', text: sign === '-' ? '(not in A)' : '(not in B)', place }
      : { sign, text: text || '""', place };
  const plain = (text: string): Row => ({ sign: ' ', text });
  return [
    side('-', change.old, formatLine(change.oldAt)),
    side('+', change.new, formatLine(change.newAt)),
    ...(change.values ? valuesLines(change.values).map(plain) : []),
    ...(change.mesh ? meshLines(change.mesh).map(plain) : []),
    ...(change.lines ?? []).map(({ side: on, line, text }): Row => ({
      sign: on === 'old' ? '-' : '+',
      text: `line ${line}: ${text}`,
    })),
    ...(change.note === undefined ? [] : [plain(change.note)]),
  ];
}

export function toleranceNote({
  withinTolerance,
  largestTolerated = 0,
}: Pick<Comparison, 'withinTolerance' | 'largestTolerated'>): string {
  return withinTolerance
    ? ` beyond the tolerance (${count(withinTolerance, 'value differs', 'values differ')} within it, by up to ${formatNumber(largestTolerated, 4)})`
    : '';
}

export function verdictOf({ changes, uncompared, ...tolerated }: Comparison): string {
  const found =
    changes.length === 0 ? 'No differences' : count(shownChanges(changes).length, 'difference');
  const within = toleranceNote(tolerated);
  return uncompared.length === 0
    ? `${found}${within}.`
    : `${found}${within} in what could be compared. These missing files could not be compared:`;
}

/** The files of a folder that is missing share a line. */
export function uncomparedOf({ uncompared }: Comparison): string[] {
  const groups = groupByKey(
    uncompared.map(({ side, file, missingFolder }) => [
      `${side.toUpperCase()}: ${missingFolder === undefined ? file : `the folder ${missingFolder}/`}`,
      file,
    ]),
  );
  return [...groups].map(([key, files]) =>
    files.length === 1
      ? `${key.slice(0, 3)}${files[0]}`
      : `${key}, in which ${files.length} files are named`,
  );
}
