import { csvOf } from '../../text/csv';
import { codeSpan, fittingComment, tableCell } from '../../text/markdown';
import { printable } from '../../text/terminal';
import { count, excerpt } from '../../text/words';
import { escapeMarkup } from '../../xml/escape';
import type { RunTable } from '../many/table';
import { htmlNotes, htmlPage } from './html';
import { toleranceNote } from './wording';

const TERMINAL_WIDTH = 120;
const MOST_MARKDOWN_COLUMNS = 100;

type Row = RunTable['runs'][number];

function describeOutcome({ outcome, exitCode, signal, changedSince }: Row): string {
  const words = {
    passed: 'exit code 0',
    failed: `failed with exit code ${exitCode}`,
    killed: `killed by ${signal}`,
    'not ended': 'not ended',
  };
  return outcome ? `${changedSince ? 'before an edit: ' : ''}${words[outcome]}` : '';
}

/** The columns after the settings. Each is there only if it has something to say. */
function marksOf(runs: readonly Row[]): [heading: string, cellOf: (run: Row) => string][] {
  const marks: ReturnType<typeof marksOf> = [];
  if (runs.some(({ sameAs }) => sameAs !== undefined)) {
    marks.push(['same input as', ({ sameAs = '' }) => sameAs]);
  }
  if (runs.some(({ outcome = 'passed', changedSince }) => outcome !== 'passed' || changedSince)) {
    marks.push(['outcome', describeOutcome]);
  }
  if (new Set(runs.flatMap(({ geosVersion }) => geosVersion ?? [])).size > 1) {
    marks.push(['GEOS', ({ geosVersion = '' }) => geosVersion]);
  }
  if (runs.some(({ restartOf }) => restartOf)) {
    marks.push(['restart, with the mesh and fields of', ({ restartOf = '' }) => restartOf]);
  }
  return marks;
}

/** A header row, then the runs. */
function gridOf({ columns, runs }: RunTable, absent: string): string[][] {
  const marks = marksOf(runs);
  const rowOf = (run: Row): string[] => [
    run.name,
    ...run.values.map((value) => value ?? absent),
    ...marks.map(([, cellOf]) => cellOf(run)),
  ];
  return [['run', ...columns, ...marks.map(([heading]) => heading)], ...runs.map(rowOf)];
}

function summaryOf({ columns, runs, ...tolerated }: RunTable): string {
  const found =
    columns.length === 0
      ? 'No differences'
      : count(columns.length, 'setting differs', 'settings differ');
  const lacking = runs.filter(({ uncompared }) => uncompared).length;
  const limit =
    lacking > 0
      ? `, in what could be compared: ${count(lacking, 'run lacks', 'runs lack')} a file`
      : '';
  return `${found} among ${count(runs.length, 'run')}${toleranceNote(tolerated)}${limit}.`;
}

function aligned(grid: string[][]): string[] {
  const widths = (grid[0] ?? []).map((_, column) =>
    grid.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  return grid.map((row) =>
    row
      .map((text, column) => text.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

/** A table that is too wide is turned on its side, if that makes it narrower. */
function asText(table: RunTable): string {
  const grid = gridOf(table, '-').map((row) => row.map(printable));
  const widthOf = (lines: string[]): number =>
    lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  const upright = aligned(grid);
  const turned = aligned((grid[0] ?? []).map((_, column) => grid.map((row) => row[column] ?? '')));
  const lines =
    widthOf(upright) > TERMINAL_WIDTH && widthOf(turned) < widthOf(upright) ? turned : upright;
  return [
    ...lines,
    '',
    summaryOf(table),
    ...(table.notes ?? []).map((note) => `Note: ${printable(note)}`),
    '',
  ].join('\n');
}

function asMarkdown(table: RunTable): string {
  const [header = [], ...rows] = gridOf(table, '');
  const line = (cells: string[]): string =>
    `| ${cells.slice(0, MOST_MARKDOWN_COLUMNS).join(' | ')} |\n`;
  const cut =
    header.length > MOST_MARKDOWN_COLUMNS
      ? ` Left out: the last ${count(header.length - MOST_MARKDOWN_COLUMNS, 'column')}.`
      : '';
  const notes = (table.notes ?? [])
    .map((note) => `Note: ${codeSpan(excerpt(note, 2000))}\n\n`)
    .join('');
  const start = `${summaryOf(table)}${cut}\n\n${notes}${line(header.map((text) => tableCell(excerpt(text, 200))))}${line(header.map(() => '---'))}`;
  return fittingComment(
    start,
    rows.map((row) => line(row.map(tableCell))),
    (left) => count(left, 'run'),
  );
}

function asHtml(table: RunTable): string {
  const [header = [], ...rows] = gridOf(table, '');
  const cellsOf = (row: string[]): string =>
    row
      .map(
        (text, column) =>
          `<td${column > 0 && text !== rows[0]?.[column] ? ' class="other"' : ''}>${escapeMarkup(text)}</td>`,
      )
      .join('');
  const head = header
    .map((text) => `<th>${escapeMarkup(text).replace(/(?<=.)[/@]/g, '<wbr>$&')}</th>`)
    .join('');
  const body = `<p>${summaryOf(table)} What differs from the first run is shaded.</p>\n${htmlNotes(table.notes)}<table><tr>${head}</tr>\n${rows.map((row) => `<tr>${cellsOf(row)}</tr>\n`).join('')}</table>`;
  return htmlPage(count(rows.length, 'run'), body);
}

export function formatRunTable(
  table: RunTable,
  format: 'text' | 'markdown' | 'html' | 'csv',
): string {
  if (format === 'csv') return csvOf(gridOf(table, ''));
  return { text: asText, markdown: asMarkdown, html: asHtml }[format](table);
}
