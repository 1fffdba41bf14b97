import { painter } from '../../text/colors';
import type { Comparison } from '../change';
import { formatHtml } from './html';
import { formatMarkdown } from './markdown';
import { formatText } from './text';

/** A comparison for people to read. Only `text` has colour. */
export function formatDiff(
  comparison: Comparison,
  options: { format?: 'text' | 'markdown' | 'html'; color?: boolean } = {},
): string {
  if (options.format === 'html') return formatHtml(comparison);
  return options.format === 'markdown'
    ? formatMarkdown(comparison)
    : formatText(comparison, painter(options.color ?? false));
}
