import { extname } from 'node:path';
import type { Deck } from '../deck/deck';
import type { AbsentFile, InputFile, Target } from '../deck/node';
import { haveSameBytes } from '../files/byte-stream';
import { excerpt, formatSize } from '../text/words';
import { decode } from '../xml/encoding';
import { compareAbsent } from './absent';
import type { Change, ChangedLine } from './change';

/** Side A's and side B's. */
export type Pair<T> = readonly [T, T];

export interface FileContext {
  decks: Pair<Deck>;
  /** The absent files that could be compared all the same, by a recorded hash. */
  settled: Set<AbsentFile>;
}

export type FileDifference = Pick<Change, 'old' | 'new' | 'lines' | 'note' | 'mesh'>;

const LARGEST_TEXT = 100_000;
const MOST_LINES = 40;
const MOST_EDITS = 2000;

/** Large files are compared as they are read, which stops at the first difference and needs no hash. */
export async function sameBytes(
  [deckA, deckB]: Pair<Deck>,
  [a, b]: Pair<InputFile>,
): Promise<boolean> {
  if (a.size !== b.size) return false;
  const compare = (): Promise<boolean> =>
    haveSameBytes(deckA.reader.source.chunks(a), deckB.reader.source.chunks(b));
  // The decks of a suite share their large files.
  if (a.size > LARGEST_TEXT) {
    return deckA.reader.once(`same as ${deckB.reader.source.describe(b.path)}`, a.path, compare);
  }
  return (await deckA.reader.digest(a)).sha256 === (await deckB.reader.digest(b)).sha256;
}

async function linesOf(deck: Deck, file: InputFile): Promise<string[] | undefined> {
  const { text } = decode(await deck.reader.read(file));
  return /[^\P{Cc}\t\n\r\f]/u.test(text)
    ? undefined
    : text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/);
}

async function compareText(
  decks: Pair<Deck>,
  files: Pair<InputFile>,
): Promise<Pick<Change, 'lines' | 'note'>> {
  if (files.some(({ size }) => size > LARGEST_TEXT)) return {};
  const old = await linesOf(decks[0], files[0]);
  const now = await linesOf(decks[1], files[1]);
  if (!old || !now) return {};
  const hunks = (await import('diff')).diffArrays(old, now, { maxEditLength: MOST_EDITS });
  if (!hunks) return { note: 'too many lines differ to show' };
  const lines: ChangedLine[] = [];
  const next = { old: 1, new: 1 };
  for (const { value, added, removed } of hunks) {
    const side = added ? 'new' : 'old';
    if (added || removed) {
      value.forEach((text, index) =>
        lines.push({ side, line: next[side] + index, text: excerpt(text, 200) }),
      );
    }
    if (!added) next.old += value.length;
    if (!removed) next.new += value.length;
  }
  if (lines.length === 0) return { note: 'only line ends or the encoding differ' };
  return {
    lines: lines.slice(0, MOST_LINES),
    note: lines.length > MOST_LINES ? `and ${lines.length - MOST_LINES} more lines` : undefined,
  };
}

export const describeFile = ({ label, size }: InputFile): string =>
  `${label} (${formatSize(size)})`;

/** How two files differ, one entry for each piece of a mesh that does. */
export async function compareFiles(
  context: FileContext,
  [a, b]: Pair<Target>,
  isMesh: boolean,
  seen: Set<string> = new Set(),
): Promise<FileDifference[]> {
  const { decks, settled } = context;
  if (a.kind === 'absent' || b.kind === 'absent') return compareAbsent(decks, [a, b], settled);
  if (seen.has(`${a.openedAs}\0${b.openedAs}`)) return [];
  seen.add(`${a.openedAs}\0${b.openedAs}`);
  const named = { old: describeFile(a), new: describeFile(b) };
  if (isMesh && extname(a.openedAs) !== extname(b.openedAs)) {
    return [{ ...named, note: "the extension, which picks the mesh's reader, differs" }];
  }
  const indexA = decks[0].data.indexes.get(a.openedAs);
  const indexB = decks[1].data.indexes.get(b.openedAs);
  const same =
    indexA || indexB ? indexA?.outline === indexB?.outline : await sameBytes(decks, [a, b]);
  const differences: FileDifference[] = same
    ? []
    : [{ ...named, ...(await compareText(decks, [a, b])) }];
  if (!indexA || indexA.pieces.length !== indexB?.pieces.length) return differences;
  for (const [position, { target }] of indexA.pieces.entries()) {
    differences.push(
      ...(await compareFiles(
        context,
        [target, indexB.pieces[position]?.target as Target],
        indexA.role === 'mesh-piece',
        seen,
      )),
    );
  }
  return differences;
}
