/** Whether a name fits a shell pattern with `*`, `?` and `[…]`, as in fnmatch(3). It takes no more than quadratic time. */
export function fitsPattern(pattern: string, name: string): boolean {
  if (!/[*?[]/.test(pattern)) return pattern === name;
  const fitsOne = (piece: string, char: string): boolean => {
    if (piece.length === 1) return piece === '?' || piece === char;
    const isNegated = /^\[[!^]/.test(piece);
    const ranges = [...piece.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/g)];
    return ranges.some(([, low = '', high = low]) => low <= char && char <= high) !== isNegated;
  };
  // fits[n]: the pattern so far fits the first n characters.
  let fits = Array.from({ length: name.length + 1 }, (_, length) => length === 0);
  for (const piece of pattern.match(/\[[!^]?.[^\]]*\]|./g) ?? []) {
    const before = fits;
    const first = before.indexOf(true);
    fits = before.map((_, length) =>
      piece === '*'
        ? first >= 0 && length >= first
        : before[length - 1] === true && fitsOne(piece, name.charAt(length - 1)),
    );
  }
  return fits[name.length] === true;
}
