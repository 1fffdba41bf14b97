import type { FieldComparison, ResultPicture } from './comparison';
import { fieldKey, type Sample } from './ledger';
import { allItems, boundsOfPositions } from './matching';
import { gapBetween, startOf } from './values';

const MOST_PLACES = 1500;

function largestGapOf({ a, b, components, pairs }: Sample, pair: number): number {
  const startA = startOf(pairs.a, pair, components);
  const startB = startOf(pairs.b, pair, components);
  let largest = 0;
  for (let part = 0; part < components; part++) {
    largest = Math.max(largest, gapBetween(a[startA + part] as number, b[startB + part] as number));
  }
  return largest;
}

async function addSample(
  picture: ResultPicture,
  { largest }: FieldComparison,
  sample: Sample,
): Promise<void> {
  const { pairs, components, time } = sample;
  const gaps = Float64Array.from({ length: pairs.length }, (_, pair) => largestGapOf(sample, pair));
  if (time !== undefined) {
    const before = picture.differences.at(-1)?.[0] === time ? picture.differences.pop() : undefined;
    picture.differences.push([
      time,
      gaps.reduce((most, gap) => Math.max(most, gap), before?.[1] ?? 0),
    ]);
  }
  if (sample.region !== largest.region) return;
  const positions = await sample.positions?.();
  const placeOf = (pair: number): number[] => [
    ...(positions?.subarray(startOf(pairs.a, pair, 3), startOf(pairs.a, pair, 3) + 3) ?? []),
  ];
  const isThere = (pair: number): boolean =>
    (largest.position ?? []).every(
      (value, axis) => positions?.[startOf(pairs.a, pair, 3) + axis] === value,
    );
  // Of several at that position, the one that differs most.
  const there = allItems(pairs.length).filter(isThere);
  if (time !== undefined && there.length > 0) {
    const pair = there.reduce((best, each) =>
      (gaps[each] as number) > (gaps[best] as number) ? each : best,
    );
    const component = largest.component ?? 0;
    picture.a.push([time, sample.a[startOf(pairs.a, pair, components) + component] as number]);
    picture.b.push([time, sample.b[startOf(pairs.b, pair, components) + component] as number]);
  }
  if (!positions || time !== largest.time) return;
  const large = allItems(pairs.length).filter(
    (pair) => (gaps[pair] as number) >= largest.difference / 2,
  );
  const stride = Math.ceil(large.length / MOST_PLACES);
  picture.places = Array.from(
    large.filter((_, index) => index % stride === 0),
    placeOf,
  );
  picture.bounds = boundsOfPositions(positions);
}

/** Gives the fields their pictures, from a second reading. Only the first tells where to look. */
export function picturing(fields: readonly FieldComparison[]): (sample: Sample) => Promise<void> {
  const byKey = new Map(fields.map((field) => [fieldKey(field), field]));
  return async (sample) => {
    const field = byKey.get(fieldKey(sample));
    if (!field) return;
    field.picture ??= { differences: [], a: [], b: [], places: [], bounds: [] };
    await addSample(field.picture, field, sample);
  };
}
