import { ValueError } from './value-error';

/** Python keeps integers exact at any size. */
export type PythonNumber = bigint | number;

const MOST_INTEGER_BITS = 8192;

function tooLarge(): never {
  throw new ValueError('bad-expression', 'the result is too large');
}

function divisionByZero(): never {
  throw new ValueError('division-by-zero', 'division by zero');
}

export function toFloat(value: PythonNumber): number {
  return Number.isFinite(Number(value)) ? Number(value) : tooLarge();
}

const bitsOf = (value: bigint): number => value.toString(16).length * 4;

function floorDivide(a: number, b: number): number {
  // Through the remainder, as Python does: 1 // 0.1 is 9, though 1 / 0.1 rounds to 10.
  const remainder = a % b;
  return Math.round((a - remainder) / b) - Number(remainder !== 0 && remainder < 0 !== b < 0);
}

function onIntegers(operator: string, a: bigint, b: bigint): PythonNumber {
  if (bitsOf(a) + bitsOf(b) > MOST_INTEGER_BITS) tooLarge();
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  if (operator === '*') return a * b;
  if (operator === '//' && b !== 0n) return a / b - BigInt(a % b !== 0n && a < 0n !== b < 0n);
  if (operator !== '**' || b < 0n) return onFloats(operator, toFloat(a), toFloat(b));
  if (a * a <= 1n) return a ** (b > 2n ? 2n + (b % 2n) : b);
  return Math.log2(Math.abs(Number(a))) * Number(b) > MOST_INTEGER_BITS ? tooLarge() : a ** b;
}

function onFloats(operator: string, a: number, b: number): number {
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  if (operator === '*') return a * b;
  if (operator !== '**') {
    return b === 0 ? divisionByZero() : operator === '/' ? a / b : floorDivide(a, b);
  }
  if (a === 0 && b < 0) divisionByZero();
  if (a < 0 && !Number.isInteger(b)) {
    throw new ValueError('bad-expression', 'a negative number has no real root');
  }
  return a ** b;
}

export function apply(operator: string, a: PythonNumber, b: PythonNumber): PythonNumber {
  return typeof a === 'bigint' && typeof b === 'bigint'
    ? onIntegers(operator, a, b)
    : toFloat(onFloats(operator, toFloat(a), toFloat(b)));
}

/** Python's `repr` of a positive float. */
export function repr(value: number): string {
  if (value < 1e-4 || value >= 1e16) return value.toExponential().replace(/(?<=e[+-])(?=\d$)/, '0');
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** Seven significant digits with nothing to spare, as the preprocessor prints: `1.728e5`, `1e1`, `2.5`. */
export function formatResult(value: number): string {
  // C rounds an exact tie to the even digit, JavaScript away from zero.
  const tie = /^(-?\d\.\d{5}[02468])50*(e.*)$/.exec(toFloat(value).toExponential(100));
  const [digits = '', exponent] = (tie ? `${tie[1]}${tie[2]}` : value.toExponential(6)).split('e');
  return digits.replace(/\.?0*$/, '') + (Number(exponent) === 0 ? '' : `e${Number(exponent)}`);
}
