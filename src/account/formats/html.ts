import {
  type Axis,
  drawAxes,
  type Frame,
  svgAround,
  svgLabel,
  toX,
  toY,
  withRoomFor,
} from '../../diff/formats/axes';
import { cornersOf } from '../../diff/formats/curves-svg';
import { htmlPage } from '../../diff/formats/html';
import { drawLines } from '../../diff/formats/lines-svg';
import { extentOf } from '../../diff/formats/svg';
import { excerpt } from '../../text/words';
import { escapeMarkup } from '../../xml/escape';
import type { AccountPictures, Schedule, ShownDeck } from '../account';
import { accountLines } from './text';

const TIME_LINE: Frame = { left: 170, top: 24, width: 700, height: 0 };
const VIEW: Frame = { left: 60, top: 40, width: 340, height: 240 };
const ROW = 22;
const MOST_ROWS = 30;

/** A row for each output, and for each condition that is on for a part of the run. */
function drawTimeLine(
  { start, end, outputs }: Schedule,
  conditions: ShownDeck['conditions'],
): string {
  if (!(end > start)) return '';
  const across: Axis = { range: [start, end], name: 'time (s)' };
  const x = (time: number): number => toX(Math.min(Math.max(time, start), end), across, TIME_LINE);
  const rows = [
    ...outputs.map(({ name, times }) => ({
      name,
      path: (y: number) => [...new Set(times.map(x))].map((at) => `M${at} ${y - 6}v12`).join(''),
    })),
    ...conditions
      .filter((entry) => entry.begin !== undefined || entry.end !== undefined)
      .map((entry) => ({
        name: entry.name,
        path: (y: number) => `M${x(entry.begin ?? start)} ${y}H${x(entry.end ?? end)}`,
      })),
  ].slice(0, MOST_ROWS);
  const frame = { ...TIME_LINE, height: ROW * Math.max(rows.length, 1) };
  const drawn = rows.map(({ name, path }, row) => {
    const y = frame.top + ROW * (row + 0.5);
    return `${svgLabel(frame.left - 8, y + 4, escapeMarkup(excerpt(name, 22)), 'end')}<path stroke="#1769aa" stroke-width="3" d="${path(y)}"/>`;
  });
  return svgAround(
    frame,
    'What is written when, and when conditions are on',
    drawAxes(frame, across, { range: [0.25, 0.75], isWhole: true }) + drawn.join(''),
  );
}

/** Shapes are drawn as the boxes around them, cut to the mesh. */
function drawDomain({ boxes, wells }: AccountPictures, title: string, vertical: 1 | 2): string {
  const meshes = boxes.filter(({ isMesh }) => isMesh);
  if (meshes.length === 0) return '';
  const axisOf = (axis: number): Axis => ({
    range: extentOf([
      ...meshes.flatMap(({ box }) => box.slice(2 * axis, 2 * axis + 2)),
      ...wells.flatMap(({ path }) => [path[0]?.[axis] ?? NaN, path.at(-1)?.[axis] ?? NaN]),
    ]),
    name: `${'xyz'.charAt(axis)} (m)`,
  });
  const across = axisOf(0);
  const upwards = axisOf(vertical);
  const frame = withRoomFor(upwards, VIEW);
  const within = (value: number, { range }: Axis): number =>
    Math.min(Math.max(value, range[0]), range[1]);
  const x = (value: number = 0): number => toX(within(value, across), across, frame);
  const y = (value: number = 0): number => toY(within(value, upwards), upwards, frame);
  const taken: [left: number, top: number][] = [];
  const label = (name: string, left: number, wanted: number): string => {
    let top = Math.min(wanted, frame.top + frame.height - 6);
    while (taken.some(([atX, atY]) => Math.abs(atX - left) < 100 && Math.abs(atY - top) < 13)) {
      top -= 13;
    }
    taken.push([left, top]);
    const isRight = left > frame.left + 0.7 * frame.width;
    return svgLabel(
      left + (isRight ? -4 : 4),
      top,
      escapeMarkup(excerpt(name, 20)),
      isRight ? 'end' : 'start',
    );
  };
  const shapes = boxes.slice(0, MOST_ROWS).map(({ name, box, isMesh }) => {
    const bottom = y(box[2 * vertical]);
    const top = y(box[2 * vertical + 1]);
    const style = isMesh ? 'fill="#d5dae0" stroke="#59636e"' : 'fill="#c4312b" stroke="#c4312b"';
    return `<path ${style} fill-opacity=".15" d="M${x(box[0])} ${bottom}H${x(box[1])}V${top}H${x(box[0])}z"/>${isMesh ? '' : label(name, x(box[0]), (top + bottom) / 2 + 4)}`;
  });
  const paths = wells
    .slice(0, MOST_ROWS)
    .filter(({ path }) => path.length > 0)
    .map(({ name, path }) => {
      const points = path.map((point) => `${x(point[0])},${y(point[vertical])}`);
      return `<polyline fill="none" stroke="#1769aa" stroke-width="4" stroke-linecap="round" points="${points.join(' ')}"/>${label(name, x(path[0]?.[0]), y(path[0]?.[vertical]) + 14)}`;
    });
  return svgAround(
    frame,
    title,
    drawAxes(frame, across, upwards) + shapes.join('') + paths.join(''),
  );
}

export function accountHtml(shown: ShownDeck): string {
  const { pictures = { tables: [], boxes: [], wells: [] } } = shown;
  const section = (title: string, content: string): string =>
    content ? `<section><h2>${title}</h2><figure>${content}</figure></section>` : '';
  const tables = pictures.tables.map(({ name, points, interpolation }) =>
    drawLines(escapeMarkup(`${name} (${interpolation})`), '', [
      { style: 'new', points: cornersOf(points, interpolation) },
    ]),
  );
  const body = [
    `<pre>${escapeMarkup(accountLines(shown).join('\n'))}</pre>`,
    section('Time line', drawTimeLine(shown.schedule, shown.conditions)),
    section(
      'The domain, with its shapes and wells',
      drawDomain(pictures, 'From above', 1) + drawDomain(pictures, 'From the side', 2),
    ),
    section('Tables of one variable, in SI units', tables.join('')),
  ];
  const name = escapeMarkup(shown.deck);
  return htmlPage(name, body.join('\n'), `What ${name} does`);
}
