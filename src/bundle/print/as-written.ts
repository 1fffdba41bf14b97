import { isAllowComment, withoutEffect } from '../../deck/allow-comments';
import { type Assignment, wasSet } from '../../deck/edit/assignment';
import {
  type DeckAttribute,
  type DeckNode,
  type InputFile,
  lastDefinition,
  nameOf,
  type Rules,
} from '../../deck/node';
import { HEADER, lineStart, onOwnLine, remainsOf } from '../../deck/remarks';
import { excerpt } from '../../text/words';
import { comment } from '../../xml/escape';
import { valueOf, type XmlAttribute, type XmlNode, type XmlRemark } from '../../xml/tree';
import { documentOf, newAttribute, newElement } from '../../xml/write';

/** What differs between the merged tree and the deck to write. */
export interface Rewrite {
  rules: Rules;
  attributes: ReadonlyMap<DeckAttribute, DeckAttribute>;
  /** A comment to put before a node. */
  notes: ReadonlyMap<DeckNode, string>;
  assignments: ReadonlyMap<DeckAttribute | undefined, Assignment>;
  stripComments: boolean;
  /** Makes a value fit to be quoted in a comment. */
  published: (value: string) => string;
}

/** Once expanded, parameters change nothing. Left as elements, they would invite edits that have no effect. */
export function isSpent(section: DeckNode, rules: Rules): boolean {
  return rules === 'preprocessor' && section.tag === 'Parameters';
}

function usesXsi(node: DeckNode): boolean {
  return node.attributes.some(({ name }) => name.startsWith('xsi:')) || node.children.some(usesXsi);
}

function provenance(node: DeckNode, context: InputFile): string | undefined {
  const { file } = node.definitions[0].origin;
  const others = node.attributes
    .filter((attribute) => attribute.origin.file !== file && !wasSet(attribute))
    .map(({ origin }) => origin.file.label);
  if (others.length > 0) {
    return `from ${file.label}, with attributes from ${[...new Set(others)].join(', ')}`;
  }
  return file === context ? undefined : `from ${file.label}`;
}

function describeParameter(node: DeckNode, { published }: Rewrite): string | undefined {
  return node.tag === 'Parameter'
    ? `parameter ${nameOf(node)} was expanded to ${excerpt(published(valueOf(node, 'value') ?? ''), 200)}`
    : undefined;
}

function describeAssignment({ name, replaced }: Assignment, { published }: Rewrite): string {
  return `set by geos-deck: ${name} was ${replaced ? `"${excerpt(published(replaced.value), 200)}"` : 'left to its default'}`;
}

const XSI = newAttribute('xmlns:xsi', 'http://www.w3.org/2001/XMLSchema-instance');

/** GEOS does without this declaration, but strict readers do not. */
export function missingNamespace(root: DeckNode): XmlAttribute[] {
  return valueOf(root, XSI.name) === undefined && usesXsi(root) ? [XSI] : [];
}

/** What stands side by side in one element, or in the file. */
class Content {
  readonly nodes: XmlNode[] = [];
  /** Set after a comment of ours, which has taken the white space before the next node. */
  private nextLead?: string;

  constructor(private readonly rewrite: Rewrite) {}

  /** The lead that the next node gets in the place of its own. */
  private takeLead(own: string): string {
    const lead = this.nextLead ?? own;
    this.nextLead = undefined;
    return lead;
  }

  /** An allow comment counts only on a line of its own before an element. */
  addRemarks(remarks: readonly XmlRemark[], isBeforeElement: boolean = false): void {
    for (const remark of remarks) {
      const { kind } = remark;
      if (kind === 'comment' && this.rewrite.stripComments) continue;
      const allows = isAllowComment(remark);
      const lead = allows && isBeforeElement ? onOwnLine(remark.lead) : remark.lead;
      const markup = allows && !isBeforeElement ? withoutEffect(remark.markup) : remark.markup;
      this.nodes.push({ kind, lead: this.takeLead(lead), markup });
    }
  }

  private addNote(text: string | undefined, lead: string): void {
    if (text === undefined || this.rewrite.stripComments) return;
    this.addRemarks([{ kind: 'comment', lead: onOwnLine(lead), markup: comment(` ${text} `) }]);
    this.nextLead = lineStart(lead);
  }

  private addChild(node: DeckNode, context: InputFile): void {
    const [{ origin, element }] = node.definitions;
    const { before } = node;
    // The note on where a part came from goes before that part's own comments.
    const own = before.findIndex((remark) => remark.origin.file === origin.file);
    const split = own < 0 ? before.length : own;
    this.addRemarks(before.slice(0, split), true);
    this.addNote(provenance(node, context), before[split]?.lead ?? element.lead);
    this.addRemarks(before.slice(split), true);
    this.addNote(this.rewrite.notes.get(node), element.lead);
    for (const attribute of node.attributes) {
      const assignment = this.rewrite.assignments.get(attribute);
      if (assignment) this.addNote(describeAssignment(assignment, this.rewrite), element.lead);
    }
    this.addElement(node, element.lead);
    this.addRemarks(node.after);
  }

  addElement(node: DeckNode, lead: string, first: XmlAttribute[] = []): void {
    const { rewrite } = this;
    const inner = new Content(rewrite);
    inner.addRemarks(node.inside);
    let context = node.definitions[0].origin.file;
    for (const child of node.children) {
      if (isSpent(child, rewrite.rules)) {
        inner.addRemarks(remainsOf(child, (each) => describeParameter(each, rewrite)));
      } else {
        inner.addChild(child, context);
        context = child.definitions[0].origin.file;
      }
    }
    const endLeads = node.definitions.flatMap(({ element }) => element.endLead ?? []);
    const isEmpty = endLeads.length + node.children.length + node.inside.length === 0;
    const endLead = endLeads.find((each) => each.includes('\n')) ?? endLeads[0] ?? lineStart(lead);
    const attributes = node.attributes.map((each) => rewrite.attributes.get(each) ?? each);
    this.nodes.push({
      ...newElement(node.tag, this.takeLead(lead), [...first, ...attributes], inner.nodes),
      tail: lastDefinition(node).element.tail,
      endLead: isEmpty ? undefined : endLead,
    });
  }
}

/** A merged deck as XML, in the author's own layout. */
export function printDeck(root: DeckNode, rewrite: Rewrite): string {
  const file = new Content(rewrite);
  file.addRemarks([{ kind: 'comment', lead: '\n', markup: HEADER }, ...root.before], true);
  file.addElement(root, onOwnLine(root.definitions[0].element.lead), missingNamespace(root));
  file.addRemarks(root.after);
  return documentOf(file.nodes);
}
