// VTK has three ways to store a polyhedron. All are brought to one, with each cell's points in rising order.

import { generated } from './joining';
import { type Cells, type MeshArray, meshSize, refuseMesh } from './model';

export const POLYHEDRON = 42;
const MOST_VALUES = 50_000_000;

/** Gives a polyhedron's faces, each as its points, from its number and from what its cell lists. */
type FaceReader = (cell: number, listed: number[]) => number[][];

export async function hasPolyhedra(types: MeshArray): Promise<boolean> {
  for await (const batch of types.batches()) if (batch.includes(POLYHEDRON)) return true;
  return false;
}

async function wholeOf(array: MeshArray): Promise<number[]> {
  const values: number[] = [];
  for await (const batch of array.batches()) {
    if (values.length > MOST_VALUES) refuseMesh('its polyhedra are too many to read');
    for (const value of batch) values.push(value);
  }
  return values;
}

/** Reads the number of faces, and then each face as its size and its points. */
function facesInStream(stream: number[]): number[][] {
  const faces: number[][] = [];
  let at = 1;
  while (at < stream.length) faces.push(stream.slice(at + 1, (at += meshSize(stream[at]) + 1)));
  return at === stream.length && faces.length === stream[0]
    ? faces
    : refuseMesh('the faces of a polyhedron do not add up');
}

/** In a legacy file, the cell itself lists its faces. */
export const facesInCell = (): Promise<FaceReader> =>
  Promise.resolve((_, listed) => facesInStream(listed));

/** `faces` and `faceoffsets`, in which other cells have -1. */
export async function facesInArray(faces: MeshArray, ends: MeshArray): Promise<FaceReader> {
  const stream = await wholeOf(faces);
  const offsets = await wholeOf(ends);
  let start = 0;
  return (cell) => facesInStream(stream.slice(start, (start = offsets[cell] ?? 0)));
}

/** Since VTK 9.4: a list of all faces, and each polyhedron's faces by their numbers. */
export async function facesByNumber(arrayNamed: (name: string) => MeshArray): Promise<FaceReader> {
  const read = (name: string): Promise<number[]> => wholeOf(arrayNamed(name));
  const points = await read('face_connectivity');
  const pointEnds = await read('face_offsets');
  const faces = await read('polyhedron_to_faces');
  const faceEnds = await read('polyhedron_offsets');
  return (cell) =>
    faces
      .slice(faceEnds[cell - 1] ?? 0, faceEnds[cell])
      .map((face) => points.slice(pointEnds[face - 1] ?? 0, pointEnds[face]));
}

export async function withPolyhedra(
  cells: Omit<Cells, 'faces'>,
  openFaces: () => Promise<FaceReader>,
): Promise<Cells> {
  const types = await wholeOf(cells.types);
  const ends = await wholeOf(cells.offsets);
  const listed = await wholeOf(cells.connectivity);
  const facesOf = await openFaces();
  const made = {
    offsets: [] as number[],
    connectivity: [] as number[],
    sizes: [] as number[],
    points: [] as number[],
  };
  for (const [cell, type] of types.entries()) {
    let points = listed.slice(ends[cell - 1] ?? 0, ends[cell]);
    if (type === POLYHEDRON) {
      const faces = facesOf(cell, points);
      made.sizes.push(faces.length);
      for (const face of faces) made.sizes.push(face.length);
      for (const point of faces.flat()) made.points.push(point);
      points = [...new Set(faces.flat())].sort((a, b) => a - b);
    }
    for (const point of points) made.connectivity.push(point);
    made.offsets.push(made.connectivity.length);
  }
  const held = (values: number[]): MeshArray => {
    const numbers = new Float64Array(values);
    return { ...generated('', 1, () => (numbers.length > 0 ? [numbers] : [])), stored: undefined };
  };
  return {
    types: cells.types,
    offsets: held(made.offsets),
    connectivity: held(made.connectivity),
    faces: [held(made.sizes), held(made.points)],
  };
}
