import { placeOf, type Spot } from '../deck/node';
import { FileReader } from '../files/reader';
import type { FileSource } from '../files/source';
import type { Place } from '../problems/problem';
import { firstIndexWhere } from '../text/order';
import { parseXml } from '../xml/parse';
import { SourceText } from '../xml/source-text';
import { childElements, type XmlDocument, type XmlElement } from '../xml/tree';
import type { Draft } from './draft/draft';
import type { DraftElement } from './draft/element';
import type { DraftFile } from './draft/file';

/** An edited text, whose places are those of the original that each part came from. */
class TracedText extends SourceText {
  constructor(
    { name, text }: SourceText,
    private readonly anchors: { offset: number; spot: Spot }[],
  ) {
    super(name, text);
  }

  override placeAt(offset: number): Required<Place> {
    const next = firstIndexWhere(
      this.anchors.length,
      (index) => (this.anchors[index]?.offset ?? 0) > offset,
    );
    const anchor = this.anchors[next - 1];
    return anchor ? placeOf(anchor.spot) : super.placeAt(offset);
  }
}

function tracedDocument({ root, origin }: DraftFile, bytes: Buffer): XmlDocument {
  const document = parseXml(bytes, origin.document.source.name);
  const anchorsIn = (
    element: XmlElement,
    draft: DraftElement | undefined,
  ): { offset: number; spot: Spot }[] => {
    if (!draft) return [];
    const drafts = draft.liveChildren;
    return [
      { offset: element.offset, spot: draft.spot },
      ...element.attributes.map(({ name, offset }) => ({ offset, spot: draft.spotOf(name) })),
      ...childElements(element).flatMap((child, index) => anchorsIn(child, drafts[index])),
    ];
  };
  return {
    ...document,
    source: new TracedText(document.source, anchorsIn(document.root, root)),
    warnings: origin.document.warnings,
  };
}

/** A reader that finds the edited files in the places of the originals. Both layouts are made from it, and so agree. */
export function readerOfDraft({ deck, files }: Draft): FileReader {
  const { source, signal } = deck.reader;
  const edited = new Map<string, { file: DraftFile; bytes: Buffer }>();
  for (const file of files) {
    const bytes = file.print();
    if (bytes) edited.set(file.origin.file.path, { file, bytes });
  }
  const { range } = source;
  const overlay: FileSource = {
    ...source,
    lookup(path) {
      const found = source.lookup(path);
      return found.kind === 'file'
        ? { ...found, size: edited.get(found.path)?.bytes.length ?? found.size }
        : found;
    },
    async *chunks(file) {
      const bytes = edited.get(file.path)?.bytes;
      yield* bytes ? [bytes] : source.chunks(file);
    },
    range:
      range &&
      async function* (file, start, end) {
        const bytes = edited.get(file.path)?.bytes;
        yield* bytes ? [bytes.subarray(start, end)] : range(file, start, end);
      },
  };
  const reader = new FileReader(overlay, signal);
  for (const [path, { file, bytes }] of edited) {
    const document = tracedDocument(file, bytes);
    void reader.once('xml', path, () => Promise.resolve(document));
  }
  return reader;
}
