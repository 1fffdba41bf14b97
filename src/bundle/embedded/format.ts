import { isUtf8 } from 'node:buffer';
import { FILE_MARK, MANIFEST_MARK } from '../../deck/remarks';
import { isContained } from '../../files/paths';
import { fail } from '../../problems/failure';
import { entryOf } from '../../text/remember';
import { SourceText } from '../../xml/source-text';
import type { Manifest } from '../manifest';

// A deck that holds its data: the flat deck, then one comment for each file and one for the manifest.
// docs/manifest.md describes the format.

const CLOSE = '\n-->';
const END = `${CLOSE}\n`;

/** libxml2 refuses a comment of 10 MB, and escaping can triple a text. So a file may take several. */
const BYTES_PER_COMMENT = 3_000_000;
const NOT_TEXT = /[^\t\n\r\x20-\x7e\xa0-\ufffd]/;

/** No comment can hold `--`, and no XML the last two of these. */
function jsonInComment(json: string): string {
  return json.replace(
    /(?<=-)-|[\ufffe\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Cuts after a line where it can, so that lines stay whole. */
function piecesOf(bytes: Buffer): Buffer[] {
  const pieces: Buffer[] = [];
  let rest = bytes;
  while (rest.length > BYTES_PER_COMMENT) {
    const end = rest.lastIndexOf('\n', BYTES_PER_COMMENT - 1) + 1 || BYTES_PER_COMMENT;
    pieces.push(rest.subarray(0, end));
    rest = rest.subarray(end);
  }
  return [...pieces, rest];
}

/** `%` comes first, as the others bring it in. Editors and mail programs strip the white space that ends a line. */
function escapeText(text: string): string {
  return text
    .replaceAll('%', '%25')
    .replaceAll('\r', '%0D')
    .replace(/(?<=-)-/g, '%2D')
    .replace(/ (?=\n|$)/g, '%20')
    .replace(/\t(?=\n|$)/g, '%09');
}

function unescapeText(body: string): string {
  return body.replace(/%(25|0D|2D|20|09)/g, (escape) => decodeURIComponent(escape));
}

/** Whether a reader of format 2 would misread these comments. */
export const needsFormat3 = (comments: string): boolean => /%(20|09)\n/.test(comments);

/** The comments that hold a file, one at a time, so that the caller can stop at a limit. */
export function* fileComments(path: string, bytes: Buffer): Generator<string> {
  for (const piece of piecesOf(bytes)) {
    const text = piece.toString();
    const isText = isUtf8(piece) && !NOT_TEXT.test(text);
    const body = isText
      ? escapeText(text)
      : piece.toString('base64').replace(/.{76}(?=.)/g, '$&\n');
    yield `${FILE_MARK}${isText ? 'text' : 'base64'} ${jsonInComment(JSON.stringify(path))}\n${body}${END}`;
  }
}

export function manifestComment(manifest: Manifest): string {
  return MANIFEST_MARK + jsonInComment(JSON.stringify(manifest, null, 2)) + END;
}

export interface Unpacked {
  deck: Buffer;
  manifest: Buffer;
  files: Map<string, Buffer>;
}

function pathIn(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Takes such a file apart. Line ends, and the white space between the comments, make no difference. */
export function unpack(written: string, name: string): Unpacked {
  const text = written.replaceAll('\r\n', '\n');
  const refuse = (message: string, offset: number): never =>
    fail('bad-manifest', message, new SourceText(name, text).placeAt(offset));
  // What follows the deck is found from the end, since the user's own comments may hold anything.
  const manifestAt = text.lastIndexOf(MANIFEST_MARK);
  const manifestEnd = text.indexOf(CLOSE, manifestAt);
  if (manifestAt < 0 || manifestEnd < 0) {
    refuse('this deck says that it holds its data, but its end is cut off', text.length);
  }

  const pieces = new Map<string, Buffer[]>();
  let end = manifestAt;
  for (
    let start = text.lastIndexOf('<!--', end - 1);
    text.startsWith(FILE_MARK, start);
    start = text.lastIndexOf('<!--', end - 1)
  ) {
    const whole = text.slice(start + FILE_MARK.length, end).trimEnd();
    const {
      head = '',
      encoding,
      json = '',
    } = /^(?<head>(?<encoding>text|base64) (?<json>"[^\n]*")\n)/.exec(whole)?.groups ?? {};
    const path = pathIn(json);
    if (typeof path !== 'string' || !isContained(path)) {
      return refuse('this embedded file escapes its folder or has no usable name', start);
    }
    if (!whole.endsWith(CLOSE)) refuse('this embedded file is not closed as it was written', start);
    const body = whole.slice(head.length, -CLOSE.length);
    entryOf(pieces, path, () => []).push(
      encoding === 'text' ? Buffer.from(unescapeText(body)) : Buffer.from(body, 'base64'),
    );
    end = start;
  }
  return {
    deck: Buffer.from(`${text.slice(0, end).trimEnd()}\n`),
    manifest: Buffer.from(text.slice(manifestAt + MANIFEST_MARK.length, manifestEnd)),
    files: new Map([...pieces].map(([path, parts]) => [path, Buffer.concat(parts.reverse())])),
  };
}

/** An XML library that saves as ASCII writes other letters as references, even in comments, where they stand for nothing. */
export function withLettersRestored(text: string): string {
  return text.replace(/&#(\d{3,7}|x[\da-fA-F]{2,6});/g, (reference, digits: string) => {
    const point = Number(`0${digits}`);
    return point > 0x7f && point <= 0x10ffff ? String.fromCodePoint(point) : reference;
  });
}
