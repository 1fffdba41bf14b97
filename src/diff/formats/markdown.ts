import { codeBlock, codeSpan, fittingComment } from '../../text/markdown';
import { count, excerpt } from '../../text/words';
import type { Change, Comparison } from '../change';
import { rowsOf, shownChanges, titleOf, uncomparedOf, verdictOf } from './wording';

export function markdownChanges(changes: readonly Change[]): string[] {
  return shownChanges(changes).map((change) => {
    const rows = rowsOf(change).map(
      ({ sign, text, place }) => `${sign} ${text}${place ? `  (${place})` : ''}`,
    );
    return `\n${codeSpan(change.path)}: ${titleOf(change).slice(2)}\n\n${codeBlock(rows, 'diff').join('\n')}\n`;
  });
}

export function formatMarkdown(comparison: Comparison): string {
  const uncompared = uncomparedOf(comparison).map((file) => `- ${codeSpan(file)}\n`);
  const changes = markdownChanges(comparison.changes);
  const notes = (comparison.notes ?? [])
    .map((note) => `\nNote: ${codeSpan(excerpt(note, 2000))}\n`)
    .join('');
  const start = `### ${codeSpan(comparison.a)} (A) against ${codeSpan(comparison.b)} (B)\n\n${verdictOf(comparison)}\n${uncompared.length > 0 ? '\n' : ''}`;
  return fittingComment(start, [...uncompared, notes, ...changes], (left) =>
    count(left, 'entry', 'entries'),
  );
}
