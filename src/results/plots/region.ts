import { createHash } from 'node:crypto';
import { GHOST_RANK } from '../../geos/results';
import { type Grid, type MeshArray, refuseMesh } from '../../mesh/model';
import { readInto } from '../../mesh/numbers';
import { readMesh } from '../../mesh/read';
import { groupByKey } from '../../text/group';
import { asMeshFile, enforceOn, reading, type ResultFile } from '../files';

export type Carrier = 'cells' | 'nodes';

/** One region at one time, with the pieces that its ranks wrote one after another. */
export class Region {
  constructor(
    readonly file: ResultFile,
    readonly pieces: readonly Grid[],
  ) {
    enforceOn(file, 'plotItems', Math.max(this.count('cells'), this.count('nodes')));
  }

  /** How many each piece has, ghosts included. */
  counts(on: Carrier): number[] {
    return this.pieces.map((piece) => (on === 'cells' ? piece.cellCount : piece.pointCount));
  }

  count(on: Carrier): number {
    return this.counts(on).reduce((sum, amount) => sum + amount, 0);
  }

  fieldNames(on: Carrier): string[] {
    return [...new Set(this.pieces.flatMap((piece) => [...arraysOf(piece, on).keys()]))];
  }

  /** Its array in each piece. Undefined unless every piece has it, with one number of components. */
  field(on: Carrier, name: string): MeshArray[] | undefined {
    const arrays = this.pieces.flatMap((piece) => arraysOf(piece, on).get(name) ?? []);
    const isWhole =
      arrays.length === this.pieces.length &&
      arrays.every(({ components }) => components === arrays[0]?.components);
    return isWhole ? arrays : undefined;
  }

  /** `room` gives the memory, if it is to be used again. */
  async read(
    on: Carrier,
    arrays: readonly MeshArray[],
    room = (length: number): Float64Array => new Float64Array(length),
  ): Promise<Float64Array> {
    const length = this.count(on) * (arrays[0]?.components ?? 1);
    enforceOn(this.file, 'plotValues', length);
    const values = room(length);
    await reading(this.file, async () => {
      let filled = 0;
      for (const array of arrays) filled += await readInto(array, values.subarray(filled));
      if (filled !== length) refuseMesh('an array does not have a value for each cell or node');
    });
    return values;
  }

  async readField(on: Carrier, name: string): Promise<Float64Array | undefined> {
    const arrays = this.field(on, name);
    return arrays && this.read(on, arrays);
  }

  /** Equal for regions whose meshes and ghosts are stored in the same bytes. Undefined if that cannot be told. */
  async layoutKey(): Promise<string | undefined> {
    const hash = createHash('sha256');
    for (const { points, offsets, connectivity, cellData, pointData } of this.pieces) {
      const ghosts = [cellData.arrays.get(GHOST_RANK), pointData.arrays.get(GHOST_RANK)];
      for (const array of [points, offsets, connectivity, ...ghosts]) {
        hash.update(`\0${array?.stored?.form}`);
        if (!array) continue;
        if (!array.stored?.bytes) return undefined;
        for await (const chunk of array.stored.bytes()) hash.update(chunk);
      }
    }
    return hash.digest('hex');
  }
}

const arraysOf = (piece: Grid, on: Carrier): Map<string, MeshArray> =>
  (on === 'cells' ? piece.cellData : piece.pointData).arrays;

const RANK = /(^|\/)(rank_|#)\d+$/;

/** The regions of a plot. Each is called by its own name, unless it lies in a second mesh or level. */
export async function regionsIn(file: ResultFile): Promise<Map<string, Region>> {
  const blocks = [...(await reading(file, () => readMesh(asMeshFile(file))))].filter(
    ([, grid]) => grid.cellCount > 0,
  );
  const byPath = groupByKey(blocks.map(([path, grid]) => [path.replace(RANK, ''), grid] as const));
  const lastName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
  const byName = groupByKey([...byPath.keys()].map((path) => [lastName(path), path] as const));
  return new Map(
    [...byPath].map(([path, pieces]) => [
      byName.get(lastName(path))?.length === 1 ? lastName(path) : path,
      new Region(file, pieces),
    ]),
  );
}
