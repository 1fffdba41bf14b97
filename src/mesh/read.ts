import { excerpt } from '../text/words';
import { readLegacy } from './legacy';
import {
  type Fields,
  type Grid,
  type Mesh,
  type MeshArray,
  type MeshFile,
  misread,
  refuseMesh,
  WHOLE,
} from './model';
import { XmlArrays } from './xml-arrays';
import { gridOfPieces, type XmlPiece } from './xml-grids';
import { childOf, type OutlineElement, readOutline } from './xml-outline';

/** The data set that each extension's reader takes. A `p` before it marks the parallel form. */
const DATA_SETS = new Map([
  ['vtu', 'UnstructuredGrid'],
  ['vtp', 'PolyData'],
  ['vts', 'StructuredGrid'],
  ['vtr', 'RectilinearGrid'],
  ['vti', 'ImageData'],
]);

async function dataSetIn(
  file: MeshFile,
  kind: string,
): Promise<{ root: OutlineElement; dataSet: OutlineElement }> {
  const root = await readOutline(file);
  const dataSet = root.attributes.get('type') === kind ? childOf(root, kind) : undefined;
  return dataSet
    ? { root, dataSet }
    : refuseMesh(`it holds no ${kind}, which its extension calls for`);
}

const piecesIn = (dataSet: OutlineElement): OutlineElement[] =>
  dataSet.children.filter(({ tag }) => tag === 'Piece');
const pieceOf = (file: MeshFile, path: string = ''): MeshFile =>
  file.piece(path) ?? refuseMesh(`its piece "${excerpt(path)}" is missing`);

async function serialPieces(
  file: MeshFile,
  kind: string,
): Promise<{ dataSet: OutlineElement; pieces: XmlPiece[] }> {
  const { root, dataSet } = await dataSetIn(file, kind);
  const arrays = new XmlArrays(file, root);
  return { dataSet, pieces: piecesIn(dataSet).map((element) => ({ element, arrays })) };
}

/** VTK makes each array as the parallel file declares it, and copies the pieces' bytes into that. */
function requireAsDeclared({ attributes }: OutlineElement, array: MeshArray | undefined): void {
  const name = excerpt(attributes.get('Name') ?? 'the points');
  const declared = `${attributes.get('NumberOfComponents') ?? 1} × ${attributes.get('type')}`;
  const found = array ? `${array.components} × ${array.type}` : 'none';
  if (found !== declared) {
    misread(
      `it declares ${name} as ${declared}, and its pieces have ${found}`,
      'declare each array as the pieces have it',
    );
  }
}

/** VTK takes from the pieces only the fields that the parallel file declares. */
function declaredIn(holder: OutlineElement | undefined, { arrays }: Fields): Fields {
  const declarations = new Map(
    holder?.children.map((element) => [element.attributes.get('Name') ?? '', element]),
  );
  if (declarations.size < (holder?.children.length ?? 0)) refuseMesh('it declares a field twice');
  for (const [name, element] of declarations) requireAsDeclared(element, arrays.get(name));
  return {
    arrays: new Map([...arrays].filter(([name]) => declarations.has(name))),
    globalIds: holder?.attributes.get('GlobalIds'),
  };
}

async function readParallel(file: MeshFile, kind: string): Promise<Grid> {
  const { dataSet } = await dataSetIn(file, `P${kind}`);
  const pieces: XmlPiece[][] = [];
  for (const { attributes } of piecesIn(dataSet)) {
    pieces.push((await serialPieces(pieceOf(file, attributes.get('Source')), kind)).pieces);
  }
  const grid = await gridOfPieces(kind, dataSet, pieces.flat());
  if (grid.pointCount === 0) return grid;
  const points = childOf(dataSet, 'PPoints')?.children ?? [];
  if (!['ImageData', 'RectilinearGrid'].includes(kind) && points.length !== 1) {
    refuseMesh('it does not declare its points once');
  }
  for (const element of points) requireAsDeclared(element, grid.points);
  return {
    ...grid,
    pointData: declaredIn(childOf(dataSet, 'PPointData'), grid.pointData),
    cellData: declaredIn(childOf(dataSet, 'PCellData'), grid.cellData),
  };
}

async function readGrid(file: MeshFile): Promise<Grid> {
  if (file.extension === '.vtk') return readLegacy(file);
  const [, parallel, extension = ''] = /^\.(p?)(\w+)$/.exec(file.extension) ?? [];
  const kind =
    DATA_SETS.get(extension) ?? refuseMesh(`there is no reader for "${excerpt(file.extension)}"`);
  if (parallel) return readParallel(file, kind);
  const { dataSet, pieces } = await serialPieces(file, kind);
  return gridOfPieces(kind, dataSet, pieces);
}

async function readBlocks(file: MeshFile): Promise<Mesh> {
  const mesh: Mesh = new Map();
  const add = async (holder: OutlineElement, above: string): Promise<void> => {
    const places = holder.children
      .flatMap(({ attributes }) => attributes.get('index') ?? [])
      .map(Number);
    if (new Set(places).size < places.length) {
      misread(
        'two of its blocks have one index, and VTK keeps only the later',
        'number the blocks from 0',
      );
    }
    for (const [index, element] of holder.children.entries()) {
      const name = above + (element.attributes.get('name') || `#${index}`);
      const path = element.attributes.get('file');
      if (mesh.has(name)) refuseMesh(`two of its blocks are named ${excerpt(name)}`);
      if (path) mesh.set(name, await readGrid(pieceOf(file, path)));
      else await add(element, `${name}/`);
    }
  };
  await add((await dataSetIn(file, 'vtkMultiBlockDataSet')).dataSet, '');
  return mesh;
}

/** Reads what a mesh holds, but none of its arrays. Throws a `MeshFault`, as does reading an array later. */
export async function readMesh(file: MeshFile): Promise<Mesh> {
  return file.extension === '.vtm' ? readBlocks(file) : new Map([[WHOLE, await readGrid(file)]]);
}
