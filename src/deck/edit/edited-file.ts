// Edits made in a file's own bytes, so that nothing else of it changes.
import { decode, type Encoding, sniffUnicode, unitBytes } from '../../xml/encoding';
import { escapeMarkup } from '../../xml/escape';
import { scanTags, type TagSpan } from '../../xml/scan';
import { SourceText } from '../../xml/source-text';
import {
  allElements,
  attributeOf,
  laidOutValue,
  quotesOf,
  type XmlAttribute,
  type XmlDocument,
  type XmlElement,
  type XmlNode,
} from '../../xml/tree';
import { endTagOf, markupOf, startTagOf } from '../../xml/write';
import { withoutEffect } from '../allow-comments';
import { lineStart } from '../remarks';
import { editedNodes, editIn, type FileEdits, keyOf, noteOn } from './source-edits';

/** New values for attributes, by their offsets. Each gets the old one with its line breaks. */
export type ValueEdits = ReadonlyMap<number, (old: string) => string>;

/** Where an element's tags stand. Before `start` lies text from `previousEnd` on. */
interface Extent {
  previousEnd: number;
  start: TagSpan;
  /** Left out for `<a/>`. Before it lies text from `contentEnd` on. */
  end?: TagSpan;
  contentEnd: number;
}

function extentsIn(text: string, name: string): Extent[] {
  const extents: Extent[] = [];
  const open: Extent[] = [];
  let previousEnd = 0;
  for (const span of scanTags(new SourceText(name, text))) {
    if (span.kind === 'end') {
      Object.assign(open.pop() ?? {}, { end: span, contentEnd: previousEnd });
    } else {
      const extent = { previousEnd, start: span, contentEnd: span.end };
      extents.push(extent);
      if (span.kind === 'start') open.push(extent);
    }
    previousEnd = span.end;
  }
  return extents;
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

class Splicer {
  /** A character of this is a byte, unless the encoding is a wide one. */
  private readonly text: string;
  private readonly lineEnd: string;
  private readonly splices: { from: number; to: number; text: string }[] = [];

  constructor(
    private readonly bytes: Buffer,
    private readonly document: XmlDocument,
    private readonly edits: FileEdits,
    private readonly values: ValueEdits,
  ) {
    this.text = unitBytes(document.encoding) === 1 ? bytes.toString('latin1') : decode(bytes).text;
    this.lineEnd = /\r\n?|\n/.exec(this.text)?.[0] ?? '\n';
  }

  editedBytes(): Buffer {
    const { root, source, encoding } = this.document;
    const extents = extentsIn(this.text, source.name);
    allElements(root).forEach((element, index) => this.edit(element, extents[index] as Extent));
    let text = '';
    let copied = 0;
    // A splice within an element that is removed comes to nothing.
    for (const splice of this.splices.sort((a, b) => a.from - b.from || a.to - b.to)) {
      if (splice.from < copied) continue;
      text += this.text.slice(copied, splice.from) + splice.text;
      copied = splice.to;
    }
    text += this.text.slice(copied);
    if (unitBytes(encoding) === 1) return Buffer.from(text, 'latin1');
    const byteOrderMark = this.bytes.subarray(0, sniffUnicode(this.bytes)?.markLength ?? 0);
    return Buffer.concat([byteOrderMark, wideBytes(text, encoding)]);
  }

  /** New text, as the file would have it. */
  private encoded(markup: string, lineEnd: string = this.lineEnd): string {
    const text = markup.replace(/\r?\n/g, lineEnd);
    if (this.document.encoding === 'utf-8') return Buffer.from(text).toString('latin1');
    return text.replace(/[\x80-\u{10ffff}]/gu, (char) => `&#${char.codePointAt(0)};`);
  }

  private attributeFor(attribute: XmlAttribute, parsed: XmlElement, span: TagSpan): XmlAttribute {
    const own = parsed.attributes.find(({ offset }) => offset === attribute.offset);
    const written = own && attributeOf(span, own.name);
    const quotes = written && quotesOf(this.text, written);
    const old = quotes ? this.text.slice(quotes.open + 1, quotes.close) : '';
    const newValue = this.values.get(attribute.offset)?.(laidOutValue(attribute));
    const raw = newValue === undefined ? attribute.raw : escapeMarkup(newValue);
    const isKept = newValue === undefined && raw === own?.raw;
    return {
      ...attribute,
      lead: this.encoded(attribute.lead),
      raw: isKept ? old : this.encoded(raw, /\r\n?/.exec(old)?.[0]),
    };
  }

  private edit(element: XmlElement, { previousEnd, start, end, contentEnd }: Extent): void {
    const hasNewValue = element.attributes.some(({ offset }) => this.values.has(offset));
    if (!hasNewValue && !this.edits.has(keyOf(element))) return;
    const edit = this.edits.get(keyOf(element)) ?? editIn(new Map(), element);
    const put = (from: number, to: number, text: string): void =>
      void this.splices.push({ from, to, text });
    const newNodes = (nodes: XmlNode[]): string =>
      this.encoded(markupOf(editedNodes(nodes, this.edits)));
    const note = noteOn(edit);
    const last = (end ?? start).end;
    const newLine = this.encoded(lineStart(element.lead));

    if (edit.isRemoved) {
      const before = withoutEffect(this.text.slice(previousEnd, start.start));
      return put(
        previousEnd,
        last,
        (note ? before + note : before.trimEnd()) + newNodes(edit.followers),
      );
    }
    const appended = newNodes(edit.appended);
    const written: XmlElement = {
      ...element,
      tag: edit.tag,
      attributes: edit.attributes.map((each) => this.attributeFor(each, element, start)),
      tail: this.encoded(element.tail),
      endLead: end || appended ? '' : undefined,
    };
    const noteLines = note ? (element.lead.includes('\n') ? '' : newLine) + note + newLine : '';
    const closing = !end && appended ? appended + newLine + endTagOf(written) : '';
    put(start.start, start.end, noteLines + startTagOf(written) + closing);
    if (end) put(contentEnd, contentEnd, appended);
    if (end && edit.tag !== element.tag) put(end.start, end.end, endTagOf(written));
    put(last, last, newNodes(edit.followers));
  }
}

export function editedFile(
  bytes: Buffer,
  document: XmlDocument,
  edits: FileEdits = new Map(),
  values: ValueEdits = new Map(),
): Buffer {
  return new Splicer(bytes, document, edits, values).editedBytes();
}
