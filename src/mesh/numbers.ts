import { ByteStream } from '../files/byte-stream';
import { LIMITS } from '../problems/limits';
import { NumberScanner } from '../text/number-scanner';
import { excerpt } from '../text/words';
import { type MeshArray, meshSize, misread, type Numbers, refuseMesh } from './model';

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
/** From here on, a number rounds to infinity in single precision. */
const FLOAT32_END = 2 ** 128 - 2 ** 103;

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
    for (
      let bytes = await stream.take(BATCH_BYTES);
      bytes.length > 0;
      bytes = await stream.take(BATCH_BYTES)
    ) {
      if (bytes.length % width !== 0) refuseMesh('an array ends inside a number');
      if (aligned.length < bytes.length) {
        aligned = Buffer.from(new ArrayBuffer(Math.ceil(bytes.length / 8) * 8));
      }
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

function limitsOf(type: NumberType): [low: number, high: number] {
  if (type.startsWith('Float')) {
    return type === 'Float32' ? [-FLOAT32_END, FLOAT32_END] : [-Infinity, Infinity];
  }
  const count = 2 ** (8 * widthOf(type));
  return type.startsWith('U') ? [0, count - 1] : [-count / 2, count / 2 - 1];
}

/** The first word with a character that VTK stops at: where it starts, and the remedy. */
function firstUnplainWord(
  text: string,
  isWhole: boolean,
): { start: number; word: string; remedy: string } | undefined {
  const at = text.search(isWhole ? /[^\d\s+-]/ : /,/);
  if (at < 0) return undefined;
  const start = at - (/\S*$/.exec(text.slice(Math.max(at - 30, 0), at))?.[0].length ?? 0);
  const remedy =
    text[at] === ','
      ? 'put only white space between the numbers'
      : 'write whole numbers in digits alone, as numpy.savetxt does with fmt="%d"';
  return { start, word: /^\S*/.exec(text.slice(start, at + 30))?.[0] ?? '', remedy };
}

/** `expected` is how many numbers VTK asks for. */
export async function* textNumbers(
  chunks: AsyncIterable<Buffer>,
  type: NumberType,
  name: string,
  expected: number = Infinity,
): AsyncGenerator<Numbers> {
  const scanner = new NumberScanner();
  const isWhole = !type.startsWith('Float');
  const [low, high] = limitsOf(type);
  let read = 0;
  const stopAt = (word: string, remedy: string): never => {
    const cause = `VTK stops reading the array ${excerpt(name)} at "${word}"`;
    // It takes the start of a word, so that it may have all it needs.
    return read >= expected - 1 ? refuseMesh(cause) : misread(cause, remedy);
  };
  const scan = (chunk: Buffer): Numbers => {
    const unplain = firstUnplainWord(chunk.toString('latin1'), isWhole);
    const values = scanner.scan(chunk.subarray(0, unplain?.start));
    read += values.length;
    const fault = scanner.fault ?? scanner.runTogether;
    if (fault && (scanner.runTogether || /^[+-]?inf/i.test(fault.text))) {
      refuseMesh(`"${fault.text}" in an array is not a finite number`);
    }
    if (fault) stopAt(fault.text, 'write plain numbers, with e before an exponent');
    if (unplain) stopAt(unplain.word, unplain.remedy);
    const unfit = values.find((value) => value < low || value > high);
    if (unfit !== undefined) {
      misread(
        `the array ${excerpt(name)} holds ${unfit}, which its type ${type} cannot`,
        'give it a wider type',
      );
    }
    if (isWhole && !values.every(Number.isSafeInteger)) {
      refuseMesh('a whole number is too large to compare');
    }
    return type === 'Float32' ? new Float32Array(values) : values;
  };
  for await (const chunk of chunks) yield scan(chunk);
  yield scan(Buffer.alloc(0));
}

/** `length` flags from bytes that hold eight each, the highest bit first. */
export async function* bitNumbers(
  chunks: AsyncIterable<Buffer>,
  length: number,
): AsyncGenerator<Numbers> {
  let left = length;
  for await (const chunk of chunks) {
    const bits = Uint8Array.from(
      { length: Math.min(8 * chunk.length, left) },
      (_, bit) => ((chunk[bit >> 3] ?? 0) >> (7 - (bit & 7))) & 1,
    );
    left -= bits.length;
    yield bits;
  }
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
  if (expected === undefined || length === expected) return;
  const cause = `the array ${excerpt(name)} does not have the ${expected} values that the header calls for`;
  // VTK passes over values that are left.
  if (length > expected) refuseMesh(cause);
  misread(cause, 'correct the count in the header, or write the file again');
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
  const cursorA = new NumberCursor(a);
  const cursorB = new NumberCursor(b);
  const length = Math.ceil(16_384 / a.components) * a.components;
  const roomA = new Float64Array(length);
  const roomB = new Float64Array(length);
  try {
    for (let position = 0; ; position += length) {
      const old = await cursorA.fill(roomA);
      const now = await cursorB.fill(roomB);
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
export async function valuesAt(
  array: MeshArray,
  positions: Iterable<number>,
): Promise<Map<number, number>> {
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

/** Reads all of an array into `target`, as far as that goes. Returns how many numbers it has. */
export async function readInto(
  array: MeshArray,
  target: Numbers,
  onRead?: (amount: number) => void,
): Promise<number> {
  let length = 0;
  for await (const batch of array.batches()) {
    if (length < target.length) target.set(batch.subarray(0, target.length - length), length);
    length += batch.length;
    onRead?.(batch.length);
  }
  return length;
}

/** The lowest and highest finite value of each of `width` components. */
export async function extremesOf(arrays: readonly MeshArray[], width: number): Promise<number[]> {
  const extremes = Array.from({ length: 2 * width }, (_, index) =>
    index % 2 ? -Infinity : Infinity,
  );
  let low = 0;
  for (const array of arrays) {
    for await (const batch of array.batches()) {
      for (let index = 0; index < batch.length; index++, low = (low + 2) % extremes.length) {
        const value = batch[index] as number;
        if (!Number.isFinite(value)) continue;
        if (value < (extremes[low] as number)) extremes[low] = value;
        if (value > (extremes[low + 1] as number)) extremes[low + 1] = value;
      }
    }
  }
  return extremes.map((value) => (Number.isFinite(value) ? value : 0));
}

export async function lastOffset(offsets: MeshArray): Promise<number> {
  let last = 0;
  for await (const batch of offsets.batches()) {
    for (let index = 0; index < batch.length; index++) {
      const offset = batch[index] ?? 0;
      if (offset < last) {
        misread(
          'the offsets of its cells do not rise, so VTK reads no cells',
          'write the mesh again',
        );
      }
      last = offset;
    }
  }
  return last;
}

/** VTK keeps each cell's type in a byte, whatever the file has. */
export async function requireCellTypes(types: MeshArray): Promise<void> {
  if (types.type === 'UInt8') return;
  for await (const batch of types.batches()) {
    if (batch.some((type) => type !== (type & 0xff))) {
      refuseMesh('some of its cell types are no types of cell');
    }
  }
}
