import type { Result } from '../../problems/failure';
import type { Paint } from '../../text/colors';
import { csvOf } from '../../text/csv';
import { codeSpan, fittingComment } from '../../text/markdown';
import { printable } from '../../text/terminal';
import { count, formatNumber } from '../../text/words';
import { escapeMarkup } from '../../xml/escape';
import type { Comparison } from '../change';
import { type SharedChanges, sharedChanges, type SuiteComparison } from '../suites';
import { htmlChanges, htmlPage } from './html';
import { markdownChanges } from './markdown';
import { changeLines } from './text';

/** A list of decks under a title, and what has changed in them. */
interface Part extends SharedChanges {
  title: string;
}

function partsOf(suite: SuiteComparison): Part[] {
  const decksWhere = (test: (result: Result<Comparison>) => boolean): string[] =>
    suite.results.filter(test).map(({ deck }) => deck);
  const lists = {
    Added: suite.added,
    Removed: suite.removed,
    'Not compared, for an error': decksWhere(({ completed }) => !completed),
    'Compared in part, for a missing file': decksWhere(
      (result) => result.completed && result.uncompared.length > 0,
    ),
  };
  return [
    ...sharedChanges(suite).map((shared) => ({
      ...shared,
      title: `Changed in ${count(shared.decks.length, 'deck')}`,
    })),
    ...Object.entries(lists).map(([title, decks]) => ({ title, decks, changes: [] })),
  ].filter(({ decks }) => decks.length > 0);
}

function summaryOf({ added, removed, results }: SuiteComparison): string {
  const compared = results.flatMap((result) => (result.completed ? [result] : []));
  const changed = compared.filter(({ changes }) => changes.length > 0).length;
  const same = compared.filter(
    ({ changes, uncompared }) => changes.length + uncompared.length === 0,
  ).length;
  const unknown = results.length - changed - same;
  const counts = `${changed} changed, ${added.length} added, ${removed.length} removed, ${same} the same`;
  const tolerated = compared.reduce((sum, { withinTolerance = 0 }) => sum + withinTolerance, 0);
  const largest = compared.reduce(
    (most, { largestTolerated = 0 }) => Math.max(most, largestTolerated),
    0,
  );
  const within =
    tolerated > 0
      ? ` ${count(tolerated, 'value differs', 'values differ')} within the tolerance, by up to ${formatNumber(largest, 4)}.`
      : '';
  return `${count(results.length + added.length + removed.length, 'deck')}: ${counts}${unknown > 0 ? `, ${unknown} not known` : ''}.${within}`;
}

function asText(suite: SuiteComparison, paint: Paint): string {
  const parts = partsOf(suite).flatMap(({ title, decks, changes }) => [
    paint('cyan', `${title}:`),
    ...decks.map((deck) => `  ${printable(deck)}`),
    '',
    ...changeLines(changes, paint),
  ]);
  return [...parts, summaryOf(suite), ''].join('\n');
}

function asMarkdown(suite: SuiteComparison): string {
  const parts = partsOf(suite).map(
    ({ title, decks, changes }) =>
      `\n#### ${title}\n\n${decks.map(codeSpan).join(', ')}\n${markdownChanges(changes).join('')}`,
  );
  const start = `### ${codeSpan(suite.a)} (A) against ${codeSpan(suite.b)} (B)\n\n${summaryOf(suite)}\n`;
  return fittingComment(start, parts, (left) => count(left, 'group'));
}

function asHtml(suite: SuiteComparison): string {
  const a = escapeMarkup(suite.a);
  const b = escapeMarkup(suite.b);
  const parts = partsOf(suite).flatMap(({ title, decks, changes }) => [
    `<h3>${title}</h3>`,
    `<ul>${decks.map((deck) => `<li><code>${escapeMarkup(deck)}</code></li>`).join('')}</ul>`,
    ...htmlChanges(changes),
  ]);
  return htmlPage(
    `${a} against ${b}`,
    [
      `<p>A: <code>${a}</code><br>B: <code>${b}</code></p>`,
      `<p>${summaryOf(suite)}</p>`,
      ...parts,
    ].join('\n'),
  );
}

/** A row for each change in each deck, so that a spreadsheet can sort them either way. */
function asCsv(suite: SuiteComparison): string {
  const rows = partsOf(suite).flatMap(({ title, decks, changes }) =>
    decks.flatMap((deck) =>
      changes.length === 0
        ? [[deck, title.toLowerCase(), '', '', '']]
        : changes.map(({ kind, path, old = '', new: now = '' }) => [deck, kind, path, old, now]),
    ),
  );
  return csvOf([['deck', 'kind', 'path', 'old', 'new'], ...rows]);
}

export function formatSuite(
  suite: SuiteComparison,
  format: 'text' | 'markdown' | 'html' | 'csv',
  paint: Paint,
): string {
  return { text: asText, markdown: asMarkdown, html: asHtml, csv: asCsv }[format](suite, paint);
}
