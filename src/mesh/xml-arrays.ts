import { ByteStream } from '../files/byte-stream';
import { describeLimit, LIMITS } from '../problems/limits';
import { excerpt } from '../text/words';
import { decompress } from './decompress';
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
  numberType,
  textNumbers,
} from './numbers';
import { printedNumbers } from './printed-numbers';
import { childOf, type OutlineElement } from './xml-outline';

/** VTK encodes an array's header and its data apart, so padding may stand in the middle. */
async function* fromBase64(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let rest = '';
  for await (const chunk of chunks) {
    const end = chunk.indexOf('<');
    const text = rest + chunk.toString('latin1', 0, end < 0 ? undefined : end).replace(/\s+/g, '');
    const whole = text.length - (text.length % 4);
    rest = text.slice(whole);
    for (const run of text.slice(0, whole).split('=')) {
      const bytes = Buffer.from(run, 'base64');
      if (bytes.length !== Math.floor((run.length * 3) / 4)) {
        refuseMesh('an array is not valid base64');
      }
      if (bytes.length > 0) yield bytes;
    }
    if (end >= 0) return;
  }
}

function xmlType(name: string = '', array: string): NumberType {
  if (!/^(U?Int(8|16|32|64)|Float(32|64))$/.test(name)) {
    misread(
      `the array ${excerpt(array)} has the type "${excerpt(name)}", which VTK lacks`,
      'write a type such as Int32 or Float64',
    );
  }
  return numberType(name);
}

/** VTK writes the characters of a string with or without a sign, as its compiler has them. */
async function* asBytes(batches: AsyncIterable<Numbers>): AsyncGenerator<Numbers> {
  for await (const batch of batches) yield new Uint8Array(batch);
}

/** Decodes the arrays of one XML file. */
export class XmlArrays {
  private readonly isBigEndian: boolean;
  private readonly headerWidth: number;
  private readonly compressor: string | undefined;
  private readonly appended: OutlineElement | undefined;
  /** Where each appended array ends: at the start of the next. */
  private readonly ends = new Map<number, number>();

  constructor(
    private readonly file: MeshFile,
    root: OutlineElement,
  ) {
    this.isBigEndian = root.attributes.get('byte_order') === 'BigEndian';
    this.headerWidth = root.attributes.get('header_type') === 'UInt64' ? 8 : 4;
    this.compressor = root.attributes.get('compressor') || undefined;
    this.appended = childOf(root, 'AppendedData');
    const offsetsIn = ({ attributes, children }: OutlineElement): number[] => [
      Number(attributes.get('offset') ?? 0),
      ...children.flatMap(offsetsIn),
    ];
    const offsets = [...new Set(offsetsIn(root))].sort((a, b) => a - b);
    offsets.forEach((offset, index) => this.ends.set(offset, offsets[index + 1] ?? Infinity));
  }

  /** `tuples` is how many the array must have, if that is known. */
  array(element: OutlineElement | undefined, tuples: number | undefined, what: string): MeshArray {
    if (!element) {
      return tuples === 0 || tuples === undefined
        ? generated('empty', 1, () => [])
        : refuseMesh(`it has no ${what}`);
    }
    const { attributes } = element;
    // A string array is its characters, however many they are.
    const isText = attributes.get('type') === 'String';
    const isBits = attributes.get('type') === 'Bit';
    const type = isText || isBits ? 'UInt8' : xmlType(attributes.get('type'), what);
    const components = meshSize(attributes.get('NumberOfComponents') ?? 1, 'meshComponents') || 1;
    const expected =
      tuples === undefined || isText ? undefined : meshSize(tuples * components, 'meshValues');
    const { encoding, start, end } = this.placeOf(element);
    const bytes = (): AsyncIterable<Buffer> => this.file.range(start, end);
    const content = (): AsyncIterable<Buffer> =>
      this.content(encoding === 'base64' ? fromBase64(bytes()) : bytes());
    const numbers = (): AsyncIterable<Numbers> => {
      if (encoding === 'ascii' && this.file.isOutput && !isText) {
        return printedNumbers(bytes(), type, what);
      }
      if (encoding === 'ascii') {
        return isText
          ? asBytes(textNumbers(bytes(), 'Int16', what))
          : textNumbers(bytes(), type, what, expected);
      }
      return isBits
        ? bitNumbers(content(), expected ?? 0)
        : binaryNumbers(content(), type, this.isBigEndian);
    };
    const form = [
      encoding,
      attributes.get('type'),
      expected,
      this.isBigEndian,
      this.headerWidth,
      this.compressor,
    ].join();
    return {
      components,
      isWhole: !type.startsWith('Float'),
      type: attributes.get('type'),
      isText: encoding === 'ascii',
      batches: () => counted(numbers(), expected, what),
      stored: { form, bytes },
    };
  }

  private placeOf({ attributes, data = { start: 0, end: 0 } }: OutlineElement): {
    encoding: string;
    start: number;
    end: number;
  } {
    // VTK goes by the offset, whatever the format says.
    const format = attributes.has('offset') ? 'appended' : attributes.get('format');
    if (format === 'ascii' || format === 'binary') {
      return { encoding: format === 'ascii' ? format : 'base64', ...data };
    }
    const offset = Number(attributes.get('offset'));
    const start = this.appended?.data?.start;
    if (format !== 'appended' || start === undefined || !Number.isInteger(offset) || offset < 0) {
      refuseMesh('the data of an array cannot be found');
    }
    const encoding = this.appended?.attributes.get('encoding') === 'raw' ? 'raw' : 'base64';
    return {
      encoding,
      start: start + offset,
      end: Math.min(start + (this.ends.get(offset) ?? 0), this.file.size),
    };
  }

  /** An array's bytes, without their header and their compression. */
  private async *content(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    const stream = new ByteStream(chunks);
    const take = async (length: number): Promise<Buffer> => {
      const bytes = await stream.take(length);
      return bytes.length === length ? bytes : refuseMesh('an array is cut off');
    };
    const word = async (): Promise<number> => {
      const bytes = Buffer.from(await take(this.headerWidth));
      if (this.isBigEndian) bytes.reverse();
      return this.headerWidth === 8 ? Number(bytes.readBigUInt64LE()) : bytes.readUInt32LE();
    };
    try {
      if ((await stream.peek()).length === 0) return;
      if (this.compressor === undefined) {
        for (let left = await word(); left > 0; left -= 1 << 18) {
          yield await take(Math.min(left, 1 << 18));
        }
        return;
      }
      const blocks = meshSize(await word(), 'meshBlocks');
      const size = meshSize(await word(), 'meshBlockBytes');
      const lastSize = meshSize(await word(), 'meshBlockBytes') || size;
      if (blocks > LIMITS.meshTinyBlocks.most && size < 1024) {
        refuseMesh(`it is past ${describeLimit('meshTinyBlocks')}`);
      }
      const lengths: number[] = [];
      while (lengths.length < blocks) lengths.push(meshSize(await word(), 'meshBlockBytes'));
      for (const [index, length] of lengths.entries()) {
        yield await decompress(
          this.compressor,
          await take(length),
          index === blocks - 1 ? lastSize : size,
        );
      }
    } finally {
      await stream.close();
    }
  }
}
