import { namesIn } from '../text/names';
import type { Dated } from './releases';

const BOX_SETS = ['xneg', 'xpos', 'yneg', 'ypos', 'zneg', 'zpos'];

/** The node sets that each kind of mesh makes. Every mesh also has `all`, and a set for each shape in `<Geometry>`. */
export const BUILT_IN_SETS: Readonly<Record<string, readonly string[]>> = {
  InternalMesh: BOX_SETS,
  InternalWellbore: [...BOX_SETS, 'rneg', 'rpos', 'tneg', 'tpos'],
  VTKMesh: [],
};

/** For each generated mesh, the attributes that give the number of cells along each axis. */
export const CELL_COUNTS: Readonly<Record<string, readonly string[]>> = {
  InternalMesh: ['nx', 'ny', 'nz'],
  InternalWellbore: ['nr', 'nt', 'nz'],
};

export const ELEMENT_MANAGER = 'ElementRegions';
export const FACE_MANAGER = 'faceManager';

/** An `objectPath` holds one of these, after an optional mesh and an optional level. */
export const OBJECT_MANAGERS: readonly string[] = [
  'nodeManager',
  'edgeManager',
  FACE_MANAGER,
  ELEMENT_MANAGER,
];

/** Every mesh has this level, and one for each discretization. */
export const BASE_LEVEL = 'Level0';

/** What each kind of field specification cannot do without, though the schema may call it optional. */
export const SPECIFICATION_NEEDS: Readonly<Record<string, readonly string[]>> = {
  FieldSpecification: ['setNames', 'objectPath', 'fieldName'],
  Dirichlet: ['setNames', 'objectPath', 'fieldName'],
  SourceFlux: ['setNames', 'objectPath'],
  Traction: ['setNames', 'objectPath'],
  Aquifer: ['setNames'],
  HydrostaticEquilibrium: ['objectPath'],
};

export const VTK_DEFAULTS = { mainBlockName: 'main', regionAttribute: 'attribute' } as const;

export interface CellShape {
  /** What GEOS calls such cells, in the name of a cell block. */
  name: string;
  points: number;
  /** Hexahedra, some with corners that coincide, whose volumes add up to that of GEOS's element on these points. */
  parts: readonly (readonly number[])[];
}

/** By VTK's number for the type. GEOS wants the first three points of a wedge clockwise as seen from the others. */
export const CELL_SHAPES: Readonly<Record<number, CellShape>> = {
  10: { name: 'tetrahedra', points: 4, parts: [[0, 1, 2, 2, 3, 3, 3, 3]] },
  11: { name: 'hexahedra', points: 8, parts: [[0, 1, 3, 2, 4, 5, 7, 6]] },
  12: { name: 'hexahedra', points: 8, parts: [[0, 1, 2, 3, 4, 5, 6, 7]] },
  13: { name: 'wedges', points: 6, parts: [[0, 2, 1, 1, 3, 5, 4, 4]] },
  14: { name: 'pyramids', points: 5, parts: [[0, 1, 2, 3, 4, 4, 4, 4]] },
  15: {
    name: 'pentagonalPrisms',
    points: 10,
    parts: [
      [0, 1, 2, 3, 5, 6, 7, 8],
      [0, 3, 4, 4, 5, 8, 9, 9],
    ],
  },
  16: {
    name: 'hexagonalPrisms',
    points: 12,
    parts: [
      [0, 1, 2, 3, 6, 7, 8, 9],
      [0, 3, 4, 5, 6, 9, 10, 11],
    ],
  },
};

const PRISMS = namesIn(
  'pentagonal hexagonal heptagonal octagonal nonagonal decagonal hendecagonal',
);
const BY_TRIANGLES_AND_QUADS: Readonly<Record<string, string>> = {
  '4 0': 'tetrahedra',
  '0 6': 'hexahedra',
  '2 3': 'wedges',
  '4 1': 'pyramids',
};

/** What GEOS takes a polyhedron for, by the sizes of its faces. Undefined if it has no such element. */
export function nameOfPolyhedron(faceSizes: readonly number[]): string | undefined {
  const facesOf = (size: number): number => faceSizes.filter((each) => each === size).length;
  const triangles = facesOf(3);
  const quads = facesOf(4);
  if (triangles + quads === faceSizes.length) {
    return BY_TRIANGLES_AND_QUADS[`${triangles} ${quads}`];
  }
  const prism =
    faceSizes.length === quads + 2 && facesOf(quads) === 2 ? PRISMS[quads - 5] : undefined;
  return prism && `${prism}Prisms`;
}

/** By PR 4018: a node set was Int64, and is now of an unsigned type. */
export const UNSIGNED_NODE_SETS: Dated = { notBefore: '2026-04-01', date: '2026-04-30' };

/** The type that GEOS takes global ids and collocated nodes to have, unseen. */
export const ID_TYPE = 'Int64';

/** Cells of these types become node sets, each named by its region attribute. */
export const SURFACE_TYPES: readonly number[] = [5, 7, 9];
/** Points and lines, which GEOS passes over. */
export const IGNORED_TYPES: readonly number[] = [1, 3];

/** The attributes by which a mesh element names the fields that GEOS reads from its file. */
export const IMPORTING_ATTRIBUTES: readonly string[] = [
  'fieldsToImport',
  'surfacicFieldsToImport',
  'nodesetNames',
  'regionAttribute',
  'structuredIndexAttribute',
];
/** GEOS reads this field of a block of faces without being told. */
export const COLLOCATED_NODES = 'collocated_nodes';
export const ALWAYS_READ_FIELDS: readonly string[] = [COLLOCATED_NODES];

/** PR 2881. The names of an internal mesh's blocks ran with z fastest, and now run with x fastest. */
export const BLOCKS_X_FASTEST: Dated = { date: '2024-03-19' };
