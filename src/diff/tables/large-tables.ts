import { ByteStream } from '../../files/byte-stream';
import { NumberScanner } from '../../text/number-scanner';
import type { Pair } from '../files';

const STRETCH = 1 << 16;
const COMMA = 44;

const isSeparator = (byte: number | undefined): boolean =>
  byte === undefined || byte <= 32 || byte === COMMA;

const room = new Int32Array(STRETCH / 4 + 1);
const roomBytes = Buffer.from(room.buffer);

/** Counts the words in a stretch of ASCII, four bytes at a time. It runs over every byte of gigabytes. */
function countWords(bytes: Buffer): number {
  const length = (bytes.length + 3) >> 2;
  room[length - 1] = 0;
  bytes.copy(roomBytes);
  let words = 0;
  let carried = 0;
  for (let index = 0; index < length; index++) {
    const four = (room[index] as number) & 0x7f7f7f7f;
    // The top bit of each byte that is above a space, and is no comma.
    const inWord = (four + 0x5f5f5f5f) & ((four ^ 0x2c2c2c2c) + 0x7f7f7f7f) & 0x80808080;
    const starts = inWord & ~((inWord << 8) | carried);
    carried = inWord >>> 24;
    words += Math.imul(starts >>> 7, 0x01010101) >>> 24;
  }
  return words;
}

/** The start of what is at hand, up to the end of a word. */
async function nextStretch(stream: ByteStream): Promise<Buffer> {
  const bytes = await stream.peek(STRETCH + 1);
  let end = Math.min(STRETCH, bytes.length);
  while (end > 0 && !isSeparator(bytes[end])) end--;
  return bytes.subarray(0, end);
}

/** The length of the first few words. */
function lengthOfWords(bytes: Buffer, wanted: number): number {
  let end = 0;
  for (let words = 0; words < wanted; words++) {
    while (isSeparator(bytes[end]) && end < bytes.length) end++;
    while (!isSeparator(bytes[end])) end++;
  }
  return end;
}

/**
 * Shows `visit` the stretches in which two table files differ, and only counts the words of the rest.
 * Returns how many numbers each has. Undefined if they must be read number by number after all: their lengths differ,
 * or a word that was parsed is not one plain number.
 */
export async function visitUnequalStretches(
  chunks: Pair<AsyncIterable<Buffer>>,
  visit: (old: Float64Array, now: Float64Array, position: number) => void,
): Promise<number | undefined> {
  const a = new ByteStream(chunks[0]);
  const b = new ByteStream(chunks[1]);
  const scanners = [new NumberScanner(), new NumberScanner()] as const;
  const numbersIn = (side: 0 | 1, bytes: Buffer): Float64Array =>
    scanners[side].scan(Buffer.concat([bytes, Buffer.from(' ')]));
  try {
    for (let position = 0; ;) {
      const old = await nextStretch(a);
      const now = await nextStretch(b);
      if (old.length + now.length === 0) {
        return (await a.peek()).length + (await b.peek()).length === 0 ? position : undefined;
      }
      if (old.equals(now)) {
        position += countWords(old);
        a.pass(old.length);
        b.pass(now.length);
        continue;
      }
      // Both sides move on by the same number of words, so equal bytes line up again after a longer or shorter one.
      const words = Math.min(countWords(old), countWords(now));
      if (words === 0) {
        const blank = [old, now].map((bytes) => (countWords(bytes) === 0 ? bytes.length : 0)) as [
          number,
          number,
        ];
        if (blank[0] + blank[1] === 0) return undefined;
        a.pass(blank[0]);
        b.pass(blank[1]);
        continue;
      }
      const lengthA = lengthOfWords(old, words);
      const lengthB = lengthOfWords(now, words);
      const before = numbersIn(0, old.subarray(0, lengthA));
      const after = numbersIn(1, now.subarray(0, lengthB));
      if (
        before.length !== words ||
        after.length !== words ||
        scanners.some(({ fault, plusSign }) => fault ?? plusSign)
      ) {
        return undefined;
      }
      visit(before, after, position);
      position += words;
      a.pass(lengthA);
      b.pass(lengthB);
    }
  } finally {
    await Promise.all([a.close(), b.close()]);
  }
}
