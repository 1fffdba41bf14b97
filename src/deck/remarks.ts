import { comment } from '../xml/escape';
import { allElements, type XmlElement, type XmlRemark } from '../xml/tree';
import { NO_REMARKS, type DeckNode, type Origin, type Remark } from './node';

/** Stands once at the top of every flat deck. It has no version, so that flattening again changes nothing. */
export const HEADER = '<!-- Flattened by geos-deck. -->';

/** The starts of the comments in which a deck holds its data: see bundle/embedded/. */
export const EMBEDDING_HEADER = '<!-- Flattened by geos-deck, with its data inside.';
export const MANIFEST_MARK = '<!-- geos-deck:manifest\n';
export const FILE_MARK = '<!-- geos-deck:file ';

const isOurs = (markup: string): boolean =>
  markup === HEADER || [EMBEDDING_HEADER, MANIFEST_MARK].some((start) => markup.startsWith(start));

/** Grows a node's own list in place: copying it for each of many includes would be quadratic. */
export function addRemarks(
  node: DeckNode,
  place: 'before' | 'inside' | 'after',
  remarks: readonly Remark[],
): void {
  if (node[place] === NO_REMARKS && remarks.length > 0) node[place] = [];
  for (const remark of remarks) (node[place] as Remark[]).push(remark);
}

/** The white space that starts a line at the same depth as the node that `lead` stands before. */
export function lineStart(lead: string): string {
  return `\n${lead.includes('\n') ? lead.slice(lead.lastIndexOf('\n') + 1) : ''}`;
}

export const onOwnLine = (lead: string): string => (lead.includes('\n') ? lead : '\n');

/** Comments from outside a file's root, each on a line of its own. */
export function outerRemarks(remarks: readonly XmlRemark[], origin: Origin): Remark[] {
  return remarks
    .filter(({ markup }) => !isOurs(markup))
    .map((remark) => ({
      ...remark,
      origin,
      lead: onOwnLine(remark.lead),
    }));
}

export function commentsIn(element: XmlElement, origin: Origin): Remark[] {
  return allElements(element)
    .flatMap(({ content }) => content.filter((node): node is XmlRemark => node.kind === 'comment'))
    .map((remark) => ({ ...remark, origin }));
}

/** A comment of our own, in the place of a node. */
function noteFor(node: DeckNode, text: string): Remark {
  const [{ origin, element }] = node.definitions;
  return { kind: 'comment', markup: comment(` ${text} `), lead: lineStart(element.lead), origin };
}

/** What is left of a node that is not written: its comments in order, and a note for any node that gets one. */
export function remainsOf(node: DeckNode, note: (node: DeckNode) => string | undefined): Remark[] {
  const text = note(node);
  return [
    ...node.before,
    ...(text === undefined ? [] : [noteFor(node, text)]),
    ...node.inside,
    ...node.children.flatMap((child) => remainsOf(child, note)),
    ...node.after,
  ].filter(({ kind }) => kind === 'comment');
}

/** Puts remarks after everything that a node holds so far. */
export function appendRemarks(holder: DeckNode, remarks: readonly Remark[]): void {
  const last = holder.children.findLast(({ tag }) => tag !== 'Included');
  if (last) addRemarks(last, 'after', remarks);
  else addRemarks(holder, 'inside', remarks);
}
