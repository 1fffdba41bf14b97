import { toleranceNote } from '../../diff/formats/wording';
import { isText } from '../../text/guards';
import { count, formatNumber } from '../../text/words';
import type { FieldComparison, ResultsComparison, Unmatched } from '../comparison';

const seconds = (time: number): string => `${formatNumber(time, 10)} s`;

export function resultsVerdict({
  verdict,
  from,
  fields,
  unmatched,
  agreeUntil,
  ...rest
}: ResultsComparison): string {
  if (verdict === 'same') {
    return rest.withinTolerance === 0
      ? 'The results are the same.'
      : `The results are the same within the tolerance (${count(rest.withinTolerance, 'value differs', 'values differ')}, by up to ${formatNumber(rest.largestTolerated ?? 0, 4)}).`;
  }
  const start = `The results differ${from === undefined ? '' : ` from ${seconds(from)} on`}${toleranceNote(rest)}`;
  if (unmatched.length === 0 && fields.every(({ isRoundOff }) => isRoundOff)) {
    return `${start}, but only by round-off.`;
  }
  const isTimeless = fields.some((field) => !field.isRoundOff && field.from === undefined);
  if (agreeUntil === undefined || isTimeless) {
    return fields.length === 0 && rest.compared.values > 0
      ? `${start}, though not in what both have.`
      : `${start}.`;
  }
  const isRounded = fields.some((field) => (field.from ?? Infinity) <= agreeUntil);
  return `${start}. What both have agrees up to ${seconds(agreeUntil)}${isRounded ? ', but for round-off' : ''}.`;
}

export function fieldTitle({ field, on, file }: FieldComparison): string {
  return `${field} (${on === 'nodes' ? 'on nodes, ' : ''}${file})`;
}

/** The largest difference, its size against the field's, and where it is. */
export function fieldFinding({ largest, size }: FieldComparison): string {
  const { difference, a, b, time, region, position, component } = largest;
  const share =
    size > 0
      ? `${formatNumber(difference / size, 2)} of its size ${formatNumber(size, 3)}`
      : 'where A is 0 throughout';
  return [
    Number.isFinite(difference)
      ? `by ${formatNumber(difference, 5)}, ${share},`
      : `${formatNumber(a, 5)} in A and ${formatNumber(b, 5)} in B,`,
    component !== undefined && `in component ${component}`,
    time !== undefined && `at ${seconds(time)}`,
    region && `in ${region}`,
    position && `at (${position.map((value) => formatNumber(value, 7)).join(', ')})`,
  ]
    .filter(isText)
    .join(' ')
    .replace(/,$/, '');
}

export function unmatchedLine({ file, message, from, times }: Unmatched): string {
  if (from === undefined) return `${file}: ${message}`;
  return `${file}: ${message} at ${times > 1 ? `${times} times from ` : ''}${seconds(from)}`;
}

export const beyondRoundOff = ({ fields }: ResultsComparison): FieldComparison[] =>
  fields.filter(({ isRoundOff }) => !isRoundOff);

/** What differs, but for the fields that have lines of their own. */
export function otherDifferences({ fields, unmatched }: ResultsComparison): string[] {
  const rounded = fields.filter(({ isRoundOff }) => isRoundOff).length;
  return [
    ...unmatched.map(unmatchedLine),
    ...(rounded > 0
      ? [`${count(rounded, 'field differs', 'fields differ')} only by round-off`]
      : []),
  ];
}

export function differenceLines(comparison: ResultsComparison): string[] {
  return [
    ...beyondRoundOff(comparison).map((field) => `${fieldTitle(field)}: ${fieldFinding(field)}`),
    ...otherDifferences(comparison),
  ];
}

/** What was compared, and what was not. */
export function scopeLines({ compared, leftOut, notes }: ResultsComparison): string[] {
  const times = compared.times > 0 ? ` at ${count(compared.times, 'time')}` : '';
  return [
    `Compared ${count(compared.values, 'value')} of ${count(compared.fields, 'field')}${times}, in ${count(compared.files, 'file')}.`,
    ...(leftOut.length > 0 ? [`Left out: ${leftOut.join('; ')}.`] : []),
    ...notes.map((note) => `Note: ${note}.`),
  ];
}

export const INPUT_HEADING = 'How the input and GEOS differ';
