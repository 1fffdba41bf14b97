import { write } from './workspace';

type Fields = Record<string, (number | string)[]>;

export interface Piece {
  /** Each cell is a line between two of these x. */
  nodes: number[];
  cells?: number[][];
  cellData?: Fields;
  pointData?: Fields;
}

const array = (name: string, values: (number | string)[], type = 'Float64', components = 1) =>
  `<DataArray type="${type}" Name="${name}" NumberOfComponents="${components}" format="ascii">${values.join(' ')}</DataArray>`;
const arrays = (fields: Fields = {}) =>
  Object.entries(fields)
    .map(([name, values]) => array(name, values))
    .join('');

export function vtu({
  nodes,
  cells = nodes.slice(1).map((_, at) => [at, at + 1]),
  cellData,
  pointData,
}: Piece) {
  return `<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="${nodes.length}" NumberOfCells="${cells.length}">
<PointData>${arrays(pointData)}</PointData><CellData>${arrays(cellData)}</CellData>
<Points>${array(
    'Points',
    nodes.flatMap((x) => [x, 0, 0]),
    'Float64',
    3,
  )}</Points>
<Cells>${array('connectivity', cells.flat(), 'Int32')}${array(
    'offsets',
    cells.map((_, at) => 2 * at + 2),
    'Int32',
  )}${array(
    'types',
    cells.map(() => 3),
    'UInt8',
  )}</Cells>
</Piece></UnstructuredGrid></VTKFile>`;
}

/** Writes a series as GEOS lays it out: for each time its regions, and for each region its ranks. */
export function writeSeries(
  folder: string,
  steps: Record<number, Record<string, Piece[]>>,
  firstNumber = 0,
) {
  const listed = Object.entries(steps).map(([time, regions], index) => {
    const step = String(firstNumber + index);
    const blocks = Object.entries(regions).map(([region, pieces]) => {
      const sets = pieces.map((piece, rank) => {
        write({ [`${folder}/plot/${step}/${region}_${rank}.vtu`]: vtu(piece) });
        return `<DataSet name="rank_${rank}" file="${step}/${region}_${rank}.vtu"/>`;
      });
      return `<Block name="${region}">${sets.join('')}</Block>`;
    });
    write({
      [`${folder}/plot/${step}.vtm`]: `<VTKFile type="vtkMultiBlockDataSet"><vtkMultiBlockDataSet><Block name="mesh">${blocks.join('')}</Block></vtkMultiBlockDataSet></VTKFile>`,
    });
    return `<DataSet timestep="${time}" file="plot/${step}.vtm"/>`;
  });
  write({
    [`${folder}/plot.pvd`]: `<VTKFile type="Collection"><Collection>${listed.join('')}</Collection></VTKFile>`,
  });
}
