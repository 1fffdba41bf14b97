import { ByteStream } from '../files/byte-stream';
import { type MeshFile, meshSize, misread, refuseMesh } from './model';

/** An element of a VTK file, with the place of its data instead of the data. */
export interface OutlineElement {
  tag: string;
  attributes: Map<string, string>;
  children: OutlineElement[];
  data?: { start: number; end: number };
}

const LONGEST_TAG = 65_536;
const OPEN = 0x3c;
const BYTE_ORDER_MARK = Buffer.from('\ufeff');
const TAG = /^<(\/?)([\w:.-]+)((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/;
const ENTITIES: Record<string, string> = {
  '&lt;': '<',
  '&gt;': '>',
  '&amp;': '&',
  '&quot;': '"',
  '&apos;': "'",
};

const isSpace = (byte: number): boolean => byte === 32 || (byte >= 9 && byte <= 13);
export const firstNonSpace = (bytes: Buffer): number => bytes.findIndex((byte) => !isSpace(byte));

function attributesIn(text: string): Map<string, string> {
  const pairs = [
    ...Buffer.from(text, 'latin1')
      .toString()
      .matchAll(/([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g),
  ];
  return new Map(
    pairs.map(([, name = '', double, single = '']) => [
      name,
      (double ?? single).replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity),
    ]),
  );
}

/** A tag, a comment or a declaration. Most are short, so a short look comes first. */
async function nextMarkup(stream: ByteStream): Promise<RegExpExecArray> {
  for (const length of [512, LONGEST_TAG]) {
    const text = (await stream.peek(length)).toString('latin1', 0, length);
    const match = TAG.exec(text) ?? /^<!--[^]*?-->|^<\?[^]*?\?>/.exec(text);
    if (!match) continue;
    stream.pass(match[0].length);
    return match;
  }
  return refuseMesh(`it is not well-formed XML at byte ${stream.position}`);
}

/** Finds the elements of a VTK file in one pass and constant memory. The data of `AppendedData` runs to the file's end. */
export async function readOutline(file: MeshFile): Promise<OutlineElement> {
  const stream = new ByteStream(file.range(0, file.size));
  const top: OutlineElement = { tag: '', attributes: new Map(), children: [] };
  const open = [top];
  const commented = new Set<OutlineElement>();
  try {
    if (
      (await stream.peek(BYTE_ORDER_MARK.length))
        .subarray(0, BYTE_ORDER_MARK.length)
        .equals(BYTE_ORDER_MARK)
    ) {
      stream.pass(BYTE_ORDER_MARK.length);
    }
    for (let elements = 1; await stream.passUntil(firstNonSpace); elements++) {
      meshSize(elements, 'meshElements');
      const parent = open.at(-1) as OutlineElement;
      const start = stream.position;
      if (parent.tag === 'AppendedData') {
        if (String(await stream.take(1)) !== '_') {
          refuseMesh('its appended data does not start with _');
        }
        parent.data = { start: start + 1, end: file.size };
        open.length = 1;
        break;
      }
      if ((await stream.peek())[0] !== OPEN) {
        if (top.children.length === 0) refuseMesh('it does not start as XML in UTF-8 does');
        if (parent === top) refuseMesh('text follows its end');
        await stream.passUntil((bytes) => bytes.indexOf(OPEN));
        if (parent.data) refuseMesh('the data of an array is in several parts');
        if (commented.has(parent) && parent.tag === 'DataArray') {
          misread(
            'a comment stands before the numbers of an array, and VTK stops at it',
            'move it out of the <DataArray>',
          );
        }
        parent.data = { start, end: stream.position };
        continue;
      }
      const [markup, closes, tag, attributes = '', isEmpty] = await nextMarkup(stream);
      if (elements > 1 && /^<\?xml\s/.test(markup)) {
        refuseMesh('its XML declaration is not at its start');
      }
      if (tag === undefined) {
        commented.add(parent);
        continue;
      }
      if (closes) {
        if (open.pop()?.tag !== tag) refuseMesh(`</${tag}> does not match its start tag`);
        continue;
      }
      if (parent === top && top.children.length > 0) refuseMesh('an element follows its end');
      const element = { tag, attributes: attributesIn(attributes), children: [] };
      parent.children.push(element);
      if (!isEmpty) meshSize(open.push(element), 'elementDepth');
    }
  } finally {
    await stream.close();
  }
  if (open.length > 1) refuseMesh('it is cut off');
  const root = childOf(top, 'VTKFile') ?? refuseMesh('it is not a VTK file');
  return /^UInt(32|64)$/.test(root.attributes.get('header_type') ?? 'UInt32')
    ? root
    : refuseMesh('its header_type is neither UInt32 nor UInt64');
}

export function childOf(
  element: OutlineElement | undefined,
  tag: string,
): OutlineElement | undefined {
  return element?.children.find((child) => child.tag === tag);
}
