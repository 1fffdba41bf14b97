import type { FileSource, FoundFile } from './source';

/** A part of a file. A source that cannot seek is read from the start. */
export async function* rangeOf(
  source: FileSource,
  file: FoundFile,
  start: number,
  end: number,
): AsyncGenerator<Buffer> {
  if (start >= Math.min(end, file.size)) return;
  if (source.range) {
    yield* source.range(file, start, Math.min(end, file.size));
    return;
  }
  let position = 0;
  for await (const chunk of source.chunks(file)) {
    const part = chunk.subarray(Math.max(start - position, 0), end - position);
    if (part.length > 0) yield part;
    position += chunk.length;
    if (position >= end) return;
  }
}

/** Reads chunks in pieces of the reader's own choosing. What it hands out is valid until its next call. */
export class ByteStream {
  /** How many bytes have been passed. */
  position = 0;
  private buffer: Buffer = Buffer.alloc(0);
  private start = 0;
  private end = 0;
  private isDone = false;
  private readonly chunks: AsyncIterator<Buffer>;

  constructor(chunks: AsyncIterable<Buffer>) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** The bytes at hand, which are at least `least` unless the stream ends first. */
  async peek(least: number = 1): Promise<Buffer> {
    while (this.end - this.start < least && !this.isDone) {
      const next = await this.chunks.next();
      if (next.done) this.isDone = true;
      else this.append(next.value);
    }
    return this.buffer.subarray(this.start, this.end);
  }

  /** Passes bytes that `peek` has shown. */
  pass(length: number): void {
    this.start += length;
    this.position += length;
  }

  /** Fewer than `length` only at the end. */
  async take(length: number): Promise<Buffer> {
    const bytes = (await this.peek(length)).subarray(0, length);
    this.pass(bytes.length);
    return bytes;
  }

  /** Passes all before the first byte that `find` gives the index of. Returns whether there is one. */
  async passUntil(find: (bytes: Buffer) => number): Promise<boolean> {
    for (let bytes = await this.peek(); bytes.length > 0; bytes = await this.peek()) {
      const index = find(bytes);
      this.pass(index < 0 ? bytes.length : index);
      if (index >= 0) return true;
    }
    return false;
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  private append(chunk: Buffer): void {
    const held = this.end - this.start;
    if (this.end + chunk.length > this.buffer.length) {
      const needed = held + chunk.length;
      const target =
        needed > this.buffer.length ? Buffer.allocUnsafeSlow(Math.ceil(needed * 1.5)) : this.buffer;
      this.buffer.copy(target, 0, this.start, this.end);
      this.buffer = target;
      this.start = 0;
      this.end = held;
    }
    this.end += chunk.copy(this.buffer, this.end);
  }
}

export async function haveSameBytes(
  a: AsyncIterable<Buffer>,
  b: AsyncIterable<Buffer>,
): Promise<boolean> {
  const other = new ByteStream(b);
  try {
    for await (const chunk of a) if (!chunk.equals(await other.take(chunk.length))) return false;
    return (await other.peek()).length === 0;
  } finally {
    await other.close();
  }
}
