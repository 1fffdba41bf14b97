import type { Paint } from '../../text/colors';
import { printable } from '../../text/terminal';
import type { Change, Comparison } from '../change';
import { rowsOf, shownChanges, titleOf, uncomparedOf, verdictOf, type Row } from './wording';

function formatRow({ sign, text, place }: Row, paint: Paint): string {
  const line = `${sign} ${printable(text)}`;
  return `    ${sign === ' ' ? line : paint(sign === '-' ? 'red' : 'green', line)}${place ? `  ${paint('dim', `(${place})`)}` : ''}`;
}

export function changeLines(changes: readonly Change[], paint: Paint): string[] {
  return shownChanges(changes).flatMap((change) => [
    paint('bold', printable(change.path)),
    `  ${paint('yellow', titleOf(change))}`,
    ...rowsOf(change).map((row) => formatRow(row, paint)),
    '',
  ]);
}

export function formatText(comparison: Comparison, paint: Paint): string {
  return [
    ...changeLines(comparison.changes, paint),
    verdictOf(comparison),
    ...uncomparedOf(comparison).map((file) => `  ${printable(file)}`),
    ...(comparison.notes ?? []).map((note) => `Note: ${printable(note)}`),
    '',
  ].join('\n');
}
