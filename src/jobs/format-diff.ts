import type { Comparison } from '../diff/change';
import { formatHtml } from '../diff/formats/html';
import { formatMarkdown } from '../diff/formats/markdown';
import { formatRunTable } from '../diff/formats/run-table';
import { formatSuite } from '../diff/formats/suite';
import { formatText } from '../diff/formats/text';
import type { RunTable } from '../diff/many/table';
import type { SuiteComparison } from '../diff/suites';
import type { ResultsComparison } from '../results/comparison';
import { resultsHtml } from '../results/formats/html';
import { resultsMarkdown, resultsText } from '../results/formats/text';
import { painter } from '../text/colors';

/** A comparison for people to read. Only `text` has colour, and a single pair has no `csv`. */
export function formatDiff(
  comparison: Comparison | RunTable | SuiteComparison | ResultsComparison,
  options: { format?: 'text' | 'markdown' | 'html' | 'csv'; color?: boolean } = {},
): string {
  if ('results' in comparison) {
    return formatSuite(comparison, options.format ?? 'text', painter(options.color ?? false));
  }
  if ('unmatched' in comparison) {
    if (options.format === 'html') return resultsHtml(comparison);
    return options.format === 'markdown'
      ? resultsMarkdown(comparison)
      : resultsText(comparison, painter(options.color ?? false));
  }
  if ('runs' in comparison) return formatRunTable(comparison, options.format ?? 'text');
  if (options.format === 'html') return formatHtml(comparison);
  return options.format === 'markdown'
    ? formatMarkdown(comparison)
    : formatText(comparison, painter(options.color ?? false));
}
