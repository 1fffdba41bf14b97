import type { Node } from '@xmldom/xmldom';
import { fail, reasonOf } from '../problems/failure';
import type { Match } from './dom';
import type { DeckNode } from './node';

/** Matches in document order, or the value of an expression such as `count(//Box)`. */
export type Selection = Match[] | string | number | boolean;

/** The part of the xpath package that is used here. Its own types assume a browser's DOM. */
interface XPathModule {
  parse(expression: string): {
    evaluate(options: {
      node: Node;
    }): { toUnsortedArray(): Node[] } | { str?: string; num?: number; b?: boolean };
  };
}

export function pathOf({ path, attribute }: Match): string {
  return (path || '/') + (attribute ? `@${attribute.name}` : '');
}

/** Prepares a merged deck for the user's own XPath expressions. */
export async function selector(root: DeckNode): Promise<(expression: string) => Selection> {
  const xpath = (await import('xpath')) as unknown as XPathModule;
  const { domOf } = await import('./dom.js');
  const { document, matches: known } = domOf(root);

  return (expression) => {
    try {
      const result = xpath.parse(expression).evaluate({ node: document });
      if (!('toUnsortedArray' in result)) return result.str ?? result.num ?? result.b ?? '';
      const matches = result
        .toUnsortedArray()
        .flatMap(
          (node) => known.get(node === document ? (document.documentElement as Node) : node) ?? [],
        );
      return matches.sort((a, b) => a.order - b.order);
    } catch (cause) {
      const hint = "write XPath 1.0, such as //Events/@maxTime or //*[@name='flow']";
      return fail('bad-xpath', `cannot evaluate the XPath "${expression}": ${reasonOf(cause)}`, {
        hint,
      });
    }
  };
}

/** All that some expressions select. `flag` is the option that gave them. */
export async function selectNodes(
  root: DeckNode,
  expressions: readonly string[],
  flag: string,
): Promise<Match[]> {
  if (expressions.length === 0) return [];
  const select = await selector(root);
  return expressions.flatMap((expression) => {
    const selection = select(expression);
    return Array.isArray(selection)
      ? selection
      : fail('bad-xpath', `${flag} "${expression}" gives a value, not elements or attributes`);
  });
}
