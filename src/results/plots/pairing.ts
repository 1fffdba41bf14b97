import { once } from '../../text/remember';
import { areNear, distanceBetween, matchByPosition, type Placed, slackFor } from '../matching';
import type { Pairs } from '../values';
import { Layout } from './layout';
import type { Carrier, Region } from './region';

/** Which cells and nodes of a region are the same on both sides. */
export interface Pairing {
  /** Stands for both meshes, so that a later step can tell that it has the same. */
  key?: string;
  layoutA: Layout;
  /** Each gives the reason instead, if the meshes differ. */
  pairs: Record<Carrier, () => Promise<Pairs | string>>;
}

async function alike(layout: Layout, region: Region, on: Carrier): Promise<Pairs> {
  const items = await layout.own(on);
  return items.length === region.count(on)
    ? { length: items.length }
    : { length: items.length, a: items, b: items };
}

async function matched(a: Layout, b: Layout, on: Carrier): Promise<Pairs | string> {
  const placed = async (layout: Layout): Promise<Placed> => ({
    items: await layout.own(on),
    positions: on === 'cells' ? (await layout.cells()).positions : await layout.nodePositions(),
  });
  const inA = await placed(a);
  const inB = await placed(b);
  const amount = inA.items.length;
  if (amount !== inB.items.length) return `${amount} ${on} in A and ${inB.items.length} in B`;
  const slack = slackFor(await a.nodePositions(), a.precision !== b.precision);
  const marksOf = async (layout: Layout): Promise<Float64Array> =>
    on === 'cells' ? (await layout.cells()).marks : layout.nodeMarks();
  let matching = matchByPosition(inA, inB, slack, () => 0);
  if (matching.length < amount) {
    return `${amount - matching.length} of ${amount} ${on} lie elsewhere`;
  }
  if (on === 'nodes' && !matching.hadTies) return matching;
  const marksA = await marksOf(a);
  const marksB = await marksOf(b);
  if (matching.hadTies) {
    matching = matchByPosition(inA, inB, slack, (x, y) => distanceBetween(marksA, x, marksB, y));
  }
  const { b: partners } = matching;
  const isReshaped =
    on === 'cells' &&
    matching.a.some(
      (cell, pair) => !areNear(marksA, cell, marksB, partners[pair] as number, slack),
    );
  return isReshaped ? 'its cells have other corners' : matching;
}

/** Matching is slow, so it is left out if the meshes have the same bytes, or are those of the `previous` step. */
export async function pairingOf(
  a: Region,
  b: Region,
  previous: Pairing | undefined,
): Promise<Pairing> {
  const keyA = await a.layoutKey();
  const keyB = await b.layoutKey();
  const key = keyA && keyB && keyA + keyB;
  if (previous && key && previous.key === key) return previous;
  const layoutA = new Layout(a);
  const layoutB = new Layout(b);
  const pairsOn = (on: Carrier): (() => Promise<Pairs | string>) =>
    once(() => (key && keyA === keyB ? alike(layoutA, a, on) : matched(layoutA, layoutB, on)));
  return { key, layoutA, pairs: { cells: pairsOn('cells'), nodes: pairsOn('nodes') } };
}
