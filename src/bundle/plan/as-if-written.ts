import { Listing } from '../../files/listing';
import { isInside } from '../../files/paths';
import type { FileSource } from '../../files/source';
import { isOriginal, type PlannedFile, sizeOf } from './plan';

/** Planned files as if they were written into `folder`, in front of what `source` has. */
export function asIfWritten(
  files: readonly PlannedFile[],
  folder: string,
  source: FileSource,
  showsWhatIsThere: boolean = false,
): FileSource {
  const listing = new Listing(folder);
  const contents = new Map(
    files.map((file) => [listing.add(file.path, { size: () => sizeOf(file) }), file.content]),
  );
  return {
    lookup: (path) => {
      const found = listing.lookup(path);
      const isBehind = found.kind === 'outside' || (found.kind === 'missing' && showsWhatIsThere);
      return isBehind ? source.lookup(path) : found;
    },
    list: (path) => (isInside(folder, path) ? listing.list(path) : source.list(path)),
    describe: (path) => source.describe(path),
    async *chunks(file) {
      const content = contents.get(file.path);
      if (!content) yield* source.chunks(file);
      else if (isOriginal(content)) yield* content.reader.source.chunks(content.file);
      else yield content;
    },
  };
}
