import { createHash } from 'node:crypto';
import type { FileReader } from '../../files/reader';
import type { FoundFile } from '../../files/source';
import { LONGEST_INLINE_ARRAY } from '../../geos/attributes/value-syntax';
import { NumberScanner } from '../../text/number-scanner';
import { sniffUnicode, unitAt, unitBytes, type Encoding } from '../../xml/encoding';

/** From this size on, `flatten` leaves a table's numbers unread and the fingerprint counts its bytes. */
export const LARGE_TABLE_BYTES = 1_000_000;

const SMALLEST_NORMAL = 2.2250738585072014e-308;

/** One pass over a table file's numbers. What it met on the way is in its fields afterwards. */
export class TableReading extends NumberScanner {
  /** Set for a file that GEOS cannot read: one with a byte-order mark, or in UTF-16 or UTF-32. */
  encoding?: Encoding;

  /** Each batch is valid until the next. */
  async *batches(
    chunks: AsyncIterable<Buffer>,
    onText?: (text: Buffer) => void,
  ): AsyncGenerator<Float64Array> {
    let partial: Buffer | undefined;
    for await (let chunk of chunks) {
      if (!partial) {
        const unicode = sniffUnicode(chunk);
        this.encoding = unicode?.encoding;
        chunk = chunk.subarray(unicode?.markLength ?? 0);
        partial = Buffer.alloc(0);
      }
      if (this.encoding && this.encoding !== 'utf-8') {
        [chunk, partial] = narrow(Buffer.concat([partial, chunk]), this.encoding);
      }
      onText?.(chunk);
      if (chunk.length > 0) yield this.scan(chunk);
    }
    yield this.scan(Buffer.alloc(0));
  }
}

/** Wide text as ASCII, and the bytes of a last, incomplete unit. */
function narrow(wide: Buffer, encoding: Encoding): [Buffer, Buffer] {
  const width = unitBytes(encoding);
  const text = Buffer.allocUnsafe(Math.floor(wide.length / width));
  for (let index = 0; index < text.length; index++) {
    text[index] = Math.min(unitAt(wide, index * width, encoding), 0xff);
  }
  return [text, wide.subarray(text.length * width)];
}

export interface TableFile extends Pick<
  TableReading,
  'count' | 'fault' | 'falling' | 'plusSign' | 'runTogether' | 'encoding'
> {
  /** Of the numbers, however spelled. Only for a small file without a fault. */
  numbersHash?: string;
  /** The numbers as an attribute's value, if they fit in one. */
  inline?: string;
  /** The first few lines with a mark in them, by line number. Only for a small file. */
  markedLines: Map<number, string>;
}

/** Whether the numbers can be read, but not by GEOS. */
export function isRefusedForm({
  plusSign,
  encoding,
}: Pick<TableFile, 'plusSign' | 'encoding'>): boolean {
  return plusSign !== undefined || encoding !== undefined;
}

/** The bytes by which numbers are hashed: the same for 0 and -0, and for every NaN. */
export function numberBytes(values: Float64Array): Buffer {
  return Buffer.from(values.map((value) => (Number.isNaN(value) ? Infinity : value + 0)).buffer);
}

/** Reads all of a table file once per job, in constant memory if it is large. */
export function readTableFile(reader: FileReader, file: FoundFile): Promise<TableFile> {
  return reader.once('table', file.path, async () => {
    const small = file.size < LARGE_TABLE_BYTES;
    const reading = new TableReading();
    const hash = createHash('sha256');
    let text = '';
    let subnormal = false;
    for await (const values of reading.batches(
      reader.stream(file),
      small ? (chunk) => (text += chunk.toString()) : undefined,
    )) {
      if (!small) continue;
      hash.update(numberBytes(values));
      // A C++ stream, which reads attributes, may refuse what the table parser takes.
      subnormal ||= values.some((value) => value !== 0 && Math.abs(value) < SMALLEST_NORMAL);
    }
    const { count, fault, falling, plusSign, runTogether, encoding } = reading;
    const lines = small
      ? [fault, falling, plusSign, runTogether].flatMap((mark) => mark?.line ?? [])
      : [];
    const markedLines = new Map(
      lines.map((line) => [
        line,
        (text.split('\n', line).at(-1) as string).slice(0, 160).trimEnd(),
      ]),
    );
    const table: TableFile = {
      count,
      fault,
      falling,
      plusSign,
      runTogether,
      encoding,
      markedLines,
    };
    if (!small || fault) return table;
    const fits = count > 0 && count < LONGEST_INLINE_ARRAY && !reading.needsFile && !subnormal;
    const inline = fits ? `{ ${text.match(/[^\s,]+/g)?.join(', ')} }` : '';
    return {
      ...table,
      numbersHash: hash.digest('hex'),
      inline: fits && inline.length <= LONGEST_INLINE_ARRAY ? inline : undefined,
    };
  });
}
