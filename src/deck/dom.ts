import { type Document, DOMImplementation, type Element, type Node } from '@xmldom/xmldom';
import { withoutNamespace } from '../xml/parse';
import { type DeckAttribute, type DeckNode, identityOf, withLeftovers } from './node';

export interface Match {
  /** GEOS's path to the node; empty for the root. */
  path: string;
  node: DeckNode;
  attribute?: DeckAttribute;
}

const PRECEDING = 2;
const FOLLOWING = 4;

/** A merged deck as a DOM, and what each of its elements and attributes stands for, in document order. */
export function domOf(
  root: DeckNode,
  attributesOf: (node: DeckNode) => readonly DeckAttribute[] = withLeftovers,
): { document: Document; matches: Map<Node, Match & { order: number }> } {
  const document = new DOMImplementation().createDocument(null, '');
  const matches = new Map<Node, Match & { order: number }>();

  // xmldom's own comparison walks the siblings, which makes every sort quadratic.
  function compareDocumentPosition(this: Node, other: Node): number {
    const own = matches.get(this);
    const theirs = matches.get(other);
    if (!own || !theirs) return document.compareDocumentPosition.call(this, other);
    return own === theirs ? 0 : theirs.order < own.order ? PRECEDING : FOLLOWING;
  }
  const register = (domNode: Node, match: Match): void => {
    domNode.compareDocumentPosition = compareDocumentPosition;
    matches.set(domNode, { ...match, order: matches.size });
  };
  const build = (node: DeckNode, path: string): Element => {
    const element = document.createElementNS(null, withoutNamespace(node.tag));
    register(element, { path, node });
    for (const attribute of attributesOf(node)) {
      const domAttribute = document.createAttributeNS(null, withoutNamespace(attribute.name));
      domAttribute.value = attribute.value;
      domAttribute.nodeValue = attribute.value;
      element.setAttributeNode(domAttribute);
      register(domAttribute, { path, node, attribute });
    }
    for (const child of node.children) {
      element.appendChild(build(child, `${path}/${identityOf(child)}`));
    }
    return element;
  };
  document.appendChild(build(root, ''));
  return { document, matches };
}
