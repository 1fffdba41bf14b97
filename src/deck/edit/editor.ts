import type { ProblemCode } from '../../problems/codes';
import { fail } from '../../problems/failure';
import { withValue } from '../../xml/escape';
import { attributeOf, type XmlAttribute } from '../../xml/tree';
import { newAttribute, newElement } from '../../xml/write';
import { isAllowComment } from '../allow-comments';
import type { Deck } from '../deck';
import { isOrdered } from '../meaning/structure';
import type { MergedDeck } from '../merge/merge-files';
import { Model } from '../model';
import {
  at,
  type DeckAttribute,
  type DeckNode,
  type ElementSpot,
  identityOf,
  lastDefinition,
  nodeOf,
  type Remark,
  type Spot,
  withOrigin,
} from '../node';
import { lineStart } from '../remarks';
import { spotOf } from '../values';
import { type ElementEdit, SourceEdits } from './source-edits';

const copyOf = (node: DeckNode): DeckNode => ({ ...node, children: node.children.map(copyOf) });

/** The line break and indent that some white space ends with. */
const lineStartOr = (lead: string | undefined, otherwise: string): string =>
  lead?.includes('\n') ? lineStart(lead) : otherwise;

function withAttribute<T extends XmlAttribute>(attributes: T[], attribute: T): T[] {
  const old = attributeOf({ attributes }, attribute.name);
  if (!old) {
    return [
      ...attributes,
      { ...attribute, lead: lineStartOr((attributes.at(-1) ?? attribute).lead, ' ') },
    ];
  }
  return attributes.with(attributes.indexOf(old), { ...attribute, lead: old.lead });
}

/**
 * The one way to edit a deck. It is asked in terms of GEOS's objects, and makes each edit in the
 * definitions, as a person would. Reading the files with `edits` then gives the edited deck.
 */
export class DeckEditor<Read extends MergedDeck = Deck> {
  readonly edits: SourceEdits;
  /** A copy of the merged deck, which follows the edits. */
  readonly root: DeckNode;
  /** The expanded values that an edit has dropped, and not put anywhere else. */
  protected readonly dropped = new Map<string, DeckAttribute>();
  private current?: Model<Read>;

  constructor(readonly deck: Read) {
    this.edits = new SourceEdits(deck.edits);
    this.root = copyOf(deck.root);
  }

  /** It is made anew after an edit, so a loop that edits should hold on to one. */
  get model(): Model<Read> {
    return (this.current ??= new Model(this.deck, this.root));
  }

  private editOf(definition: ElementSpot): ElementEdit {
    this.current = undefined;
    return this.edits.of(definition);
  }

  /** The definitions that give an attribute, also those that another overrides. */
  private giving(node: DeckNode, name: string): ElementSpot[] {
    return node.definitions.filter((each) =>
      attributeOf({ attributes: this.edits.attributesOf(each) }, name),
    );
  }

  /** An attribute as each definition gives it, with nothing expanded. */
  written(node: DeckNode, name: string): DeckAttribute[] {
    return node.definitions.flatMap((definition) => {
      const attribute = attributeOf({ attributes: this.edits.attributesOf(definition) }, name);
      return attribute ? withOrigin(attribute, definition.origin) : [];
    });
  }

  /** The attribute that GEOS gets, or else one that it checks and then overrides. */
  writtenAnywhere(node: DeckNode, name: string): DeckAttribute | undefined {
    const isRepeated = node.definitions.length > 1;
    return attributeOf(node, name) ?? (isRepeated ? this.written(node, name).at(-1) : undefined);
  }

  protected noteDropped(attribute: DeckAttribute | undefined): void {
    if (attribute?.unexpanded !== undefined) this.dropped.set(spotKey(attribute), attribute);
  }

  /**
   * Gives an object an attribute, which keeps its place, its parameters and its layout. It goes to
   * the definition that supplies the value. With `isRequired`, every definition gets it.
   */
  put(node: DeckNode, attribute: DeckAttribute, isRequired: boolean = false): void {
    const old = attributeOf(node, attribute.name);
    const supplier = (old && this.giving(node, attribute.name).at(-1)) ?? lastDefinition(node);
    const { unexpanded, ...plain } = attribute;
    const written = {
      ...(unexpanded === undefined ? plain : withValue(plain, unexpanded)),
      isPlaced: true,
    };
    for (const definition of node.definitions) {
      // A file that is included twice has the same element in two definitions.
      const isSupplier = spotKey(definition) === spotKey(supplier);
      if (!isRequired && !isSupplier) continue;
      const edit = this.editOf(definition);
      edit.attributes = withAttribute(edit.attributes, written);
    }
    this.noteDropped(old);
    if (unexpanded !== undefined) this.dropped.delete(spotKey(attribute));
    node.attributes = withAttribute(node.attributes, attribute);
  }

  /** As `put`, for a new value. Findings about it point at `spot`. */
  set(node: DeckNode, name: string, value: string, spot: Spot = spotOf(node, name)): void {
    this.put(node, attributeAt(spot, name, value));
  }

  /** Removes an attribute from every definition. Returns the one that GEOS got. */
  take(node: DeckNode, name: string): DeckAttribute | undefined {
    for (const edit of this.giving(node, name).map((each) => this.editOf(each))) {
      edit.attributes = edit.attributes.filter((each) => each.name !== name);
    }
    const taken = attributeOf(node, name);
    this.noteDropped(taken);
    node.attributes = node.attributes.filter((each) => each !== taken);
    return taken;
  }

  /** Changes an attribute in its place, in every definition that gives it. */
  rewrite(node: DeckNode, name: string, change: <T extends XmlAttribute>(old: T) => T): void {
    const changed = <T extends XmlAttribute>(attributes: T[]): T[] =>
      attributes.map((each) => (each.name === name ? change(each) : each));
    for (const edit of this.giving(node, name).map((each) => this.editOf(each))) {
      edit.attributes = changed(edit.attributes);
    }
    node.attributes = changed(node.attributes);
  }

  retag(node: DeckNode, tag: string): void {
    for (const edit of node.definitions.map((each) => this.editOf(each))) {
      if (edit.tag === node.tag) edit.tag = tag;
    }
    node.tag = tag;
  }

  /** Adds an object on a line of its own, as the last child. */
  add(parent: DeckNode, tag: string, cause?: Spot, comments: readonly Remark[] = []): DeckNode {
    // GEOS reads what a block includes after that block, so the end lies behind its last child.
    const last = parent.children.at(-1)?.definitions[0];
    const isAfterLast = last && this.deck.rules === 'geos' && last.element.tag !== 'Included';
    const anchor = isAfterLast ? last : lastDefinition(parent);
    const { origin } = anchor;
    const indented = `${lineStart(lastDefinition(parent).element.lead)}  `;
    const lead = lineStartOr(last?.element.lead, indented);
    const offset = cause?.origin === origin ? cause.offset : anchor.offset;
    const element = { ...newElement(tag, lead), offset, serial: this.edits.nextSerial() };
    const remarks = comments.map(({ kind, markup }) => ({ kind, markup, lead }));
    this.editOf(anchor)[isAfterLast ? 'followers' : 'appended'].push(...remarks, element);
    const node = nodeOf({ origin, offset, element });
    parent.children.push(node);
    return node;
  }

  /** Removes every definition of some children. */
  remove(parent: DeckNode, children: readonly DeckNode[]): void {
    for (const { definitions, attributes } of children) {
      for (const definition of definitions) this.editOf(definition).isRemoved = true;
      for (const attribute of attributes) this.noteDropped(attribute);
    }
    const gone = new Set(children);
    parent.children = parent.children.filter((child) => !gone.has(child));
  }

  /** Adds an object like another, with all that it holds and its comments. */
  copy(node: DeckNode, parent: DeckNode): DeckNode {
    const comments = [
      ...node.before,
      ...node.inside,
      ...node.after.filter((each) => !isAllowComment(each)),
    ];
    const copy = this.add(parent, node.tag, lastDefinition(node), comments);
    for (const attribute of node.attributes) this.put(copy, attribute);
    for (const child of node.children) this.copy(child, copy);
    return copy;
  }

  /** Puts a comment before the definition in which `spot` lies, or else before the last. */
  mark(node: DeckNode, text: string, spot?: Spot): void {
    const isOwn = ({ origin, offset }: Spot): boolean =>
      origin === spot?.origin && offset <= spot.offset;
    this.editOf(node.definitions.findLast(isOwn) ?? lastDefinition(node)).notes.push(text);
  }
}

export function attributeAt({ origin, offset }: Spot, name: string, value: string): DeckAttribute {
  return { ...withValue(newAttribute(name, ''), value), origin, offset };
}

export const spotKey = ({ origin, offset }: Spot): string => `${offset} ${origin.file.path}`;

/**
 * The preprocessor puts what is included before a block's last child, so taking that child away
 * can reorder the others. Fails if `merged`, which was read with the edits, has another order.
 */
export function refuseIfReordered(edited: DeckNode, merged: DeckNode, code: ProblemCode): void {
  const oldChildren = (node: DeckNode): DeckNode[] =>
    node.children.filter(
      (child) => child.definitions[0].element.serial === undefined && isOrdered(node, child),
    );
  const expected = oldChildren(edited);
  for (const [index, child] of oldChildren(merged).entries()) {
    const other = expected[index];
    if (!other || identityOf(other) === identityOf(child)) continue;
    const order = `${identityOf(child)} before ${identityOf(other)}`;
    fail(code, `after this edit the preprocessor would put ${order}, which can change the run`, {
      ...at(lastDefinition(child)),
      hint: 'flatten the deck first, and edit the result',
    });
  }
  const byIdentity = new Map(merged.children.map((child) => [identityOf(child), child]));
  for (const child of edited.children) {
    const same = byIdentity.get(identityOf(child));
    if (same && child.children.length > 0) refuseIfReordered(child, same, code);
  }
}
