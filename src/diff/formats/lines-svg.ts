import { highestOf, lowestOf } from '../../deck/values';
import {
  type Axis,
  drawAxes,
  type Frame,
  type Range,
  svgAround,
  toX,
  toY,
  withRoomFor,
} from './axes';
import { extentOf } from './svg';

export interface Line {
  /** `old` is dashed, and `new` solid. */
  style: 'old' | 'new';
  points: readonly (readonly [x: number, y: number])[];
}

const PLOT: Frame = { left: 70, top: 28, width: 340, height: 180 };
const MOST_DOTS = 60;

function rangeOver(values: readonly number[]): Range {
  return extentOf([lowestOf(values), highestOf(values)]);
}

/** Lines in one small plot, or nothing if no point is finite. `title` and `xName` are markup. The plot reaches to `baseline`. */
export function drawLines(
  title: string,
  xName: string,
  lines: readonly Line[],
  baseline?: number,
): string {
  const finite = lines.map(({ style, points }) => ({
    style,
    points: points.filter((point) => point.every(Number.isFinite)),
  }));
  const all = finite.flatMap(({ points }) => points);
  if (all.length === 0) return '';
  const across: Axis = { range: rangeOver(all.map(([x]) => x)), name: xName };
  const upwards: Axis = {
    range: rangeOver([...all.map(([, y]) => y), ...(baseline === undefined ? [] : [baseline])]),
  };
  const frame = withRoomFor(upwards, PLOT);
  const drawn = finite.map(({ style, points }) => {
    const pixels = points.map(([x, y]) => [toX(x, across, frame), toY(y, upwards, frame)]);
    const dots =
      pixels.length > MOST_DOTS
        ? []
        : pixels.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="${style === 'old' ? 2 : 3}"/>`);
    const corners = pixels.map(String).filter((corner, at, others) => corner !== others[at - 1]);
    return `<g class="${style}"><polyline points="${corners.join(' ')}"/>${dots.join('')}</g>`;
  });
  return svgAround(frame, title, drawAxes(frame, across, upwards) + drawn.join(''));
}
