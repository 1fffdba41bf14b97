/** Sums of steps differ in their last digits between machines. */
const TIME_TOLERANCE = 1e-10;

export const isSameTime = (a: number, b: number): boolean =>
  Math.abs(a - b) <= TIME_TOLERANCE * Math.max(Math.abs(a), Math.abs(b));

export interface Timed {
  time: number;
}

/** Pairs steps by time, and tells of those that one side lacks. Steps of one time pair in their order. */
export function pairByTime<Step extends Timed>(
  a: readonly Step[],
  b: readonly Step[],
  onAlone: (side: 'A' | 'B', time: number) => void,
): [Step, Step][] {
  const latestFirst = (steps: readonly Step[]): Step[] =>
    steps.toSorted((x, y) => x.time - y.time).reverse();
  const leftA = latestFirst(a);
  const leftB = latestFirst(b);
  const pairs: [Step, Step][] = [];
  for (;;) {
    const nextA = leftA.at(-1);
    const nextB = leftB.at(-1);
    if (nextA && nextB && isSameTime(nextA.time, nextB.time)) {
      pairs.push([nextA, nextB]);
      leftA.pop();
      leftB.pop();
    } else if (nextA && nextA.time < (nextB?.time ?? Infinity)) {
      onAlone('A', nextA.time);
      leftA.pop();
    } else if (nextB) {
      onAlone('B', nextB.time);
      leftB.pop();
    } else {
      return pairs;
    }
  }
}
