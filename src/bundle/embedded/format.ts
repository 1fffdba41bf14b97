import { isUtf8 } from 'node:buffer';
import { FILE_MARK, MANIFEST_MARK } from '../../deck/remarks';
import { isContained } from '../../files/paths';
import { fail } from '../../problems/failure';
import { decode } from '../../xml/encoding';
import { SourceText } from '../../xml/source-text';
import type { Manifest } from '../manifest';

// A deck that holds its data: the flat deck, then one comment for each file and one for the manifest.
// docs/manifest.md describes the format.

const END = '\n-->\n';

/** libxml2 refuses a comment of 10 MB, and escaping can triple a text. So a file may take several. */
const BYTES_PER_COMMENT = 3_000_000;
const NOT_TEXT = /[^\t\n\r\x20-\x7e\xa0-\ufffd]/;

/** No comment can hold `--`, and no XML the last two of these. */
function jsonInComment(json: string): string {
  return json.replace(/(?<=-)-|[\ufffe\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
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

export function fileComments(path: string, bytes: Buffer): string {
  return piecesOf(bytes)
    .map((piece) => {
      const text = isUtf8(piece) ? piece.toString() : undefined;
      const encoding = text === undefined || NOT_TEXT.test(text) ? 'base64' : 'text';
      const body =
        encoding === 'text'
          ? (text as string).replace(
              /%|\r|(?<=-)-/g,
              (char) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
            )
          : piece.toString('base64').replace(/.{76}(?=.)/g, '$&\n');
      return `${FILE_MARK}${encoding} ${jsonInComment(JSON.stringify(path))}\n${body}${END}`;
    })
    .join('');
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

/** Takes such a file apart. Line ends and a byte-order mark that an editor has put in make no difference. */
export function unpack(bytes: Buffer, name: string): Unpacked {
  const text = decode(bytes).text.replaceAll('\r\n', '\n');
  const refuse = (message: string, offset: number): never =>
    fail('bad-manifest', message, new SourceText(name, text).placeAt(offset));
  // What follows the deck is found from the end, since the user's own comments may hold anything.
  const manifestAt = text.lastIndexOf(`\n${MANIFEST_MARK}`) + 1;
  const manifestEnd = text.indexOf('\n-->', manifestAt);
  if (manifestAt === 0 || manifestEnd < 0)
    refuse('this deck says that it holds its data, but its end is cut off', text.length);
  const pieces = new Map<string, Buffer[]>();
  let end = manifestAt;
  for (
    let start = text.lastIndexOf('<!--', end - 1);
    text.startsWith(FILE_MARK, start);
    start = text.lastIndexOf('<!--', end - 1)
  ) {
    const bodyAt = text.indexOf('\n', start) + 1;
    const [, encoding, json = ''] =
      /^(text|base64) (".*")\n$/s.exec(text.slice(start + FILE_MARK.length, bodyAt)) ?? [];
    const path = pathIn(json);
    if (typeof path !== 'string' || !isContained(path))
      return refuse('this embedded file escapes its folder or has no usable name', start);
    if (!text.endsWith(END, end)) refuse('this embedded file is not closed as it was written', start);
    const body = text.slice(bodyAt, end - END.length);
    const piece =
      encoding === 'text'
        ? Buffer.from(body.replace(/%(25|0D|2D)/g, (escape) => decodeURIComponent(escape)))
        : Buffer.from(body, 'base64');
    pieces.set(path, [piece, ...(pieces.get(path) ?? [])]);
    end = start;
  }
  return {
    deck: Buffer.from(text.slice(0, end)),
    manifest: Buffer.from(text.slice(manifestAt + MANIFEST_MARK.length, manifestEnd)),
    files: new Map([...pieces].map(([path, parts]) => [path, Buffer.concat(parts)])),
  };
}
