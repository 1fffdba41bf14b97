// Where `<!-- geos-deck: allow RULE -->` stands in a merged deck. It reaches the element that it
// stands before and all within that, so it must stand before the same objects in every form.
import { oncePer } from '../text/remember';
import type { XmlNode } from '../xml/tree';
import type { DeckNode, Remark } from './node';
import { addRemarks, lineStart } from './remarks';

const ALLOW = /^<!--\s*geos-deck:\s*allow\b\s*(?<name>\w+(?:-\w+)*)?/;

/** The rule that a comment allows, which may be empty. Undefined for any other node. */
export function ruleAllowedBy(node: XmlNode): string | undefined {
  const found = node.kind === 'comment' ? ALLOW.exec(node.markup) : null;
  return found ? (found.groups?.name ?? '') : undefined;
}

export const isAllowComment = (node: XmlNode): boolean => ruleAllowedBy(node) !== undefined;

/** Keeps the words of allow comments that reach nothing, so that they reach nothing else either. */
export function withoutEffect(markup: string): string {
  return markup.replace(/<!--(?=\s*geos-deck:\s*allow\b)/g, '<!-- (for no element)');
}

/** The comments that reach a definition through its file. */
const reaching = ({ definitions }: DeckNode): Remark[] =>
  definitions.flatMap(({ origin }) => origin.allowComments ?? []);

/** Puts each comment that reaches a whole file before the largest parts that the file has filled. */
export function handOutAllowComments(...roots: DeckNode[]): void {
  const covering = oncePer((node: DeckNode): Remark[] =>
    reaching(node).filter((comment) =>
      node.children.every((child) => covering(child).includes(comment)),
    ),
  );
  const handOut = (node: DeckNode, above: readonly Remark[]): void => {
    const own = [...new Set(covering(node))].filter((comment) => !above.includes(comment));
    const lead = lineStart(node.definitions[0].element.lead);
    const isNew = ({ markup }: Remark): boolean =>
      !node.before.some((had) => had.markup === markup);
    addRemarks(
      node,
      'before',
      own.filter(isNew).map((comment) => ({ ...comment, lead })),
    );
    for (const child of node.children) handOut(child, [...above, ...own]);
  };
  for (const root of new Set(roots)) handOut(root, []);
}
