import { painter } from '../text/colors';
import { printable } from '../text/terminal';
import type { Place, Problem } from './problem';

function formatPlace({ file, line, column }: Partial<Place>): string {
  return printable([file, line, column].filter((part) => part !== undefined).join(':'));
}

/** `file:line`, for output in which the column is noise. */
export function formatLine({ file, line }: Place): string {
  return formatPlace({ file, line });
}

function quoteSource({ line, column, sourceLine }: Partial<Place>): string[] {
  if (line === undefined || sourceLine === undefined) return [];
  const gutter = String(line).padStart(5);
  const quoted = `${gutter} | ${printable(sourceLine)}`;
  // The column of a line that was cut short does not count from the start of what is shown.
  if (column === undefined || sourceLine.startsWith('…') || column > sourceLine.length + 1) {
    return [quoted];
  }
  const indent = printable(sourceLine.slice(0, column - 1)).replace(/[^\t]/g, ' ');
  return [quoted, `${' '.repeat(gutter.length)} | ${indent}^`];
}

/** A problem as the command line prints it, without a final newline. */
export function formatProblem(problem: Problem, options: { color?: boolean } = {}): string {
  const paint = painter(options.color ?? false);
  const where = problem.file === undefined ? '' : `${paint('bold', formatPlace(problem))}: `;
  const label = paint(
    problem.severity === 'error' ? 'red' : 'yellow',
    `${problem.severity} [${problem.code}]`,
  );
  const rule =
    problem.rule === undefined || problem.rule === problem.code
      ? ''
      : ` ${paint('dim', `(rule ${problem.rule})`)}`;
  return [
    `${where}${label} ${printable(problem.message)}${rule}`,
    ...quoteSource(problem),
    ...(problem.includeChain ?? []).map((place) => `  included from ${formatLine(place)}`),
    ...(problem.related ?? []).flatMap((place) => [
      `  ${formatPlace(place)}: ${printable(place.note)}`,
      ...quoteSource({ ...place, column: undefined }),
    ]),
    ...(problem.log ?? []).map((line) => `  | ${printable(line)}`),
    ...(problem.hint === undefined
      ? []
      : [`  ${paint('cyan', 'hint:')} ${printable(problem.hint)}`]),
  ].join('\n');
}
