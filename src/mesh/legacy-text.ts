import { ByteStream } from '../files/byte-stream';
import { excerpt } from '../text/words';
import { generated } from './joining';
import {
  type MeshArray,
  type MeshFile,
  meshSize,
  misread,
  type Numbers,
  refuseMesh,
} from './model';
import {
  binaryNumbers,
  bitNumbers,
  counted,
  type NumberType,
  textNumbers,
  widthOf,
} from './numbers';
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
  bit: 'UInt8',
  long: 'Int64',
  unsigned_long: 'UInt64',
  vtktypeint64: 'Int64',
  vtktypeuint64: 'UInt64',
  float: 'Float32',
  double: 'Float64',
};
const LONGEST_LINE = 4096;
const COMMA = 0x2c;

export function atMost(most: number, words: string[]): string[] {
  return words.length > most
    ? refuseMesh(`the line "${excerpt(words.join(' '))}" holds more than a header`)
    : words;
}

/** VTK 9.1 stops at a NaN in legacy text, and later ones read it. */
async function* withoutNan(batches: AsyncIterable<Numbers>): AsyncGenerator<Numbers> {
  for await (const batch of batches) {
    yield batch.some(Number.isNaN) ? refuseMesh('"nan" in an array is not a finite number') : batch;
  }
}

/** Reads the keyword lines of a legacy file, and steps over the arrays between them. */
export class LegacyText {
  isBinary = false;
  /** Of the last array, each of which has a line if they are named. */
  private components = 0;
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

  /** The line of a header that has at most `most` words. VTK goes by words, and may or may not make sense of more. */
  async header(most: number): Promise<string[]> {
    return atMost(most, await this.words());
  }

  /** Whether a section or an array starts in the rest of the file. */
  async hasMoreKeywords(): Promise<boolean> {
    for (let words = await this.words(); words.length > 0; words = await this.words()) {
      if (/^(CELLS|CELL_TYPES|(CELL|POINT)_DATA|FIELD|SCALARS|VECTORS)$/i.test(words[0] ?? '')) {
        return true;
      }
    }
    return false;
  }

  /** The words of the next line that says something, with none at the end of the file. */
  async words(): Promise<string[]> {
    while (await this.stream.passUntil(firstNonSpace)) {
      const line = await this.line();
      if (line.toUpperCase() !== 'METADATA') return line.split(/\s+/);
      for (let note = await this.line(); note !== ''; note = await this.line()) {
        if (note.toUpperCase() === 'COMPONENT_NAMES') {
          for (let left = this.components; left > 0; left--) await this.line();
        }
      }
    }
    return [];
  }

  async array(
    written: string = '',
    tuples: number,
    components: number,
    name: string,
  ): Promise<MeshArray> {
    const typeName = written.toLowerCase();
    const length = meshSize(tuples * components, 'meshValues');
    this.components = components;
    if (typeName.endsWith('string')) return { ...(await this.strings(length)), components };
    // VTK goes by the start of a name, and so takes float64 for float.
    if (
      !Object.hasOwn(LEGACY_TYPES, typeName) &&
      ['variant', ...Object.keys(LEGACY_TYPES)].some((known) => typeName.startsWith(known))
    ) {
      refuseMesh(`arrays of the type "${excerpt(written)}" are not supported`);
    }
    const type =
      (Object.hasOwn(LEGACY_TYPES, typeName) && LEGACY_TYPES[typeName]) ||
      misread(
        `the array ${excerpt(name)} has the type "${excerpt(written)}", at which VTK stops reading`,
        'write the mesh as .vtu, or as legacy VTK 4.2',
      );
    const start = this.stream.position;
    if (
      !this.isBinary &&
      length > 0 &&
      /^\s*[A-Z_]{5,}\s/.test((await this.stream.peek(32)).toString('latin1', 0, 32))
    ) {
      refuseMesh(`a keyword stands where the numbers of ${excerpt(name)} belong`);
    }
    const size = typeName === 'bit' ? Math.ceil(length / 8) : length * widthOf(type);
    // An array that is cut off fails when it is counted.
    await this.stream.passUntil(this.isBinary ? afterBytes(size) : afterWords(length));
    const end = this.stream.position;
    const bytes = (): AsyncIterable<Buffer> => this.file.range(start, end);
    const numbers = (): AsyncIterable<Numbers> => {
      if (!this.isBinary) return withoutNan(textNumbers(bytes(), type, name, length));
      return typeName === 'bit' ? bitNumbers(bytes(), length) : binaryNumbers(bytes(), type, true);
    };
    return {
      components,
      isWhole: !type.startsWith('Float'),
      type: { vtkidtype: 'Int64', bit: 'Bit' }[typeName] ?? type,
      isText: !this.isBinary,
      batches: () => counted(numbers(), length, name),
      stored: { form: `legacy ${this.isBinary} ${typeName} ${length}`, bytes },
    };
  }

  /** Strings as an XML file has them: their bytes, with a zero after each. */
  private async strings(length: number): Promise<MeshArray> {
    const parts: Buffer[] = [];
    while (parts.length < length && (await this.stream.peek()).length > 0) {
      meshSize(parts.length, 'meshGeometry');
      parts.push(
        Buffer.concat([
          this.isBinary ? await this.binaryString() : unescaped(await this.line()),
          Buffer.of(0),
        ]),
      );
    }
    const all = Buffer.concat(parts);
    return { ...generated('', 1, () => [all]), type: 'String', stored: undefined };
  }

  /** The top two bits say how many bytes hold the length. */
  private async binaryString(): Promise<Buffer> {
    const [first = 0] = await this.stream.take(1);
    const rest = await this.stream.take(2 ** (3 - (first >> 6)) - 1);
    return this.stream.take(
      meshSize(
        rest.reduce((size, byte) => size * 256 + byte, first & 0x3f),
        'meshAxis',
      ),
    );
  }
}

/** Names and strings have a space and other awkward bytes as `%20`. */
export function unescaped(text: string): Buffer {
  return Buffer.from(
    Buffer.from(text)
      .toString('latin1')
      .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    'latin1',
  );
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
      const isPartOfWord = (bytes[index] as number) > 32 && bytes[index] !== COMMA;
      if (inWord && !isPartOfWord && --left === 0) return index;
      inWord = isPartOfWord;
    }
    return -1;
  };
}
