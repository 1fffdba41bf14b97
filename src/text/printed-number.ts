/** A number as C prints it, which may be `nan` or `-inf`. Undefined for any other text. */
export function printedNumber(word: string): number | undefined {
  const value = Number(word);
  if (!Number.isNaN(value)) return word.trim() === '' ? undefined : value;
  if (/^[+-]?nan$/i.test(word)) return NaN;
  if (!/^[+-]?inf(inity)?$/i.test(word)) return undefined;
  return word.startsWith('-') ? -Infinity : Infinity;
}
