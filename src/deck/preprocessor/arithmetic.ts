import { excerpt } from '../../text/words';
import { apply, toFloat, type PythonNumber } from './python-numbers';
import { ValueError } from './value-error';

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|\*\*|\/\/|\S/g;
const DEEPEST = 200;
const LONGEST_INTEGER = 2000;

/** Evaluates numbers, `+ - * / // **` and parentheses with Python's precedence and arithmetic. */
export function evaluate(expression: string): number {
  const tokens = expression.match(TOKEN) ?? [];
  let next = 0;
  const take = (...wanted: string[]): string | undefined =>
    wanted.includes(tokens[next] ?? '') ? tokens[next++] : undefined;
  const refuse = (): never => {
    const token = tokens[next];
    throw new ValueError(
      'bad-expression',
      token === undefined ? 'it ends too soon' : `"${excerpt(token)}" cannot stand there`,
    );
  };

  const chain = (operators: string[], operand: () => PythonNumber): PythonNumber => {
    let value = operand();
    for (let operator = take(...operators); operator; operator = take(...operators)) {
      value = apply(operator, value, operand());
    }
    return value;
  };
  const sum = (depth: number): PythonNumber =>
    chain(['+', '-'], () => chain(['*', '/', '//'], () => factor(depth)));
  const factor = (depth: number): PythonNumber => {
    if (depth > DEEPEST) {
      throw new ValueError('bad-expression', `it nests more than ${DEEPEST} deep`);
    }
    if (take('+')) return factor(depth + 1);
    if (take('-')) return -factor(depth + 1);
    const base = atom(depth);
    return take('**') ? apply('**', base, factor(depth + 1)) : base;
  };
  const atom = (depth: number): PythonNumber => {
    if (take('(')) {
      const value = sum(depth + 1);
      return take(')') ? value : refuse();
    }
    const token = tokens[next] ?? '';
    if (!/\d/.test(token)) refuse();
    next++;
    return /^\d+$/.test(token) && token.length < LONGEST_INTEGER ? BigInt(token) : Number(token);
  };

  const value = sum(0);
  return next < tokens.length ? refuse() : toFloat(value);
}
