import { formatLine } from '../../problems/format';
import type { AttributeMatch, ElementMatch } from '../../deck/matches';
import type { Paint } from '../../text/colors';
import { printable } from '../../text/terminal';

const quote = (value: string): string => `"${printable(value.replace(/ +/g, ' '))}"`;

function attributeLines(
  { value, written, isDefault, setAt, overrode }: AttributeMatch,
  label: string,
  paint: Paint,
): string[] {
  return [
    `${label} = ${paint('green', quote(value))}`,
    isDefault
      ? `  the default, since it is not set at ${formatLine(setAt)}`
      : `  set at ${formatLine(setAt)}${written === undefined ? '' : `, as ${quote(written)}`}`,
    ...overrode.map((earlier) =>
      paint('yellow', `  overrides ${quote(earlier.value)} at ${formatLine(earlier)}`),
    ),
  ];
}

export function formatMatch(match: AttributeMatch | ElementMatch, paint: Paint): string {
  const path = paint('bold', printable(match.path));
  if (match.kind === 'attribute') return attributeLines(match, path, paint).join('\n');
  return [
    `${path} <${printable(match.tag)}>  ${formatLine(match.setAt)}`,
    ...match.attributes.map(
      ({ name, value, setAt }) =>
        `  ${printable(name)} = ${paint('green', quote(value))}  ${paint('dim', formatLine(setAt))}`,
    ),
    ...match.overrode.map((earlier) => {
      const attributes = Object.entries(earlier.attributes).map(
        ([name, value]) => ` ${printable(name)}=${quote(value)}`,
      );
      return paint(
        'yellow',
        `  overrides ${formatLine(earlier)}${attributes.length > 0 ? ':' : ''}${attributes.join('')}`,
      );
    }),
  ].join('\n');
}
