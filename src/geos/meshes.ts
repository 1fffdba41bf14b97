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
export const OBJECT_MANAGERS: readonly string[] = ['nodeManager', 'edgeManager', FACE_MANAGER, ELEMENT_MANAGER];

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

/** Fields with an entry for each component of a fluid, of which a specification must pick one. */
export const NEEDS_COMPONENT: readonly string[] = ['globalCompFraction'];

export const VTK_DEFAULTS = { mainBlockName: 'main', regionAttribute: 'attribute' } as const;

/** What GEOS calls the cells of each of VTK's volume types, in the name of a cell block. */
export const BLOCK_NAMES: Readonly<Record<number, string>> = {
  10: 'tetrahedra',
  11: 'hexahedra',
  12: 'hexahedra',
  13: 'wedges',
  14: 'pyramids',
  15: 'pentagonalPrisms',
  16: 'hexagonalPrisms',
};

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
export const ALWAYS_READ_FIELDS: readonly string[] = ['collocated_nodes'];
