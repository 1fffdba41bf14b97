import type { XmlAttribute } from './tree';

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

/** Characters that XML 1.0 has no way to write. */
export const UNWRITABLE = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const EVERY_UNWRITABLE = new RegExp(UNWRITABLE, 'gu');

export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

export function writable(text: string): string {
  return withLineFeeds(text).replace(EVERY_UNWRITABLE, ' ');
}

/** Safe as text and in either kind of quotes, in XML and in HTML. */
export function escapeMarkup(text: string): string {
  return text
    .replace(EVERY_UNWRITABLE, '\ufffd')
    .replace(/[&<>"']/g, (char) => ESCAPES[char] as string);
}

/** Escapes the `<` and `&` that pugixml reads as themselves, and leaves the references that it expands. */
export function repairMarkup(text: string): string {
  return text.replace(
    /<|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/g,
    (char) => ESCAPES[char] as string,
  );
}

export function holdsUnwritable(raw: string): boolean {
  if (UNWRITABLE.test(raw)) return true;
  if (!raw.includes('&#')) return false;
  return [...raw.matchAll(/&#(\d+|x[\da-fA-F]+);/g)].some(([, digits]) => {
    const point = Number(`0${digits}`);
    return point > 0x10ffff || UNWRITABLE.test(String.fromCodePoint(point));
  });
}

/** A well-formed comment around any text. */
export function comment(text: string): string {
  return `<!--${writable(text).replace(/-(?=-|$)/g, '- ')}-->`;
}

/** The attribute with another value. Line breaks in `text` are layout: a reader gets spaces. */
export function withValue<T extends XmlAttribute>(attribute: T, text: string): T {
  return { ...attribute, raw: escapeMarkup(text), value: text.replace(/[\t\n]/g, ' ') };
}
