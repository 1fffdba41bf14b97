import { ruleAllowedBy } from '../../deck/allow-comments';
import type { Deck } from '../../deck/deck';
import {
  at,
  type DeckNode,
  type Origin,
  placeOf,
  type Spot,
  walk,
  withOrigin,
} from '../../deck/node';
import { Failure } from '../../problems/failure';
import {
  error,
  lineKey,
  type Place,
  type Problem,
  type ProblemDetails,
} from '../../problems/problem';
import { closestName } from '../../text/nearest';
import { entryOf } from '../../text/remember';
import { excerpt } from '../../text/words';
import { quotesOf, type XmlAttribute } from '../../xml/tree';

function unknownRule(
  name: string,
  known: readonly string[],
  details: ProblemDetails = {},
): Problem {
  const hint = `the nearest name is "${closestName(name, known)}"`;
  return error('unknown-rule', `there is no rule or code named "${excerpt(name)}" to allow`, {
    ...details,
    hint,
  });
}

export function refuseUnknownRules(names: readonly string[], known: readonly string[]): void {
  const problems = names
    .filter((name) => !known.includes(name))
    .map((name) => unknownRule(name, known));
  if (problems.length > 0) throw new Failure(problems);
}

/** The columns that allowed text takes up, by line and file. */
type Reach = Map<string, [first: number, last: number][]>;

/** Adds the tags and attributes of a node, and of all within it, wherever they were written. */
function extend(reach: Reach, node: DeckNode): void {
  const add = ({ origin, offset }: Spot, end: number): void => {
    const from = placeOf({ origin, offset });
    const to = placeOf({ origin, offset: end });
    for (let line = from.line; line <= to.line; line++) {
      const first = line === from.line ? from.column : 1;
      const last = line === to.line ? to.column : Infinity;
      entryOf(reach, lineKey({ file: from.file, line }), () => []).push([first, last]);
    }
  };
  const addAttribute = (attribute: XmlAttribute, origin: Origin): void =>
    add(
      { origin, offset: attribute.offset },
      quotesOf(origin.document.source.text, attribute).close,
    );
  for (const definition of node.definitions) {
    add(definition, definition.offset);
    for (const each of definition.element.attributes) {
      addAttribute(each, withOrigin(each, definition.origin).origin);
    }
  }
  for (const child of node.children) extend(reach, child);
}

/** What `--allow` and the deck's comments let pass. */
export class Allowances {
  /** Comments that name no rule. */
  readonly faults: Problem[] = [];
  private readonly byComment = new Map<string, Reach>();
  private readonly xmlFiles = new Set<string>();

  constructor(
    deck: Deck,
    private readonly everywhere: readonly string[],
    known: readonly string[],
  ) {
    const visit = (node: DeckNode): void => {
      for (const remark of node.before) {
        const name = ruleAllowedBy(remark);
        if (name === undefined) continue;
        if (known.includes(name)) {
          extend(
            entryOf(this.byComment, name, (): Reach => new Map()),
            node,
          );
          continue;
        }
        const { origin, markup } = remark;
        const offset = origin.document.source.text.indexOf(markup.split('\n')[0] ?? '');
        const spot = offset < 0 ? node.definitions[0] : { origin, offset };
        this.faults.push(unknownRule(name, known, at(spot)));
      }
    };
    visit(deck.root);
    walk(deck.root, visit);
    for (const { document } of deck.origins.values()) this.xmlFiles.add(document.source.name);
  }

  /** An error of reading has no rule of its own: the deck cannot be put together in spite of it. */
  has(problem: Problem): boolean {
    if (problem.severity === 'error' && problem.rule === undefined) return false;
    // A line of a data file counts where the deck names that file.
    const isInDeck = this.xmlFiles.has(problem.file ?? '');
    const places = isInDeck ? [problem] : [problem, ...(problem.related ?? [])];
    const isReached = (name: string, { column = 1, ...place }: Partial<Place>): boolean => {
      const stretches = this.byComment.get(name)?.get(lineKey(place)) ?? [];
      return stretches.some(([first, last]) => first <= column && column <= last);
    };
    const isAllowed = (name: string): boolean =>
      this.everywhere.includes(name) || places.some((place) => isReached(name, place));
    return isAllowed(problem.code) || (problem.rule !== undefined && isAllowed(problem.rule));
  }
}
