import type { Place } from '../problems/problem';
import { firstIndexWhere } from '../text/order';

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
    const begun = firstIndexWhere(starts.length, (index) => (starts[index] as number) > offset);
    const line = Math.max(begun, 1);
    const start = starts[line - 1] as number;
    const end = starts[line] ?? this.text.length;
    const from = offset - start < LONGEST_QUOTE ? start : offset - LONGEST_QUOTE / 4;
    const to = Math.min(end, from + LONGEST_QUOTE);
    const quoted = this.text.slice(from, to).replace(/[\r\n]+$/, '');
    const sourceLine = `${from > start ? '…' : ''}${quoted}${to < end - 2 ? '…' : ''}`;
    return { file: this.name, line, column: offset - start + 1, sourceLine };
  }

  private findLineStarts(): number[] {
    const starts = [0];
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(this.text)) starts.push(lineEnd.lastIndex);
    return starts;
  }
}
