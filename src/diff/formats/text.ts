import type { Paint } from '../../text/colors';
import { printable } from '../../text/terminal';
import type { Comparison } from '../change';
import { rowsOf, titleOf, uncomparedOf, verdictOf, type Row } from './wording';

function formatRow({ sign, text, place }: Row, paint: Paint): string {
  const line = `${sign} ${printable(text)}`;
  return `    ${sign === ' ' ? line : paint(sign === '-' ? 'red' : 'green', line)}${place ? `  ${paint('dim', `(${place})`)}` : ''}`;
}

export function formatText(comparison: Comparison, paint: Paint): string {
  const changes = comparison.changes.flatMap((change) => [
    paint('bold', printable(change.path)),
    `  ${paint('yellow', titleOf(change))}`,
    ...rowsOf(change).map((row) => formatRow(row, paint)),
    '',
  ]);
  return [
    ...changes,
    verdictOf(comparison),
    ...uncomparedOf(comparison).map((file) => `  ${printable(file)}`),
    '',
  ].join('\n');
}
