import type { Extreme, ValuesDifference } from './change';

export interface Tolerance {
  rtol: number;
  atol: number;
  /** Counts the values that the tolerance has let through, and keeps the largest difference among them. */
  tolerated: { count: number; largest?: number };
}

/** Counts differing numbers by the formula in the documentation of GEOS's restart check, and keeps the worst. */
export class Tally {
  differing = 0;
  private absolute?: Extreme;
  private relative?: Extreme;
  private readonly absoluteBound: number;

  /** `largestOld` is the largest magnitude in the baseline. `indexOf` turns a position into an index on each axis. */
  constructor(
    private readonly tolerance: Tolerance,
    largestOld: number,
    private readonly indexOf: (position: number) => number[],
    /** What `rtol` is relative to, if not to each old value. */
    private readonly scale?: number,
  ) {
    this.absoluteBound = tolerance.atol * (1 + largestOld);
  }

  /** Returns how far apart the two are, or 0 if they count as equal. */
  add(position: number, old: number, now: number): number {
    if (old === now || (Number.isNaN(old) && Number.isNaN(now))) return 0;
    const absolute = Number.isNaN(now - old) ? Infinity : Math.abs(now - old);
    if (
      absolute <= this.absoluteBound ||
      absolute <= this.tolerance.rtol * (this.scale ?? Math.abs(old))
    ) {
      const { tolerated } = this.tolerance;
      tolerated.count++;
      tolerated.largest = Math.max(tolerated.largest ?? 0, absolute);
      return 0;
    }
    const relative = absolute / (Math.abs(old) || 0);
    this.differing++;
    const extreme = (difference: number): Extreme => ({
      difference,
      index: this.indexOf(position),
      old,
      new: now,
    });
    if (absolute > (this.absolute?.difference ?? -1)) this.absolute = extreme(absolute);
    if (relative > (this.relative?.difference ?? -1)) this.relative = extreme(relative);
    return absolute;
  }

  result(oldShape: number[], newShape: number[], compared: number): ValuesDifference {
    return {
      oldShape,
      newShape,
      compared,
      differing: this.differing,
      largestAbsolute: this.absolute,
      largestRelative: this.relative,
    };
  }
}

export function largestMagnitude(values: Iterable<number | string>, largest: number = 0): number {
  for (const value of values) {
    if (typeof value === 'number' && Math.abs(value) > largest) largest = Math.abs(value);
  }
  return largest;
}

/** A position as an index on each axis, with the first axis fastest. */
export function indexIn(shape: readonly number[], position: number): number[] {
  return shape.map((length, axis) => {
    const index = axis === shape.length - 1 ? position : position % length;
    position = Math.floor(position / length);
    return index;
  });
}

/** Values at the same position mean the same point only in equal shapes, or along a single axis. */
export function lineUp(a: readonly number[], b: readonly number[]): boolean {
  return (a.length === 1 && b.length === 1) || a.join() === b.join();
}
