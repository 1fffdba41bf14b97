import { formatNumber } from '../../text/words';

const MILLIDARCY = 9.869233e-16;
const DAY = 86400;

/** The unit that a geoscientist would use for values of this size, and how to get there from SI. */
function everyday(unit: string, size: number): [unit: string, convert: (value: number) => number] {
  const over = (name: string, factor: number): [string, (value: number) => number] => [
    name,
    (value) => value / factor,
  ];
  if (unit === 'Pa' && size >= 1e9) return over('GPa', 1e9);
  if (unit === 'Pa' && size >= 1e4) return over('MPa', 1e6);
  if (unit === 'm2') return over('mD', MILLIDARCY);
  if (unit === 'K') return ['°C', (value) => value - 273.15];
  if (unit === 'Pa s') return over('cP', 1e-3);
  if (unit === 'm3/s') return over('m3/day', 1 / DAY);
  if (unit === 's' && size >= 3 * 365.25 * DAY) return over('years', 365.25 * DAY);
  if (unit === 's' && size >= 2 * DAY) return over('days', DAY);
  if (unit === 's' && size >= 7200) return over('hours', 3600);
  return over(unit, 1);
}

/** A value or a range that is given in SI, as in "10 to 12 MPa". */
export function spoken(low: number, high: number, siUnit: string): string {
  const [unit, convert] = everyday(siUnit, Math.max(Math.abs(low), Math.abs(high)));
  // Map coordinates need all their digits.
  const digits = siUnit === 'm' ? 7 : 4;
  const ends = [...new Set([low, high].map((value) => formatNumber(convert(value), digits)))];
  return `${ends.join(' to ')} ${unit}`.trim();
}

export const spokenTime = (seconds: number): string => spoken(seconds, seconds, 's');
