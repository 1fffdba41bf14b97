import { HISTORY_POSITIONS } from '../../geos/results';
import { excerpt } from '../../text/words';
import { refuseResults, type ResultFile } from '../files';
import { type DataSet, dataSetsIn } from './hdf5';

/** One field on one set, as GEOS's TimeHistory writes it: a row for each time. */
export interface History extends Pick<DataSet, 'isWhole' | 'isSingle'> {
  width: number;
  components: number;
  rows(): HistoryRow[];
}

export interface HistoryRow {
  time: number;
  values: Float64Array;
  /** The same object for as long as they do not change. */
  positions?: Float64Array;
}

/** GEOS reserves rows ahead, and a run that is killed leaves them at 0 in time and in every value. */
function writtenTimes(times: Float64Array, values: Float64Array, rowLength: number): Float64Array {
  const upToLast = (numbers: Float64Array): number =>
    numbers.findLastIndex((number) => number !== 0) + 1;
  return times.subarray(
    0,
    Math.max(1, upToLast(times), Math.ceil(upToLast(values) / (rowLength || 1))),
  );
}

const isSameRow = (a: Float64Array, b: Float64Array): boolean =>
  a.every((value, at) => value === b[at]);

function historyOf(
  file: ResultFile,
  data: DataSet,
  times: DataSet,
  positions: DataSet | undefined,
): History {
  const [length = 0, width = 1, ...rest] = data.shape;
  const components = rest.reduce((product, size) => product * size, 1);
  const rows = (): HistoryRow[] => {
    const values = data.read();
    const written = writtenTimes(times.read(), values, width * components).subarray(0, length);
    if (!written.every(Number.isFinite)) refuseResults(file, 'one of its times is no number');
    const allPositions =
      positions?.shape.slice(1).join() === `${width},3` ? positions.read() : undefined;
    let current: Float64Array | undefined;
    return Array.from(written, (time, row) => {
      const next = allPositions?.subarray(3 * width * row, 3 * width * (row + 1));
      // Positions may be written only when the set changes.
      if (
        next?.length &&
        (!current || (next.some((value) => value !== 0) && !isSameRow(next, current)))
      ) {
        current = next;
      }
      return {
        time,
        values: values.subarray(row * width * components, (row + 1) * width * components),
        positions: current,
      };
    });
  };
  return { width, components, rows, isWhole: data.isWhole, isSingle: data.isSingle };
}

/** By name, such as "pressure" or "pressure source". The times of both are "pressure Time". */
export async function historiesIn(file: ResultFile): Promise<Map<string, History>> {
  const sets = await dataSetsIn(file);
  const histories = new Map<string, History>();
  for (const [name, data] of sets) {
    const [field = '', second = '', ...rest] = name.split(' ');
    if (name === `${field} Time` || HISTORY_POSITIONS.includes(second)) continue;
    const times =
      sets.get(`${field} Time`) ??
      refuseResults(file, `it is no history: "${excerpt(name)}" has no times`);
    const positions = HISTORY_POSITIONS.map((kind) =>
      sets.get([field, kind, second, ...rest].join(' ').trim()),
    ).find((found) => found);
    histories.set(name, historyOf(file, data, times, positions));
  }
  return histories;
}
