import type { FieldPicture } from '../change';
import { type Axis, drawAxes, type Frame, svgAround, toX, toY, withRoomFor } from './axes';

const MAP: Frame = { left: 58, top: 26, width: 200, height: 180 };
const HISTOGRAM: Frame = { ...MAP, width: 280 };

function drawHistogram({ range, isLogarithmic, ...counts }: FieldPicture['histogram']): string {
  const upwards: Axis = {
    range: [0, 1.05 * Math.max(1, ...counts.old, ...counts.new)],
    name: 'count',
    isWhole: true,
  };
  const step = HISTOGRAM.width / counts.old.length;
  const outline = (side: 'old' | 'new'): string => {
    const corners = counts[side].flatMap((amount, index) =>
      [index, index + 1].map(
        (edge) => `${HISTOGRAM.left + edge * step},${toY(amount, upwards, HISTOGRAM)}`,
      ),
    );
    return `<g class="${side}"><polyline points="${corners.join(' ')}"/></g>`;
  };
  const axes = drawAxes(
    HISTOGRAM,
    { range, isLogarithmic, name: isLogarithmic ? 'value, log scale' : 'value' },
    upwards,
  );
  return svgAround(
    HISTOGRAM,
    'Distribution: A dashed, B solid',
    axes + outline('new') + outline('old'),
  );
}

/** The changed places within the mesh's bounds, with x to the right and another axis upwards. */
function drawView(
  { bounds, places }: Pick<FieldPicture, 'bounds' | 'places'>,
  title: string,
  vertical: 1 | 2,
): string {
  const axisOf = (axis: number): Axis => ({
    range: [bounds[2 * axis] ?? 0, bounds[2 * axis + 1] ?? 0],
    name: 'xyz'.charAt(axis),
  });
  const across = axisOf(0);
  const upwards = axisOf(vertical);
  const frame = withRoomFor(upwards, MAP);
  const dots = new Set(
    places.map(
      (place) =>
        `M${toX(place[0] ?? 0, across, frame)} ${toY(place[vertical] ?? 0, upwards, frame)}h0`,
    ),
  );
  return svgAround(
    frame,
    title,
    `${drawAxes(frame, across, upwards)}<path class="places" d="${[...dots].join('')}"/>`,
  );
}

/** Some places from above and from the side. `what` says what they are. */
export function drawPlaces(picture: Pick<FieldPicture, 'bounds' | 'places'>, what: string): string {
  return picture.places.length > 0
    ? drawView(picture, `${what} from above`, 1) + drawView(picture, 'From the side', 2)
    : '';
}

export function drawField(picture: FieldPicture): string {
  return drawHistogram(picture.histogram) + drawPlaces(picture, 'Changes');
}
