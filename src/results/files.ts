import { dirname, extname } from 'node:path';
import { rangeOf } from '../files/byte-stream';
import { against } from '../files/paths';
import type { FileSource, FoundFile } from '../files/source';
import { MeshFault, type MeshFile } from '../mesh/model';
import { fail } from '../problems/failure';
import { enforce, type Limit } from '../problems/limits';

/** A file that GEOS wrote. */
export interface ResultFile {
  source: FileSource;
  found: FoundFile;
  /** As it was named, so that what it lists is looked for beside the link and not its target. */
  path: string;
}

export function refuseResults({ source, path }: ResultFile, cause: string, line?: number): never {
  return fail('bad-results', `it cannot be compared: ${cause}`, {
    file: source.describe(path),
    line,
  });
}

export function enforceOn({ source, path }: ResultFile, limit: Limit, amount: number): void {
  enforce(limit, amount, () => ({ file: source.describe(path) }));
}

export function fileBeside(file: ResultFile, name: string): ResultFile | undefined {
  const path = against(dirname(file.path), name);
  const found = file.source.lookup(path);
  return found.kind === 'file' ? { source: file.source, found, path } : undefined;
}

export async function wholeOf({ source, found }: ResultFile): Promise<Buffer<ArrayBuffer>> {
  const bytes = Buffer.from(new ArrayBuffer(found.size));
  let length = 0;
  for await (const chunk of source.chunks(found)) length += chunk.copy(bytes, length);
  return bytes;
}

export function asMeshFile(file: ResultFile): MeshFile {
  return {
    extension: extname(file.path),
    size: file.found.size,
    isOutput: true,
    range: (start, end) => rangeOf(file.source, file.found, start, end),
    piece: (name) => {
      const piece = fileBeside(file, name);
      return piece && asMeshFile(piece);
    },
  };
}

/** Names the file in any fault of VTK's format that `read` meets. */
export async function reading<T>(file: ResultFile, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (cause) {
    if (cause instanceof MeshFault) refuseResults(file, cause.message);
    throw cause;
  }
}
