export const array = (type: string, name: string, values: string, components = 1) =>
  `<DataArray type="${type}" Name="${name}" NumberOfComponents="${components}" format="ascii">${values}</DataArray>`;

const POINTS = [0, 1, 2, 3]
  .flatMap((x) => [`${x} 0 0`, `${x} 1 0`, `${x} 1 1`, `${x} 0 1`])
  .join('\n');
const CUBES = [0, 4, 8].map((first) =>
  [0, 4, 5, 1, 3, 7, 6, 2].map((corner) => first + corner).join(' '),
);

/** Three unit cubes in a row along x, in the regions 1, 2 and 2. */
export const cubes = ({ cellData = '', pointData = '' } = {}) => `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="16" NumberOfCells="3">
<Points>${array('Float64', 'Points', POINTS, 3)}</Points>
<Cells>${array('Int64', 'connectivity', CUBES.join('\n'))}${array('Int64', 'offsets', '8 16 24')}${array('UInt8', 'types', '12 12 12')}</Cells>
<CellData>${array('Int32', 'attribute', '1 2 2')}${array('Float64', 'phi', '0.1 0.2 0.3')}${cellData}</CellData>
<PointData>${pointData}</PointData>
</Piece></UnstructuredGrid></VTKFile>
`;

/** The same as a legacy file. */
export const legacyCubes = () => `# vtk DataFile Version 4.2
cubes
ASCII
DATASET UNSTRUCTURED_GRID
POINTS 16 double
${POINTS}
CELLS 3 27
${CUBES.map((cube) => `8 ${cube}`).join('\n')}
CELL_TYPES 3
12 12 12
CELL_DATA 3
SCALARS attribute int 1
LOOKUP_TABLE default
1 2 2
FIELD more 1
phi 1 3 double
0.1 0.2 0.3
`;
