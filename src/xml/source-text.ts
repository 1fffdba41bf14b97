import type { Place } from '../problems/problem';

const LONGEST_QUOTE = 160;

/** A file's text, able to turn an offset into a line and column. */
export class SourceText {
  private lineStarts?: number[];

  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  placeAt(offset: number): Required<Place> {
    const starts = (this.lineStarts ??= this.findLineStarts());
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    const start = starts[low] as number;
    const end = starts[low + 1] ?? this.text.length;
    const from = offset - start < LONGEST_QUOTE ? start : offset - LONGEST_QUOTE / 4;
    const to = Math.min(end, from + LONGEST_QUOTE);
    const quoted = this.text.slice(from, to).replace(/[\r\n]+$/, '');
    const sourceLine = `${from > start ? '…' : ''}${quoted}${to < end - 2 ? '…' : ''}`;
    return { file: this.name, line: low + 1, column: offset - start + 1, sourceLine };
  }

  private findLineStarts(): number[] {
    const starts = [0];
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(this.text)) starts.push(lineEnd.lastIndex);
    return starts;
  }
}
