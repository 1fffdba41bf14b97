import type { Tolerance } from '../diff/tally';
import { BOOKKEEPING, SHARES } from '../geos/results';
import { byCodeUnit } from '../text/order';
import { entryOf } from '../text/remember';
import type { FieldComparison, ResultsComparison, Unmatched } from './comparison';
import { isSameTime, pairByTime, type Timed } from './times';
import { deviationOf, type PairedValues, startOf } from './values';

export type FieldName = Pick<FieldComparison, 'file' | 'field' | 'on'>;

/** Values that are ready to be compared, with what tells where they lie. */
export interface Sample extends FieldName, PairedValues {
  time?: number;
  region?: string;
  /** The share of the field's size that rounding can account for. */
  roundOff: number;
  /** x, y and z of each of A's items. Asked for only if something differs. */
  positions?: () => Promise<Float64Array>;
}

export const ROUND_OFF = { double: 1e-9, single: 1e-5, sixDigits: 1e-5 };
const ROUND_OFF_OF_ONE = 1e-15;

interface FieldRecord extends FieldName {
  size: number;
  roundOff: number;
  differing: number;
  largest?: FieldComparison['largest'];
  /** The largest difference at each time that has any. */
  differences: Map<number, number>;
}

export const fieldKey = ({ file, field, on }: FieldName): string =>
  JSON.stringify([file, field, on]);

function earliest(times: readonly (number | undefined)[]): number | undefined {
  const first = times.reduce<number>((least, time) => Math.min(least, time ?? Infinity), Infinity);
  return first < Infinity ? first : undefined;
}

function comparisonOf({
  file,
  field,
  on,
  size,
  differing,
  largest,
  ...record
}: FieldRecord): FieldComparison[] {
  if (!largest) return [];
  const noise = Math.max(record.roundOff * size, SHARES.test(field) ? ROUND_OFF_OF_ONE : 0);
  const beyond = [...record.differences].filter(([, difference]) => difference > noise);
  return [
    {
      file,
      field,
      on,
      differing,
      from: earliest([...record.differences.keys()]),
      largest,
      size,
      isRoundOff: largest.difference <= noise,
      beyondRoundOffFrom: earliest(beyond.map(([time]) => time)),
    },
  ];
}

/** Kept finite, so that a field which is 0 in A can be sorted. */
const weightOf = ({ largest, size }: FieldComparison): number =>
  Math.min(largest.difference / size, Number.MAX_VALUE);

/** Adds up what the files' comparisons find. It keeps no values. */
export class Ledger {
  readonly notes = new Set<string>();
  readonly leftOut = new Set<string>();
  readonly usedIgnores = new Set<string>();
  private readonly fields = new Map<string, FieldRecord>();
  private readonly unmatched = new Map<string, Unmatched>();
  private readonly oneSided = new Map<string, Set<string>>();
  private readonly notFinite = new Set<string>();
  private readonly times = new Set<number>();
  private readonly tolerance: Tolerance;
  private values = 0;

  constructor(
    private readonly options: { rtol?: number; atol?: number; ignore?: readonly string[] },
    /** Sees each sample while its values are valid. */
    private readonly onSample?: (sample: Sample) => Promise<void>,
  ) {
    this.tolerance = { rtol: options.rtol ?? 0, atol: options.atol ?? 0, tolerated: { count: 0 } };
  }

  /** Whether a file, or a field or region of it, is to be passed over. */
  skips(file: string, name?: string): boolean {
    if (name !== undefined && BOOKKEEPING.test(name)) {
      this.leftOut.add('bookkeeping such as ghostRank');
      return true;
    }
    const paths = name === undefined ? [file] : [name, `${file}/${name}`];
    const matching = (this.options.ignore ?? []).filter((each) =>
      paths.includes(each.replace(/^\/*@?/, '')),
    );
    for (const each of matching) {
      this.usedIgnores.add(each);
      this.leftOut.add(`${each}, as asked`);
    }
    return matching.length > 0;
  }

  lacks(what: Omit<Unmatched, 'from' | 'times'>, time?: number): void {
    const entry = entryOf(
      this.unmatched,
      JSON.stringify([what.file, what.message]),
      (): Unmatched => ({ ...what, times: 0 }),
    );
    entry.from = earliest([entry.from, time]);
    if (time !== undefined) entry.times++;
  }

  /** The steps whose time both sides have. Each of the others is a difference. `part` names a part of the file. */
  sharedTimes<Step extends Timed>(
    file: string,
    a: readonly Step[],
    b: readonly Step[],
    part?: string,
  ): [Step, Step][] {
    return pairByTime(a, b, (only, time) =>
      this.lacks(
        { kind: 'time', file, only, message: `only ${only} has ${part ?? 'values'}` },
        time,
      ),
    );
  }

  /** The regions that both sides have. Each of the others is a difference. */
  sharedRegions<Region>(
    file: string,
    a: ReadonlyMap<string, Region>,
    b: ReadonlyMap<string, Region>,
    time?: number,
  ): [name: string, a: Region, b: Region][] {
    return [...new Set([...a.keys(), ...b.keys()])].flatMap((name): [string, Region, Region][] => {
      const inA = a.get(name);
      const inB = b.get(name);
      if (this.skips(file, name)) return [];
      if (inA && inB) return [[name, inA, inB]];
      const only = inA ? 'A' : 'B';
      this.lacks(
        { kind: 'region', file, only, message: `only ${only} has the region ${name}` },
        time,
      );
      return [];
    });
  }

  /** The fields that both sides have. Each of the others gets a note. */
  sharedFields(file: string, a: Iterable<string>, b: Iterable<string>): string[] {
    const inA = new Set(a);
    const inB = new Set(b);
    return [...new Set([...inA, ...inB])].filter((name) => {
      if (this.skips(file, name)) return false;
      if (inA.has(name) && inB.has(name)) return true;
      entryOf(
        this.oneSided,
        `in ${file}, only ${inA.has(name) ? 'A' : 'B'} has`,
        () => new Set<string>(),
      ).add(name);
      return false;
    });
  }

  async compare(sample: Sample): Promise<void> {
    const { file, field, on, time, region, components, pairs } = sample;
    if (pairs.length === 0) return;
    const found = deviationOf(sample, this.tolerance);
    const record = entryOf(this.fields, fieldKey(sample), (): FieldRecord => ({
      file,
      field,
      on,
      size: 0,
      roundOff: sample.isWhole ? 0 : sample.roundOff,
      differing: 0,
      differences: new Map(),
    }));
    this.values += pairs.length * components;
    if (time !== undefined) this.times.add(time);
    if (found.notFiniteOnBoth > 0) this.notFinite.add(field);
    record.size = Math.max(record.size, found.size);
    record.differing += found.differing;
    if (found.differing > 0 && time !== undefined) {
      record.differences.set(time, Math.max(record.differences.get(time) ?? 0, found.largest));
    }
    if (found.largest > (record.largest?.difference ?? 0)) {
      const start = startOf(pairs.a, found.pair, 3);
      const positions = await sample.positions?.();
      record.largest = {
        difference: found.largest,
        a: sample.a[startOf(pairs.a, found.pair, components) + found.component] as number,
        b: sample.b[startOf(pairs.b, found.pair, components) + found.component] as number,
        time,
        region,
        position: positions && [...positions.subarray(start, start + 3)],
        component: components > 1 ? found.component : undefined,
      };
    }
    await this.onSample?.(sample);
  }

  result(): Omit<ResultsComparison, 'a' | 'b' | 'input'> {
    const records = [...this.fields.values()];
    const fields = records
      .flatMap(comparisonOf)
      .sort((x, y) => Number(x.isRoundOff) - Number(y.isRoundOff) || weightOf(y) - weightOf(x));
    const unmatched = [...this.unmatched.values()];
    const partedAt = earliest([
      ...fields.map(({ beyondRoundOffFrom }) => beyondRoundOffFrom),
      ...unmatched.filter(({ kind }) => kind === 'mesh').map(({ from }) => from),
    ]);
    const times = [...this.times].sort((x, y) => x - y);
    const notes = [...this.oneSided].map(
      ([start, names]) => `${start} ${[...names].sort(byCodeUnit).join(', ')}`,
    );
    if (this.notFinite.size > 0) {
      notes.unshift(
        `both sides hold NaN or infinity, at the same places, in ${[...this.notFinite].join(', ')}`,
      );
    }
    return {
      verdict: fields.length + unmatched.length > 0 ? 'different' : 'same',
      from: earliest([...fields, ...unmatched].map(({ from }) => from)),
      agreeUntil:
        partedAt === undefined
          ? times.at(-1)
          : times.findLast((time) => time < partedAt && !isSameTime(time, partedAt)),
      compared: {
        files: new Set(records.map(({ file }) => file)).size,
        fields: records.length,
        times: times.length,
        values: this.values,
      },
      fields,
      unmatched,
      withinTolerance: this.tolerance.tolerated.count,
      largestTolerated: this.tolerance.tolerated.largest,
      notes: [...notes, ...this.notes],
      leftOut: [...this.leftOut].sort(byCodeUnit),
    };
  }
}
