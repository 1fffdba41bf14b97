import { basename, extname } from 'node:path';
import { digestOf } from '../../files/reader';
import type { Deck } from '../deck';
import type { AbsentFile, InputFile } from '../node';
import { isInline } from '../tables/table';
import { isRefusedForm, LARGE_TABLE_BYTES, numberBytes, readTableFile } from '../tables/table-file';

/** As the file's own hash, if that is recorded. */
export function hashOfAbsent({ digest, label }: AbsentFile, isMesh: boolean): string {
  return digest ? (isMesh ? extname(label) : '') + digest.sha256 : `missing ${basename(label)}`;
}

/** Hashes files by content alone: a mesh that lists pieces counts by its outline and by theirs. */
export function contentHasher(deck: Deck): (file: InputFile, isMesh: boolean) => Promise<string> {
  const outlines = new Map<string, string>();
  const hashOf = async (file: InputFile, isMesh: boolean): Promise<string> => {
    const index = deck.data.indexes.get(file.openedAs);
    // A mesh's extension picks its reader.
    const format = isMesh ? extname(file.openedAs) : '';
    if (!index) return format + (await deck.reader.digest(file)).sha256;
    if (!outlines.has(file.openedAs)) {
      outlines.set(file.openedAs, 'lists itself');
      const hashes = [index.outline];
      for (const { target } of index.pieces) {
        const isMeshPiece = index.role === 'mesh-piece';
        hashes.push(
          target.kind === 'file'
            ? await hashOf(target, isMeshPiece)
            : hashOfAbsent(target, isMeshPiece),
        );
      }
      outlines.set(file.openedAs, digestOf(hashes.join()).sha256);
    }
    return format + outlines.get(file.openedAs);
  };
  return hashOf;
}

/** A hash of a table's numbers, however they are spelled. A large or faulty file counts by its bytes. */
export async function seriesHash(deck: Deck, series: Float64Array | InputFile): Promise<string> {
  if (isInline(series)) return digestOf(numberBytes(series)).sha256;
  const table =
    series.size < LARGE_TABLE_BYTES ? await readTableFile(deck.reader, series) : undefined;
  const numbers = table && !isRefusedForm(table) ? table.numbersHash : undefined;
  return numbers ?? `bytes ${(await deck.reader.digest(series)).sha256}`;
}
