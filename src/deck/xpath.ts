import { DOMImplementation, type Element, type Node } from '@xmldom/xmldom';
import { fail, reasonOf } from '../problems/failure';
import { withoutNamespace } from '../xml/parse';
import { identityOf, withLeftovers, type DeckAttribute, type DeckNode } from './model';

export interface Match {
  /** GEOS's path to the node; empty for the root. */
  path: string;
  node: DeckNode;
  attribute?: DeckAttribute;
}

/** Matches in document order, or the value of an expression such as `count(//Box)`. */
export type Selection = Match[] | string | number | boolean;

/** The part of the xpath package that is used here. Its own types assume a browser's DOM. */
interface XPathModule {
  parse(expression: string): {
    evaluate(options: { node: Node }): { toUnsortedArray(): Node[] } | { str?: string; num?: number; b?: boolean };
  };
}

const [PRECEDING, FOLLOWING] = [2, 4];

export function pathOf({ path, attribute }: Match): string {
  return (path || '/') + (attribute ? `@${attribute.name}` : '');
}

/** Prepares a merged deck for the user's own XPath expressions. */
export async function selector(root: DeckNode): Promise<(expression: string) => Selection> {
  const xpath = (await import('xpath')) as unknown as XPathModule;
  const document = new DOMImplementation().createDocument(null, '');
  const known = new Map<Node, Match & { order: number }>();
  const orderOf = (node: Node): number => known.get(node)?.order ?? -1;
  // xmldom's own comparison walks the siblings, which makes every sort quadratic.
  function compareDocumentPosition(this: Node, other: Node): number {
    return orderOf(other) < orderOf(this) ? PRECEDING : FOLLOWING;
  }
  const register = (domNode: Node, match: Match): void => {
    domNode.compareDocumentPosition = compareDocumentPosition;
    known.set(domNode, { ...match, order: known.size });
  };
  const build = (node: DeckNode, path: string): Element => {
    const element = document.createElementNS(null, withoutNamespace(node.tag));
    register(element, { path, node });
    for (const attribute of withLeftovers(node)) {
      const domAttribute = document.createAttributeNS(null, withoutNamespace(attribute.name));
      domAttribute.value = domAttribute.nodeValue = attribute.value;
      element.setAttributeNode(domAttribute);
      register(domAttribute, { path, node, attribute });
    }
    for (const child of node.children) element.appendChild(build(child, `${path}/${identityOf(child)}`));
    return element;
  };
  document.appendChild(build(root, ''));

  return (expression) => {
    try {
      const result = xpath.parse(expression).evaluate({ node: document });
      if (!('toUnsortedArray' in result)) return result.str ?? result.num ?? result.b ?? '';
      const matches = result
        .toUnsortedArray()
        .flatMap((node) => known.get(node === document ? (document.documentElement as Node) : node) ?? []);
      return matches.sort((a, b) => a.order - b.order);
    } catch (cause) {
      const hint = "write XPath 1.0, such as //Events/@maxTime or //*[@name='flow']";
      return fail('bad-xpath', `cannot evaluate the XPath "${expression}": ${reasonOf(cause)}`, { hint });
    }
  };
}

/** All that some expressions select. `flag` is the option that gave them. */
export async function selectNodes(root: DeckNode, expressions: readonly string[], flag: string): Promise<Match[]> {
  if (expressions.length === 0) return [];
  const select = await selector(root);
  return expressions.flatMap((expression) => {
    const selection = select(expression);
    return Array.isArray(selection)
      ? selection
      : fail('bad-xpath', `${flag} "${expression}" gives a value, not elements or attributes`);
  });
}
