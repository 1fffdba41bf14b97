import { excerpt } from '../text/words';
import {
  type Cells,
  type Fields,
  type Grid,
  type MeshArray,
  meshSize,
  misread,
  type Numbers,
  refuseMesh,
} from './model';

/** An array that is worked out, not read. `form` must say all that it depends on. */
export function generated(
  form: string,
  components: number,
  make: () => Iterable<Numbers>,
): MeshArray {
  async function* batches(): AsyncGenerator<Numbers> {
    for (const batch of make()) yield await Promise.resolve(batch);
  }
  return { components, isWhole: true, stored: { form }, batches };
}

export function mapped(array: MeshArray, makeMap: () => (batch: Numbers) => Numbers): MeshArray {
  async function* batches(): AsyncGenerator<Numbers> {
    const map = makeMap();
    for await (const batch of array.batches()) yield map(batch);
  }
  return { components: array.components, isWhole: array.isWhole, isText: array.isText, batches };
}

const shifted = (batch: Numbers, shift: number): Numbers =>
  shift === 0 ? batch : new Float64Array(batch).map((value) => value + shift);

/** One array after another. `shiftOf` gives what to add to a part, from its index and the last number before it. */
function joined(
  parts: MeshArray[],
  shiftOf: (index: number, last: number) => number = () => 0,
): MeshArray {
  const [first = generated('empty', 1, () => [])] = parts;
  if (parts.length <= 1) return first;
  if (parts.some(({ components }) => components !== first.components)) {
    refuseMesh('its pieces disagree on the components of an array');
  }
  async function* batches(): AsyncGenerator<Numbers> {
    let last = 0;
    for (const [index, part] of parts.entries()) {
      const shift = shiftOf(index, last);
      for await (const batch of part.batches()) {
        if (batch.length > 0) last = (batch.at(-1) as number) + shift;
        yield shifted(batch, shift);
      }
    }
  }
  return {
    components: first.components,
    isWhole: parts.every(({ isWhole }) => isWhole),
    type: first.type,
    isText: parts.some(({ isText }) => isText),
    batches,
  };
}

export function joinCells(parts: Cells[], firstPoints: number[] = []): Cells {
  return {
    types: joined(parts.map(({ types }) => types)),
    offsets: joined(
      parts.map(({ offsets }) => offsets),
      (_, last) => last,
    ),
    connectivity: joined(
      parts.map(({ connectivity }) => connectivity),
      (index) => firstPoints[index] ?? 0,
    ),
    faces: parts.every(({ faces }) => faces.length === 0)
      ? []
      : [
          joined(parts.map(({ faces }) => faces[0] ?? joined([]))),
          joined(
            parts.map(({ faces }) => faces[1] ?? joined([])),
            (index) => firstPoints[index] ?? 0,
          ),
        ],
  };
}

/** VTK copies the bytes of each piece into an array of the first one's type. */
function ofOneType(parts: MeshArray[], name: string): MeshArray[] {
  const types = new Set(parts.map(({ type }) => type));
  return types.size > 1
    ? misread(
        `its pieces give ${excerpt(name)} the types ${[...types].join(' and ')}`,
        'write all pieces with one type',
      )
    : parts;
}

export function joinFields(
  parts: Fields[],
  join: (arrays: MeshArray[]) => MeshArray = joined,
): Fields {
  const [first = { arrays: new Map<string, MeshArray>() }] = parts;
  const differ = (): never => refuseMesh('its pieces do not all have the same fields');
  if (parts.some(({ arrays }) => arrays.size !== first.arrays.size)) differ();
  const arrays = [...first.arrays.keys()].map(
    (name) =>
      [
        name,
        join(
          ofOneType(
            parts.map((part) => part.arrays.get(name) ?? differ()),
            name,
          ),
        ),
      ] as const,
  );
  return { ...first, arrays: new Map(arrays) };
}

/** Pieces as one grid. Like VTK's reader, it does not merge the points that they share. */
export function joinGrids(all: Grid[]): Grid {
  const pieces = all.length === 1 ? all : all.filter(({ pointCount }) => pointCount > 0);
  if (pieces.length === 1) return pieces[0] as Grid;
  const firstPoints = [0];
  for (const { pointCount } of pieces) {
    firstPoints.push((firstPoints.at(-1) as number) + pointCount);
  }
  return {
    pointCount: meshSize(firstPoints.at(-1)),
    cellCount: meshSize(pieces.reduce((sum, { cellCount }) => sum + cellCount, 0)),
    isJoined: true,
    points: joined(
      ofOneType(
        pieces.map(({ points }) => points),
        'points',
      ),
    ),
    ...joinCells(pieces, firstPoints),
    pointData: joinFields(pieces.map(({ pointData }) => pointData)),
    cellData: joinFields(pieces.map(({ cellData }) => cellData)),
  };
}

/** VTK's cell type for each kind of cell in poly data, by its number of points. The last is for any other number. */
const POLY_TYPES = {
  Verts: [{ 1: 1 }, 2],
  Lines: [{ 2: 3 }, 4],
  Polys: [{ 3: 5, 4: 9 }, 7],
  Strips: [{}, 6],
} as const;

export type PolyKind = keyof typeof POLY_TYPES;
export const POLY_KINDS = Object.keys(POLY_TYPES) as PolyKind[];

export function polyCells(kind: PolyKind, offsets: MeshArray, connectivity: MeshArray): Cells {
  const [bySize, otherwise]: readonly [Record<number, number>, number] = POLY_TYPES[kind];
  const types = mapped(offsets, () => {
    let previous = 0;
    return (batch) =>
      batch.map((end) => {
        const size = end - previous;
        previous = end;
        return bySize[size] ?? otherwise;
      });
  });
  return { types, offsets, connectivity, faces: [] };
}
