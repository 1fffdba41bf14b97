import { gapBetween } from './values';

/** How far apart two positions may lie, as a share of the mesh's size. */
const DOUBLE_SLACK = 1e-9;
/** The same as a share of a coordinate, where only one side was rounded to single precision. */
const SINGLE_SLACK = 2 ** -23;
/** The width of a box of the index, in tolerances. Most searches then look into one or two. */
const BOX = 8;

/** The lowest and highest x, then y, then z. */
export function boundsOfPositions(positions: Float64Array): number[] {
  return [0, 1, 2].flatMap((axis) => {
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < positions.length; at += 3) {
      const value = positions[at] as number;
      if (value < low) low = value;
      if (value > high) high = value;
    }
    return Number.isFinite(high - low) ? [low, high] : [0, 0];
  });
}

/** How far apart positions may lie on each axis, and still be one. */
export function slackFor(positions: Float64Array, isPrecisionMixed: boolean): number[] {
  const bounds = boundsOfPositions(positions);
  const ends = [0, 1, 2].map((axis) => bounds.slice(2 * axis, 2 * axis + 2) as [number, number]);
  const size = Math.hypot(...ends.map(([low, high]) => high - low)) || 1;
  const share = isPrecisionMixed ? SINGLE_SLACK : 8 * Number.EPSILON;
  return ends.map(
    ([low, high]) => DOUBLE_SLACK * size + share * Math.max(Math.abs(low), Math.abs(high)),
  );
}

/** Finds items by position, in a hash table of small boxes. */
export class PositionIndex {
  private readonly firsts: Int32Array;
  private readonly nexts: Int32Array;

  constructor(
    private readonly positions: Float64Array,
    private readonly slack: readonly number[],
  ) {
    const length = positions.length / 3;
    this.firsts = new Int32Array(2 ** Math.ceil(Math.log2(2 * length + 1))).fill(-1);
    this.nexts = new Int32Array(length);
  }

  add(item: number): void {
    const { positions } = this;
    const slot = this.slotOf(
      this.boxOf(positions, item, 0, 0),
      this.boxOf(positions, item, 1, 0),
      this.boxOf(positions, item, 2, 0),
    );
    this.nexts[item] = this.firsts[slot] as number;
    this.firsts[slot] = item;
  }

  /** Visits each added item that lies where `item` of `others` does, some perhaps twice. */
  visitAt(others: Float64Array, item: number, visit: (found: number) => void): void {
    const lowX = this.boxOf(others, item, 0, -1);
    const lowY = this.boxOf(others, item, 1, -1);
    const lowZ = this.boxOf(others, item, 2, -1);
    const moreX = Number(this.boxOf(others, item, 0, 1) > lowX);
    const moreY = Number(this.boxOf(others, item, 1, 1) > lowY);
    const moreZ = Number(this.boxOf(others, item, 2, 1) > lowZ);
    for (let x = 0; x <= moreX; x++) {
      for (let y = 0; y <= moreY; y++) {
        for (let z = 0; z <= moreZ; z++) {
          let found = this.firsts[this.slotOf(lowX + x, lowY + y, lowZ + z)] as number;
          for (; found >= 0; found = this.nexts[found] as number) {
            if (areNear(this.positions, found, others, item, this.slack)) visit(found);
          }
        }
      }
    }
  }

  /** `shift` moves the position by that many tolerances. The half box keeps 0 away from an edge. */
  private boxOf(positions: Float64Array, item: number, axis: number, shift: number): number {
    return Math.floor(
      ((positions[3 * item + axis] as number) / (this.slack[axis] as number) + shift) / BOX + 0.5,
    );
  }

  private slotOf(x: number, y: number, z: number): number {
    const mixed = Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x85ebca77) + Math.imul(z, 0xc2b2ae3d);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> 5) & (this.firsts.length - 1);
  }
}

export function areNear(
  a: Float64Array,
  inA: number,
  b: Float64Array,
  inB: number,
  slack: readonly number[],
): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const gap = Math.abs((a[3 * inA + axis] as number) - (b[3 * inB + axis] as number));
    if (!(gap <= (slack[axis] as number))) return false;
  }
  return true;
}

export function distanceBetween(
  a: Float64Array,
  inA: number,
  b: Float64Array,
  inB: number,
  width: number = 3,
): number {
  let sum = 0;
  for (let part = 0; part < width; part++) {
    sum += gapBetween(a[width * inA + part] as number, b[width * inB + part] as number);
  }
  return sum;
}

/** Some of the items that have positions. */
export interface Placed {
  positions: Float64Array;
  items: Int32Array;
}

export interface Matching {
  length: number;
  a: Int32Array;
  b: Int32Array;
  /** Whether several items shared a position. */
  hadTies: boolean;
}

/** Pairs the items that lie at one position. Among several there, the partner is the least `unlike`. */
export function matchByPosition(
  a: Placed,
  b: Placed,
  slack: readonly number[],
  unlike: (inA: number, inB: number) => number,
): Matching {
  const index = new PositionIndex(b.positions, slack);
  for (const item of b.items.toReversed()) index.add(item);
  const isTaken = new Uint8Array(b.positions.length / 3);
  const matchedA = new Int32Array(a.items.length);
  const matchedB = new Int32Array(a.items.length);
  let length = 0;
  let hadTies = false;
  let item = 0;
  let best: number;
  const cost = (partner: number): number =>
    distanceBetween(a.positions, item, b.positions, partner) + unlike(item, partner);
  const consider = (found: number): void => {
    if (isTaken[found] || found === best) return;
    hadTies ||= best >= 0;
    if (best < 0 || cost(found) < cost(best)) best = found;
  };
  for (item of a.items) {
    best = -1;
    index.visitAt(a.positions, item, consider);
    if (best < 0) continue;
    isTaken[best] = 1;
    matchedA[length] = item;
    matchedB[length++] = best;
  }
  return { length, a: matchedA.subarray(0, length), b: matchedB.subarray(0, length), hadTies };
}

export const allItems = (length: number): Int32Array =>
  new Int32Array(length).map((_, item) => item);
