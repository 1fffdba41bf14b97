import { wasSet } from '../../deck/assign/origin';
import type { Deck } from '../../deck/load';
import { at, type DeckNode, placeOf, walk } from '../../deck/node';
import { Failure } from '../../problems/failure';
import { error, type Place, type Problem, type ProblemDetails } from '../../problems/problem';
import { closestName } from '../../text/nearest';
import { excerpt } from '../../text/words';
import { quotesOf } from '../../xml/tree';

const ALLOW_COMMENT = /^<!--\s*geos-deck:\s*allow\b\s*(?<name>[\w-]*)/;

/** From one place in a file up to another. */
interface Stretch {
  from: Required<Place>;
  to: Required<Place>;
}

function stretchesOf(node: DeckNode): Stretch[] {
  const startTags = node.definitions.map(({ origin, offset, element }) => {
    const last = element.attributes.at(-1);
    const end = last ? quotesOf(origin.document.source.text, last).close : offset;
    return { from: placeOf({ origin, offset }), to: placeOf({ origin, offset: end }) };
  });
  const setValues = node.attributes
    .filter(wasSet)
    .map((spot) => ({ from: placeOf(spot), to: { ...placeOf(spot), column: Infinity } }));
  return [...startTags, ...setValues, ...node.children.flatMap(stretchesOf)];
}

function liesIn({ file, line = 0, column = 1 }: Partial<Place>, { from, to }: Stretch): boolean {
  const isAfterStart = line > from.line || (line === from.line && column >= from.column);
  const isBeforeEnd = line < to.line || (line === to.line && column <= to.column);
  return file === from.file && isAfterStart && isBeforeEnd;
}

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

/** What `--allow` and the deck's comments let pass. */
export class Allowances {
  /** Comments that name no rule. */
  readonly faults: Problem[] = [];
  private readonly byComment = new Map<string, Stretch[]>();
  private readonly xmlFiles = new Set<string>();

  constructor(
    deck: Deck,
    private readonly everywhere: readonly string[],
    known: readonly string[],
  ) {
    const visit = (node: DeckNode): void => {
      for (const { markup, origin } of node.before) {
        const name = ALLOW_COMMENT.exec(markup)?.groups?.name;
        if (name === undefined) continue;
        const offset = origin.document.source.text.indexOf(markup.split('\n')[0] ?? '');
        if (known.includes(name)) {
          this.byComment.set(name, [...(this.byComment.get(name) ?? []), ...stretchesOf(node)]);
        } else {
          this.faults.push(
            unknownRule(name, known, at(offset < 0 ? node.definitions[0] : { origin, offset })),
          );
        }
      }
    };
    visit(deck.root);
    walk(deck.root, visit);
    for (const { document } of deck.origins.values()) this.xmlFiles.add(document.source.name);
  }

  /** An error of reading has no rule of its own, and the deck cannot be put together in spite of it. */
  has(problem: Problem): boolean {
    if (problem.severity === 'error' && problem.rule === undefined) return false;
    // A line of a data file counts where the deck names that file.
    const places = this.xmlFiles.has(problem.file ?? '')
      ? [problem]
      : [problem, ...(problem.related ?? [])];
    const isInScope = (name: string): boolean =>
      this.byComment.get(name)?.some((stretch) => places.some((place) => liesIn(place, stretch))) ??
      false;
    return [problem.rule, problem.code].some(
      (name) => name !== undefined && (this.everywhere.includes(name) || isInScope(name)),
    );
  }
}
