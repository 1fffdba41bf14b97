const LONGEST_VALUE = 200;
const MOST_VALUES = 20_000;

/** Keeps the answers about short attribute values, since the decks of one project repeat them over and over. */
export function remembering<T>(
  work: (attribute: string, value: string) => T,
): (attribute: string, value: string) => T {
  const byAttribute = new Map<string, Map<string, T>>();
  let kept = 0;
  return (attribute, value) => {
    const answers = byAttribute.get(attribute) ?? new Map<string, T>();
    const known = answers.get(value);
    if (known !== undefined || answers.has(value)) return known as T;
    const answer = work(attribute, value);
    // The copies let go of the file's text, which a slice of it would keep alive.
    if (value.length <= LONGEST_VALUE && kept++ < MOST_VALUES) {
      byAttribute.set(` ${attribute}`.slice(1), answers.set(` ${value}`.slice(1), answer));
    }
    return answer;
  };
}

/** A value that is worked out when it is first asked for. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** A map's entry, which is made if it is not there. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  const known = map.get(key);
  if (known !== undefined) return known;
  const value = make();
  map.set(key, value);
  return value;
}

/** A function of an object that is worked out once for each, and forgotten with it. */
export function oncePer<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as T;
  };
}
