import { at } from '../deck/node';
import { type Problem, warning } from '../problems/problem';
import { excerpt } from '../text/words';
import type { DraftAttribute } from './draft/element';
import type { Upgrade } from './upgrade';

const holdsParameter = ({ rest }: DraftAttribute): boolean => /\$:?\w/.test(rest);

/** In the user's own files, an edit that drops such a value or writes out what it is today cuts it off from `-p`. */
export function frozenParameters({ draft, copied }: Upgrade): Problem[] {
  const keyOf = ({ spot, rest }: DraftAttribute): string =>
    `${spot.origin.file.path} ${spot.offset} ${rest}`;
  const kept = new Set(draft.all().flatMap(({ attributes }) => attributes.map(keyOf)));
  const lost = draft.files
    .flatMap(({ originals }) => originals)
    .filter((attribute) => !kept.has(keyOf(attribute)));
  return [...lost, ...copied].filter(holdsParameter).map(({ name, rest, value, spot }) => {
    const message = `${name}${excerpt(rest)} holds a parameter, and the upgrade went by its present value, "${excerpt(value)}"`;
    const hint =
      'another value of the parameter will not reach the edited deck; put the parameter back where it belongs';
    return warning('parameter-frozen', message, { ...at(spot), hint });
  });
}
