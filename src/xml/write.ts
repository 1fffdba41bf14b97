// The one writer of XML. Whatever is to be written is first laid out as elements.
import { escapeMarkup } from './escape';
import type { XmlAttribute, XmlElement, XmlNode } from './tree';

export function startTagOf({ tag, attributes, tail, endLead }: XmlElement): string {
  let text = `<${tag}`;
  for (const { lead, name, opening, raw } of attributes) {
    text += lead + name + opening + raw + opening.slice(-1);
  }
  return text + tail + (endLead === undefined ? '/>' : '>');
}

export function endTagOf({ tag }: XmlElement): string {
  return `</${tag}>`;
}

export function markupOf(nodes: readonly XmlNode[]): string {
  const markup = (node: XmlNode): string => {
    if (node.kind !== 'element') return node.markup;
    if (node.endLead === undefined) return startTagOf(node);
    return startTagOf(node) + markupOf(node.content) + node.endLead + endTagOf(node);
  };
  return nodes.map((node) => node.lead + markup(node)).join('');
}

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** A whole file, to be saved as UTF-8. */
export function documentOf(nodes: readonly XmlNode[]): string {
  return `${DECLARATION}${markupOf(nodes)}\n`;
}

/** An attribute from which a reader gets exactly `value`. */
export function newAttribute(name: string, value: string, lead: string = ' '): XmlAttribute {
  const raw = escapeMarkup(value)
    .replaceAll('&apos;', "'")
    .replace(/[\t\n\r]/g, (char) => `&#${char.charCodeAt(0)};`);
  return { name, value, raw, lead, opening: '="', offset: 0 };
}

/** If it has content, its end tag stands under its start tag. */
export function newElement(
  tag: string,
  lead: string,
  attributes: XmlAttribute[] = [],
  content: XmlNode[] = [],
): XmlElement {
  const endLead = content.length > 0 ? lead : undefined;
  return { kind: 'element', tag, lead, attributes, content, tail: '', endLead, offset: 0 };
}
