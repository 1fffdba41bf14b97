import type { Deck } from '../deck/load';
import { childrenByKey, ownAttributes } from '../deck/meaning/structure';
import type { DeckNode } from '../deck/model';
import { pathOf, selectNodes } from '../deck/xpath';
import { warning, type Problem } from '../problems/problem';
import { nearestHint } from '../text/nearest';
import { excerpt } from '../text/words';

/** Every path that `diff` could print of a deck. */
function printedPaths(node: DeckNode, path: string, paths: Set<string>): void {
  for (const name of ownAttributes(node).keys()) paths.add(`${path || '/'}@${name}`);
  for (const [key, child] of childrenByKey(node)) {
    paths.add(`${path}/${key}`);
    printedPaths(child, `${path}/${key}`, paths);
  }
}

/** One of GEOS's paths that is no XPath, as `/Events@maxTime` or `/Mesh/2d` is. */
const ONLY_A_PATH = /^(\/[\w.#-]+)+(@[\w:.-]+)?$/;

/** The paths that `--ignore` leaves out. Each expression is a path as `diff` prints it, or else an XPath. */
export async function ignoredPaths(
  decks: readonly Deck[],
  expressions: readonly string[],
  problems: Problem[],
): Promise<Set<string>> {
  const [ignored, printed] = [new Set<string>(), new Set<string>()];
  for (const { root } of expressions.length > 0 ? decks : []) printedPaths(root, '', printed);
  for (const expression of expressions) {
    const found = printed.has(expression) ? [expression] : [];
    const isXPath = found.length === 0 && (!ONLY_A_PATH.test(expression) || /^\/Problem(\/[\w/]*)?$/.test(expression));
    for (const { root } of isXPath ? decks : [])
      for (const match of await selectNodes(root, [expression], '--ignore')) found.push(pathOf(match));
    for (const path of found) ignored.add(path);
    if (found.length === 0)
      problems.push(
        warning('unused-ignore', `--ignore "${excerpt(expression, 200)}" matches nothing`, {
          hint: nearestHint(expression, printed),
        }),
      );
  }
  return ignored;
}
