import { formatNumber } from '../../text/words';
import type { FieldPicture } from '../change';
import { svgLabel } from './svg';

const SIDE = 200;
const HISTOGRAM_WIDTH = 400;
const TOP = 22;

const frame = (width: number, title: string, content: string): string =>
  `<svg width="${width}" height="${SIDE + 44}" role="img" aria-label="${title}">${svgLabel(0, 14, title, 'start')}<rect class="grid" y="${TOP}" width="${width}" height="${SIDE}"/>${content}</svg>`;

const endLabels = (width: number, low: number, high: number): string =>
  svgLabel(0, SIDE + 38, formatNumber(low, 4), 'start') + svgLabel(width, SIDE + 38, formatNumber(high, 4), 'end');

function drawHistogram({ range, isLogarithmic, ...counts }: FieldPicture['histogram']): string {
  const most = Math.max(1, ...counts.old, ...counts.new);
  const step = HISTOGRAM_WIDTH / counts.old.length;
  const outline = (side: 'old' | 'new'): string => {
    const corners = counts[side].flatMap((amount, index) =>
      [index, index + 1].map((edge) => `${edge * step},${(TOP + SIDE * (1 - (0.95 * amount) / most)).toFixed(1)}`),
    );
    return `<g class="${side}"><polyline points="${corners.join(' ')}"/></g>`;
  };
  const title = `Distribution${isLogarithmic ? ', log scale' : ''}: A dashed, B solid`;
  return frame(HISTOGRAM_WIDTH, title, outline('new') + outline('old') + endLabels(HISTOGRAM_WIDTH, ...range));
}

/** The changed places within the mesh's bounds, with x to the right and another axis upwards. */
function drawView({ bounds, places }: FieldPicture, title: string, upwards: 1 | 2): string {
  const along = (place: number[], axis: number): number => {
    const [low = 0, high = 0] = bounds.slice(2 * axis);
    return Math.round(high > low ? (SIDE * ((place[axis] as number) - low)) / (high - low) : SIDE / 2);
  };
  const dots = new Set(places.map((place) => `M${along(place, 0)} ${TOP + SIDE - along(place, upwards)}h0`));
  return frame(
    SIDE,
    title,
    `<path class="places" d="${[...dots].join('')}"/>${endLabels(SIDE, bounds[0] ?? 0, bounds[1] ?? 0)}`,
  );
}

export function drawField(picture: FieldPicture): string {
  const views =
    picture.places.length > 0
      ? drawView(picture, 'Changes from above (x, y)', 1) + drawView(picture, 'From the side (x, z)', 2)
      : '';
  return drawHistogram(picture.histogram) + views;
}
