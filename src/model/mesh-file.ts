import { basename } from 'node:path';
import {
  mainBlockOf,
  meshFileNamedBy,
  openMesh,
  regionAttributeOf,
  unlessMeshFault,
} from '../deck/data/meshes';
import { listItems } from '../deck/meaning/spelling';
import type { DeckAttribute, DeckNode, InputFile } from '../deck/node';
import type { FileReader } from '../files/reader';
import { CELL_SHAPES, COLLOCATED_NODES } from '../geos/meshes';
import { type LoadedGrid, loadGrid } from '../mesh/loaded';
import type { Fields, Grid, Mesh, MeshArray } from '../mesh/model';
import { extremesOf, readInto } from '../mesh/numbers';
import { isOutOfMemory } from '../problems/failure';
import { describeLimit, LIMITS } from '../problems/limits';
import { attributeOf, valueOf } from '../xml/tree';
import { fieldNamed } from './fields';
import { type CellCensus, countCells, regionsIn } from './mesh-contents';
import type { Model } from '../deck/model';
import { itemsOf, numbersOf } from '../deck/values';

/** A pair of `fieldsToImport` and `fieldNamesInGEOS`, or of their twins for faces. */
export interface MeshImport {
  source: string;
  target: string;
  /** The attribute that names the target. */
  attribute: DeckAttribute;
  array?: MeshArray;
  /** The lowest and highest value, if the target is a known quantity. */
  range: number[];
  /** A later pair has the same source. */
  isRepeated: boolean;
}

/** What the file of a `VTKMesh` holds, as far as it could be read. The rules read no file themselves. */
export interface MeshSurvey {
  node: DeckNode;
  file: DeckAttribute;
  /** Why something went unread. With a remedy, VTK cannot read it either. */
  trouble?: { cause: string; remedy?: string };
  mesh?: Mesh;
  grid?: Grid;
  census?: CellCensus;
  /** The cells in memory, if they can be relied on. */
  loaded?: LoadedGrid;
  /** The first cell that has the wrong number of points, or one that the mesh lacks. */
  brokenCell?: number;
  repeatedId?: number;
  /** The blocks of faces on which no point has a twin. */
  unsplitBlocks: string[];
  imports: MeshImport[];
}

export const globalIdsOf = ({ arrays, globalIds }: Fields): MeshArray | undefined =>
  globalIds === undefined ? undefined : arrays.get(globalIds);

/** VTK gives up on a file at one array that it cannot read, whether GEOS wants that one or not. */
async function readTextArrays(mesh: Mesh): Promise<void> {
  for (const { cellData, pointData } of mesh.values()) {
    for (const array of [...cellData.arrays.values(), ...pointData.arrays.values()]) {
      if (array.isText) await readInto(array, new Uint8Array(0));
    }
  }
}

async function importsOf(
  model: Model,
  node: DeckNode,
  names: [sources: string, targets: string],
  holders: Fields[],
): Promise<MeshImport[]> {
  const sources = itemsOf(node, names[0]);
  const attribute = attributeOf(node, names[1]);
  if (!attribute) return [];
  const imports: MeshImport[] = [];
  for (const [index, target] of listItems(attribute.value).entries()) {
    const source = sources[index] ?? '';
    const array = holders.map(({ arrays }) => arrays.get(source)).find(Boolean);
    const range =
      array && fieldNamed(model, target).facts?.quantity ? await extremesOf([array], 1) : [];
    imports.push({
      source,
      target,
      attribute,
      array,
      range,
      isRepeated: sources.lastIndexOf(source) > index,
    });
  }
  return imports;
}

async function repeatedIdIn(grid: Grid): Promise<number | undefined> {
  const ids = globalIdsOf(grid.pointData);
  if (!ids || grid.isJoined) return undefined;
  const values = new Float64Array(grid.pointCount);
  await readInto(ids, values);
  return values.sort().find((value, index) => value === values[index + 1]);
}

function firstBrokenCell({ points, types, starts, connectivity }: LoadedGrid): number | undefined {
  const pointCount = points.length / 3;
  for (let cell = 0; cell < types.length; cell++) {
    const length = starts[cell + 1]! - starts[cell]!;
    if (length < 0 || length !== (CELL_SHAPES[types[cell]!]?.points ?? length)) return cell;
    for (let at = starts[cell]!; at < starts[cell + 1]!; at++) {
      if (connectivity[at]! >>> 0 >= pointCount) return cell;
    }
  }
  return undefined;
}

function loadCells(model: Model, { node, file }: MeshSurvey, grid: Grid): Promise<LoadedGrid> {
  const shift = numbersOf(node, 'translate');
  const scale = numbersOf(node, 'scale');
  const total = grid.cellCount;
  return loadGrid(
    grid,
    (value, axis) => (value + (shift[axis] ?? 0)) * (scale[axis] ?? 1),
    (share) =>
      model.onProgress?.({
        item: basename(file.value),
        done: Math.round(share * total),
        total,
        unit: 'cells',
      }),
  );
}

type Geometry = Pick<MeshSurvey, 'repeatedId' | 'brokenCell' | 'loaded'>;

/** Decks that share a mesh mostly follow each other. A mesh may be large, so a job keeps only its last. */
const lastGeometry = new WeakMap<
  FileReader,
  { grid: Grid; placement: string; geometry: Geometry }
>();

async function geometryOf(model: Model, survey: MeshSurvey, grid: Grid): Promise<Geometry> {
  const { reader } = model.deck;
  const placement = `${valueOf(survey.node, 'translate')} ${valueOf(survey.node, 'scale')}`;
  const last = lastGeometry.get(reader);
  if (last?.grid === grid && last.placement === placement) return last.geometry;
  lastGeometry.delete(reader);
  const repeatedId = await repeatedIdIn(grid);
  const loaded = await loadCells(model, survey, grid);
  const brokenCell = firstBrokenCell(loaded);
  const geometry = {
    repeatedId,
    brokenCell,
    loaded: brokenCell === undefined ? loaded : undefined,
  };
  lastGeometry.set(reader, { grid, placement, geometry });
  return geometry;
}

/** Fills in a survey from the cheap parts to the costly, so that a fault leaves what came before it. */
async function fillIn(model: Model, survey: MeshSurvey, file: InputFile): Promise<void> {
  const { node } = survey;
  const mesh = await openMesh(model.deck, file);
  const { reader } = model.deck;
  await reader.once('text arrays', file.openedAs, () => readTextArrays(mesh));
  const grid = mesh.get(mainBlockOf(mesh, node));
  Object.assign(survey, { mesh, grid });
  if (!grid) return;

  const faceBlocks = itemsOf(node, 'faceBlocks');
  const ofFaces = faceBlocks.flatMap((name) => mesh.get(name)?.cellData ?? []);
  survey.imports = [
    ...(await importsOf(model, node, ['fieldsToImport', 'fieldNamesInGEOS'], [grid.cellData])),
    ...(await importsOf(model, node, ['surfacicFieldsToImport', 'surfacicFieldsInGEOS'], ofFaces)),
  ];
  survey.unsplitBlocks = faceBlocks.filter(
    (name) => mesh.get(name)?.pointData.arrays.get(COLLOCATED_NODES)?.components === 1,
  );
  const counted = `cells of ${mainBlockOf(mesh, node)} by ${regionAttributeOf(node)}`;
  survey.census = await reader.once(counted, file.openedAs, () =>
    countCells(grid, regionsIn(grid, node)),
  );
  if (survey.census.refused) return;
  if (Math.max(grid.pointCount, grid.cellCount) > LIMITS.meshGeometry.most) {
    survey.trouble = { cause: `it is past ${describeLimit('meshGeometry')}` };
    return;
  }
  Object.assign(survey, await geometryOf(model, survey, grid));
}

/** Undefined if the file, or a piece of it, is missing. */
export async function surveyMesh(model: Model, node: DeckNode): Promise<MeshSurvey | undefined> {
  const file = meshFileNamedBy(model.deck, node);
  const attribute = attributeOf(node, 'file');
  const lacksPiece =
    file &&
    model.deck.data.indexes
      .get(file.openedAs)
      ?.pieces.some(({ target }) => target.kind === 'absent');
  if (!file || !attribute || lacksPiece) return undefined;
  const survey: MeshSurvey = { node, file: attribute, imports: [], unsplitBlocks: [] };
  try {
    await unlessMeshFault(
      () => fillIn(model, survey, file),
      (cause, remedy) => (survey.trouble = { cause, remedy }),
    );
  } catch (cause) {
    if (!isOutOfMemory(cause)) throw cause;
    survey.trouble = { cause: 'the memory ran out' };
  }
  return survey;
}
