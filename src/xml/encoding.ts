import { holdByte } from '../files/byte-names';

/** How characters map to bytes. `legacy` is a guess: some of the bytes are not UTF-8. */
export type Encoding =
  'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'latin1' | 'legacy';

const MARKS: [Encoding, string][] = [
  ['utf-32le', '\xff\xfe\0\0'],
  ['utf-32be', '\0\0\xfe\xff'],
  ['utf-16le', '\xff\xfe'],
  ['utf-16be', '\xfe\xff'],
  ['utf-8', '\xef\xbb\xbf'],
];

/** Where the zero bytes stand when unmarked text starts with ASCII. */
const ZERO_PATTERNS: Record<string, Encoding> = {
  x000: 'utf-32le',
  '000x': 'utf-32be',
  x0x0: 'utf-16le',
  '0x0x': 'utf-16be',
};

/** Bytes 0x80 to 0x9F of Windows-1252. Node's own decoder for it differs between versions. */
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';
const UTF8_SEQUENCE_OR_HIGH_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** The Unicode encoding that the first bytes reveal, and the length of its byte-order mark. */
export function sniffUnicode(
  bytes: Buffer,
): { encoding: Encoding; markLength: number } | undefined {
  const start = bytes.toString('latin1', 0, 4);
  const marked = MARKS.find(([, mark]) => start.startsWith(mark));
  if (marked) return { encoding: marked[0], markLength: marked[1].length };
  const encoding = ZERO_PATTERNS[[...start].map((char) => (char === '\0' ? '0' : 'x')).join('')];
  return encoding && { encoding, markLength: 0 };
}

export function unitBytes(encoding: Encoding): number {
  return encoding.startsWith('utf-32') ? 4 : encoding.startsWith('utf-16') ? 2 : 1;
}

/** The code unit at a byte offset. */
export function unitAt(bytes: Buffer, offset: number, encoding: Encoding): number {
  const width = unitBytes(encoding);
  return encoding.endsWith('be')
    ? bytes.readUIntBE(offset, width)
    : bytes.readUIntLE(offset, width);
}

function decodeWide(bytes: Buffer, encoding: Encoding): string {
  if (unitBytes(encoding) === 2) {
    const whole = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return (encoding === 'utf-16be' ? whole.swap16() : whole).toString('utf16le');
  }
  const chars: string[] = [];
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const point = unitAt(bytes, offset, encoding);
    chars.push(point > 0x10ffff ? '\ufffd' : String.fromCodePoint(point));
  }
  return chars.join('');
}

function decodeLegacy(bytes: Buffer, declared: string | undefined): string {
  try {
    const decoder = new TextDecoder(declared);
    if (!/^(utf-|windows-1252)/.test(decoder.encoding)) return decoder.decode(bytes);
  } catch {
    // An encoding that Node does not know is read like an undeclared one.
  }
  return decodeMixed(bytes, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80] ?? byte);
}

/** Files edited on several systems mix UTF-8 with single Western bytes. */
function decodeMixed(bytes: Buffer, decodeSingle: (byte: string) => string): string {
  return bytes
    .toString('latin1')
    .replace(UTF8_SEQUENCE_OR_HIGH_BYTE, (run) =>
      run.length > 1 ? Buffer.from(run, 'latin1').toString('utf8') : decodeSingle(run),
    );
}

/** The text of a `legacy` file as GEOS passes it on to the file system. */
export function byteText(bytes: Buffer): string {
  return decodeMixed(bytes.subarray(sniffUnicode(bytes)?.markLength ?? 0), holdByte);
}

/** Decodes as pugixml does, and gives bytes that it would pass through blindly their likeliest meaning. */
export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const unicode = sniffUnicode(bytes);
  const body = bytes.subarray(unicode?.markLength ?? 0);
  if (unicode && unicode.encoding !== 'utf-8') {
    return { text: decodeWide(body, unicode.encoding), encoding: unicode.encoding };
  }
  const declared = /^<\?xml\s[^?]*encoding\s*=\s*["']([\w.-]+)/.exec(
    bytes.toString('latin1', 0, 200),
  )?.[1];
  if (/^(iso-8859-1|latin1)$/i.test(declared ?? '')) {
    return { text: body.toString('latin1'), encoding: 'latin1' };
  }
  const text = body.toString('utf8');
  const isUtf8 = !text.includes('\ufffd') || Buffer.from(text).equals(body);
  return isUtf8
    ? { text, encoding: 'utf-8' }
    : { text: decodeLegacy(body, declared), encoding: 'legacy' };
}
