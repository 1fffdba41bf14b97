import { firstIndexWhere } from '../text/order';

/** The fewest keys to move to turn one order into another: all that are off a longest run in the old order. */
export function fewestMoves(before: readonly string[], after: readonly string[]): string[] {
  const oldIndex = new Map(before.map((key, index) => [key, index]));
  interface Link {
    key: string;
    rank: number;
    previous?: Link;
  }
  // ends[n] is the run of n + 1 keys that ends lowest.
  const ends: Link[] = [];
  for (const key of after) {
    const rank = oldIndex.get(key) as number;
    const low = firstIndexWhere(ends.length, (index) => (ends[index]?.rank ?? rank) >= rank);
    ends[low] = { key, rank, previous: ends[low - 1] };
  }
  const stays = new Set<string>();
  for (let link = ends.at(-1); link; link = link.previous) stays.add(link.key);
  return after.filter((key) => !stays.has(key));
}
