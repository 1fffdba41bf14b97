import type { Assignment } from '../../deck/assign/assign';
import { wasSet } from '../../deck/assign/origin';
import {
  type DeckAttribute,
  type DeckNode,
  type InputFile,
  lastDefinition,
  nameOf,
  type Remark,
  type Rules,
} from '../../deck/model';
import { HEADER, lineStart, remainsOf } from '../../deck/remarks';
import { excerpt } from '../../text/words';
import { comment } from '../../xml/escape';
import { valueOf } from '../../xml/tree';

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** What differs between the merged tree and the deck to write. */
export interface Rewrite {
  rules: Rules;
  attributes: ReadonlyMap<DeckAttribute, DeckAttribute>;
  /** A comment to put before a node. */
  notes: ReadonlyMap<DeckNode, string>;
  assignments: ReadonlyMap<DeckAttribute, Assignment>;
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

/** GEOS does without this declaration, but strict readers do not. */
export function missingNamespace(root: DeckNode): string {
  return valueOf(root, 'xmlns:xsi') === undefined && usesXsi(root)
    ? ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
    : '';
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

function describeAssignment({ attribute, replaced }: Assignment, { published }: Rewrite): string {
  return `set by geos-deck: ${attribute.name} was ${replaced ? `"${excerpt(published(replaced.value), 200)}"` : 'left to its default'}`;
}

class Printer {
  private readonly pieces: string[] = [];
  /** Set after a comment of ours, which has taken the white space that stood before the next item. */
  private nextLead?: string;

  constructor(private readonly rewrite: Rewrite) {}

  document(root: DeckNode): string {
    this.pieces.push(DECLARATION, this.rewrite.stripComments ? '' : `\n${HEADER}`);
    this.remarks(root.before);
    const { lead } = root.definitions[0].element;
    this.element(root, lead.includes('\n') ? lead : '\n', missingNamespace(root));
    this.remarks(root.after);
    return `${this.pieces.join('')}\n`;
  }

  private item(lead: string, markup: string): void {
    this.pieces.push(this.nextLead ?? lead, markup);
    this.nextLead = undefined;
  }

  private remarks(remarks: readonly Remark[]): void {
    for (const { kind, lead, markup } of remarks) {
      if (kind === 'text' || !this.rewrite.stripComments) this.item(lead, markup);
    }
  }

  private note(text: string | undefined, lead: string): void {
    if (text === undefined || this.rewrite.stripComments) return;
    this.item(lead.includes('\n') ? lead : '\n', comment(` ${text} `));
    this.nextLead = lineStart(lead);
  }

  private child(node: DeckNode, context: InputFile): void {
    const [{ origin, element }] = node.definitions;
    // The note on where a part came from goes before that part's own comments.
    const own = node.before.findIndex((remark) => remark.origin.file === origin.file);
    const split = own < 0 ? node.before.length : own;
    this.remarks(node.before.slice(0, split));
    this.note(provenance(node, context), node.before[split]?.lead ?? element.lead);
    this.remarks(node.before.slice(split));
    this.note(this.rewrite.notes.get(node), element.lead);
    for (const attribute of node.attributes) {
      const assignment = this.rewrite.assignments.get(attribute);
      if (assignment) this.note(describeAssignment(assignment, this.rewrite), element.lead);
    }
    this.element(node, element.lead);
    this.remarks(node.after);
  }

  private element(node: DeckNode, lead: string, namespace: string = ''): void {
    let tag = `<${node.tag}${namespace}`;
    for (const written of node.attributes) {
      const { lead: space, name, opening, raw } = this.rewrite.attributes.get(written) ?? written;
      tag += space + name + opening + raw + opening.slice(-1);
    }
    tag += lastDefinition(node).element.tail;
    const endLeads = node.definitions.flatMap(({ element }) => element.endLead ?? []);
    if (endLeads.length + node.children.length + node.inside.length === 0) {
      return this.item(lead, `${tag}/>`);
    }
    this.item(lead, `${tag}>`);
    this.remarks(node.inside);
    let context = node.definitions[0].origin.file;
    for (const child of node.children) {
      if (isSpent(child, this.rewrite.rules)) {
        this.remarks(remainsOf(child, (each) => describeParameter(each, this.rewrite)));
        continue;
      }
      this.child(child, context);
      context = child.definitions[0].origin.file;
    }
    this.item(
      endLeads.find((endLead) => endLead.includes('\n')) ?? endLeads[0] ?? lineStart(lead),
      `</${node.tag}>`,
    );
  }
}

/** A merged deck as XML, in the author's own layout. */
export function printDeck(root: DeckNode, rewrite: Rewrite): string {
  return new Printer(rewrite).document(root);
}
