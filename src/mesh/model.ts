import { describeLimit, LIMITS, type Limit } from '../problems/limits';
import { excerpt } from '../text/words';

/** A mesh file, wherever it lies. */
export interface MeshFile {
  /** Picks the reader. */
  extension: string;
  size: number;
  range(start: number, end: number): AsyncIterable<Buffer>;
  /** GEOS wrote it, and will not read it, so its text may hold `nan` and `inf`. */
  isOutput?: boolean;
  /** A file that this one names. */
  piece(path: string): MeshFile | undefined;
}

export type Numbers =
  | Float64Array
  | Float32Array
  | Int32Array
  | Uint32Array
  | Int16Array
  | Uint16Array
  | Int8Array
  | Uint8Array;

/** A run of numbers that is read only when asked for. */
export interface MeshArray {
  components: number;
  isWhole: boolean;
  /** As VTK holds it in memory. Left out for an array that is worked out. */
  type?: string;
  /** Set for numbers that are written as text, which VTK may read otherwise than they are meant. */
  isText?: boolean;
  /** Each batch is valid until the next. */
  batches(): AsyncIterable<Numbers>;
  /** How it is stored. Two arrays of the same `form` and the same bytes are equal, and need no decoding. */
  stored?: { form: string; bytes?(): AsyncIterable<Buffer> };
  /** VTK's legacy reader takes only the first array of each kind, such as SCALARS, and this is a later one. */
  isPassedOver?: boolean;
}

export interface Fields {
  arrays: Map<string, MeshArray>;
  /** The array that is marked as giving the global IDs. */
  globalIds?: string;
}

export interface Cells {
  types: MeshArray;
  /** Where each cell's points end in `connectivity`. */
  offsets: MeshArray;
  connectivity: MeshArray;
  /** Empty if there is no polyhedron. The first has each one's number of faces and then their sizes, and the second the faces' points. */
  faces: [sizes: MeshArray, points: MeshArray] | [];
}

/** Any of VTK's data sets, as an unstructured grid. */
export interface Grid extends Cells {
  pointCount: number;
  cellCount: number;
  points: MeshArray;
  pointData: Fields;
  cellData: Fields;
  /** It is made of pieces, which repeat the points that they share. */
  isJoined?: boolean;
}

/** By block name. A file that has no blocks has one grid, under `WHOLE`. */
export type Mesh = Map<string, Grid>;
export const WHOLE = '';

/** The file is no mesh that can be read. The message completes "the mesh cannot be read: ". */
export class MeshFault extends Error {}

/** VTK, and so GEOS, reads other values than were written, or none. */
export class Misreading extends MeshFault {
  constructor(
    cause: string,
    readonly remedy: string,
  ) {
    super(cause);
  }
}

export function misread(cause: string, remedy: string): never {
  throw new Misreading(cause, remedy);
}

export function refuseMesh(cause: string): never {
  throw new MeshFault(cause);
}

/** A size from a header, which may be anything. */
export function meshSize(text: string | number | undefined, limit: Limit = 'meshItems'): number {
  const size = Number(text);
  if (!/^\s*\+?\d+\s*$/.test(String(text)) && !(typeof text === 'number' && text >= 1e21)) {
    refuseMesh(`"${excerpt(String(text))}" stands where a size belongs`);
  }
  return size > LIMITS[limit].most ? refuseMesh(`it is past ${describeLimit(limit)}`) : size;
}
