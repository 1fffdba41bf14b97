export function shellWord(word: string): string {
  return /^[\w./@%+=:,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** `NAME=VALUE` in its two parts. A word without `=` is all name. */
export function splitAtEquals(word: string): { name: string; attachedValue?: string } {
  const sign = word.indexOf('=');
  return sign < 0
    ? { name: word }
    : { name: word.slice(0, sign), attachedValue: word.slice(sign + 1) };
}
