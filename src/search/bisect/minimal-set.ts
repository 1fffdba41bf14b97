/** Tells of several sets whether each has the property sought. */
export type SetTest<T> = (sets: T[][]) => Promise<boolean[]>;

/** How many of `rest`, from its start, `found` needs to have the property. All of them are known to do. */
async function shortestStart<T>(
  found: T[],
  rest: T[],
  holds: SetTest<T>,
  width: number,
): Promise<number> {
  let tooFew = 0;
  let enough = rest.length;
  while (enough - tooFew > 1) {
    const probes = Math.min(width, enough - tooFew - 1);
    const lengths = Array.from(
      { length: probes },
      (_, probe) => tooFew + Math.floor(((enough - tooFew) * (probe + 1)) / (probes + 1)),
    );
    const verdicts = await holds(lengths.map((length) => [...found, ...rest.slice(0, length)]));
    for (const [index, length] of lengths.entries()) {
      if (verdicts[index]) {
        enough = length;
        break;
      }
      tooFew = length;
    }
  }
  return enough;
}

/**
 * A set that has a property and from which no one member can go, given that `candidates` as a whole has it and the empty set
 * does not. Each member costs one search for the shortest start of the list that has the property: about log2(n) tests,
 * which may be spread over `width` at once.
 */
export async function minimalSet<T>(
  candidates: readonly T[],
  holds: SetTest<T>,
  width: number = 1,
): Promise<T[]> {
  let found: T[] = [];
  let rest = [...candidates];
  while (rest.length > 0) {
    const length = await shortestStart(found, rest, holds, width);
    found.push(rest[length - 1] as T);
    rest = rest.slice(0, length - 1);
    if (rest.length === 0 || (await holds([found]))[0]) break;
  }
  // A test that could not tell may have brought in a member that only cures another's fault.
  for (const member of [...found]) {
    const others = found.filter((other) => other !== member);
    if (others.length > 0 && (await holds([others]))[0]) found = others;
  }
  return found;
}
