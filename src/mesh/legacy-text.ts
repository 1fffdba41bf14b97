import { ByteStream } from '../files/byte-stream';
import { meshSize, type MeshArray, type MeshFile, type Numbers } from './model';
import { binaryNumbers, counted, numberType, textNumbers, widthOf, type NumberType } from './numbers';
import { firstNonSpace } from './xml-outline';

const LEGACY_TYPES: Readonly<Record<string, NumberType>> = {
  char: 'Int8',
  signed_char: 'Int8',
  unsigned_char: 'UInt8',
  short: 'Int16',
  unsigned_short: 'UInt16',
  int: 'Int32',
  unsigned_int: 'UInt32',
  vtkidtype: 'Int32',
  vtktypeint32: 'Int32',
  long: 'Int64',
  unsigned_long: 'UInt64',
  vtktypeint64: 'Int64',
  vtktypeuint64: 'UInt64',
  float: 'Float32',
  double: 'Float64',
};
const LONGEST_LINE = 4096;

/** Reads the keyword lines of a legacy file, and steps over the arrays between them. */
export class LegacyText {
  isBinary = false;
  readonly stream: ByteStream;

  constructor(private readonly file: MeshFile) {
    this.stream = new ByteStream(file.range(0, file.size));
  }

  /** The rest of the current line. */
  async line(): Promise<string> {
    const bytes = (await this.stream.peek(LONGEST_LINE)).subarray(0, LONGEST_LINE);
    const end = bytes.indexOf('\n') + 1 || bytes.length;
    this.stream.pass(end);
    return bytes.toString('utf8', 0, end).trim();
  }

  /** The words of the next line that says something, with none at the end of the file. */
  async words(): Promise<string[]> {
    while (await this.stream.passUntil(firstNonSpace)) {
      const line = await this.line();
      if (line.toUpperCase() !== 'METADATA') return line.split(/\s+/);
      while ((await this.line()) !== '');
    }
    return [];
  }

  async array(typeName: string = '', tuples: number, components: number, name: string): Promise<MeshArray> {
    const type = numberType(
      Object.hasOwn(LEGACY_TYPES, typeName.toLowerCase()) ? LEGACY_TYPES[typeName.toLowerCase()] : `legacy ${typeName}`,
    );
    const length = meshSize(tuples * components, 'meshValues');
    const start = this.stream.position;
    // An array that is cut off fails when it is counted.
    await this.stream.passUntil(this.isBinary ? afterBytes(length * widthOf(type)) : afterWords(length));
    const end = this.stream.position;
    const bytes = (): AsyncIterable<Buffer> => this.file.range(start, end);
    const batches = (): AsyncIterable<Numbers> =>
      counted(this.isBinary ? binaryNumbers(bytes(), type, true) : textNumbers(bytes(), type), length, name);
    return {
      components,
      isWhole: !type.startsWith('Float'),
      batches,
      stored: { form: `legacy ${this.isBinary} ${type} ${length}`, bytes },
    };
  }
}

/** These find where an array ends, in chunk after chunk. */
function afterBytes(length: number): (bytes: Buffer) => number {
  let left = length;
  return (bytes) => {
    if (left <= bytes.length) return left;
    left -= bytes.length;
    return -1;
  };
}

function afterWords(length: number): (bytes: Buffer) => number {
  let left = length;
  let inWord = false;
  return (bytes) => {
    if (left === 0) return 0;
    for (let index = 0; index < bytes.length; index++) {
      const isPartOfWord = (bytes[index] as number) > 32;
      if (inWord && !isPartOfWord && --left === 0) return index;
      inWord = isPartOfWord;
    }
    return -1;
  };
}
