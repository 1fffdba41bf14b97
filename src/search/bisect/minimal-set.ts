/** Tells of several sets whether each has the property sought. */
export type SetTest<T> = (sets: T[][]) => Promise<boolean[]>;

/**
 * A set that has a property and from which no one member can go, given that `candidates` as a whole has it and the empty set
 * does not. Each member costs one search for the shortest start of the list that has the property: about log2(n) tests,
 * which may be spread over `width` at once.
 */
export async function minimalSet<T>(candidates: readonly T[], holds: SetTest<T>, width: number = 1): Promise<T[]> {
  let found: T[] = [];
  let rest = [...candidates];
  while (rest.length > 0) {
    let low = 0;
    let high = rest.length;
    while (high - low > 1) {
      const probes = Math.min(width, high - low - 1);
      const lengths = Array.from(
        { length: probes },
        (_, probe) => low + Math.floor(((high - low) * (probe + 1)) / (probes + 1)),
      );
      const first = (await holds(lengths.map((length) => [...found, ...rest.slice(0, length)]))).indexOf(true);
      low = (first < 0 ? lengths.at(-1) : lengths[first - 1]) ?? low;
      high = lengths[first] ?? high;
    }
    found.push(rest[high - 1] as T);
    rest = rest.slice(0, high - 1);
    if (rest.length === 0 || (await holds([found]))[0]) break;
  }
  // A test that could not tell may have brought in a member that only cures another's fault.
  for (const member of [...found]) {
    const others = found.filter((other) => other !== member);
    if (others.length > 0 && (await holds([others]))[0]) found = others;
  }
  return found;
}
