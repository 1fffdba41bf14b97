import { createHash } from 'node:crypto';
import type { Deck } from '../deck/deck';
import type { InputFile, Target } from '../deck/node';
import { WORD_FILE_ATTRIBUTES, YAML_ATTRIBUTE } from '../geos/input-files';
import type { Pair } from './files';

/** A hash of a text that leaves out what its reader cannot see: line ends, a last line break, and spacing. */
export function spacingFreeHash(
  { reader }: Deck,
  file: InputFile,
  keepsIndents: boolean,
): Promise<string> {
  return reader.once(`spacing ${keepsIndents}`, file.path, async () => {
    const hash = createHash('sha256');
    const tidy = (lines: string): string => {
      const trimmed = lines.replace(/[ \t\r]+/g, (spaces: string, start: number) =>
        lines[start + spaces.length] === '\n' ? '' : spaces,
      );
      return keepsIndents ? trimmed : trimmed.replace(/[ \t]+/g, ' ').replace(/(?<=^|\n) /g, '');
    };
    let rest = '';
    for await (const chunk of reader.source.chunks(file)) {
      const end = chunk.lastIndexOf('\n') + 1;
      if (end > 0) hash.update(tidy(rest + chunk.toString('latin1', 0, end)), 'latin1');
      rest = (end > 0 ? '' : rest) + chunk.toString('latin1', end);
      // No text of GEOS has such a line.
      if (rest.length > 1 << 24) return (await reader.digest(file)).sha256;
    }
    return hash.update(rest === '' ? '' : tidy(`${rest}\n`), 'latin1').digest('hex');
  });
}

/** Whether two files of an attribute differ only in what GEOS's reader of them passes over. */
export async function readAlike(
  decks: Pair<Deck>,
  [a, b]: Pair<Target>,
  attribute: string,
): Promise<boolean> {
  const keepsIndents = attribute === YAML_ATTRIBUTE;
  if (
    a.kind === 'absent' ||
    b.kind === 'absent' ||
    !(keepsIndents || WORD_FILE_ATTRIBUTES.has(attribute))
  ) {
    return false;
  }
  if (decks[0].data.indexes.has(a.openedAs) || decks[1].data.indexes.has(b.openedAs)) return false;
  return (
    (await spacingFreeHash(decks[0], a, keepsIndents)) ===
    (await spacingFreeHash(decks[1], b, keepsIndents))
  );
}
