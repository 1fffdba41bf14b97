import type { Origin } from '../../deck/model';
import { fail } from '../../problems/failure';
import { decode, type Encoding, sniffUnicode, unitBytes } from '../../xml/encoding';
import { comment } from '../../xml/escape';
import { allElements, attributeOf, type XmlElement } from '../../xml/tree';
import { type DraftAttribute, DraftElement, lineStartOr } from './element';

const MARKUP =
  /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<!DOCTYPE(?:[^[>]|\[[^]*?\])*>|<\/[^\s>]+(?<endTail>\s*)>|<(?<tag>[^\s/>!?]+)(?<attributes>(?:\s*[^\s=/>]+\s*=\s*(?:"[^"]*"|'[^']*'))*)(?<tail>\s*)(?<slash>\/?)>/g;
const ATTRIBUTE = /(?<lead>\s*)(?<name>[^\s=]+)(?<rest>\s*=\s*(?:"[^"]*"|'[^']*'))/g;

/** A text in which a character is a byte, or for a wide encoding a character, so that printing gives the same bytes. */
function textOfBytes(bytes: Buffer, encoding: Encoding): string {
  return unitBytes(encoding) === 1 ? bytes.toString('latin1') : decode(bytes).text;
}

function bytesOfText(text: string, original: Buffer, encoding: Encoding): Buffer {
  const width = unitBytes(encoding);
  if (width === 1) return Buffer.from(text, 'latin1');
  const little =
    width === 2
      ? Buffer.from(text, 'utf16le')
      : Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0) ?? 0).buffer);
  const body = encoding.endsWith('le') ? little : width === 2 ? little.swap16() : little.swap32();
  return Buffer.concat([original.subarray(0, sniffUnicode(original)?.markLength ?? 0), body]);
}

function printElement(element: DraftElement): string {
  const { tag, attributes, children, gap, tail, end, marks, isRemoved } = element;
  const note = marks.length > 0 ? comment(` upgraded: ${[...new Set(marks)].join('; ').replace(/[^ -~]/g, '?')} `) : '';
  if (isRemoved) return note ? gap + note : gap.trimEnd();
  const start = `${gap}${note && note + lineStartOr(gap, '')}<${tag}${attributes.map(({ lead, name, rest }) => lead + name + rest).join('')}${tail}`;
  return end ? `${start}>${children.map(printElement).join('')}${end.gap}</${tag}${end.tail}>` : `${start}/>`;
}

/** One of the user's XML files, as a tree that may be edited. */
export class DraftFile {
  readonly root: DraftElement;
  /** The draft of each element of the parsed file. */
  readonly drafts = new Map<XmlElement, DraftElement>();
  /** Every attribute, as it was read. */
  readonly originals: DraftAttribute[] = [];
  private readonly text: string;
  private readonly epilog: string;

  /** `expanded` gives the value that GEOS gets of the attribute at an offset. */
  constructor(
    readonly origin: Origin,
    private readonly bytes: Buffer,
    expanded: (offset: number) => string | undefined,
  ) {
    const text = (this.text = textOfBytes(bytes, origin.document.encoding));
    const parsed = allElements(origin.document.root).values();
    const open: DraftElement[] = [];
    let position = 0;
    for (const { 0: markup, index, groups: { tag, endTail, attributes = '', tail = '', slash } = {} } of text.matchAll(
      MARKUP,
    )) {
      if (tag === undefined && endTail === undefined) continue;
      const gap = text.slice(position, index);
      position = index + markup.length;
      if (tag === undefined) Object.assign(open.pop() ?? this.refuse(), { end: { gap, tail: endTail } });
      else {
        const element = parsed.next().value ?? this.refuse();
        const draft = Object.assign(new DraftElement(tag, { origin, offset: element.offset }), {
          gap,
          tail,
          isNew: false,
          parent: open.at(-1),
        });
        for (const { groups: { lead = '', name = '', rest = '' } = {} } of attributes.matchAll(ATTRIBUTE)) {
          const { value = '', offset = element.offset } = attributeOf(element, name) ?? {};
          draft.attributes.push({ name, lead, rest, value: expanded(offset) ?? value, spot: { origin, offset } });
        }
        this.originals.push(...draft.attributes.map((attribute) => ({ ...attribute })));
        draft.parent?.children.push(draft);
        this.drafts.set(element, draft);
        if (!slash) open.push(draft);
      }
      if (open.length === 0) break;
    }
    this.root = this.drafts.get(origin.document.root) ?? this.refuse();
    this.epilog = text.slice(position);
    if (this.print() !== undefined || !parsed.next().done) this.refuse();
  }

  /** The file's new bytes. Undefined if nothing has changed. */
  print(): Buffer | undefined {
    const text = printElement(this.root) + this.epilog;
    if (text === this.text) return undefined;
    const hasOnlyCrlf = this.text.includes('\r\n') && !/(?<!\r)\n/.test(this.text);
    return bytesOfText(
      hasOnlyCrlf ? text.replace(/(?<!\r)\n/g, '\r\n') : text,
      this.bytes,
      this.origin.document.encoding,
    );
  }

  private refuse(): never {
    return fail('not-upgraded', "this file's markup is too irregular to be edited in place", {
      file: this.origin.document.source.name,
      hint: 'flatten the deck first, and upgrade the result',
    });
  }
}
