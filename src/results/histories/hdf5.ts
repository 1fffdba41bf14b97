import { reasonOf } from '../../problems/failure';
import { excerpt } from '../../text/words';
import { enforceOn, refuseResults, type ResultFile, wholeOf } from '../files';

export interface DataSet {
  shape: number[];
  isWhole: boolean;
  isSingle: boolean;
  /** With the last index fastest, and 0 where nothing was written. */
  read(): Float64Array;
}

/** The part of the package that we use. A group has no shape, and a value that was never written is undefined. */
interface Jsfive {
  File: new (bytes: ArrayBuffer) => {
    keys: string[];
    get(name: string): { shape?: number[]; dtype: unknown; value: (number | undefined)[] };
  };
}

const SIGNATURE = Buffer.from('\x89HDF\r\n\x1a\n', 'latin1');
/** For each version of the file's first block, where it gives the file's length. */
const LENGTH_AT = [40, 44, 28, 28];

function requireWhole(file: ResultFile, bytes: Buffer): void {
  if (!bytes.subarray(0, SIGNATURE.length).equals(SIGNATURE)) {
    refuseResults(file, 'it is not an HDF5 file');
  }
  const at =
    LENGTH_AT[bytes[SIGNATURE.length] ?? 0] ??
    refuseResults(file, 'its version of HDF5 is not known');
  if (bytes.length < at + 8 || bytes.readBigUInt64LE(at) > bytes.length) {
    refuseResults(file, 'it is cut off');
  }
}

/** The data sets at the top of an HDF5 file, by name. */
export async function dataSetsIn(file: ResultFile): Promise<Map<string, DataSet>> {
  enforceOn(file, 'historyBytes', file.found.size);
  const bytes = await wholeOf(file);
  requireWhole(file, bytes);
  // @ts-expect-error The package ships no types.
  const { File } = (await import('jsfive')) as Jsfive;
  const guarded = <T>(read: () => T): T => {
    try {
      return read();
    } catch (cause) {
      // The package throws plain strings too.
      return refuseResults(
        file,
        `its HDF5 is damaged, or of a kind that GEOS does not write (${excerpt(reasonOf(cause))})`,
      );
    }
  };
  const top = guarded(() => new File(bytes.buffer));
  return new Map(
    guarded(() => top.keys).map((name): [string, DataSet] => {
      const entry = guarded(() => top.get(name));
      const shape =
        guarded(() => entry.shape) ??
        refuseResults(file, `it is no history: "${excerpt(name)}" is a group`);
      const length = shape.reduce((product, size) => product * size, 1);
      enforceOn(file, 'historyValues', Math.max(length, ...shape));
      const read = (): Float64Array => {
        const values = new Float64Array(length);
        if (length > 0) {
          guarded(() => entry.value.forEach((value, at) => (values[at] = Number(value ?? 0))));
        }
        return values;
      };
      const type = String(guarded(() => entry.dtype));
      if (!/^.[iuf]\d$/.test(type)) {
        refuseResults(file, `it is no history: "${excerpt(name)}" does not hold numbers`);
      }
      return [name, { shape, read, isWhole: !type.includes('f'), isSingle: type.endsWith('f4') }];
    }),
  );
}
