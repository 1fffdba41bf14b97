import type { Deck } from '../deck/deck';
import { childrenByKey, ownAttributes } from '../deck/meaning/structure';
import type { DeckNode } from '../deck/node';
import { pathOf, selectNodes } from '../deck/xpath';
import { Failure } from '../problems/failure';
import { type Problem, warning } from '../problems/problem';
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

/** Gathers, deck by deck, the paths that `--ignore` leaves out. Each expression is a path as `diff` prints it, or else an XPath. */
export class Ignoring {
  private readonly printed = new Set<string>();
  private readonly used = new Set<string>();
  /** An expression that is no XPath may still be a path of a later deck. */
  private readonly faults = new Map<string, Failure>();

  constructor(private readonly expressions: readonly string[] = []) {}

  /** Returns the paths to leave out of this deck. */
  async add({ root }: Deck): Promise<string[]> {
    if (this.expressions.length > 0) printedPaths(root, '', this.printed);
    const found: string[][] = [];
    for (const expression of this.expressions) {
      const paths = this.printed.has(expression)
        ? [expression]
        : await this.selectedBy(expression, root);
      if (paths.length > 0) this.used.add(expression);
      found.push(paths);
    }
    return found.flat();
  }

  /** Once all decks are added: tells of the expressions that were of no use. */
  finish(problems: Problem[]): void {
    for (const expression of this.expressions.filter((each) => !this.used.has(each))) {
      const fault = this.faults.get(expression);
      if (fault) throw fault;
      problems.push(
        warning('unused-ignore', `--ignore "${excerpt(expression, 200)}" matches nothing`, {
          hint: nearestHint(expression, this.printed),
        }),
      );
    }
  }

  private async selectedBy(expression: string, root: DeckNode): Promise<string[]> {
    if (ONLY_A_PATH.test(expression) && !/^\/Problem(\/[\w/]*)?$/.test(expression)) return [];
    try {
      return (await selectNodes(root, [expression], '--ignore')).map(pathOf);
    } catch (cause) {
      if (!(cause instanceof Failure)) throw cause;
      this.faults.set(expression, cause);
      return [];
    }
  }
}
