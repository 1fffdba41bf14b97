import { painter } from '../../text/colors';
import type { Comparison } from '../change';
import type { RunTable } from '../many/table';
import { formatHtml } from './html';
import { formatMarkdown } from './markdown';
import { formatRunTable } from './run-table';
import { formatText } from './text';

/** A comparison for people to read. Only `text` has colour, and only a table of runs has `csv`. */
export function formatDiff(
  comparison: Comparison | RunTable,
  options: { format?: 'text' | 'markdown' | 'html' | 'csv'; color?: boolean } = {},
): string {
  if ('runs' in comparison) return formatRunTable(comparison, options.format ?? 'text');
  if (options.format === 'html') return formatHtml(comparison);
  return options.format === 'markdown'
    ? formatMarkdown(comparison)
    : formatText(comparison, painter(options.color ?? false));
}
