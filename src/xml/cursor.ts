import { fail } from '../problems/failure';
import type { ProblemDetails } from '../problems/problem';
import { withLineFeeds } from './escape';
import type { SourceText } from './source-text';

const BIG_FILE = 100_000;
const SPACE = /[ \t\r\n]*/y;
const NAME = /[A-Za-z_:\x80-\uffff][\w:.\x80-\uffff-]*/y;

/** A reading position in XML text. */
export class Cursor {
  readonly text: string;
  offset = 0;
  private readonly shared = new Map<string, string>();

  constructor(readonly source: SourceText) {
    // pugixml takes a NUL for the end of the file.
    const end = source.text.indexOf('\0');
    this.text = end < 0 ? source.text : source.text.slice(0, end);
  }

  get done(): boolean {
    return this.offset >= this.text.length;
  }

  at(prefix: string): boolean {
    return this.text.startsWith(prefix, this.offset);
  }

  take(prefix: string): boolean {
    const found = this.at(prefix);
    if (found) this.offset += prefix.length;
    return found;
  }

  /** What a sticky pattern matches here, or ''. */
  match(pattern: RegExp): string {
    const start = this.offset;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.offset = pattern.lastIndex;
    return this.text.slice(start, this.offset);
  }

  space(): string {
    return this.share(withLineFeeds(this.match(SPACE)));
  }

  name(): string {
    return this.share(this.match(NAME));
  }

  /** The text up to `end`, which is passed too. `what` began at `start`. */
  through(end: string, what: string, start: number): string {
    const found = this.text.indexOf(end, this.offset);
    if (found < 0) this.refuse(`${what} is never closed with ${end}`, start);
    const text = this.text.slice(this.offset, found);
    this.offset = found + end.length;
    return text;
  }

  refuse(message: string, offset: number = this.offset, details: ProblemDetails = {}): never {
    fail('xml-syntax', message, { ...this.source.placeAt(offset), ...details });
  }

  /** Names and indents recur all through a big file; one copy of each saves much memory. */
  share(text: string): string {
    if (this.text.length < BIG_FILE) return text;
    const known = this.shared.get(text);
    if (known === undefined && this.shared.size < 10_000) this.shared.set(text, text);
    return known ?? text;
  }
}
