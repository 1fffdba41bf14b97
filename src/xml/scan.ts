import { enforce } from '../problems/limits';
import { type Problem, warning } from '../problems/problem';
import { Cursor } from './cursor';
import {
  comment,
  escapeMarkup,
  holdsUnwritable,
  repairMarkup,
  withLineFeeds,
  writable,
} from './escape';
import type { SourceText } from './source-text';
import { scanStartTag } from './start-tag';
import type { XmlAttribute, XmlDocument, XmlElement, XmlNode, XmlRemark } from './tree';

const DOCTYPE_PIECE =
  /[^"'<>]+|"[^"]*"|'[^']*'|<!--[^]*?-->|<\?[^]*?\?>|<!\[[^]*?\]\]>|<!(?![-[])|>/y;
const INSTRUCTION = /^(?!xml(?:\s|$))[A-Za-z_][\w.-]*(?:[ \t\n]|$)/i;

/** Where a tag stands in the text. */
export interface TagSpan {
  kind: 'start' | 'empty' | 'end';
  tag: string;
  start: number;
  end: number;
  /** One that is given twice is here twice. */
  attributes: XmlAttribute[];
}

/** Finds a document's structure and layout. It accepts and refuses what pugixml does. */
class Scanner {
  private readonly cursor: Cursor;
  private readonly open: XmlElement[] = [];
  private readonly prolog: XmlRemark[] = [];
  private readonly epilog: XmlRemark[] = [];
  private readonly warnings: Problem[] = [];
  private root?: XmlElement;
  private nodeCount = 0;

  constructor(
    private readonly source: SourceText,
    private readonly nodesBefore: number,
    private readonly spans?: TagSpan[],
  ) {
    this.cursor = new Cursor(source);
  }

  scan(): Omit<XmlDocument, 'encoding'> {
    const cursor: Cursor = this.cursor;
    for (let lead = cursor.space(); !cursor.done; lead = cursor.space()) {
      const start = cursor.offset;
      if (!cursor.at('<')) this.text(lead, start);
      else if (cursor.take('</')) this.endTag(lead, start);
      else if (cursor.take('<!--')) {
        this.addComment(lead, cursor.through('-->', 'this comment', start));
      } else if (cursor.take('<?')) this.instruction(lead, start);
      else if (cursor.take('<![CDATA[')) {
        this.addText(lead, start, cursor.through(']]>', 'this CDATA section', start), true);
      } else if (cursor.at('<!DOCTYPE') && this.open.length === 0) this.doctype(lead, start);
      else this.startTag(lead);
      enforce('totalNodes', this.nodesBefore + this.weight, () => this.source.placeAt(start));
    }
    const unclosed = this.open.at(-1);
    if (unclosed) cursor.refuse(`<${unclosed.tag}> is never closed`, unclosed.offset);
    if (!this.root) {
      cursor.refuse(
        cursor.text.trim() === '' ? 'the file is empty' : 'the file has no XML element',
        0,
      );
    }
    const { source, root, prolog, epilog, weight, warnings } = this;
    return { source, root, prolog, epilog, nodeCount: weight, warnings };
  }

  /** A warning takes as much memory as several nodes. */
  private get weight(): number {
    return this.nodeCount + 4 * this.warnings.length;
  }

  private add(node: XmlNode): void {
    this.nodeCount += node.kind === 'element' ? 1 + node.attributes.length : 1;
    const parent = this.open.at(-1);
    if (parent) parent.content.push(node);
    else if (node.kind === 'element') this.root ??= node;
    else (this.root ? this.epilog : this.prolog).push(node);
  }

  private addComment(lead: string, text: string): void {
    this.add({ kind: 'comment', markup: comment(text), lead });
  }

  private startTag(lead: string): void {
    const { element, written } = scanStartTag(this.cursor, lead, this.warnings);
    const kind = element.endLead === undefined ? 'empty' : 'start';
    this.spans?.push({
      kind,
      tag: element.tag,
      start: element.offset,
      end: this.cursor.offset,
      attributes: written,
    });
    enforce('elementDepth', this.open.length + 1, () => this.source.placeAt(element.offset));
    this.add(element);
    if (kind === 'empty') this.closed(element);
    else this.open.push(element);
  }

  private endTag(lead: string, start: number): void {
    const cursor: Cursor = this.cursor;
    const tag = cursor.name();
    const element = this.open.pop();
    if (!element) cursor.refuse(`the end tag </${tag}> closes nothing`, start);
    if (tag !== element.tag) {
      const related = [
        { ...this.source.placeAt(element.offset), note: `<${element.tag}> opens here` },
      ];
      cursor.refuse(`the end tag </${tag}> does not match <${element.tag}>`, start, { related });
    }
    cursor.space();
    if (!cursor.take('>')) cursor.refuse(`the end tag </${tag}> is not closed with >`, start);
    this.spans?.push({ kind: 'end', tag, start, end: cursor.offset, attributes: [] });
    element.endLead = lead;
    this.closed(element);
  }

  private closed(element: XmlElement): void {
    if (this.open.length > 0 || element === this.root) return;
    const message = `<${element.tag}> stands after the root element, where it is ignored; it is kept as a comment`;
    this.warnings.push(warning('second-root', message, this.source.placeAt(element.offset)));
    this.addComment(
      element.lead,
      ` ${this.cursor.text.slice(element.offset, this.cursor.offset)} `,
    );
  }

  private text(lead: string, start: number): void {
    const { cursor } = this;
    const next = cursor.text.indexOf('<', start);
    let end = next < 0 ? cursor.text.length : next;
    while (' \t\r\n'.includes(cursor.text.charAt(end - 1))) end--;
    cursor.offset = end;
    this.addText(lead, start, cursor.text.slice(start, end), false);
  }

  private addText(lead: string, start: number, text: string, literal: boolean): void {
    if (this.open.length === 0) {
      if (writable(text).trim() !== '') this.addComment(lead, ` ${text} `);
      return;
    }
    const escaped = literal || holdsUnwritable(text);
    const markup = escaped ? escapeMarkup(text) : repairMarkup(text).replaceAll(']]>', ']]&gt;');
    this.add({ kind: 'text', markup: withLineFeeds(markup), lead, offset: start });
    const hint = /^\s/.test(text)
      ? 'it starts with an invisible character, such as a no-break space'
      : undefined;
    const message = 'stray text stands between elements; it is kept as it is';
    this.warnings.push(warning('stray-text', message, { ...this.source.placeAt(start), hint }));
  }

  private instruction(lead: string, start: number): void {
    const name = this.cursor.name();
    if (name === '') this.cursor.refuse('a name must follow "<?"', start);
    const body = writable(name + this.cursor.through('?>', 'this <? tag', start));
    if (INSTRUCTION.test(body)) this.add({ kind: 'comment', markup: `<?${body}?>`, lead });
    else if (name.toLowerCase() !== 'xml') this.addComment(lead, ` ${body} `);
  }

  private doctype(lead: string, start: number): void {
    const { cursor } = this;
    let depth = 0;
    do {
      const piece = cursor.match(DOCTYPE_PIECE);
      if (piece === '') cursor.refuse('this DOCTYPE is malformed or never closed', start);
      depth += Number(piece === '<!') - Number(piece === '>');
    } while (depth > 0);
    this.addComment(lead, ` ${cursor.text.slice(start, cursor.offset)} `);
  }
}

/** `nodesBefore` is what other files of the same job have already used of the limit on nodes. */
export function scan(source: SourceText, nodesBefore: number): Omit<XmlDocument, 'encoding'> {
  return new Scanner(source, nodesBefore).scan();
}

export function scanTags(source: SourceText): TagSpan[] {
  const spans: TagSpan[] = [];
  new Scanner(source, 0, spans).scan();
  return spans;
}
