import type { Curves } from '../change';
import {
  drawAxes,
  type Frame,
  type Range,
  svgAround,
  svgLabel,
  toX,
  toY,
  withRoomFor,
} from './axes';
import { extentOf } from './svg';

type Point = [x: number, y: number];

const PLOT: Frame = { left: 70, top: 28, width: 540, height: 220 };
const MOST_DOTS = 60;

/** The corners of the line that GEOS follows through a table's points. */
export function cornersOf(points: readonly Point[], interpolation: string | undefined): Point[] {
  return points.flatMap(([x, y], index): Point[] => {
    const [previousX, previousY] = points[index - 1] ?? [x, y];
    const stepAt = { lower: x, upper: previousX, nearest: previousX / 2 + x / 2 }[
      interpolation ?? ''
    ];
    return index === 0 || typeof stepAt !== 'number'
      ? [[x, y]]
      : [
          [stepAt, previousY],
          [stepAt, y],
          [x, y],
        ];
  });
}

/** Beyond its ends a table holds its last value. */
function heightAt(corners: readonly Point[], x: number): number {
  const next = corners.findIndex((corner) => corner[0] > x);
  const from = corners[next - 1];
  const to = corners[next];
  if (!from || !to) return (to ?? corners.at(-1))?.[1] ?? NaN;
  return from[1] + ((to[1] - from[1]) * (x - from[0])) / (to[0] - from[0]);
}

function within(corners: readonly Point[], [low, high]: Range): Point[] {
  const inside = corners.filter(([x]) => x >= low && x <= high);
  const edge = (x: number): Point[] =>
    inside.some((corner) => corner[0] === x) ? [] : [[x, heightAt(corners, x)]];
  return [...edge(low), ...inside, ...edge(high)];
}

/** A schedule often ends in a point far beyond the run. Such a point is left out. */
function withoutFarEnds(xs: readonly number[]): number[] {
  const spanOf = (some: readonly number[]): number => (some.at(-1) ?? 0) - (some[0] ?? 0);
  const isFar = (all: readonly number[], rest: readonly number[]): boolean =>
    rest.length > 1 && spanOf(rest) < spanOf(all) / 10;
  const start = isFar(xs, xs.slice(0, -1)) ? xs.slice(0, -1) : [...xs];
  return isFar(start, start.slice(1)) ? start.slice(1) : start;
}

/** From the point before the first that differs to that after the last, with some room around. */
function rangeOfDifference({ old, new: now }: Curves): Range | undefined {
  const lackedBy =
    (others: readonly Point[]) =>
    ([x, y]: Point): boolean =>
      !others.some((other) => other[0] === x && other[1] === y);
  const changed = [...old.filter(lackedBy(now)), ...now.filter(lackedBy(old))].map(([x]) => x);
  const xs = withoutFarEnds([...new Set([...old, ...now].map(([x]) => x))].sort((a, b) => a - b));
  const first = xs.findIndex((x) => changed.includes(x));
  const last = xs.findLastIndex((x) => changed.includes(x));
  const low = xs[Math.max(first - 1, 0)];
  const high = xs[Math.min(last + 1, xs.length - 1)];
  if (first < 0 || low === undefined || high === undefined || low === high) return undefined;
  return [low - (high - low) / 10, high + (high - low) / 10];
}

function drawRange(curves: Curves, range: Range, title: string): string {
  const lineOn = (side: 'old' | 'new'): Point[] =>
    within(cornersOf(curves[side], curves.interpolation?.[side]), range);
  const across = { range };
  const upwards = { range: extentOf([...lineOn('old'), ...lineOn('new')].map(([, y]) => y)) };
  const frame = withRoomFor(upwards, PLOT);
  const place = ([x, y]: Point): Point => [toX(x, across, frame), toY(y, upwards, frame)];
  const draw = (side: 'old' | 'new', legendAt: number): string => {
    const shown = curves[side].filter(([x]) => x >= range[0] && x <= range[1]).map(place);
    const dots =
      shown.length > MOST_DOTS
        ? []
        : shown.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="${side === 'old' ? 2.5 : 4}"/>`);
    const name = svgLabel(legendAt + 36, 14, side === 'old' ? 'A (old)' : 'B (new)', 'start');
    const legend = `<polyline points="${legendAt},10 ${legendAt + 30},10"/>${name}`;
    return `<g class="${side}"><polyline points="${lineOn(side).map(place).join(' ')}"/>${dots.join('')}${legend}</g>`;
  };
  return svgAround(
    frame,
    title,
    drawAxes(frame, across, upwards) +
      draw('new', frame.left + 450) +
      draw('old', frame.left + 350),
    -14,
  );
}

/** Old over new, as GEOS interpolates them. If they differ only in a small part, that part comes first, enlarged. */
export function drawCurves(curves: Curves): string {
  const whole = extentOf([...curves.old, ...curves.new].map(([x]) => x));
  const part = rangeOfDifference(curves);
  const isSmall = part && part[1] - part[0] < (whole[1] - whole[0]) / 3;
  const closeUp = isSmall
    ? drawRange(
        curves,
        [Math.max(part[0], whole[0]), Math.min(part[1], whole[1])],
        'Where they differ',
      )
    : '';
  return closeUp + drawRange(curves, whole, 'The table in A and in B');
}
