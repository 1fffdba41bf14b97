import type { Vocabulary } from './vocabulary';

export type DataRole = 'table' | 'mesh' | 'data';

const FILE_ATTRIBUTES: [elements: string, attributes: string, role: DataRole][] = [
  ['TableFunction', 'coordinateFiles voxelFile', 'table'],
  // Proposed in PR 3656.
  ['TableFunction', 'hdf5File', 'data'],
  ['VTKMesh VTKWell VTKHierarchicalDataSource PAMELAMeshGenerator PAMELAMesh', 'file', 'mesh'],
  ['ParticleMesh', 'headerFile particleFile', 'data'],
  ['BlackOilFluid DeadOilFluid TwoPhaseImmiscibleFluid', 'tableFiles', 'data'],
  [
    'CO2BrinePhillipsFluid CO2BrinePhillipsThermalFluid',
    'phasePVTParaFiles flashModelParaFile',
    'data',
  ],
  [
    'CO2BrineEzrokhiFluid CO2BrineEzrokhiThermalFluid',
    'phasePVTParaFiles flashModelParaFile',
    'data',
  ],
  ['ReactiveBrine ReactiveBrineThermal', 'phasePVTParaFiles', 'data'],
  ['ReactiveCompositionalMultiphaseOBL', 'OBLOperatorsTableFile', 'data'],
  ['SolidMechanics_MPM', 'fTablePath', 'data'],
  ['PVTDriver ReactiveFluidDriver RelpermDriver TriaxialDriver', 'baseline', 'data'],
  ['LinearSolverParameters', 'hypredriveInputFile', 'data'],
];

const FILE_ROLES = new Map(
  FILE_ATTRIBUTES.flatMap(([elements, attributes, role]) =>
    elements
      .split(' ')
      .flatMap((tag) => attributes.split(' ').map((name) => [`${tag}@${name}`, role] as const)),
  ),
);

const FILE_ATTRIBUTE_NAMES = new Set(
  [...FILE_ROLES.keys()].map((key) => key.slice(key.indexOf('@') + 1)),
);

/** The kind of input file that an attribute names, if it names one. */
export function fileRole(tag: string, attribute: string): DataRole | undefined {
  return FILE_ATTRIBUTE_NAMES.has(attribute) ? FILE_ROLES.get(`${tag}@${attribute}`) : undefined;
}

/** The one input that no attribute names. GEOS opens it in its working directory. */
export const BOUNDARY_TABLE = {
  tag: 'SolidMechanics_MPM',
  flag: 'prescribedBcTable',
  file: 'BCTable.dat',
} as const;

/** Meshes that only list other files, and the attribute that names each piece. */
const PIECE_ATTRIBUTES: ReadonlyMap<string, string> = new Map([
  ['.vtm', 'file'],
  ['.vtpc', 'file'],
  ['.pvtu', 'Source'],
  ['.pvts', 'Source'],
  ['.pvtr', 'Source'],
  ['.pvti', 'Source'],
  ['.pvtp', 'Source'],
]);

export function pieceAttribute(meshPath: string): string | undefined {
  return PIECE_ATTRIBUTES.get(meshPath.slice(meshPath.lastIndexOf('.')).toLowerCase());
}

/** The extensions, in lower case only, for which each element has a reader. */
export const MESH_EXTENSIONS: Readonly<Record<string, readonly string[]>> = {
  VTKMesh: [
    '.vtm',
    '.vtk',
    '.vtu',
    '.vtr',
    '.vts',
    '.vti',
    '.vtp',
    '.pvtu',
    '.pvtr',
    '.pvts',
    '.pvti',
    '.pvtp',
  ],
};

/** A YAML file that may name more files under `include:`. */
export const YAML_ATTRIBUTE = 'hypredriveInputFile';

/** What GEOS refuses in a data path, and the braces that would end a list of them. */
export const FORBIDDEN_IN_PATH = /[\s*?<>|:";,{}]/;

/** This element's path is checked as if it were the name of an object. */
export const NAME_LIKE_PATH = {
  tag: 'VTKHierarchicalDataSource',
  forbidden: /[^\w./*[\]-]/,
} as const;

export function forbiddenInPathOf(tag: string): RegExp {
  return tag === NAME_LIKE_PATH.tag ? NAME_LIKE_PATH.forbidden : FORBIDDEN_IN_PATH;
}

/** Attributes whose files GEOS reads line by line and word by word, so that spacing makes no difference. */
export const WORD_FILE_ATTRIBUTES: ReadonlySet<string> = new Set([
  'tableFiles',
  'phasePVTParaFiles',
  'flashModelParaFile',
  'OBLOperatorsTableFile',
  'baseline',
  'prescribedBcTable',
  'fTablePath',
]);

/** Those that give a TableFunction its numbers, inline or in files. */
export const TABLE_ATTRIBUTES = ['coordinates', 'values', 'coordinateFiles', 'voxelFile'];

export function namesFiles(vocabulary: Vocabulary, tag: string, attribute: string): boolean {
  const isPathType = (): boolean =>
    /^path(_array)?$/.test(vocabulary.attribute(tag, attribute)?.type ?? '');
  return fileRole(tag, attribute) !== undefined || (vocabulary.isSchema && isPathType());
}
