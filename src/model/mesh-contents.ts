import { regionAttributeOf } from '../deck/data/meshes';
import type { DeckNode } from '../deck/node';
import { CELL_SHAPES, IGNORED_TYPES, nameOfPolyhedron, SURFACE_TYPES } from '../geos/meshes';
import { type Grid, type Mesh, type MeshArray, meshSize } from '../mesh/model';
import { allOf, extremesOf, sideBySide } from '../mesh/numbers';
import { POLYHEDRON } from '../mesh/polyhedra';
import { entryOf } from '../text/remember';
import { count, formatBounds, formatNumber } from '../text/words';

/** What a grid holds, in the names that a deck must use. */
export interface MeshContents {
  /** Of a multi-block file. */
  block?: string;
  /** How many cells each cell block has. */
  cellBlocks: Record<string, number>;
  /** How many surface cells each value of the region attribute has. GEOS makes a node set of each. */
  surfaces: Record<string, number>;
  /** The lowest and highest x, then y, then z, as the file has them. */
  bounds: number[];
  /** A field on the points that holds only 0 and 1 can serve as a node set. */
  fields: {
    name: string;
    on: 'cell' | 'point';
    type?: string;
    components: number;
    range: number[];
    canBeNodeSet: boolean;
  }[];
}

export interface CellCensus extends Pick<MeshContents, 'cellBlocks' | 'surfaces'> {
  /** The cells that GEOS does not take. */
  refused?: { amount: number; first: number; type: number };
}

/** Gives what GEOS calls each polyhedron in turn. */
async function polyhedronNamer({ faces: [sizes] }: Grid): Promise<() => string | undefined> {
  const stream = sizes ? await allOf(sizes) : [];
  let at = 0;
  return () => nameOfPolyhedron(stream.slice(at + 1, (at += (stream[at] ?? 0) + 1)));
}

export const blockName = (region: number, shape: string): string =>
  region === -1 ? shape : `${region}_${shape}`;

export function regionsIn({ cellData }: Grid, node: DeckNode): MeshArray | undefined {
  const regions = cellData.arrays.get(regionAttributeOf(node));
  return regions?.isPassedOver || regions?.components !== 1 ? undefined : regions;
}

/** Sorts the cells as GEOS does. It reads only their types and the region attribute. */
export async function countCells(grid: Grid, regions: MeshArray | undefined): Promise<CellCensus> {
  const counts = new Map<string, Map<number, number>>();
  const nextPolyhedron = await polyhedronNamer(grid);
  const shapeOf = (type: number): string | undefined => {
    if (SURFACE_TYPES.includes(type)) return '';
    return type === POLYHEDRON ? nextPolyhedron() : CELL_SHAPES[type]?.name;
  };
  let refused: CellCensus['refused'];
  await sideBySide(grid.types, regions ?? grid.types, (types, values, start) => {
    // Like cells mostly stand together, and are counted in one go.
    let length: number;
    for (let cell = 0; cell < types.length; cell += length) {
      const type = types[cell] ?? 0;
      length = 1;
      while (
        type !== POLYHEDRON &&
        types[cell + length] === type &&
        values[cell + length] === values[cell]
      ) {
        length++;
      }
      if (IGNORED_TYPES.includes(type)) continue;
      const shape = shapeOf(type);
      if (shape === undefined) {
        refused ??= { amount: 0, first: start + cell, type };
        refused.amount += length;
        continue;
      }
      const byRegion = entryOf(counts, shape, () => new Map<number, number>());
      const region = regions ? Math.trunc(values[cell] ?? 0) : -1;
      meshSize(byRegion.set(region, (byRegion.get(region) ?? 0) + length).size, 'meshElements');
    }
  });
  const blocks = [...counts].flatMap(([shape, byRegion]) =>
    shape === ''
      ? []
      : [...byRegion].map(([region, cells]) => [blockName(region, shape), cells] as const),
  );
  return {
    cellBlocks: Object.fromEntries(blocks),
    surfaces: Object.fromEntries(counts.get('') ?? []),
    refused,
  };
}

/** Reads every array of a mesh. */
export async function contentsOfMesh(mesh: Mesh, node: DeckNode): Promise<MeshContents[]> {
  const all: MeshContents[] = [];
  for (const [block, grid] of mesh) {
    const { cellBlocks, surfaces } = await countCells(grid, regionsIn(grid, node));
    const fields: MeshContents['fields'] = [];
    for (const [on, { arrays }] of [
      ['cell', grid.cellData],
      ['point', grid.pointData],
    ] as const) {
      for (const [name, array] of arrays) {
        const range = await extremesOf([array], 1);
        const canBeNodeSet =
          on === 'point' &&
          array.isWhole &&
          array.components === 1 &&
          range[1] === 1 &&
          (range[0] ?? 0) >= 0;
        fields.push({
          name,
          on,
          type: array.type,
          components: array.components,
          range,
          canBeNodeSet,
        });
      }
    }
    all.push({
      block: block || undefined,
      cellBlocks,
      surfaces,
      bounds: await extremesOf([grid.points], 3),
      fields,
    });
  }
  return all;
}

export function describeContents({
  block,
  cellBlocks,
  surfaces,
  bounds,
  fields,
}: MeshContents): string[] {
  const lines = [
    `bounds ${formatBounds(bounds)}`,
    ...Object.entries(cellBlocks).map(
      ([name, cells]) => `cell block ${name}: ${count(cells, 'cell')}`,
    ),
    ...Object.entries(surfaces).map(
      ([name, cells]) => `node set ${name}: the points of ${count(cells, 'surface cell')}`,
    ),
    ...fields.map(({ name, on, type, components, range, canBeNodeSet }) =>
      canBeNodeSet
        ? `node set ${name} (${type}), if nodesetNames names it`
        : `${on} field ${name} (${components > 1 ? `${components} × ` : ''}${type})${type === 'String' ? '' : `: ${range.map((value) => formatNumber(value, 4)).join(' to ')}`}`,
    ),
  ];
  return block === undefined ? lines : [`block ${block}`, ...lines.map((line) => `  ${line}`)];
}
