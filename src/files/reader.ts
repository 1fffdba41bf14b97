import { createHash } from 'node:crypto';
import { fail, stopIfAborted } from '../problems/failure';
import { confine } from './confine';
import { disk, inputChanged } from './disk';
import { against } from './paths';
import type { Digest, FileSource, FoundFile } from './source';

export function digestOf(content: Buffer | string): Digest {
  return {
    size: Buffer.byteLength(content),
    sha256: createHash('sha256').update(content).digest('hex'),
  };
}

/** Applies the `root` option to a source. */
export function withinRoot(source: FileSource, root: string | undefined): FileSource {
  if (root === undefined) return source;
  const found = disk.lookup(against(process.cwd(), root));
  if (found.kind !== 'folder') fail('usage', `--root must name a folder, and "${root}" is none`);
  return confine(source, found.path);
}

/**
 * One job's view of a source. It hashes whatever is read whole and fails if a second reading differs,
 * so all that the job concludes about a file rests on the same bytes.
 */
export class FileReader {
  constructor(
    readonly source: FileSource,
    readonly signal?: AbortSignal,
    private readonly digests: Map<string, Digest> = new Map(),
    private readonly results: Map<string, Promise<unknown>> = new Map(),
  ) {}

  /** A reader of another view of the same files. It shares all that this one has learnt. */
  through(source: FileSource): FileReader {
    return new FileReader(source, this.signal, this.digests, this.results);
  }

  /** As `through`, but it shares only the hashes, so that what it parses goes with it. */
  afresh(source: FileSource = this.source): FileReader {
    return new FileReader(source, this.signal, this.digests);
  }

  /** A chunk is valid only until the next one is asked for. */
  async *stream(file: FoundFile): AsyncGenerator<Buffer> {
    const hash = createHash('sha256');
    for await (const chunk of this.source.chunks(file)) {
      stopIfAborted(this.signal);
      hash.update(chunk);
      yield chunk;
    }
    const sha256 = hash.digest('hex');
    if ((this.digests.get(file.path)?.sha256 ?? sha256) !== sha256) {
      inputChanged(this.source.describe(file.path));
    }
    this.digests.set(file.path, { size: file.size, sha256 });
  }

  async read(file: FoundFile): Promise<Buffer> {
    const content = Buffer.alloc(file.size);
    let length = 0;
    for await (const chunk of this.stream(file)) length += chunk.copy(content, length);
    return content;
  }

  async digest(file: FoundFile, onBytes?: (length: number) => void): Promise<Digest> {
    if (!this.digests.has(file.path)) {
      for await (const chunk of this.stream(file)) onBytes?.(chunk.length);
    }
    return this.digests.get(file.path) as Digest;
  }

  /** Works something out about a file once, however many decks ask. A `topic` always has the same type. */
  once<T>(topic: string, path: string, work: () => Promise<T>): Promise<T> {
    const key = `${topic}\0${path}`;
    if (!this.results.has(key)) this.results.set(key, work());
    return this.results.get(key) as Promise<T>;
  }
}
