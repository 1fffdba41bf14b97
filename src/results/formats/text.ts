import { markdownChanges } from '../../diff/formats/markdown';
import { formatText } from '../../diff/formats/text';
import { verdictOf } from '../../diff/formats/wording';
import type { Paint } from '../../text/colors';
import { codeBlock, codeSpan, fittingComment } from '../../text/markdown';
import { printable } from '../../text/terminal';
import { count, excerpt } from '../../text/words';
import type { ResultsComparison } from '../comparison';
import { differenceLines, INPUT_HEADING, resultsVerdict, scopeLines } from './wording';

export function resultsText(comparison: ResultsComparison, paint: Paint): string {
  const differences = differenceLines(comparison).map((line) => `  ${printable(line)}`);
  const lines = [
    paint('bold', resultsVerdict(comparison)),
    ...differences,
    ...scopeLines(comparison).map(printable),
  ];
  const input = comparison.input
    ? `\n${INPUT_HEADING}:\n${formatText(comparison.input, paint)}`
    : '';
  return `${lines.join('\n')}\n${input}`;
}

export function resultsMarkdown(comparison: ResultsComparison): string {
  const { a, b, input } = comparison;
  const start = `### Results of ${codeSpan(a)} (A) against ${codeSpan(b)} (B)\n\n${resultsVerdict(comparison)}\n\n${codeBlock(
    scopeLines(comparison).map((line) => excerpt(line, 2000)),
    'text',
  ).join('\n')}\n\n`;
  const entries = differenceLines(comparison).map((line) => `- ${codeSpan(line)}\n`);
  if (input) {
    entries.push(
      `\n**${INPUT_HEADING}:** ${verdictOf(input)}\n`,
      ...(input.notes ?? []).map((note) => `\nNote: ${codeSpan(excerpt(note, 2000))}\n`),
      ...markdownChanges(input.changes),
    );
  }
  return fittingComment(start, entries, (left) => count(left, 'entry', 'entries'));
}
