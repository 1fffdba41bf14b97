import type { DOMParser, Element } from '@xmldom/xmldom';
import { startsLikeGzip, startsLikeZip } from '../files/signatures';
import { fail } from '../problems/failure';
import { warning } from '../problems/problem';
import { byteText, decode } from './encoding';
import { scan } from './scan';
import { SourceText } from './source-text';
import { allElements, type XmlDocument, type XmlElement } from './tree';

/** xmldom gets the tags in batches, so that its DOM stays small however large the file is. */
const BATCH = 500;
const PLAIN_NAME = /^[A-Za-z][\w:]*$/;
/** Printable ASCII, tabs and line feeds, without quotes, `&`, `<` and `>`. */
const PLAIN_VALUE = /^[\t\n !#-%(-;=?-~]*$/;

function strictParser(): DOMParser {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most decks never need it, and it is slow to load
  const xmldom = require('@xmldom/xmldom') as typeof import('@xmldom/xmldom');
  return new xmldom.DOMParser({
    locator: false,
    normalizeLineEndings: (text: string): string => text,
    onError: (level: string, message: string): void => {
      if (level !== 'warning') throw new Error(message);
    },
  });
}

/** pugixml knows no namespaces. This hides them from xmldom. */
export function withoutNamespace(name: string): string {
  return name.replace(/^xmlns/, '_xmlns').replaceAll(':', '·');
}

function emptyTag({ tag, attributes }: XmlElement): string {
  const written = attributes.map(
    ({ name, opening, raw }) => ` ${withoutNamespace(name)}${opening}${raw}${opening.at(-1)}`,
  );
  return `<${withoutNamespace(tag)}${written.join('')}/>`;
}

/** Parses repaired tags strictly. That gives their values and proves that they can be written out again. */
function readValues(elements: XmlElement[], source: SourceText): void {
  const parser = strictParser();
  let parsed: Element | null;
  try {
    parsed = parser.parseFromString(`<tags>${elements.map(emptyTag).join('')}</tags>`, 'text/xml')
      .documentElement?.firstChild as Element;
  } catch {
    if (elements.length > 1) return elements.forEach((element) => readValues([element], source));
    const hint = 'look for an invisible character, such as a no-break space';
    fail('xml-syntax', 'a name in this tag is not a valid XML name', {
      ...source.placeAt(elements[0]?.offset ?? 0),
      hint,
    });
  }
  for (const element of elements) {
    for (const [index, attribute] of element.attributes.entries()) {
      const value = parsed?.attributes.item(index)?.value as string;
      // Sharing the equal string lets the batch's text be freed.
      attribute.value = value === attribute.raw ? attribute.raw : value;
    }
    parsed = parsed?.nextSibling as Element | null;
  }
}

/** Most tags have only ASCII names, and values that need no decoding. Those are settled here, as xmldom is slow. */
function readPlainValues({ tag, attributes }: XmlElement): boolean {
  if (
    !PLAIN_NAME.test(tag) ||
    !attributes.every(({ name, raw }) => PLAIN_NAME.test(name) && PLAIN_VALUE.test(raw))
  ) {
    return false;
  }
  for (const attribute of attributes) attribute.value = attribute.raw.replace(/[\t\n]/g, ' ');
  return true;
}

/** Reads XML as pugixml does, or fails with an `xml-syntax` or `limit` problem. `name` is for messages. */
export function parseXml(bytes: Buffer, name: string, nodesBefore: number = 0): XmlDocument {
  if (startsLikeZip(bytes) || startsLikeGzip(bytes)) {
    fail('xml-syntax', 'the file is compressed, not XML', {
      file: name,
      line: 1,
      column: 1,
      hint: 'unpack it first',
    });
  }
  const { text, encoding } = decode(bytes);
  const document: XmlDocument = { ...scan(new SourceText(name, text), nodesBefore), encoding };
  const elements = allElements(document.root);
  const intricate = elements.filter((element) => !readPlainValues(element));
  for (let start = 0; start < intricate.length; start += BATCH) {
    readValues(intricate.slice(start, start + BATCH), document.source);
  }
  if (encoding === 'legacy') {
    document.byteText = byteText(bytes);
    for (const { name, raw, offset } of elements.flatMap((element) => element.attributes)) {
      if (!/[\x80-\uffff]/.test(raw)) continue;
      const message = `the file is not UTF-8, so the accented characters in ${name} may have been misread`;
      document.warnings.push(
        warning('encoding', message, {
          ...document.source.placeAt(offset),
          hint: 'save it as UTF-8',
        }),
      );
    }
  }
  return document;
}
