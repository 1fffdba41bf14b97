import type { Origin } from '../../deck/node';
import { comment } from '../../xml/escape';
import { attributeOf, childElements, type XmlElement } from '../../xml/tree';
import { type VerbatimElement, VerbatimFile } from '../../xml/verbatim';
import { type DraftAttribute, DraftElement, lineStartOr } from './element';

/** The comment that tells what has been done to an element. */
function noteOn({ marks }: DraftElement): string {
  if (marks.length === 0) return '';
  const inAscii = [...new Set(marks)].join('; ').replace(/[^ -~]/g, '?');
  return comment(` upgraded: ${inAscii} `);
}

function asVerbatim(element: DraftElement, before: string = ''): VerbatimElement {
  const { tag, attributes, gap, tail, end } = element;
  const children: VerbatimElement[] = [];
  // A removed element leaves its note, and the comments that stood before it.
  let remains = '';
  for (const child of element.children) {
    if (child.isRemoved) {
      remains += child.marks.length > 0 ? child.gap + noteOn(child) : child.gap.trimEnd();
    } else {
      children.push(asVerbatim(child, remains));
      remains = '';
    }
  }
  const note = element.marks.length > 0 ? noteOn(element) + lineStartOr(gap, '') : '';
  return {
    gap: before + gap + note,
    tag,
    attributes,
    tail,
    children,
    end: end && { ...end, gap: remains + end.gap },
  };
}

/** One of the user's XML files, as a tree that may be edited. */
export class DraftFile {
  readonly root: DraftElement;
  /** The draft of each element of the parsed file. */
  readonly drafts = new Map<XmlElement, DraftElement>();
  /** Every attribute, as it was read. */
  readonly originals: DraftAttribute[] = [];
  private readonly verbatim: VerbatimFile;

  /** `expanded` gives the value that GEOS gets of the attribute at an offset. */
  constructor(
    readonly origin: Origin,
    bytes: Buffer,
    private readonly expanded: (offset: number) => string | undefined,
  ) {
    this.verbatim = new VerbatimFile(bytes, origin.document);
    this.root = this.draftOf(this.verbatim.root, origin.document.root);
  }

  /** The file's new bytes. Undefined if nothing has changed. */
  print(): Buffer | undefined {
    return this.verbatim.print(asVerbatim(this.root));
  }

  private draftOf(
    written: VerbatimElement,
    parsed: XmlElement,
    parent?: DraftElement,
  ): DraftElement {
    const { origin } = this;
    const { tag, gap, tail, end } = written;
    const draft = new DraftElement(tag, { origin, offset: parsed.offset });
    Object.assign(draft, { gap, tail, end, parent, isNew: false });
    this.drafts.set(parsed, draft);

    for (const attribute of written.attributes) {
      const { value = '', offset = parsed.offset } = attributeOf(parsed, attribute.name) ?? {};
      const read = {
        ...attribute,
        value: this.expanded(offset) ?? value,
        spot: { origin, offset },
      };
      draft.attributes.push(read);
      this.originals.push({ ...read });
    }
    const parsedChildren = childElements(parsed);
    draft.children = written.children.map((child, index) =>
      this.draftOf(child, parsedChildren[index] as XmlElement, draft),
    );
    return draft;
  }
}
