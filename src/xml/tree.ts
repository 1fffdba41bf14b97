import type { Problem } from '../problems/problem';
import type { Encoding } from './encoding';
import type { SourceText } from './source-text';

// Each `lead` is the white space before a node. All kept text is well-formed XML with LF line ends.

export interface XmlAttribute {
  name: string;
  /** What a reader gets: references expanded, newlines and tabs as spaces. */
  value: string;
  /** What stands between the quotes. */
  raw: string;
  lead: string;
  /** From the end of the name through the opening quote, as a rule `="`. */
  opening: string;
  /** Of the name, in the source text. */
  offset: number;
  /** Kept free for the first reading of the file, which then needs no copy of each attribute. */
  origin?: unknown;
}

export interface XmlElement {
  kind: 'element';
  tag: string;
  attributes: XmlAttribute[];
  content: XmlNode[];
  lead: string;
  /** The white space that ends the start tag. */
  tail: string;
  /** The white space before the end tag; undefined for `<a/>`. */
  endLead: string | undefined;
  offset: number;
  /** Tells apart the elements that edits have made, since their offsets are borrowed. Below 0. */
  serial?: number;
}

/** Anything but an element. A processing instruction counts as a comment. */
export interface XmlRemark {
  kind: 'comment' | 'text';
  markup: string;
  lead: string;
  /** Of stray text, in the source text. */
  offset?: number;
}

export type XmlNode = XmlElement | XmlRemark;

export interface XmlDocument {
  source: SourceText;
  encoding: Encoding;
  /** For a file that is not UTF-8: its text, with the bytes that had to be guessed at held as in a file name. */
  byteText?: string;
  root: XmlElement;
  /** What stands before and after the root, all as comments. */
  prolog: XmlRemark[];
  epilog: XmlRemark[];
  /** What counts toward the limit on total size: elements, attributes and remarks, and each warning as several. */
  nodeCount: number;
  warnings: Problem[];
}

export function childElements(element: XmlElement): XmlElement[] {
  return element.content.filter((node) => node.kind === 'element');
}

/** The element and all below it, in document order. */
export function allElements(element: XmlElement, found: XmlElement[] = []): XmlElement[] {
  found.push(element);
  for (const node of element.content) if (node.kind === 'element') allElements(node, found);
  return found;
}

export function attributeOf<T extends { name: string }>(
  holder: { attributes: T[] },
  name: string,
): T | undefined {
  // This is the most asked of all functions, and a loop is quicker than `find` until the engine has warmed up.
  const { attributes } = holder;
  for (let index = 0; index < attributes.length; index++) {
    if (attributes[index]!.name === name) return attributes[index];
  }
  return undefined;
}

export function valueOf(
  holder: { attributes: { name: string; value: string }[] },
  name: string,
): string | undefined {
  return attributeOf(holder, name)?.value;
}

/** Where an attribute's two quotes stand in the text that it was read from. */
export function quotesOf(
  text: string,
  { opening, offset }: XmlAttribute,
): { open: number; close: number } {
  const quote = opening.slice(-1);
  const open = text.indexOf(quote, offset);
  return { open, close: text.indexOf(quote, open + 1) };
}

/** The value with the author's line breaks, where they can be told from character references. */
export function laidOutValue({ raw, value }: XmlAttribute): string {
  return raw.includes('&') ? value : raw;
}

/** A path that is written at or after `offset`, as GEOS gives it to the file system: with the file's own bytes. */
export function asBytes({ source, byteText }: XmlDocument, offset: number, path: string): string {
  const start = byteText?.length === source.text.length ? source.text.indexOf(path, offset) : -1;
  return start < 0 ? path : (byteText as string).slice(start, start + path.length);
}
