import { CELL_CENTER, GHOST_RANK, GLOBAL_ID } from '../../geos/results';
import { type Grid, refuseMesh } from '../../mesh/model';
import { readInto } from '../../mesh/numbers';
import { once } from '../../text/remember';
import { reading } from '../files';
import { allItems, PositionIndex, slackFor } from '../matching';
import type { Carrier, Region } from './region';

/** Where cells or nodes lie, and what tells apart several that lie at one position. */
export interface Places {
  positions: Float64Array;
  /** For a cell its lowest corner, and for a node the middle of the cells around it. */
  marks: Float64Array;
}

/** Visits each node of each cell. Both are numbered within the piece. */
async function visitCorners(
  piece: Grid,
  visit: (cell: number, node: number) => void,
): Promise<void> {
  const ends = new Float64Array(piece.cellCount);
  await readInto(piece.offsets, ends);
  let cell = 0;
  let passed = 0;
  for await (const batch of piece.connectivity.batches()) {
    for (let at = 0; at < batch.length; at++, passed++) {
      while (passed >= (ends[cell] ?? Infinity)) cell++;
      const node = batch[at] as number;
      if (!(node >= 0 && node < piece.pointCount)) {
        refuseMesh('a cell has a node that is not there');
      }
      visit(cell, node);
    }
  }
}

/** Means of positions, added up one by one. */
class Means {
  private readonly sums: Float64Array;
  private readonly counts: Int32Array;

  constructor(length: number) {
    this.sums = new Float64Array(3 * length);
    this.counts = new Int32Array(length);
  }

  add(item: number, positions: Float64Array, from: number): void {
    for (let axis = 0; axis < 3; axis++) {
      (this.sums[3 * item + axis] as number) += positions[3 * from + axis] as number;
    }
    (this.counts[item] as number)++;
  }

  finish(): Float64Array {
    for (let at = 0; at < this.sums.length; at++) {
      (this.sums[at] as number) /= this.counts[Math.floor(at / 3)] || 1;
    }
    return this.sums;
  }
}

/** A region's cells and nodes, without the copies that ranks keep of each other's. Each part is read when first needed. */
export class Layout {
  constructor(private readonly region: Region) {}

  readonly nodePositions = once(() =>
    this.region.read(
      'nodes',
      this.region.pieces.map(({ points }) => points),
    ),
  );

  readonly cells = once(async (): Promise<Places> => {
    const nodes = await this.nodePositions();
    const centers = new Means(this.region.count('cells'));
    const marks = new Float64Array(3 * this.region.count('cells')).fill(Infinity);
    await this.visitCorners((cell, node) => {
      centers.add(cell, nodes, node);
      for (let axis = 0; axis < 3; axis++) {
        const value = nodes[3 * node + axis] as number;
        if (value < (marks[3 * cell + axis] as number)) marks[3 * cell + axis] = value;
      }
    });
    return { positions: centers.finish(), marks };
  });

  /** Where to say that a cell lies. GEOS's own centres are quicker to read, and more exact. */
  readonly cellCenters = once(async (): Promise<Float64Array> => {
    const centers = await this.region.readField('cells', CELL_CENTER);
    return centers?.length === 3 * this.region.count('cells')
      ? centers
      : (await this.cells()).positions;
  });

  readonly nodeMarks = once(async (): Promise<Float64Array> => {
    const centers = (await this.cells()).positions;
    const originalCells = await this.cellOriginals();
    const originalNodes = await this.nodeOriginals();
    const around = new Means(this.region.count('nodes'));
    await this.visitCorners((cell, node) => {
      if (originalCells[cell] === cell) around.add(originalNodes[node] as number, centers, cell);
    });
    return around.finish();
  });

  /** The cells or nodes that are no copies. */
  async own(on: Carrier): Promise<Int32Array> {
    const originals = await (on === 'cells' ? this.cellOriginals() : this.nodeOriginals());
    return originals.filter((original, item) => original === item);
  }

  get precision(): string | undefined {
    return this.region.pieces[0]?.points.type;
  }

  /** For each cell the one that stands for it, or -1 for a ghost. */
  private readonly cellOriginals = once(async (): Promise<Int32Array> => {
    const ghostRanks = await this.region.readField('cells', GHOST_RANK);
    if (!ghostRanks) return this.originalsAcrossPieces('cells', undefined);
    return allItems(ghostRanks.length).map((cell) =>
      (ghostRanks[cell] as number) < 0 ? cell : -1,
    );
  });

  /** A ghost node stays if its owner has no cell in this region, and so did not plot it. */
  private readonly nodeOriginals = once(async (): Promise<Int32Array> =>
    this.originalsAcrossPieces(
      'nodes',
      this.region.pieces.length > 1 ? await this.region.readField('nodes', GHOST_RANK) : undefined,
    ),
  );

  /** An item that is not known to be owned is a copy if another piece has one with its id, or else at its position. */
  private async originalsAcrossPieces(
    on: Carrier,
    ghostRanks: Float64Array | undefined,
  ): Promise<Int32Array> {
    const originals = allItems(this.region.count(on));
    if (this.region.pieces.length === 1) return originals;
    const positions = on === 'cells' ? (await this.cells()).positions : await this.nodePositions();
    const ids = await this.region.readField(on, GLOBAL_ID);
    const pieceOf = new Int32Array(originals.length);
    let start = 0;
    for (const [piece, amount] of this.region.counts(on).entries()) {
      pieceOf.fill(piece, start, (start += amount));
    }
    const kept = new PositionIndex(positions, slackFor(positions, false));
    const isOwned = (item: number): boolean => (ghostRanks?.[item] ?? 0) < 0;
    for (let item = 0; item < originals.length; item++) if (isOwned(item)) kept.add(item);
    for (let item = 0; item < originals.length; item++) {
      if (isOwned(item)) continue;
      kept.visitAt(positions, item, (other) => {
        if (pieceOf[other] !== pieceOf[item] && ids?.[other] === ids?.[item]) {
          originals[item] = other;
        }
      });
      if (originals[item] === item) kept.add(item);
    }
    return originals;
  }

  private visitCorners(visit: (cell: number, node: number) => void): Promise<void> {
    return reading(this.region.file, async () => {
      let cells = 0;
      let nodes = 0;
      for (const piece of this.region.pieces) {
        await visitCorners(piece, (cell, node) => visit(cells + cell, nodes + node));
        cells += piece.cellCount;
        nodes += piece.pointCount;
      }
    });
  }
}
