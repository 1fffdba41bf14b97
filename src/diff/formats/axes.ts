import { ticks } from 'd3-array';
import { formatNumber } from '../../text/words';

export type Range = [low: number, high: number];

export interface Axis {
  range: Range;
  name?: string;
  isLogarithmic?: boolean;
  /** Only whole numbers get a tick. */
  isWhole?: boolean;
}

/** The area of a plot within its picture, in pixels. */
export interface Frame {
  left: number;
  top: number;
  width: number;
  height: number;
}

const PIXELS_PER_TICK = { across: 75, upwards: 45 };
const PIXELS_PER_CHARACTER = 8;

export function svgLabel(x: number, y: number, text: string, anchor: string): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;
}

/** How far along an axis a value lies, from 0 to 1. Halving first keeps the largest doubles finite. */
export function shareOf(value: number, { range, isLogarithmic }: Axis): number {
  const [at = 0, low = 0, high = 0] = [value, ...range].map((each) =>
    isLogarithmic ? Math.log10(each) : each / 2,
  );
  return high > low ? (at - low) / (high - low) : 0.5;
}

export const toX = (value: number, axis: Axis, { left, width }: Frame): number =>
  Math.round(left + shareOf(value, axis) * width);
export const toY = (value: number, axis: Axis, { top, height }: Frame): number =>
  Math.round(top + (1 - shareOf(value, axis)) * height);

/** Round values, of which there are at least two where the range allows. */
export function ticksOf(axis: Axis, amount: number): number[] {
  const [low, high] = axis.range;
  const within = (wanted: number): number[] =>
    axis.isLogarithmic
      ? ticks(Math.log10(low), Math.log10(high), wanted)
          .filter(Number.isInteger)
          .map((power) => Number(`1e${power}`))
      : ticks(low, high, wanted).filter((value) => !axis.isWhole || Number.isInteger(value));
  const found = within(amount);
  return found.length > 1 ? found : within(2 * amount);
}

/** The ticks with their labels. Map coordinates are shorter in full, as 6780500, than with an exponent. */
function labelledTicks(axis: Axis, amount: number): [value: number, label: string][] {
  const values = ticksOf(axis, amount);
  const isShorterInFull = values.some((value) => String(value).length < formatNumber(value).length);
  return values.map((value) => [value, isShorterInFull ? String(value) : formatNumber(value)]);
}

/** The frame, moved to the right if the labels of its vertical axis need more room. */
export function withRoomFor(upwards: Axis, frame: Frame): Frame {
  const lengths = labelledTicks(upwards, frame.height / PIXELS_PER_TICK.upwards).map(
    ([, label]) => label.length,
  );
  return {
    ...frame,
    left: Math.max(frame.left, 8 + PIXELS_PER_CHARACTER * Math.max(0, ...lengths)),
  };
}

/** The grid, the labelled ticks of both axes, and the axes' names. */
export function drawAxes(frame: Frame, across: Axis, upwards: Axis): string {
  const { left, top, width, height } = frame;
  const right = left + width;
  const bottom = top + height;
  const xs = labelledTicks(across, width / PIXELS_PER_TICK.across).map(([value, label]) => {
    const x = toX(value, across, frame);
    return `<path class="grid" d="M${x} ${top}V${bottom + 4}"/>${svgLabel(x, bottom + 17, label, 'middle')}`;
  });
  const ys = labelledTicks(upwards, height / PIXELS_PER_TICK.upwards).map(([value, label]) => {
    const y = toY(value, upwards, frame);
    return `<path class="grid" d="M${left - 4} ${y}H${right}"/>${svgLabel(left - 8, y + 4, label, 'end')}`;
  });
  const names =
    (across.name ? svgLabel(left + width / 2, bottom + 33, across.name, 'middle') : '') +
    (upwards.name ? svgLabel(left - 8, top - 10, upwards.name, 'end') : '');
  return `<rect class="grid" x="${left}" y="${top}" width="${width}" height="${height}"/>${xs.join('')}${ys.join('')}${names}`;
}

/** A picture with room for the labels around its frame, and for `below` pixels more. */
export function svgAround(
  { left, top, width, height }: Frame,
  title: string,
  content: string,
  below: number = 0,
): string {
  const across = left + width + 22;
  const down = top + height + 40 + below;
  return `<svg viewBox="0 0 ${across} ${down}" width="${across}" role="img" aria-label="${title}">${svgLabel(left, 14, title, 'start')}${content}</svg>`;
}
