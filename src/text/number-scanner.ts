/** A spot in a table file and what stands there. */
export interface TableMark {
  line: number;
  column: number;
  text: string;
}

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** GEOS reads tables in blocks of this size, so no number can be longer. */
const LONGEST_NUMBER = 16384;
const LINE_FEED = 10;
const SPACE = 32;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_E = 101;

function isSeparator(byte: number): boolean {
  return byte === SPACE || byte === COMMA || (byte >= 9 && byte <= 13);
}

/** Reads a table's numbers as GEOS does, a chunk at a time, and stops at the first thing that is no number. */
export class NumberScanner {
  count = 0;
  fault?: TableMark;
  /** The first number that is not above the one before it. */
  falling?: TableMark;
  plusSign?: TableMark;
  /** The first word that is read as several numbers, such as `1.0-100`. */
  runTogether?: TableMark;
  /** Has `nan`, or numbers with nothing between them: forms that only a file can hold. */
  needsFile = false;
  private previous = -Infinity;
  private line = 1;
  /** Where the current line starts in the bytes being scanned; negative if in an earlier chunk. */
  private lineStart = 0;
  private rest = Buffer.alloc(0);
  private joined = Buffer.alloc(0);
  private values = new Float64Array(0);

  /** The numbers that end in this chunk, valid until the next call. An empty chunk ends the file. */
  scan(chunk: Buffer): Float64Array {
    const length = this.rest.length + chunk.length;
    if (this.joined.length <= length) {
      this.joined = Buffer.allocUnsafe(length + 1024);
      this.values = new Float64Array((this.joined.length >> 1) + 1);
    }
    const bytes = this.joined;
    chunk.copy(bytes, this.rest.copy(bytes));
    // A closing separator spares the inner loops a check on the length.
    bytes[length] = SPACE;
    let end = length;
    if (chunk.length > 0) while (end > 0 && !isSeparator(bytes[end - 1] as number)) end--;
    const found = this.fault ? 0 : this.scanWhole(bytes, end);
    if (length - end > LONGEST_NUMBER) this.fault ??= this.mark(end);
    this.rest = Buffer.from(bytes.subarray(this.fault ? length : end, length));
    this.lineStart -= end;
    this.count += found;
    return this.values.subarray(0, found);
  }

  private mark(offset: number): TableMark {
    let end = offset;
    while (end < offset + 40 && !isSeparator(this.joined[end] as number)) end++;
    return {
      line: this.line,
      column: offset - this.lineStart + 1,
      text: this.joined.toString('utf8', offset, end),
    };
  }

  // One long loop on purpose: it runs once per byte of tables that reach gigabytes.
  private scanWhole(bytes: Buffer, end: number): number {
    const { values } = this;
    let found = 0;
    let word = 0;
    for (let at = 0; at < end;) {
      let byte = bytes[at] as number;
      if (isSeparator(byte)) {
        word = ++at;
        if (byte === LINE_FEED) {
          this.line++;
          this.lineStart = at;
        }
        continue;
      }
      const start = at;
      const sign = byte;
      if (sign === MINUS || sign === PLUS) byte = bytes[++at] as number;
      let mantissa = 0;
      let digits = 0;
      let exponent = 0;
      for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at] as number, digits++) {
        mantissa = mantissa * 10 + (byte - ZERO);
      }
      if (byte === POINT) {
        for (
          byte = bytes[++at] as number;
          byte >= ZERO && byte <= ZERO + 9;
          byte = bytes[++at] as number, digits++, exponent--
        ) {
          mantissa = mantissa * 10 + (byte - ZERO);
        }
      }
      if (digits > 0 && (byte | 32) === LOWER_E) {
        const exponentSign = bytes[at + 1];
        const first = exponentSign === MINUS || exponentSign === PLUS ? at + 2 : at + 1;
        let next = first;
        let written = 0;
        for (
          byte = bytes[next] as number;
          byte >= ZERO && byte <= ZERO + 9;
          byte = bytes[++next] as number
        ) {
          written = written * 10 + (byte - ZERO);
        }
        if (next > first) at = next;
        exponent += exponentSign === MINUS ? -written : written;
      }
      let value: number;
      if (digits === 0) {
        value =
          bytes.toString('latin1', at, at + 3).toLowerCase() === 'nan' &&
          at + 3 <= end &&
          bytes[at - 1] !== POINT
            ? NaN
            : Infinity;
        at += 3;
      } else if (mantissa <= Number.MAX_SAFE_INTEGER && exponent >= -22 && exponent <= 22) {
        // Both factors are exact, so one operation rounds correctly.
        value =
          exponent < 0
            ? mantissa / (POWERS_OF_TEN[-exponent] as number)
            : mantissa * (POWERS_OF_TEN[exponent] as number);
        if (sign === MINUS) value = -value;
      } else {
        value = Number(bytes.toString('latin1', start, at));
      }
      if (value === Infinity || value === -Infinity || (sign === PLUS && start > word)) {
        this.fault = this.mark(word);
        break;
      }
      if (start > word || digits === 0) this.needsFile = true;
      if (start > word) this.runTogether ??= this.mark(word);
      if (sign === PLUS) this.plusSign ??= this.mark(start);
      if (this.falling === undefined) {
        if (value <= this.previous) this.falling = this.mark(start);
        this.previous = value;
      }
      values[found++] = value;
    }
    return found;
  }
}
