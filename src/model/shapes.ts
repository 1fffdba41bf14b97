import type { DeckNode } from '../deck/node';
import { numberOf, numbersOf } from '../deck/values';

export type Point = readonly [x: number, y: number, z: number];

/** The part of space that an element of `<Geometry>` takes up, and a hair more, so that round-off finds no fault. */
export interface Shape {
  holds(point: Point): boolean;
  /** Set for a box along the axes: its lowest and highest x, then y, then z. */
  box?: number[];
  /** For another shape: a box that it lies in, if one is known. */
  around?: number[];
}

const HAIR = 1e-9;

export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** The rows of a list of points. */
export function pointsIn(node: DeckNode, name: string): Point[] {
  const numbers = numbersOf(node, name);
  return Array.from({ length: Math.floor(numbers.length / 3) }, (_, row) => [
    numbers[3 * row] ?? 0,
    numbers[3 * row + 1] ?? 0,
    numbers[3 * row + 2] ?? 0,
  ]);
}

export function isWithinBounds(point: Point, bounds: readonly number[]): boolean {
  return point.every((value, axis) => {
    const [low = 0, high = 0] = bounds.slice(2 * axis, 2 * axis + 2);
    const hair = HAIR * Math.max(Math.abs(value), 1);
    return value >= low - hair && value <= high + hair;
  });
}

function boxOf(node: DeckNode): Shape | undefined {
  const [a] = pointsIn(node, 'xMin');
  const [b] = pointsIn(node, 'xMax');
  if (!a || !b) return undefined;
  const widened = (value: number, sign: number): number =>
    value + sign * HAIR * Math.max(Math.min(Math.abs(value), 1e6), 1e-3);
  // GEOS puts the two corners in order itself.
  const box = ([0, 1, 2] as const).flatMap((axis) => [
    widened(Math.min(a[axis], b[axis]), -1),
    widened(Math.max(a[axis], b[axis]), 1),
  ]);
  const [x0 = 0, x1 = 0, y0 = 0, y1 = 0, z0 = 0, z1 = 0] = box;
  const holds = (at: Point): boolean =>
    at[0] >= x0 && at[0] <= x1 && at[1] >= y0 && at[1] <= y1 && at[2] >= z0 && at[2] <= z1;
  const angle = (((numberOf(node, 'strike') ?? -90) + 90) * Math.PI) / 180;
  if (angle === 0) return { holds, box };
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const centreX = (x0 + x1) / 2;
  const centreY = (y0 + y1) / 2;
  return {
    holds: ([x, y, z]) =>
      holds([
        centreX + (x - centreX) * cos + (y - centreY) * sin,
        centreY - (x - centreX) * sin + (y - centreY) * cos,
        z,
      ]),
  };
}

function thickPlaneOf(node: DeckNode): Shape | undefined {
  const [origin] = pointsIn(node, 'origin');
  const [normal] = pointsIn(node, 'normal');
  const thickness = numberOf(node, 'thickness');
  if (!origin || !normal || thickness === undefined) return undefined;
  const reach = (thickness / 2) * Math.hypot(...normal) * (1 + HAIR);
  return { holds: (point) => Math.abs(dot(minus(point, origin), normal)) <= reach };
}

function cylinderOf(node: DeckNode): Shape | undefined {
  const [first] = pointsIn(node, 'firstFaceCenter');
  const [second] = pointsIn(node, 'secondFaceCenter');
  const outer = numberOf(node, 'outerRadius');
  if (!first || !second || outer === undefined) return undefined;
  const axis = minus(second, first);
  const inner = numberOf(node, 'innerRadius') ?? -1;
  const lengthSquared = dot(axis, axis);
  // This is asked of every node of a mesh, so it makes no arrays.
  const holds = (point: Point): boolean => {
    const x = point[0] - first[0];
    const y = point[1] - first[1];
    const z = point[2] - first[2];
    const share = (x * axis[0] + y * axis[1] + z * axis[2]) / lengthSquared;
    if (!(share > -HAIR && share < 1 + HAIR)) return false;
    const radius = Math.sqrt(
      (x - share * axis[0]) ** 2 + (y - share * axis[1]) ** 2 + (z - share * axis[2]) ** 2,
    );
    return radius < outer * (1 + HAIR) && radius >= inner * (1 - HAIR);
  };
  // Twice the radius, and a share of the length, leave room for the hair.
  const reach = 2 * Math.abs(outer) + 1e-3 * Math.sqrt(lengthSquared);
  const around = ([0, 1, 2] as const).flatMap((along) => [
    Math.min(first[along], second[along]) - reach,
    Math.max(first[along], second[along]) + reach,
  ]);
  return { holds, around };
}

const SHAPES = new Map([
  ['Box', boxOf],
  ['ThickPlane', thickPlaneOf],
  ['Cylinder', cylinderOf],
]);

/** Undefined for the flat shapes, which cut fractures and select nothing. */
export function shapeOf(node: DeckNode): Shape | undefined {
  return SHAPES.get(node.tag)?.(node);
}
