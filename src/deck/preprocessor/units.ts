import { nearestHint } from '../../text/nearest';
import { excerpt } from '../../text/words';
import { evaluate } from './arithmetic';
import { formatResult, repr } from './python-numbers';
import { UNIT_TRAPS, unitFactors } from './unit-table';
import { ValueError, type Warn } from './value-error';

const BRACKETS = /\[([\w+.*/()-]*)\]/g;
const SCALE_AT_END = /(?:\d*\.)?\d+(?:[eE][+-]?\d*)?$/;
const LONGEST_SCALE = 100;

interface Quantity {
  start: number;
  end: number;
  scale: string;
  unit: string;
}

/** Each number that a bracketed unit follows. Searching back from the brackets keeps this linear. */
export function findQuantities(text: string): Quantity[] {
  return [...text.matchAll(BRACKETS)].flatMap(({ 0: whole, 1: unit = '', index }) => {
    let end = index;
    while (end > 0 && ' \t\n'.includes(text.charAt(end - 1))) end--;
    const scale = SCALE_AT_END.exec(text.slice(Math.max(0, end - LONGEST_SCALE), end))?.[0];
    return scale === undefined
      ? []
      : [{ start: end - scale.length, end: index + whole.length, scale, unit }];
  });
}

function factorOf(name: string): number {
  const factor = unitFactors().get(name);
  if (factor !== undefined) return factor;
  const hint = /^m?(D|darc(y|ies|ys))$|darcy$/i.test(name)
    ? 'the preprocessor has no darcy; one is 9.869233e-13 m**2'
    : nearestHint(name, unitFactors().keys());
  throw new ValueError('bad-unit', `"${excerpt(name)}" is not a known unit`, { text: name, hint });
}

function convert({ scale, unit }: Quantity, warn: Warn): string {
  const text = `[${unit}]`;
  // As text, like the preprocessor: that decides what `m2` comes to.
  const expression = unit.replace(/[a-zA-Z]+/g, (name) => repr(factorOf(name)));
  for (const [pattern, trap] of UNIT_TRAPS) {
    if (!pattern.test(unit)) continue;
    warn(
      new ValueError(
        'wrong-unit-factor',
        `${excerpt(text)} is converted as the preprocessor does, which is wrong: ${trap}`,
        { text },
      ),
    );
  }
  try {
    return formatResult(evaluate(scale) * evaluate(expression));
  } catch (cause) {
    if (!(cause instanceof ValueError)) throw cause;
    const code = cause.code === 'division-by-zero' ? cause.code : 'bad-unit';
    throw new ValueError(code, `cannot convert ${excerpt(scale + text)}: ${cause.message}`, {
      text,
    });
  }
}

/** Converts quantities to SI numbers. In a name, brackets are a pattern unless they hold nothing but units. */
export function expandUnits(text: string, isName: boolean, warn: Warn): string {
  let expanded = '';
  let copied = 0;
  for (const quantity of findQuantities(text)) {
    if (isName && !quantity.unit.match(/[a-zA-Z]+/g)?.every((name) => unitFactors().has(name))) {
      continue;
    }
    expanded += text.slice(copied, quantity.start) + convert(quantity, warn);
    copied = quantity.end;
  }
  expanded += text.slice(copied);
  if (isName || !/[[\]]/.test(expanded)) return expanded;
  const hint = 'write a number, then the unit with no spaces in it: 9.81 [m/s**2]';
  throw new ValueError('bad-unit', `the brackets in "${excerpt(text)}" are not a unit`, { hint });
}
