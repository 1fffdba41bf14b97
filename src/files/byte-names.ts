import { isUtf8 } from 'node:buffer';

// A file name is bytes. In a string, each byte that is not UTF-8 is held as a lone surrogate, U+DC80 to U+DCFF.

const HELD_BYTE = /([\udc80-\udcff])/u;

export function holdByte(byte: string): string {
  return String.fromCharCode(0xdc00 + byte.charCodeAt(0));
}

export function holdsBytes(name: string): boolean {
  return HELD_BYTE.test(name);
}

/** The name as the system wants it. */
export function systemName(name: string): string | Buffer {
  if (!holdsBytes(name)) return name;
  const pieces = name.split(HELD_BYTE);
  return Buffer.concat(
    pieces.map((piece, index) =>
      index % 2 ? Buffer.of(piece.charCodeAt(0) & 0xff) : Buffer.from(piece),
    ),
  );
}

export function nameFromBytes(bytes: Buffer): string {
  const parts = bytes.toString('latin1').split('/');
  const decodePart = (part: string): string => {
    const partBytes = Buffer.from(part, 'latin1');
    return isUtf8(partBytes) ? partBytes.toString() : part.replace(/[\x80-\xff]/g, holdByte);
  };
  return parts.map(decodePart).join('/');
}

/** For people, and for names in a bundle: each held byte as the Latin-1 letter that it most likely is. */
export function readableName(name: string): string {
  return name.replace(new RegExp(HELD_BYTE, 'gu'), (held) =>
    String.fromCharCode(held.charCodeAt(0) & 0xff),
  );
}
