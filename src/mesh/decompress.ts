import { inflateSync } from 'node:zlib';
import { digestOf } from '../files/reader';
import { reasonOf } from '../problems/failure';
import { excerpt } from '../text/words';
import { refuseMesh } from './model';

type Decompress = (block: Buffer, size: number) => Promise<Uint8Array> | Uint8Array;

async function unLz4(block: Buffer, size: number): Promise<Uint8Array> {
  const { decompressBlock } = await import('lz4js');
  const bytes = new Uint8Array(size);
  const length = decompressBlock(block, bytes, 0, block.length, 0);
  return length === size ? bytes : new Uint8Array(0);
}

async function unXz(block: Buffer, size: number): Promise<Uint8Array> {
  const { XzReadableStream } = await import('xz-decompress');
  const reader = new XzReadableStream(new Blob([Buffer.from(block)]).stream()).getReader();
  const parts: Buffer[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    parts.push(Buffer.from(next.value));
    length += next.value.length;
    if (length > size) await reader.cancel();
  }
  return Buffer.concat(parts);
}

const MOST_KEPT_BYTES = 32_000_000;
const kept = { blocks: new Map<string, Uint8Array>(), bytes: 0 };

/** LZMA is slow, and a check reads some arrays twice, as do decks that share a mesh. */
async function unXzOnce(block: Buffer, size: number): Promise<Uint8Array> {
  if (size > MOST_KEPT_BYTES) return unXz(block, size);
  const key = `${size} ${digestOf(block).sha256}`;
  let bytes = kept.blocks.get(key);
  if (!bytes) {
    bytes = await unXz(block, size);
    if (kept.bytes + bytes.length > MOST_KEPT_BYTES) {
      Object.assign(kept, { blocks: new Map(), bytes: 0 });
    }
    kept.blocks.set(key, bytes);
    kept.bytes += bytes.length;
  }
  // A reader may swap the bytes in place.
  return Buffer.from(bytes);
}

const COMPRESSORS = new Map<string, Decompress>([
  [
    'vtkZLibDataCompressor',
    (block, size) =>
      inflateSync(block, { maxOutputLength: size || 1, chunkSize: Math.max(size + 1, 64) }),
  ],
  ['vtkLZ4DataCompressor', unLz4],
  ['vtkLZMADataCompressor', unXzOnce],
]);

/** One block of an array, which must come to exactly `size` bytes. */
export async function decompress(compressor: string, block: Buffer, size: number): Promise<Buffer> {
  const method =
    COMPRESSORS.get(compressor) ??
    refuseMesh(`the compressor "${excerpt(compressor)}" is not known`);
  let bytes: Uint8Array;
  try {
    bytes = await method(block, size);
  } catch (cause) {
    refuseMesh(`a block cannot be decompressed: ${reasonOf(cause)}`);
  }
  return bytes.length === size
    ? Buffer.from(bytes.buffer, bytes.byteOffset, size)
    : refuseMesh('a compressed block has another size than its header gives');
}
