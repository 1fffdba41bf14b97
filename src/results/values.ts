import type { Tolerance } from '../diff/tally';

/** The items of A, and for each its partner in B. Both are left out if the sides line up as they are. */
export interface Pairs {
  length: number;
  a?: Int32Array;
  b?: Int32Array;
}

/** One field on both sides, at one time and in one region. */
export interface PairedValues {
  a: Float64Array;
  b: Float64Array;
  components: number;
  pairs: Pairs;
  /** Whole numbers have no tolerance. */
  isWhole?: boolean;
}

export interface Deviation {
  /** The largest finite magnitude in A. */
  size: number;
  differing: number;
  largest: number;
  /** The pair and the component of the largest difference. */
  pair: number;
  component: number;
  notFiniteOnBoth: number;
}

/** Where a pair's first component lies on one side. */
export const startOf = (items: Int32Array | undefined, pair: number, components: number): number =>
  (items ? (items[pair] as number) : pair) * components;

/** Infinite if only one is a number, and 0 if both are NaN. */
export function gapBetween(a: number, b: number): number {
  const gap = Math.abs(b - a);
  if (!Number.isNaN(gap)) return gap;
  return Object.is(a, b) ? 0 : Infinity;
}

function sizeInA({ a, components, pairs }: PairedValues): number {
  let size = 0;
  for (let pair = 0; pair < pairs.length; pair++) {
    const start = startOf(pairs.a, pair, components);
    for (let at = start; at < start + components; at++) {
      const magnitude = Math.abs(a[at] as number);
      if (magnitude > size && magnitude < Infinity) size = magnitude;
    }
  }
  return size;
}

/** Applies the rule of `Tally` to millions of values, keeping only the worst. */
export function deviationOf(values: PairedValues, tolerance: Tolerance): Deviation {
  const { a, b, components, pairs, isWhole } = values;
  const size = sizeInA(values);
  const bound = isWhole ? 0 : tolerance.atol * (1 + size);
  const rtol = isWhole ? 0 : tolerance.rtol;
  const { tolerated } = tolerance;
  const found: Deviation = {
    size,
    differing: 0,
    largest: 0,
    pair: 0,
    component: 0,
    notFiniteOnBoth: 0,
  };
  for (let pair = 0; pair < pairs.length; pair++) {
    const startA = startOf(pairs.a, pair, components);
    const startB = startOf(pairs.b, pair, components);
    for (let component = 0; component < components; component++) {
      const old = a[startA + component] as number;
      const gap = gapBetween(old, b[startB + component] as number);
      if (gap === 0) {
        if (!Number.isFinite(old)) found.notFiniteOnBoth++;
      } else if (gap < Infinity && (gap <= bound || gap <= rtol * Math.abs(old))) {
        tolerated.count++;
        tolerated.largest = Math.max(tolerated.largest ?? 0, gap);
      } else {
        found.differing++;
        if (gap <= found.largest) continue;
        found.largest = gap;
        found.pair = pair;
        found.component = component;
      }
    }
  }
  return found;
}
