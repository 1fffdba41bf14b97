import { ByteStream } from '../files/byte-stream';
import { LIMITS } from '../problems/limits';
import { NumberScanner } from '../text/number-scanner';
import { excerpt } from '../text/words';
import { meshSize, refuseMesh, type MeshArray, type Numbers } from './model';

const ARRAY_TYPES = {
  Int8: Int8Array,
  UInt8: Uint8Array,
  Int16: Int16Array,
  UInt16: Uint16Array,
  Int32: Int32Array,
  UInt32: Uint32Array,
  Int64: BigInt64Array,
  UInt64: BigUint64Array,
  Float32: Float32Array,
  Float64: Float64Array,
};

export type NumberType = keyof typeof ARRAY_TYPES;

const BATCH_BYTES = 1 << 18;

export function numberType(name: string | undefined): NumberType {
  return Object.hasOwn(ARRAY_TYPES, name ?? '')
    ? (name as NumberType)
    : refuseMesh(`arrays of the type "${excerpt(name ?? '')}" are not supported`);
}

export const widthOf = (type: NumberType): number => ARRAY_TYPES[type].BYTES_PER_ELEMENT;

/** Turns 64-bit whole numbers into doubles where they lie, without the cost of BigInt. */
function narrowed(buffer: ArrayBuffer, length: number, isSigned: boolean): Float64Array {
  const lows = new Uint32Array(buffer);
  const highs = isSigned ? new Int32Array(buffer) : lows;
  const values = new Float64Array(buffer, 0, length);
  for (let index = 0; index < length; index++) {
    const high = highs[2 * index + 1] as number;
    if (high >= 2 ** 21 || high < -(2 ** 21)) refuseMesh('a whole number is too large to compare');
    values[index] = high * 2 ** 32 + (lows[2 * index] as number);
  }
  return values;
}

export async function* binaryNumbers(
  chunks: AsyncIterable<Buffer>,
  type: NumberType,
  isBigEndian: boolean,
): AsyncGenerator<Numbers> {
  const width = widthOf(type);
  const stream = new ByteStream(chunks);
  let aligned = Buffer.alloc(0);
  try {
    for (let bytes = await stream.take(BATCH_BYTES); bytes.length > 0; bytes = await stream.take(BATCH_BYTES)) {
      if (bytes.length % width !== 0) refuseMesh('an array ends inside a number');
      if (aligned.length < bytes.length) aligned = Buffer.from(new ArrayBuffer(Math.ceil(bytes.length / 8) * 8));
      const batch = aligned.subarray(0, bytes.copy(aligned));
      if (isBigEndian && width > 1) batch[`swap${(width * 8) as 16 | 32 | 64}`]();
      const length = bytes.length / width;
      yield type === 'Int64' || type === 'UInt64'
        ? narrowed(aligned.buffer, length, type === 'Int64')
        : new ARRAY_TYPES[type](aligned.buffer, 0, length);
    }
  } finally {
    await stream.close();
  }
}

export async function* textNumbers(chunks: AsyncIterable<Buffer>, type: NumberType): AsyncGenerator<Numbers> {
  const scanner = new NumberScanner();
  const scan = (chunk: Buffer): Numbers => {
    const values = scanner.scan(chunk);
    const fault = scanner.fault ?? scanner.runTogether;
    if (fault) refuseMesh(`"${fault.text}" in an array is not a finite number`);
    if (!type.startsWith('Float') && !values.every(Number.isSafeInteger))
      refuseMesh('an array of whole numbers holds another');
    return type === 'Float32' ? new Float32Array(values) : values;
  };
  for await (const chunk of chunks) yield scan(chunk);
  yield scan(Buffer.alloc(0));
}

/** Fails unless there are exactly as many numbers as the header says. */
export async function* counted(
  batches: AsyncIterable<Numbers>,
  expected: number | undefined,
  name: string,
): AsyncGenerator<Numbers> {
  let length = 0;
  for await (const batch of batches) {
    length += batch.length;
    if (length > (expected ?? LIMITS.meshValues.most)) break;
    if (batch.length > 0) yield batch;
  }
  meshSize(length, 'meshValues');
  if (expected !== undefined && length !== expected)
    refuseMesh(`the array ${excerpt(name)} does not have the ${expected} values that the header calls for`);
}

/** Reads numbers in pieces of the reader's own choosing. */
export class NumberCursor {
  private batch: Numbers = new Float64Array(0);
  private readonly batches: AsyncIterator<Numbers>;

  constructor(array: MeshArray) {
    this.batches = array.batches()[Symbol.asyncIterator]();
  }

  /** From one to `most` numbers, or none at the end. They are valid until the next call. */
  async next(most: number = Infinity): Promise<Numbers> {
    while (this.batch.length === 0) {
      const next = await this.batches.next();
      if (next.done) return this.batch;
      this.batch = next.value;
    }
    const taken = this.batch.subarray(0, Math.min(most, this.batch.length));
    this.batch = this.batch.subarray(taken.length);
    return taken;
  }

  /** Fills `target`, and returns the part of it that could be filled. */
  async fill(target: Float64Array): Promise<Float64Array> {
    let length = 0;
    while (length < target.length) {
      const part = await this.next(target.length - length);
      if (part.length === 0) break;
      target.set(part, length);
      length += part.length;
    }
    return target.subarray(0, length);
  }

  async close(): Promise<void> {
    await this.batches.return?.();
  }
}

/** Reads two arrays side by side, in whole tuples. Returns whether they are equally long. */
export async function sideBySide(
  a: MeshArray,
  b: MeshArray,
  visit: (old: Float64Array, now: Float64Array, position: number) => void,
): Promise<boolean> {
  const [cursorA, cursorB] = [new NumberCursor(a), new NumberCursor(b)];
  const length = Math.ceil(16_384 / a.components) * a.components;
  const [roomA, roomB] = [new Float64Array(length), new Float64Array(length)];
  try {
    for (let position = 0; ; position += length) {
      const [old, now] = [await cursorA.fill(roomA), await cursorB.fill(roomB)];
      if (old.length !== now.length) return false;
      visit(old, now, position);
      if (old.length < length) return true;
    }
  } finally {
    await Promise.all([cursorA.close(), cursorB.close()]);
  }
}

export async function allOf(array: MeshArray): Promise<number[]> {
  const parts: number[][] = [];
  for await (const batch of array.batches()) parts.push(Array.from(batch));
  return parts.flat();
}

/** The numbers at some positions. */
export async function valuesAt(array: MeshArray, positions: Iterable<number>): Promise<Map<number, number>> {
  const wanted = [...new Set(positions)].filter((position) => position >= 0).sort((a, b) => b - a);
  const found = new Map<number, number>();
  let start = 0;
  for await (const batch of array.batches()) {
    while ((wanted.at(-1) ?? Infinity) < start + batch.length) {
      const position = wanted.pop() as number;
      found.set(position, batch[position - start] as number);
    }
    if (wanted.length === 0) break;
    start += batch.length;
  }
  return found;
}
