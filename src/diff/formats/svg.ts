import { formatNumber } from '../../text/words';
import type { Curves, Slice } from '../change';

type Range = [low: number, high: number];
type Color = [red: number, green: number, blue: number];

const PLOT = { width: 640, height: 280, left: 84, right: 36, top: 28, bottom: 28 };
const PANEL = 220;
const SHADES = 32;
const MOST_DOTS = 60;
// prettier-ignore
const SEQUENTIAL: Color[] = [[250, 240, 190], [80, 175, 165], [30, 45, 110]];
// prettier-ignore
const DIVERGING: Color[] = [[35, 95, 175], [245, 245, 245], [190, 40, 40]];

export function rangeOf(values: number[]): Range {
  const finite = values.filter(Number.isFinite);
  const [low, high] = finite.length > 0 ? [Math.min(...finite), Math.max(...finite)] : [0, 0];
  const margin = low === high ? Math.abs(low) / 10 || 1 : 0;
  return [low - margin, high + margin];
}

const share = (value: number, [low, high]: Range): number => (value / 2 - low / 2) / (high / 2 - low / 2);

export function svgLabel(x: number, y: number, text: string, anchor: string): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;
}

/** Old over new, on shared axes. */
export function drawCurves(curves: Curves): string {
  const { width, height, left, right, top, bottom } = PLOT;
  const points = [...curves.old, ...curves.new];
  const [xs, ys] = [rangeOf(points.map(([x]) => x)), rangeOf(points.map(([, y]) => y))];
  const toX = (part: number): number => Math.round(left + part * (width - left - right));
  const toY = (part: number): number => Math.round(height - bottom - part * (height - top - bottom));
  const tick = ([low, high]: Range, part: number): string => formatNumber(low * (1 - part) + high * part, 4);
  const grid = [0, 0.25, 0.5, 0.75, 1].flatMap((part) => [
    `<path class="grid" d="M${left} ${toY(part)}H${toX(1)}M${toX(part)} ${top}V${toY(0)}"/>`,
    svgLabel(left - 8, toY(part) + 4, tick(ys, part), 'end'),
    svgLabel(toX(part), height - 8, tick(xs, part), 'middle'),
  ]);
  const line = (side: 'old' | 'new', legendAt: number): string => {
    const placed = curves[side].map(([x, y]) => [toX(share(x, xs)), toY(share(y, ys))]);
    const dots =
      placed.length > MOST_DOTS
        ? []
        : placed.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="${side === 'old' ? 2.5 : 4}"/>`);
    const legend = `<polyline points="${legendAt},12 ${legendAt + 30},12"/>${svgLabel(legendAt + 36, 16, side === 'old' ? 'A (old)' : 'B (new)', 'start')}`;
    return `<g class="${side}"><polyline points="${placed.join(' ')}"/>${dots.join('')}${legend}</g>`;
  };
  return `<svg viewBox="0 0 ${width} ${height}" width="${width}" role="img" aria-label="The table in A and in B">${grid.join('')}${line('new', left + 110)}${line('old', left)}</svg>`;
}

function shade(colors: Color[], step: number): string {
  const position = (step / SHADES) * (colors.length - 1);
  const [from, to] = [colors[Math.floor(position)] as Color, colors[Math.ceil(position)] as Color];
  return `rgb(${from.map((channel, index) => Math.round(channel + ((to[index] as number) - channel) * (position % 1))).join()})`;
}

function drawPanel({ width, height }: Slice, title: string, values: number[], range: Range, colors: Color[]): string {
  // One path for each shade keeps the page small. The second axis points up.
  const paths = new Map<number, string>();
  values.forEach((value, cell) => {
    const step = Math.round(share(value, range) * SHADES);
    if (Number.isFinite(step))
      paths.set(step, `${paths.get(step) ?? ''}M${cell % width} ${height - 1 - Math.floor(cell / width)}h1v1h-1z`);
  });
  const cells = [...paths].map(([step, path]) => `<path fill="${shade(colors, step)}" d="${path}"/>`);
  const scale = Array.from(
    { length: SHADES + 1 },
    (_, step) => `<rect x="${step}" width="1" height="1" fill="${shade(colors, step)}"/>`,
  );
  const box = (y: number, tall: number, view: string, content: string[]): string =>
    `<svg y="${y}" width="${PANEL}" height="${tall}" viewBox="0 0 ${view}" preserveAspectRatio="none" shape-rendering="crispEdges">${content.join('')}</svg>`;
  return [
    `<svg width="${PANEL}" height="${PANEL + 56}" role="img" aria-label="${title}">`,
    svgLabel(0, 14, title, 'start'),
    box(20, PANEL, `${width} ${height}`, cells),
    box(PANEL + 26, 10, `${SHADES + 1} 1`, scale),
    svgLabel(0, PANEL + 52, formatNumber(range[0], 4), 'start'),
    svgLabel(PANEL, PANEL + 52, formatNumber(range[1], 4), 'end'),
    '</svg>',
  ].join('');
}

/** A, B and their difference, side by side. */
export function drawSlice(slice: Slice): string {
  const differences = slice.new.map((value, cell) => value - (slice.old[cell] as number));
  const [, largest] = rangeOf([0, ...differences.map(Math.abs)]);
  const range = rangeOf([...slice.old, ...slice.new]);
  return [
    drawPanel(slice, 'A (old)', slice.old, range, SEQUENTIAL),
    drawPanel(slice, 'B (new)', slice.new, range, SEQUENTIAL),
    drawPanel(slice, 'B − A', differences, [-largest, largest], DIVERGING),
  ].join('');
}
