import { tokensOf } from '../../deck/meaning/spelling';
import { firstIndexWhere } from '../../text/order';
import { entryOf } from '../../text/remember';
import { largestMagnitude, type Tolerance } from '../tally';
import { compareValues, type NamedValue } from '../values';

interface Entry {
  run: number;
  value: NamedValue;
  sum: number;
  /** How far from `sum` the sum of a value within the tolerance can lie. */
  reach: number;
}

/** Finds an earlier value that is equal within the tolerance, without holding each value against all others. */
export class NearValues {
  /** By all that is no number in the value, and then in the order of their sums. */
  private readonly groups = new Map<string, { entries: Entry[]; reach: number }>();

  constructor(private readonly tolerance: Tolerance) {}

  private isNear(a: NamedValue, b: NamedValue): boolean {
    const tolerated: Tolerance['tolerated'] = { count: 0 };
    if (compareValues(a, b, { ...this.tolerance, tolerated })) return false;
    this.tolerance.tolerated.largest = Math.max(
      this.tolerance.tolerated.largest ?? 0,
      tolerated.largest ?? 0,
    );
    return true;
  }

  /** The first run with a value near this one. If there is none, this run is that from now on. */
  firstNear(value: NamedValue, run: number): number {
    const { rtol, atol } = this.tolerance;
    const tokens = tokensOf(value.name, value.value);
    const numbers = tokens.filter((token) => typeof token === 'number');
    const sum = numbers.reduce((all, each) => all + each, 0);
    const size = numbers.length * largestMagnitude(numbers);
    const reach = (rtol + atol + 1e-9) * size + atol * numbers.length;
    const outline = JSON.stringify(tokens.map((token) => (typeof token === 'number' ? 0 : token)));
    const group = entryOf(this.groups, outline, () => ({ entries: [], reach: 0 }));
    const { entries } = group;
    const below = (limit: number): number =>
      firstIndexWhere(entries.length, (index) => (entries[index]?.sum ?? 0) > limit);
    const near = entries
      .slice(below(sum - 2 * group.reach - Number.MIN_VALUE), below(sum + group.reach))
      .filter((entry) => Math.abs(entry.sum - sum) <= entry.reach)
      .sort((a, b) => a.run - b.run)
      .find((entry) => this.isNear(entry.value, value));
    if (near) return near.run;
    if (Number.isFinite(sum)) entries.splice(below(sum), 0, { run, value, sum, reach });
    group.reach = Math.max(group.reach, reach);
    return run;
  }
}
