import { drawPlaces } from '../../diff/formats/field-svg';
import { htmlChanges, htmlNotes, htmlPage } from '../../diff/formats/html';
import { drawLines } from '../../diff/formats/lines-svg';
import { verdictOf } from '../../diff/formats/wording';
import { escapeMarkup } from '../../xml/escape';
import type { FieldComparison, ResultsComparison } from '../comparison';
import {
  beyondRoundOff,
  fieldFinding,
  fieldTitle,
  INPUT_HEADING,
  otherDifferences,
  resultsVerdict,
  scopeLines,
} from './wording';

const paragraph = (text: string): string => `<p>${escapeMarkup(text)}</p>`;

function fieldSection(field: FieldComparison): string {
  const { picture } = field;
  const figures = picture && [
    drawLines(
      'The largest difference',
      'time (s)',
      [{ style: 'new', points: picture.differences }],
      0,
    ),
    drawLines('There: A dashed, B solid', 'time (s)', [
      { style: 'new', points: picture.b },
      { style: 'old', points: picture.a },
    ]),
    drawPlaces(picture, 'Where it is large,'),
  ];
  return `<section><h2>${escapeMarkup(fieldTitle(field))}</h2>${paragraph(`It differs ${fieldFinding(field)}.`)}<figure>${figures?.join('') ?? ''}</figure></section>`;
}

export function resultsHtml(comparison: ResultsComparison): string {
  const { input } = comparison;
  const a = escapeMarkup(comparison.a);
  const b = escapeMarkup(comparison.b);
  const others = otherDifferences(comparison).map((line) => `<li>${escapeMarkup(line)}</li>`);
  const body = [
    `<p>A: <code>${a}</code><br>B: <code>${b}</code></p>`,
    `<p><strong>${resultsVerdict(comparison)}</strong></p>`,
    others.length > 0 ? `<ul>${others.join('')}</ul>` : '',
    ...scopeLines(comparison).map(paragraph),
    ...beyondRoundOff(comparison).map(fieldSection),
    ...(input
      ? [
          `<h1>${INPUT_HEADING}</h1>`,
          paragraph(verdictOf(input)),
          htmlNotes(input.notes),
          ...htmlChanges(input.changes),
        ]
      : []),
  ];
  return htmlPage(`${a} against ${b}`, body.join('\n'), 'How the results differ');
}
