import type { Digest, FoundFile } from '../files/source';
import { makesObject } from '../geos/objects';
import type { Vocabulary } from '../geos/vocabulary';
import type { Place, Problem, ProblemDetails } from '../problems/problem';
import {
  valueOf,
  type XmlAttribute,
  type XmlDocument,
  type XmlElement,
  type XmlRemark,
} from '../xml/tree';

export type Rules = 'geos' | 'preprocessor';

export interface InputFile extends FoundFile {
  /** The path from the main deck's folder. */
  label: string;
  /** `path`, unless its last link is not followed: a mesh's reader and its pieces then go by the link's name. */
  openedAs: string;
}

/** A file that was named but cannot be used. The problem has no place yet. */
export interface AbsentFile {
  kind: 'absent';
  label: string;
  problem: Problem;
  /** Where it was looked for. */
  sought: string;
  /** What a Git LFS pointer or a manifest records of it. */
  digest?: Digest;
}

export type Target = InputFile | AbsentFile;

/** One reading of an XML file. A file included twice has two. */
export interface Origin {
  file: InputFile;
  document: XmlDocument;
  includedBy?: Spot;
  /** The allow comments that reach all of this reading. */
  allowComments?: readonly Remark[];
}

export interface Spot {
  origin: Origin;
  offset: number;
}

export interface ElementSpot extends Spot {
  element: XmlElement;
}

export interface DeckAttribute extends XmlAttribute {
  origin: Origin;
  /** An edit has put it into its element, from the place that it tells. */
  isPlaced?: true;
  /** What the author wrote, if the value was made from parameters, units or expressions. */
  unexpanded?: string;
}

export interface Remark extends XmlRemark {
  origin: Origin;
}

/** An element of the deck. Once merged, it is one of GEOS's objects. */
export interface DeckNode {
  tag: string;
  attributes: DeckAttribute[];
  children: DeckNode[];
  /** Every element that went into this node, in the order read. */
  definitions: [ElementSpot, ...ElementSpot[]];
  /** If GEOS reads the object more than once: each of those readings, unmerged. */
  repeats?: readonly DeckNode[];
  /** Arrays that only an earlier definition set. They keep their length, and hold defaults. */
  leftovers?: readonly DeckAttribute[];
  /** In the effective model: the attributes with those that are written at their defaults. */
  withDefaults?: DeckAttribute[];
  /** Remarks travel with the element that they stand by. */
  before: readonly Remark[];
  inside: readonly Remark[];
  after: readonly Remark[];
}

export const NO_REMARKS: readonly Remark[] = [];

/** A node's attributes, and what earlier definitions have left in it. */
export function withLeftovers({ attributes, leftovers }: DeckNode): readonly DeckAttribute[] {
  return leftovers ? [...attributes, ...leftovers] : attributes;
}

/** An attribute of a definition, as that reading of its file has it. */
export function withOrigin(attribute: XmlAttribute, origin: Origin): DeckAttribute {
  const read = attribute as DeckAttribute;
  read.origin ??= origin;
  if (read.origin === origin || read.isPlaced) return read;
  const { name, value, raw, lead, opening, offset } = attribute;
  return { name, value, raw, lead, opening, offset, origin };
}

/** The node of one element, as yet without its content. */
export function nodeOf(definition: ElementSpot): DeckNode {
  const { element, origin } = definition;
  const attributes = element.attributes.map((attribute) => withOrigin(attribute, origin));
  const isShared = attributes.every((each, index) => each === element.attributes[index]);
  return {
    tag: element.tag,
    attributes: isShared ? (element.attributes as DeckAttribute[]) : attributes,
    children: [],
    definitions: [definition],
    before: NO_REMARKS,
    inside: NO_REMARKS,
    after: NO_REMARKS,
  };
}

export function lastDefinition(node: DeckNode): ElementSpot {
  return node.definitions.at(-1) as ElementSpot;
}

/** The object's name; an empty one counts as none. */
export function nameOf(node: DeckNode): string | undefined {
  return valueOf(node, 'name') || undefined;
}

export function identityOf(node: DeckNode): string {
  return nameOf(node) ?? node.tag;
}

/** Visits the nodes below `node` in order, each with GEOS's path to it, such as `/Solvers/flow`. */
export function walk(
  node: DeckNode,
  visit: (node: DeckNode, path: string) => void,
  path: string = '',
): void {
  for (const child of node.children) {
    const childPath = `${path}/${identityOf(child)}`;
    visit(child, childPath);
    walk(child, visit, childPath);
  }
}

/** The tag of the section that a path from `walk` lies in. */
export function sectionOf(path: string): string {
  const end = path.indexOf('/', 1);
  return path.slice(1, end < 0 ? undefined : end);
}

export function placeOf({ origin, offset }: Spot): Required<Place> {
  return origin.document.source.placeAt(offset);
}

/** File and line alone, for results that list many places. */
export function lineOf(spot: Spot): Place {
  const { file, line } = placeOf(spot);
  return { file, line };
}

export function chainTo(spot: Spot | undefined): Place[] | undefined {
  return spot && [lineOf(spot), ...(chainTo(spot.origin.includedBy) ?? [])];
}

/** Where a problem lies, with the includes that led there. */
export function at(spot: Spot): ProblemDetails {
  return { ...placeOf(spot), includeChain: chainTo(spot.origin.includedBy) };
}

/** The spot of some text inside a value, which may span lines; the attribute's own if it was not written there. */
export function spotIn(attribute: DeckAttribute, text: string): Spot {
  const { origin, offset, opening } = attribute;
  const source = origin.document.source.text;
  const start = source.indexOf(opening.slice(-1), offset) + 1;
  const found = source.slice(start, source.indexOf(opening.slice(-1), start)).indexOf(text);
  return found < 0 ? attribute : { origin, offset: start + found };
}

/** Visits the objects that GEOS reads, each with its path and its parent. It leaves out those that GEOS skips. */
export function walkRead(
  { root, vocabulary }: { root: DeckNode; vocabulary: Vocabulary },
  visit: (node: DeckNode, path: string, parent: DeckNode) => void,
): void {
  const enter = (node: DeckNode, parent: DeckNode, above: string): void => {
    if (node.tag === 'Included' || makesObject(vocabulary, parent.tag, node.tag) === 'no') return;
    const path = `${above}/${identityOf(node)}`;
    visit(node, path, parent);
    for (const child of node.children) enter(child, node, path);
  };
  for (const section of root.children) {
    if (vocabulary.sections.includes(identityOf(section))) enter(section, root, '');
  }
}

/** The children of a section. */
export function objectsIn(root: DeckNode, section: string): DeckNode[] {
  return root.children.find((child) => identityOf(child) === section)?.children ?? [];
}
