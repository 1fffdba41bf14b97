import { excerpt } from '../../text/words';
import { evaluate } from './arithmetic';
import { formatResult } from './python-numbers';
import { ValueError, type Warn } from './value-error';

const EXPRESSION = /`([\d\s.eE+*/()-]*)`/g;

/** Replaces each backtick expression with its result. */
export function expandExpressions(text: string, warn: Warn): string {
  const expanded = text.replace(EXPRESSION, (whole, expression: string) => {
    if (expression === '') {
      const message =
        'an empty pair of backticks is dropped, as the preprocessor does; expressions do not nest';
      warn(
        new ValueError('bad-expression', message, {
          hint: 'a parameter used in an expression cannot hold one itself',
        }),
      );
      return '';
    }
    try {
      return formatResult(evaluate(expression));
    } catch (cause) {
      if (!(cause instanceof ValueError)) throw cause;
      throw new ValueError(cause.code, `cannot evaluate ${excerpt(whole)}: ${cause.message}`, {
        text: whole,
      });
    }
  });
  if (!expanded.includes('`')) return expanded;
  const hint = 'backticks come in pairs, and hold only numbers, + - * / // ** and parentheses';
  throw new ValueError('bad-expression', `cannot evaluate "${excerpt(text)}"`, { text: '`', hint });
}
