import { escapeMarkup } from '../../xml/escape';
import type { Change, Comparison, FieldDifference } from '../change';
import { drawCurves } from './curves-svg';
import { drawField } from './field-svg';
import { drawSlice } from './svg';
import { type Row, rowsOf, shownChanges, titleOf, uncomparedOf, verdictOf } from './wording';

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem }
h2 { font: 600 1rem ui-monospace, monospace; margin: 0 0 .4rem; overflow-wrap: anywhere }
h2 small { font: 400 .9rem system-ui, sans-serif; color: #7a5c00; margin-left: .6rem; white-space: nowrap }
section { border-top: 1px solid #d5dae0; padding: .9rem 0 }
.row { font: 13px/1.6 ui-monospace, monospace; display: flex; gap: .6rem; padding: 0 .5rem; overflow-wrap: anywhere }
.row .sign { flex: 0 0 1ch } .row .text { flex: 1 1 50% } .row .place { color: #59636e; text-align: right }
.row.old { background: #ffeceb } .row.new { background: #e3f8e8 }
figure { margin: .8rem 0 0 } figure > svg { margin-right: .2rem; max-width: 100% } figcaption { color: #59636e; font-size: 13px }
svg text { font: 12px system-ui, sans-serif; fill: #39424c; stroke: none } .grid { stroke: #e2e6ea; fill: none }
g polyline { fill: none; stroke-width: 2 } g.old { stroke: #c4312b; fill: #c4312b } g.old polyline { stroke-dasharray: 6 4 }
g.new { stroke: #1769aa; fill: #fff } .places { stroke: #c4312b; stroke-width: 6; stroke-linecap: round }
table { border-collapse: collapse; font: 13px/1.6 ui-monospace, monospace } td.other { background: #fff4d6 }
th, td { border: 1px solid #d5dae0; padding: .2rem .6rem; text-align: left; vertical-align: bottom }
`;

function row({ sign, text, place = '' }: Row): string {
  const side = { '-': ' old', '+': ' new', ' ': '' }[sign];
  return `<div class="row${side}"><span class="sign">${sign}</span><span class="text">${escapeMarkup(text)}</span><span class="place">${escapeMarkup(place)}</span></div>`;
}

function fieldFigure({ name, picture }: FieldDifference): string {
  return picture
    ? `<figure>${drawField(picture)}<figcaption>The field ${escapeMarkup(name)}.</figcaption></figure>`
    : '';
}

function figure({ picture, mesh }: Change): string {
  if (!picture) return mesh?.fieldsChanged.map(fieldFigure).join('') ?? '';
  if (picture.kind === 'curves') return `<figure>${drawCurves(picture)}</figure>`;
  const at = picture.at.map((index) => index ?? ':').join(', ');
  return `<figure>${drawSlice(picture)}<figcaption>The slice that differs most, [${at}]. The index on its first axis runs to the right, and that on its second upwards.</figcaption></figure>`;
}

function section(change: Change): string {
  return `<section><h2>${escapeMarkup(change.path)} <small>${titleOf(change)}</small></h2>\n${rowsOf(change).map(row).join('\n')}\n${figure(change)}</section>`;
}

export const htmlChanges = (changes: readonly Change[]): string[] =>
  shownChanges(changes).map(section);

export function htmlNotes(notes: string[] = []): string {
  return notes.map((note) => `<p>Note: ${escapeMarkup(note)}</p>\n`).join('');
}

export function formatHtml(comparison: Comparison): string {
  const a = escapeMarkup(comparison.a);
  const b = escapeMarkup(comparison.b);
  const uncompared = uncomparedOf(comparison).map(
    (file) => `<li><code>${escapeMarkup(file)}</code></li>`,
  );
  const body = [
    `<p>A: <code>${a}</code><br>B: <code>${b}</code></p>`,
    `<p>${verdictOf(comparison)}</p>`,
    (uncompared.length > 0 ? `<ul>${uncompared.join('')}</ul>` : '') + htmlNotes(comparison.notes),
    ...htmlChanges(comparison.changes),
  ];
  return htmlPage(`${a} against ${b}`, body.join('\n'));
}

/** One file with no script and no use of the network. The arguments are HTML. */
export function htmlPage(
  title: string,
  body: string,
  heading: string = 'What GEOS would read differently',
): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${heading}</h1>
${body}
</body>
</html>
`;
}
