export function count(amount: number, noun: string, plural: string = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

export function formatSize(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), units.length - 1);
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${units[power]}`;
}

/** A user's value on one line, cut short enough for a message. */
export function excerpt(text: string, most: number = 60): string {
  const line = text.replace(/\s+/g, ' ');
  return line.length <= most ? line : `${line.slice(0, most - 1)}…`;
}

/** Names a character that cannot be seen. */
export function codePointName(char: string): string {
  const code = `U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  return /[\xa0\u2007\u202f]/.test(char)
    ? `a no-break space (${code})`
    : `an invisible character (${code})`;
}

export function formatNumber(value: number, digits?: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NaN' : 'infinite';
  const rounded = digits === undefined ? value : Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size >= 1e6 || size < 1e-3)
    ? rounded.toExponential().replace('e+', 'e')
    : String(rounded);
}

/** The lowest and highest x, then y, then z. */
export function formatBounds(bounds: readonly number[]): string {
  const along = (low: number): string =>
    `[${bounds
      .slice(low, low + 2)
      .map((value) => formatNumber(value, 7))
      .join(', ')}]`;
  return [0, 2, 4].map(along).join(' × ');
}

/** Up to four names, or three and how many more there are. */
export function shortList(names: readonly string[]): string {
  return names.length <= 4
    ? names.join(', ')
    : `${names.slice(0, 3).join(', ')} and ${names.length - 3} more`;
}
