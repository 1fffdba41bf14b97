import { formatProblem, type Problem } from '../../src';

export const problem = (...lines: string[]) => ['<Problem>', ...lines, '</Problem>', ''].join('\n');
export const include = (...names: string[]) =>
  `<Included>${names.map((name) => `<File name="${name}"/>`).join('')}</Included>`;
export const mesh = (file: string, name = 'mesh') =>
  `<Mesh><VTKMesh name="${name}" file="${file}"/></Mesh>`;
export const table = (axes: string, values: string, name = 'f') =>
  `<Functions><TableFunction name="${name}" coordinateFiles="{ ${axes} }" voxelFile="${values}"/></Functions>`;
export const multiBlock = (...pieces: string[]) =>
  `<VTKFile type="vtkMultiBlockDataSet">\n${pieces.map((file) => `<DataSet file="${file}"/>\n`).join('')}</VTKFile>\n`;
export const numbers = (length: number, valueAt = (index: number): number | string => index) =>
  Array.from({ length }, (_, index) => valueAt(index)).join('\n');

/** The result of a job that must have been done. */
export function done<T extends { completed: boolean; problems: Problem[] }>(result: T) {
  if (!result.completed) {
    throw new Error(result.problems.map((each) => formatProblem(each)).join('\n'));
  }
  return result as Extract<T, { completed: true }>;
}

export const codes = ({ problems }: { problems: Problem[] }) => problems.map(({ code }) => code);

/** Each problem as `severity code file:line`. */
export const located = ({ problems }: { problems: Problem[] }) =>
  problems.map(
    ({ severity, code, file, line }) => `${severity} ${code} ${file}${line ? `:${line}` : ''}`,
  );
