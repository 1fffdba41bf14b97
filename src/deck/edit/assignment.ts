import { placeKey, type Problem } from '../../problems/problem';
import { groupByKey } from '../../text/group';
import { type DeckAttribute, type DeckNode, placeOf, type Spot } from '../node';

/** What `--set` and `--unset` ask for, each by a path or an XPath. */
export interface UserChanges {
  set?: Readonly<Record<string, string | number>>;
  unset?: readonly string[];
}

/** One attribute that has been set, or one attribute or object that has been removed. */
export interface Assignment {
  path: string;
  /** The attribute's name, or the object's tag. */
  name: string;
  /** The object as it is now, and what was set in it. Both are left out for a removal. */
  node?: DeckNode;
  attribute?: DeckAttribute;
  /** Left out for an object, and if the deck left the attribute to its default. */
  replaced?: DeckAttribute;
}

/** What stands in the place of a file's name, for a value that `--set` gave. */
export const SET_FLAG = '--set';

export const wasSet = ({ origin }: Spot): boolean => origin.file.path === SET_FLAG;

/** Adds to each problem at an element that `--set` has changed it. */
export function withAssignmentsNoted(
  problems: Problem[],
  assignments: readonly Assignment[],
): Problem[] {
  if (problems.length === 0) return problems;
  const byPlace = groupByKey(
    assignments.flatMap(({ node, attribute }) => {
      if (!node || !attribute) return [];
      const others = [...node.definitions, ...node.attributes].filter((spot) => spot !== attribute);
      const places = new Set(others.map((spot) => placeKey(placeOf(spot))));
      return [...places].map((place) => [place, attribute] as const);
    }),
  );
  return problems.map((problem) => {
    const notes = byPlace
      .get(placeKey(problem))
      ?.map((attribute) => ({ ...placeOf(attribute), note: 'this was set on that element' }));
    return notes ? { ...problem, related: [...(problem.related ?? []), ...notes] } : problem;
  });
}
