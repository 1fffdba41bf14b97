import { LIMITS } from '../../problems/limits';
import type { Place } from '../../problems/problem';
import { excerpt } from '../../text/words';
import type { Deck } from '../deck';
import type { DeckAttribute } from '../node';

/** A line of a fluid's file that says something. */
export interface WordLine {
  words: string[];
  place: Place;
  /** An editor shows it as several lines. */
  holdsReturn: boolean;
}

/** The files that an attribute names, each as its lines. Undefined for one that is missing, or too large. */
export async function wordFilesOf(
  { reader, data }: Pick<Deck, 'reader' | 'data'>,
  attribute: DeckAttribute | undefined,
  comment?: RegExp,
): Promise<(WordLine[] | undefined)[]> {
  const files: (WordLine[] | undefined)[] = [];
  for (const target of (attribute && data.references.get(attribute)?.targets) ?? []) {
    const isReadable = target.kind === 'file' && target.size <= LIMITS.fluidFile.most;
    const text = isReadable
      ? await reader.once('words', target.path, async () => (await reader.read(target)).toString())
      : undefined;
    const file = isReadable ? reader.source.describe(target.path) : '';
    const lines = text?.split('\n').map((line, index) => ({
      words: (comment ? line.replace(comment, '') : line).match(/[^ \t\r]+/g) ?? [],
      holdsReturn: line.trim().includes('\r'),
      place: {
        file,
        line: index + 1,
        sourceLine: excerpt(line.replaceAll('\0', '').trimEnd(), 160),
      },
    }));
    files.push(lines?.filter(({ words }) => words.length > 0));
  }
  return files;
}

/** Names the cause if a file starts with what an editor has put there. */
export function encodingFaultOf([first]: readonly WordLine[]): string | undefined {
  const start = first?.words[0] ?? '';
  if (start.startsWith('\ufeff')) return 'starts with a byte-order mark';
  return first?.words.some((word) => word.includes('\0')) ? 'is in UTF-16' : undefined;
}
