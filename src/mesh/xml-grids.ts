import { joinCells, joinFields, joinGrids, POLY_KINDS, polyCells } from './joining';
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
import { allOf, lastOffset, requireCellTypes } from './numbers';
import { facesByNumber, facesInArray, hasPolyhedra, withPolyhedra } from './polyhedra';
import {
  cellExtent,
  countIn,
  evenAxes,
  type Extent,
  extentOf,
  interleaved,
  latticePoints,
  numbersIn,
  structuredGrid,
} from './structured';
import type { XmlArrays } from './xml-arrays';
import { childOf, type OutlineElement } from './xml-outline';

/** A `<Piece>` that holds data, and the decoder of its file. */
export interface XmlPiece {
  element: OutlineElement;
  arrays: XmlArrays;
}

const arraysIn = (holder: OutlineElement | undefined): OutlineElement[] =>
  holder?.children.filter(({ tag }) => tag === 'DataArray' || tag === 'Array') ?? [];
const arrayNameOf = (array: OutlineElement): string => array.attributes.get('Name') ?? '';

function fieldsOf({ element, arrays }: XmlPiece, tag: string, tuples: number): Fields {
  const holder = childOf(element, tag);
  const fields = new Map(
    arraysIn(holder).map((array) => [
      arrayNameOf(array),
      arrays.array(array, tuples, arrayNameOf(array)),
    ]),
  );
  if (fields.size < arraysIn(holder).length) {
    misread('two of its fields have one name, and VTK keeps only one', 'rename or remove one');
  }
  return { arrays: fields, globalIds: holder?.attributes.get('GlobalIds') };
}

function pointsOf({ element, arrays }: XmlPiece, pointCount: number): MeshArray {
  const [first, second] = arraysIn(childOf(element, 'Points'));
  if (second) refuseMesh('its points are in several arrays');
  const points = arrays.array(first, pointCount, 'points');
  return points.components === 3 || pointCount === 0
    ? points
    : refuseMesh('its points do not have three coordinates');
}

async function unstructuredPiece(piece: XmlPiece, isPolyData: boolean): Promise<Grid> {
  const { element, arrays } = piece;
  const countOf = (what: string): number =>
    meshSize(element.attributes.get(`NumberOf${what}`) ?? 0);
  const arrayOf = (tag: string, name: string, tuples?: number): MeshArray =>
    arrays.array(
      arraysIn(childOf(element, tag)).find((array) => arrayNameOf(array) === name),
      tuples,
      name,
    );
  // The offsets say how long the connectivity is, which is found out only when that is read.
  const listIn = (tag: string, cells: number): Pick<Cells, 'offsets' | 'connectivity'> => {
    const offsets = arrayOf(tag, 'offsets', cells);
    async function* batches(): AsyncGenerator<Numbers> {
      yield* arrayOf(tag, 'connectivity', await lastOffset(offsets)).batches();
    }
    const connectivity = arrayOf(tag, 'connectivity');
    if (cells > 0 && [offsets, connectivity].some(({ isWhole, isText }) => !isWhole && !isText)) {
      refuseMesh('its cells are not in whole numbers');
    }
    return { offsets, connectivity: { ...connectivity, batches } };
  };
  for (const what of isPolyData ? ['Points'] : ['Points', 'Cells']) {
    if (!element.attributes.has(`NumberOf${what}`)) refuseMesh(`a piece has no NumberOf${what}`);
  }
  const pointCount = countOf('Points');
  const cellCount = isPolyData
    ? POLY_KINDS.reduce((sum, kind) => sum + countOf(kind), 0)
    : countOf('Cells');
  const listedCells = async (): Promise<Cells> => {
    const named = (name: string): MeshArray => arrayOf('Cells', name);
    const plain = {
      types: arrayOf('Cells', 'types', cellCount),
      ...listIn('Cells', cellCount),
    };
    if (cellCount > 0) await requireCellTypes(plain.types);
    const names = arraysIn(childOf(element, 'Cells')).map(arrayNameOf);
    if (!names.some((name) => name.startsWith('face')) || !(await hasPolyhedra(plain.types))) {
      return { ...plain, faces: [] };
    }
    return withPolyhedra(plain, () =>
      names.includes('face_connectivity')
        ? facesByNumber(named)
        : facesInArray(named('faces'), named('faceoffsets')),
    );
  };
  const cells = isPolyData
    ? joinCells(
        POLY_KINDS.filter(countOf).map((kind) => {
          const { offsets, connectivity } = listIn(kind, countOf(kind));
          return polyCells(kind, offsets, connectivity);
        }),
      )
    : await listedCells();
  return {
    pointCount,
    cellCount,
    points: pointsOf(piece, pointCount),
    ...cells,
    pointData: fieldsOf(piece, 'PointData', pointCount),
    cellData: fieldsOf(piece, 'CellData', cellCount),
  };
}

async function rectilinearAxes(
  whole: Extent,
  pieces: XmlPiece[],
  extents: Extent[],
): Promise<number[][]> {
  const axes = whole.size.map((size) => new Array<number>(size).fill(0));
  for (const [index, { element, arrays }] of pieces.entries()) {
    const { low, size } = extents[index] as Extent;
    for (const [axis, coordinates] of axes.entries()) {
      const values = await allOf(
        arrays.array(arraysIn(childOf(element, 'Coordinates'))[axis], size[axis], 'coordinates'),
      );
      const start = (low[axis] as number) - (whole.low[axis] as number);
      if (start < 0 || start + values.length > coordinates.length) {
        refuseMesh('its pieces do not fit together');
      }
      values.forEach((value, position) => (coordinates[start + position] = value));
    }
  }
  return axes;
}

async function structuredPieces(
  kind: string,
  { attributes }: OutlineElement,
  all: XmlPiece[],
): Promise<Grid> {
  const extentIn = (text: string | undefined): Extent => extentOf(numbersIn(text, 6));
  const whole = extentIn(attributes.get('WholeExtent'));
  const pieces = all.filter(
    ({ element }) => countIn(extentIn(element.attributes.get('Extent'))) > 0,
  );
  const extents = pieces.map(({ element }) => extentIn(element.attributes.get('Extent')));
  if (pieces.length === 0 || countIn(whole) === 0) refuseMesh('it has no points');
  const fields = (tag: string, over: (extent: Extent) => Extent): Fields =>
    joinFields(
      pieces.map((piece, index) => fieldsOf(piece, tag, countIn(over(extents[index] as Extent)))),
      (arrays) => interleaved(over(whole), extents.map(over), arrays),
    );
  const vector = (name: string, otherwise: string): number[] =>
    numbersIn(attributes.get(name) ?? otherwise, otherwise.split(' ').length);
  let points: MeshArray;
  if (kind === 'StructuredGrid') {
    points = interleaved(
      whole,
      extents,
      pieces.map((piece, index) => pointsOf(piece, countIn(extents[index] as Extent))),
    );
  } else if (kind === 'RectilinearGrid') {
    points = latticePoints(await rectilinearAxes(whole, pieces, extents));
  } else {
    points = latticePoints(
      evenAxes(whole, vector('Spacing', '1 1 1')),
      vector('Origin', '0 0 0'),
      vector('Direction', '1 0 0 0 1 0 0 0 1'),
    );
  }
  return structuredGrid(whole, kind !== 'StructuredGrid', {
    points,
    pointData: fields('PointData', (extent) => extent),
    cellData: fields('CellData', cellExtent),
  });
}

/** The grid that some pieces make. `dataSet` is the element that lists them. */
export async function gridOfPieces(
  kind: string,
  dataSet: OutlineElement,
  pieces: XmlPiece[],
): Promise<Grid> {
  for (const { element } of pieces) {
    const repeated = element.children.find((child) => childOf(element, child.tag) !== child);
    if (repeated) {
      misread(
        `a piece has <${repeated.tag}> twice, and VTK reads only the last`,
        'put all its arrays into one',
      );
    }
  }
  if (pieces.length === 0) refuseMesh('it has no pieces');
  if (kind !== 'UnstructuredGrid' && kind !== 'PolyData') {
    return structuredPieces(kind, dataSet, pieces);
  }
  const grids: Grid[] = [];
  for (const piece of pieces) grids.push(await unstructuredPiece(piece, kind === 'PolyData'));
  return joinGrids(grids);
}
