import type { DeckNode } from '../deck/node';
import { isRising, itemsOf, numberOf, numbersOf } from '../deck/values';
import { BLOCKS_X_FASTEST, CELL_SHAPES } from '../geos/meshes';
import type { Holds } from '../geos/releases';
import type { LoadedGrid } from '../mesh/loaded';
import { cellsAround } from '../mesh/locate';
import type { MeshArray } from '../mesh/model';
import { valuesAt } from '../mesh/numbers';
import { POLYHEDRON } from '../mesh/polyhedra';
import { blockName } from './mesh-contents';
import { isWithinBounds, type Point, type Shape } from './shapes';

export type MeshPart = 'node' | 'face' | 'cell';

/** Where a mesh lies. Where an answer is in doubt, it errs to the side that finds no fault. */
export interface Space {
  /** The lowest and highest x, then y, then z. */
  readonly bounds: number[];
  /** The releases in which its blocks lie where it says. */
  readonly blocksHold?: Holds;
  /** Whether a shape holds all the nodes of some node, face or cell. */
  selects(shape: Shape, part: MeshPart): boolean;
  /** The cell blocks that each point may lie in. Undefined if it is in the mesh, but they cannot be told. */
  blocksAt(points: readonly Point[]): Promise<(string[] | undefined)[]>;
  /** The blocks that have a cell in a box. Undefined if that cannot be told. */
  blocksIn?(box: readonly number[]): string[] | undefined;
  /** The centre of a cell of these blocks that none of the boxes holds, if one is known. */
  cellOutside?(boxes: readonly (readonly number[])[], blocks: readonly string[]): Point | undefined;
  /** The coordinates of the nodes along an axis, if they are known. */
  planesAlong?(axis: number): number[] | undefined;
}

const MOST_NODES = 2_000_000;
/** The other corners of a cell of the lattice, and of its three faces at the same node. */
const CORNERS: Readonly<Record<MeshPart, readonly (readonly number[])[]>> = {
  node: [[]],
  face: [
    [1, 2, 3],
    [1, 4, 5],
    [2, 4, 6],
  ],
  cell: [[1, 2, 3, 4, 5, 6, 7]],
};

const MOST_BOXES = 20;
export const AXES = [0, 1, 2] as const;

/** Cells along one axis that lie in the same block and the same boxes. */
interface Stretch {
  centre: number;
  block: number;
  inBox: boolean[];
}

function combinations([xs = [], ys = [], zs = []]: readonly Stretch[][]): Stretch[][] {
  return zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => [x, y, z])));
}

function nodesBetween(edges: readonly number[], cells: readonly number[]): number[] {
  const nodes: number[] = [];
  for (const [block, amount] of cells.entries()) {
    const [low = 0, high = 0] = edges.slice(block, block + 2);
    for (let index = 0; index < amount; index++) nodes.push(low + ((high - low) * index) / amount);
  }
  return [...nodes, edges.at(-1) ?? 0];
}

/** An `InternalMesh`. */
export class LatticeSpace implements Space {
  readonly bounds: number[];
  /** Along each axis, as if it had no bias. */
  private readonly nodes: number[][];
  readonly blocksHold?: Holds;
  private readonly isBiased: boolean;
  private readonly blockNames: string[];

  private constructor(
    private readonly node: DeckNode,
    private readonly edges: number[][],
    private readonly cells: number[][],
  ) {
    this.bounds = edges.flatMap((along) => [along[0] ?? 0, along.at(-1) ?? 0]);
    this.nodes = edges.map((along, axis) => nodesBetween(along, cells[axis] ?? []));
    this.isBiased = ['xBias', 'yBias', 'zBias'].some((name) => numbersOf(node, name).some(Boolean));
    this.blockNames = itemsOf(node, 'cellBlockNames');
    const orderMatters =
      cells.filter(({ length }) => length > 1).length > 1 && new Set(this.blockNames).size > 1;
    if (orderMatters) this.blocksHold = { since: BLOCKS_X_FASTEST };
  }

  /** Undefined if the mesh is faulty, or is bent. */
  static of(node: DeckNode): LatticeSpace | undefined {
    const edges = ['x', 'y', 'z'].map((axis) => numbersOf(node, `${axis}Coords`));
    const cells = ['x', 'y', 'z'].map((axis) => numbersOf(node, `n${axis}`));
    const isSound = (along: number[], axis: number): boolean =>
      along.length > 1 && along.length === (cells[axis]?.length ?? 0) + 1 && isRising(along);
    const isCountable = cells.flat().every((amount) => amount >= 1 && amount <= 100_000);
    return edges.every(isSound) && isCountable && !numberOf(node, 'skewAngle')
      ? new LatticeSpace(node, edges, cells)
      : undefined;
  }

  selects(shape: Shape, part: MeshPart): boolean {
    const [xs = [], ys = [], zs = []] = [0, 1, 2].map((axis) =>
      this.nodesAlong(axis, shape.box ?? shape.around),
    );
    if (this.isBiased) {
      return (
        !shape.box ||
        [0, 2, 4].every(
          (low) =>
            (shape.box?.[low] ?? 0) <= (this.bounds[low + 1] ?? 0) &&
            (shape.box?.[low + 1] ?? 0) >= (this.bounds[low] ?? 0),
        )
      );
    }
    if (shape.box) {
      const spans = [xs, ys, zs].map(({ length }) => Math.min(length, 2));
      return (
        !spans.includes(0) &&
        spans.filter((span) => span === 2).length >= { node: 0, face: 2, cell: 3 }[part]
      );
    }
    if (this.nodes.reduce((total, along) => total * along.length, 1) > MOST_NODES) return true;
    // Other cells than hexahedra have other faces.
    const corners =
      CORNERS[itemsOf(this.node, 'elementTypes').every((type) => type === 'C3D8') ? part : 'node'];
    const holds = (i: number, j: number, k: number, corner: number): boolean =>
      shape.holds([
        xs[i + (corner & 1)] ?? NaN,
        ys[j + ((corner >> 1) & 1)] ?? NaN,
        zs[k + (corner >> 2)] ?? NaN,
      ]);
    const holdsOthers = (i: number, j: number, k: number): boolean =>
      corners.some((others) => others.every((corner) => holds(i, j, k, corner)));
    for (let k = 0; k < zs.length; k++) {
      for (let j = 0; j < ys.length; j++) {
        for (let i = 0; i < xs.length; i++) {
          if (holds(i, j, k, 0) && holdsOthers(i, j, k)) return true;
        }
      }
    }
    return false;
  }

  blocksAt(points: readonly Point[]): Promise<string[][]> {
    return Promise.resolve(points.map((point) => this.blocksAround(point)));
  }

  private blocksAround(point: Point): string[] {
    const [is = [], js = [], ks = []] = this.edges.map((along, axis) =>
      along
        .slice(1)
        .flatMap((high, index) =>
          isWithinBounds([point[axis] ?? 0, 0, 0], [along[index] ?? 0, high]) ? index : [],
        ),
    );
    return ks.flatMap((k) => js.flatMap((j) => is.map((i) => this.blockName(i, j, k))));
  }

  planesAlong(axis: number): number[] | undefined {
    return this.isBiased ? undefined : this.nodesAlong(axis, undefined);
  }

  blocksIn(box: readonly number[]): string[] | undefined {
    if (this.isBiased) return undefined;
    const centres = AXES.map((axis) =>
      this.stretchesAlong(axis, [box]).filter(({ inBox }) => inBox[0]),
    );
    return [...new Set(combinations(centres).map((cell) => this.blockOf(cell)))];
  }

  cellOutside(boxes: readonly (readonly number[])[], blocks: readonly string[]): Point | undefined {
    if (this.isBiased || boxes.length > MOST_BOXES) return undefined;
    const cells = combinations(AXES.map((axis) => this.stretchesAlong(axis, boxes)));
    const isHeld = (cell: Stretch[]): boolean =>
      boxes.some((_, box) => cell.every(({ inBox }) => inBox[box]));
    const [x, y, z] =
      cells.find((cell) => blocks.includes(this.blockOf(cell)) && !isHeld(cell)) ?? [];
    return x && y && z && [x.centre, y.centre, z.centre];
  }

  private blockOf([x, y, z]: readonly Stretch[]): string {
    return this.blockName(x?.block ?? 0, y?.block ?? 0, z?.block ?? 0);
  }

  private blockName(i: number, j: number, k: number): string {
    const names = this.blockNames;
    const [nx = 1, ny = 1] = this.cells.map(({ length }) => length);
    return names[i + nx * (j + ny * k)] ?? names[0] ?? '';
  }

  /** One cell along an axis for each block and each choice of the boxes that hold it. */
  private stretchesAlong(axis: number, boxes: readonly (readonly number[])[]): Stretch[] {
    const nodes = this.nodesAlong(axis, undefined);
    const stretches = nodes.slice(1).map((high, index): Stretch => {
      const low = nodes[index] ?? high;
      const centre = (low + high) / 2;
      const inBox = boxes.map(
        (box) => low >= (box[2 * axis] ?? 0) && high <= (box[2 * axis + 1] ?? 0),
      );
      return {
        centre,
        inBox,
        block: this.edges[axis]?.findLastIndex((edge) => edge < centre) ?? 0,
      };
    });
    return [
      ...new Map(
        stretches.map((stretch) => [`${stretch.block} ${stretch.inBox.join()}`, stretch]),
      ).values(),
    ];
  }

  private nodesAlong(axis: number, box: readonly number[] | undefined): number[] {
    const nodes = this.nodes[axis] ?? [];
    const [low = -Infinity, high = Infinity] = box?.slice(2 * axis) ?? [];
    return nodes.filter((value) => value >= low && value <= high);
  }
}

/** A `VTKMesh`. */
export class GridSpace implements Space {
  readonly bounds: number[];

  constructor(
    private readonly grid: LoadedGrid,
    private readonly regions: MeshArray | undefined,
  ) {
    this.bounds = grid.bounds;
  }

  selects(shape: Shape, part: MeshPart): boolean {
    const { points, types, starts, connectivity } = this.grid;
    const inside = new Uint8Array(points.length / 3);
    for (let point = 0; point < inside.length; point++) {
      if (!shape.holds([points[3 * point]!, points[3 * point + 1]!, points[3 * point + 2]!])) {
        continue;
      }
      if (part === 'node') return true;
      inside[point] = 1;
    }
    if (!inside.includes(1)) return false;
    return types.some((type, cell) => {
      let held = 0;
      for (let at = starts[cell]!; at < starts[cell + 1]!; at++) held += inside[connectivity[at]!]!;
      const all = starts[cell + 1]! - starts[cell]!;
      return (
        (type in CELL_SHAPES || type === POLYHEDRON) &&
        held >= (part === 'cell' ? all : CELL_SHAPES[type]?.name === 'hexahedra' ? 4 : 3)
      );
    });
  }

  async blocksAt(points: readonly Point[]): Promise<(string[] | undefined)[]> {
    const { types } = this.grid;
    const around = cellsAround(this.grid, points);
    const regions = this.regions && (await valuesAt(this.regions, around.flat()));
    const blockOf = (cell: number): string | [] => {
      const shape = CELL_SHAPES[types[cell]!];
      return shape ? blockName(Math.trunc(regions?.get(cell) ?? -1), shape.name) : [];
    };
    return around.map((cells) =>
      cells.some((cell) => types[cell] === POLYHEDRON) ? undefined : cells.flatMap(blockOf),
    );
  }
}
