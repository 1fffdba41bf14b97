import { formatNumber } from '../../text/words';
import type { Slice } from '../change';
import {
  type Axis,
  drawAxes,
  type Frame,
  type Range,
  shareOf,
  svgAround,
  svgLabel,
  ticksOf,
  toX,
} from './axes';

type Color = [red: number, green: number, blue: number];

const PANEL: Frame = { left: 40, top: 26, width: 220, height: 200 };
const SHADES = 32;

// prettier-ignore
const SEQUENTIAL: Color[] = [[250, 240, 190], [80, 175, 165], [30, 45, 110]];
// prettier-ignore
const DIVERGING: Color[] = [[35, 95, 175], [245, 245, 245], [190, 40, 40]];

export function extentOf(values: number[]): Range {
  const finite = values.filter(Number.isFinite);
  const [low, high] = finite.length > 0 ? [Math.min(...finite), Math.max(...finite)] : [0, 0];
  const margin = low === high ? Math.abs(low) / 10 || 1 : 0;
  return [low - margin, high + margin];
}

function shade(colors: Color[], step: number): string {
  const position = (step / SHADES) * (colors.length - 1);
  const from = colors[Math.floor(position)] as Color;
  const to = colors[Math.ceil(position)] as Color;
  return `rgb(${from.map((channel, index) => Math.round(channel + ((to[index] as number) - channel) * (position % 1))).join()})`;
}

function drawPanel(
  { width, height, size = [width, height] }: Slice,
  title: string,
  values: number[],
  range: Range,
  colors: Color[],
): string {
  // One path for each shade keeps the page small. The second axis points up.
  const paths = new Map<number, string>();
  values.forEach((value, cell) => {
    const step = Math.round(shareOf(value, { range }) * SHADES);
    if (Number.isFinite(step)) {
      paths.set(
        step,
        `${paths.get(step) ?? ''}M${cell % width} ${height - 1 - Math.floor(cell / width)}h1v1h-1z`,
      );
    }
  });
  const cells = [...paths].map(
    ([step, path]) => `<path fill="${shade(colors, step)}" d="${path}"/>`,
  );
  const scale = Array.from(
    { length: SHADES + 1 },
    (_, step) => `<rect x="${step}" width="1" height="1" fill="${shade(colors, step)}"/>`,
  );
  const box = (y: number, tall: number, view: string, content: string[]): string =>
    `<svg x="${PANEL.left}" y="${y}" width="${PANEL.width}" height="${tall}" viewBox="0 0 ${view}" preserveAspectRatio="none" shape-rendering="crispEdges">${content.join('')}</svg>`;
  const indexAxis = (points: number): Axis => ({ range: [-0.5, points - 0.5], isWhole: true });
  const scaleAt = PANEL.top + PANEL.height + 28;
  const marks = ticksOf({ range }, 3).map((value) => {
    const x = toX(value, { range }, PANEL);
    return `<path class="grid" d="M${x} ${scaleAt}v14"/>${svgLabel(x, scaleAt + 26, formatNumber(value), 'middle')}`;
  });
  const content = [
    drawAxes(PANEL, indexAxis(size[0]), indexAxis(size[1])),
    box(PANEL.top, PANEL.height, `${width} ${height}`, cells),
    ...marks,
    box(scaleAt, 10, `${SHADES + 1} 1`, scale),
  ];
  return svgAround(PANEL, title, content.join(''), 20);
}

/** A, B and their difference, side by side. */
export function drawSlice(slice: Slice): string {
  const differences = slice.new.map((value, cell) => value - (slice.old[cell] as number));
  const [, largest] = extentOf([0, ...differences.map(Math.abs)]);
  const range = extentOf([...slice.old, ...slice.new]);
  return [
    drawPanel(slice, 'A (old)', slice.old, range, SEQUENTIAL),
    drawPanel(slice, 'B (new)', slice.new, range, SEQUENTIAL),
    drawPanel(slice, 'B − A', differences, [-largest, largest], DIVERGING),
  ].join('');
}
