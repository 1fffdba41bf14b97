import { type Encoding, unitAt, unitBytes } from './encoding';
import { escapeMarkup } from './escape';
import { laidOutValue, quotesOf, type XmlAttribute, type XmlDocument } from './tree';

const isQuote = (unit: number): boolean => unit === 0x22 || unit === 0x27;

function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text);
  const ascii = text.replace(/[\x80-\u{10ffff}]/gu, (char) => `&#${char.codePointAt(0)};`);
  const width = unitBytes(encoding);
  const bytes = Buffer.alloc(ascii.length * width);
  for (let index = 0; index < ascii.length; index++) {
    bytes[index * width + (encoding.endsWith('be') ? width - 1 : 0)] = ascii.charCodeAt(index);
  }
  return bytes;
}

/**
 * Gives attributes new values and leaves every other byte of the file as it was.
 * `edit` gets the old value with the author's line breaks.
 */
export function editValues(
  bytes: Buffer,
  document: XmlDocument,
  edits: Map<XmlAttribute, (old: string) => string>,
): Buffer {
  const { encoding, source } = document;
  const width = unitBytes(encoding);
  // The nth quote of the text is the nth quote of the bytes, whatever else decoding did.
  let textAt = 0;
  let byteAt = 0;
  const byteOfQuote = (offset: number): number => {
    for (; textAt <= offset; textAt++) {
      if (!isQuote(source.text.charCodeAt(textAt))) continue;
      while (!isQuote(unitAt(bytes, byteAt, encoding))) byteAt += width;
      byteAt += width;
    }
    return byteAt - width;
  };
  const pieces: Buffer[] = [];
  let copied = 0;
  for (const [attribute, edit] of [...edits].sort(([a], [b]) => a.offset - b.offset)) {
    const { open, close } = quotesOf(source.text, attribute);
    const lineEnd = /\r\n?/.exec(source.text.slice(open, close))?.[0] ?? '\n';
    const value = escapeMarkup(edit(laidOutValue(attribute))).replaceAll('\n', lineEnd);
    pieces.push(bytes.subarray(copied, byteOfQuote(open) + width), encode(value, encoding));
    copied = byteOfQuote(close);
  }
  return Buffer.concat([...pieces, bytes.subarray(copied)]);
}
