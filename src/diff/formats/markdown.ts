import { codeBlock, codeSpan } from '../../text/markdown';
import type { Comparison } from '../change';
import { rowsOf, titleOf, uncomparedOf, verdictOf } from './wording';

export function formatMarkdown(comparison: Comparison): string {
  const uncompared = uncomparedOf(comparison).map((file) => `- ${codeSpan(file)}`);
  return [
    `### ${codeSpan(comparison.a)} (A) against ${codeSpan(comparison.b)} (B)`,
    '',
    verdictOf(comparison),
    '',
    ...(uncompared.length > 0 ? [...uncompared, ''] : []),
    ...comparison.changes.flatMap((change) => [
      `${codeSpan(change.path)}: ${titleOf(change).slice(2)}`,
      '',
      ...codeBlock(
        rowsOf(change).map(({ sign, text, place }) => `${sign} ${text}${place ? `  (${place})` : ''}`),
        'diff',
      ),
      '',
    ]),
  ].join('\n');
}
