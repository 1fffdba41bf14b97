import { painter } from '../../text/colors';
import type { Comparison } from '../change';
import type { RunTable } from '../many/table';
import type { SuiteComparison } from '../suites';
import { formatHtml } from './html';
import { formatMarkdown } from './markdown';
import { formatRunTable } from './run-table';
import { formatSuite } from './suite';
import { formatText } from './text';

/** A comparison for people to read. Only `text` has colour, and a single pair has no `csv`. */
export function formatDiff(
  comparison: Comparison | RunTable | SuiteComparison,
  options: { format?: 'text' | 'markdown' | 'html' | 'csv'; color?: boolean } = {},
): string {
  if ('results' in comparison)
    return formatSuite(comparison, options.format ?? 'text', painter(options.color ?? false));
  if ('runs' in comparison) return formatRunTable(comparison, options.format ?? 'text');
  if (options.format === 'html') return formatHtml(comparison);
  return options.format === 'markdown'
    ? formatMarkdown(comparison)
    : formatText(comparison, painter(options.color ?? false));
}
