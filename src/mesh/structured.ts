import { excerpt } from '../text/words';
import { generated } from './joining';
import { meshSize, refuseMesh, type Grid, type MeshArray, type Numbers } from './model';
import { NumberCursor } from './numbers';

type Triple = [number, number, number];

/** The lowest index of a point on each axis, and how many points there are along it. */
export interface Extent {
  low: Triple;
  size: Triple;
}

const AXES_OF_SPACE = [0, 1, 2] as const;
const triple = (make: (axis: 0 | 1 | 2) => number): Triple => [make(0), make(1), make(2)];
const product = ([x, y, z]: Triple): number => meshSize(x * y * z);

/** VTK's cell types by the number of dimensions. Boxes number their corners axis by axis, and the others go round. */
const BOX_TYPES = [1, 3, 8, 11];
const CURVED_TYPES = [1, 3, 9, 12];
const ROUND_ORDER = [0, 1, 3, 2, 4, 5, 7, 6];

export function numbersIn(text: string | undefined, length: number): number[] {
  const numbers = text?.trim().split(/\s+/).map(Number) ?? [];
  return numbers.length === length && numbers.every(Number.isFinite)
    ? numbers
    : refuseMesh(`"${excerpt(text ?? '')}" should be ${length} numbers`);
}

export function extentOf(bounds: number[]): Extent {
  const low = triple((axis) => bounds[2 * axis] as number);
  return {
    low,
    size: triple((axis) =>
      meshSize(Math.max((bounds[2 * axis + 1] as number) - low[axis] + 1, 0), 'meshAxis'),
    ),
  };
}

export function cellExtent({ low, size }: Extent): Extent {
  return { low, size: triple((axis) => (size[axis] > 1 ? size[axis] - 1 : size[axis])) };
}

export const countIn = ({ size }: Extent): number => product(size);

/** An array with `width` numbers for each index of a box, which `fill` writes at `at`. */
function overBox(
  form: string,
  [nx, ny, nz]: Triple,
  width: number,
  fill: (batch: Float64Array, at: number, i: number, j: number, k: number) => void,
): MeshArray {
  return generated(form, 1, function* () {
    const batch = new Float64Array(4096 * width);
    let at = 0;
    for (let index = 0; index < nx * ny * nz; index++) {
      fill(batch, at, index % nx, Math.floor(index / nx) % ny, Math.floor(index / (nx * ny)));
      at = (at + width) % batch.length;
      if (at === 0) yield batch;
    }
    if (at > 0) yield batch.subarray(0, at);
  });
}

/** The points where three axes cross. `direction` turns them about `origin`. */
export function latticePoints(
  axes: number[][],
  origin: number[] = [0, 0, 0],
  direction: number[] = [1, 0, 0, 0, 1, 0, 0, 0, 1],
): MeshArray {
  const [xs = [], ys = [], zs = []] = axes;
  const term = (row: number, column: number, value: number | undefined): number =>
    (direction[3 * row + column] as number) * (value as number);
  const points = overBox(
    JSON.stringify([axes, origin, direction]),
    [xs.length, ys.length, zs.length],
    3,
    (batch, at, i, j, k) => {
      for (let row = 0; row < 3; row++) {
        batch[at + row] =
          term(row, 0, xs[i]) + term(row, 1, ys[j]) + term(row, 2, zs[k]) + (origin[row] as number);
      }
    },
  );
  return { ...points, components: 3, isWhole: false };
}

export function evenAxes({ low, size }: Extent, spacing: number[]): number[][] {
  return AXES_OF_SPACE.map((axis) =>
    Array.from(
      { length: size[axis] },
      (_, index) => (low[axis] + index) * (spacing[axis] as number),
    ),
  );
}

export function structuredGrid(
  extent: Extent,
  hasBoxes: boolean,
  data: Pick<Grid, 'points' | 'pointData' | 'cellData'>,
): Grid {
  const [nx, ny] = extent.size;
  const strides = [1, nx, nx * ny].filter((_, axis) => (extent.size[axis] as number) > 1);
  const corners = Array.from({ length: 2 ** strides.length }, (_, corner) => {
    const bits = hasBoxes ? corner : (ROUND_ORDER[corner] as number);
    return strides.reduce((sum, stride, axis) => sum + ((bits >> axis) & 1) * stride, 0);
  });
  const type = (hasBoxes ? BOX_TYPES : CURVED_TYPES)[strides.length] as number;
  const { size } = cellExtent(extent);
  const form = `${type} ${extent.size.join()}`;
  return {
    ...data,
    pointCount: countIn(extent),
    cellCount: product(size),
    types: overBox(form, size, 1, (batch, at) => (batch[at] = type)),
    offsets: overBox(
      form,
      size,
      1,
      (batch, at, i, j, k) => (batch[at] = (i + size[0] * (j + size[1] * k) + 1) * corners.length),
    ),
    connectivity: overBox(form, size, corners.length, (batch, at, i, j, k) =>
      corners.forEach((step, corner) => (batch[at + corner] = i + nx * (j + ny * k) + step)),
    ),
    faces: [],
  };
}

/** The arrays of pieces as one over the whole extent. Each piece's rows come in the whole's order, so each is read once. */
export function interleaved(whole: Extent, extents: Extent[], arrays: MeshArray[]): MeshArray {
  const first = arrays[0] as MeshArray;
  if (arrays.length === 1 && JSON.stringify(extents[0]) === JSON.stringify(whole)) return first;
  const { components } = first;
  const fits = ({ low, size }: Extent): boolean =>
    AXES_OF_SPACE.every(
      (axis) =>
        low[axis] >= whole.low[axis] &&
        low[axis] + size[axis] <= whole.low[axis] + whole.size[axis],
    );
  if (!extents.every(fits) || arrays.some((array) => array.components !== components)) {
    refuseMesh('its pieces do not fit together');
  }
  if (extents.reduce((sum, extent) => sum + countIn(extent), 0) < countIn(whole)) {
    refuseMesh('its pieces do not fill its extent');
  }
  async function* batches(): AsyncGenerator<Numbers> {
    const cursors = arrays.map((array) => new NumberCursor(array));
    const row = new Float64Array(meshSize(whole.size[0] * components, 'meshBlocks'));
    try {
      for (let k = whole.low[2]; k < whole.low[2] + whole.size[2]; k++) {
        for (let j = whole.low[1]; j < whole.low[1] + whole.size[1]; j++) {
          row.fill(0);
          for (const [index, { low, size }] of extents.entries()) {
            if (j < low[1] || j >= low[1] + size[1] || k < low[2] || k >= low[2] + size[2]) {
              continue;
            }
            const start = (low[0] - whole.low[0]) * components;
            await cursors[index]?.fill(row.subarray(start, start + size[0] * components));
          }
          yield row;
        }
      }
    } finally {
      await Promise.all(cursors.map((cursor) => cursor.close()));
    }
  }
  return {
    components,
    isWhole: first.isWhole,
    type: first.type,
    isText: arrays.some(({ isText }) => isText),
    batches,
  };
}
