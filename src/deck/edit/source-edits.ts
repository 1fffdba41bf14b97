import { entryOf, oncePer } from '../../text/remember';
import { comment } from '../../xml/escape';
import type { XmlAttribute, XmlElement, XmlNode, XmlRemark } from '../../xml/tree';
import { withoutEffect } from '../allow-comments';
import type { ElementSpot, Origin } from '../node';
import { lineStart, onOwnLine } from '../remarks';

/** What becomes of one element of a file. */
export interface ElementEdit {
  tag: string;
  attributes: XmlAttribute[];
  isRemoved?: boolean;
  /** What has been done to it, for a comment. */
  notes: string[];
  /** New nodes, just after it and at the end of its content. */
  followers: XmlNode[];
  appended: XmlNode[];
}

/** By `keyOf`. */
export type FileEdits = Map<number, ElementEdit>;

export const keyOf = ({ serial, offset }: XmlElement): number => serial ?? offset;

/** The edit of an element, which starts as one that changes nothing. */
export function editIn(edits: FileEdits, element: XmlElement): ElementEdit {
  const { tag, attributes } = element;
  return entryOf(edits, keyOf(element), () => ({
    tag,
    attributes,
    notes: [],
    followers: [],
    appended: [],
  }));
}

/** In ASCII, which every encoding has. */
export function noteOn({ notes }: ElementEdit): string | undefined {
  const text = [...new Set(notes)].join('; ').replace(/; upgraded: /g, '; ');
  return notes.length > 0 ? comment(` ${text.replace(/[^ -~]/g, '?')} `) : undefined;
}

function withEdits(element: XmlElement, edits: FileEdits): XmlElement {
  // Its entries are known by their identity, and no edit is of them.
  if (element.tag === 'Included') return element;
  const { tag, attributes, appended = [] } = { ...element, ...edits.get(keyOf(element)) };
  const content = editedNodes([...element.content, ...appended], edits);
  const endLead = element.endLead ?? (appended.length > 0 ? lineStart(element.lead) : undefined);
  return { ...element, tag, attributes, content, endLead };
}

/** Nodes that stand side by side, with all edits of them and within them. */
export function editedNodes(nodes: readonly XmlNode[], edits: FileEdits): XmlNode[] {
  const result: XmlNode[] = [];
  let remarks: XmlRemark[] = [];
  for (const node of nodes) {
    if (node.kind !== 'element') {
      const remark = { ...node };
      remarks.push(remark);
      result.push(remark);
      continue;
    }
    const edit = edits.get(keyOf(node));
    const markup = edit && noteOn(edit);
    if (markup) result.push({ kind: 'comment', markup, lead: onOwnLine(node.lead) });
    if (edit?.isRemoved) for (const remark of remarks) remark.markup = withoutEffect(remark.markup);
    else {
      result.push({ ...withEdits(node, edits), lead: markup ? lineStart(node.lead) : node.lead });
    }
    for (const follower of editedNodes(edit?.followers ?? [], edits)) result.push(follower);
    remarks = [];
  }
  return result;
}

/** The same for a reading of a file in every merge of a deck, and another for each reading. */
const readingOf: (origin: Origin) => string = oncePer(({ file, includedBy }: Origin) =>
  includedBy ? `${readingOf(includedBy.origin)} ${includedBy.offset}` : file.path,
);

/** Edits of a deck's XML files. The parsed files are shared, so they stay as they are. */
export class SourceEdits {
  private readonly byReading = new Map<string, FileEdits>();
  private made = 0;

  /** Starts from those of `earlier`, and leaves that alone. */
  constructor(earlier?: SourceEdits) {
    this.made = earlier?.made ?? 0;
    for (const [reading, edits] of earlier?.byReading ?? []) {
      const copies = [...edits].map(([key, edit]): [number, ElementEdit] => {
        const { notes, followers, appended } = edit;
        return [
          key,
          { ...edit, notes: [...notes], followers: [...followers], appended: [...appended] },
        ];
      });
      this.byReading.set(reading, new Map(copies));
    }
  }

  nextSerial(): number {
    return --this.made;
  }

  of({ origin, element }: ElementSpot): ElementEdit {
    return editIn(
      entryOf(this.byReading, readingOf(origin), (): FileEdits => new Map()),
      element,
    );
  }

  in(origin: Origin): FileEdits | undefined {
    return this.byReading.get(readingOf(origin));
  }

  /** A definition's attributes as they are now. */
  attributesOf({ origin, element }: ElementSpot): XmlAttribute[] {
    return (this.in(origin)?.get(keyOf(element)) ?? element).attributes;
  }

  /** The edited root of a reading. Undefined if that has no edits. */
  appliedTo(origin: Origin): XmlElement | undefined {
    const edits = this.in(origin);
    return edits && withEdits(origin.document.root, edits);
  }
}
