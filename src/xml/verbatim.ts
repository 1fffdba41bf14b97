// A file as a tree that gives back its own bytes, so that an edit changes nothing else.
import { decode, type Encoding, sniffUnicode, unitBytes } from './encoding';
import { scanTags, type TagSpan } from './scan';
import { SourceText } from './source-text';
import { quotesOf, type XmlDocument } from './tree';

export interface VerbatimAttribute {
  name: string;
  /** The white space before the name. */
  lead: string;
  /** All from the end of the name through the closing quote. */
  rest: string;
}

export interface VerbatimElement {
  /** All that stands between the tag before and this one. */
  gap: string;
  tag: string;
  attributes: VerbatimAttribute[];
  /** The white space that ends the start tag. */
  tail: string;
  children: VerbatimElement[];
  /** The text before the end tag, and the white space that ends it. Left out for `<a/>`. */
  end?: { gap: string; tail: string };
}

function elementAt(
  text: string,
  gap: string,
  { tag, start, end, attributes, kind }: TagSpan,
): VerbatimElement {
  let position = start + `<${tag}`.length;
  const written = attributes.map((attribute): VerbatimAttribute => {
    const { name, offset } = attribute;
    const lead = text.slice(position, offset);
    position = quotesOf(text, attribute).close + 1;
    return { name, lead, rest: text.slice(offset + name.length, position) };
  });
  const closing = kind === 'empty' ? '/>' : '>';
  return {
    gap,
    tag,
    attributes: written,
    tail: text.slice(position, end - closing.length),
    children: [],
  };
}

function printElement({ gap, tag, attributes, tail, children, end }: VerbatimElement): string {
  const written = attributes.map(({ lead, name, rest }) => lead + name + rest);
  const start = `${gap}<${tag}${written.join('')}${tail}`;
  if (!end) return `${start}/>`;
  return `${start}>${children.map(printElement).join('')}${end.gap}</${tag}${end.tail}>`;
}

function wideBytes(text: string, encoding: Encoding): Buffer {
  const isLittleEndian = encoding.endsWith('le');
  if (unitBytes(encoding) === 2) {
    const bytes = Buffer.from(text, 'utf16le');
    return isLittleEndian ? bytes : bytes.swap16();
  }
  const bytes = Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0) ?? 0).buffer);
  return isLittleEndian ? bytes : bytes.swap32();
}

/** Its elements are those of the parsed document, in the same order. New text in it must be ASCII. */
export class VerbatimFile {
  readonly root: VerbatimElement;
  /** A character of this is a byte, unless the encoding is a wide one. */
  private readonly text: string;
  private readonly epilog: string;
  private readonly encoding: Encoding;

  constructor(
    private readonly bytes: Buffer,
    { encoding, source }: XmlDocument,
  ) {
    const text = unitBytes(encoding) === 1 ? bytes.toString('latin1') : decode(bytes).text;
    const outside: VerbatimElement[] = [];
    const open: VerbatimElement[] = [];
    let position = 0;
    for (const span of scanTags(new SourceText(source.name, text))) {
      const gap = text.slice(position, span.start);
      position = span.end;
      if (span.kind === 'end') {
        const element = open.pop();
        if (element) {
          element.end = {
            gap,
            tail: text.slice(span.start + `</${span.tag}`.length, span.end - 1),
          };
        }
      } else {
        const element = elementAt(text, gap, span);
        (open.at(-1)?.children ?? outside).push(element);
        if (span.kind === 'start') open.push(element);
      }
      if (open.length === 0) break;
    }
    // The scanner has refused a file with no element.
    this.root = outside[0] as VerbatimElement;
    this.text = text;
    this.epilog = text.slice(position);
    this.encoding = encoding;
  }

  /** The file's bytes with another root. Undefined if they are the same. */
  print(root: VerbatimElement): Buffer | undefined {
    let text = printElement(root) + this.epilog;
    if (text === this.text) return undefined;
    const bareLineFeed = /(?<!\r)\n/g;
    const hasOnlyCrlf = this.text.includes('\r\n') && this.text.search(bareLineFeed) < 0;
    if (hasOnlyCrlf) text = text.replace(bareLineFeed, '\r\n');
    if (unitBytes(this.encoding) === 1) return Buffer.from(text, 'latin1');
    const byteOrderMark = this.bytes.subarray(0, sniffUnicode(this.bytes)?.markLength ?? 0);
    return Buffer.concat([byteOrderMark, wideBytes(text, this.encoding)]);
  }
}
