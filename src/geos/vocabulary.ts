import { MATERIALS } from './elements/materials';
import { OTHER_ELEMENTS } from './elements/others';
import { namesIn, type ElementRow } from './elements/row';
import { SOLVERS, SOLVERS_OF_SOME_RELEASES } from './elements/solvers';

// What is known of GEOS's elements without the user's schema. A newer GEOS may know more.

let rowsByTag: Map<string, ElementRow> | undefined;

function rows(): Map<string, ElementRow> {
  rowsByTag ??= new Map(
    [...SOLVERS, ...MATERIALS, ...OTHER_ELEMENTS].flatMap((row) => namesIn(row.tags).map((tag) => [tag, row] as const)),
  );
  return rowsByTag;
}

export function isKnownElement(tag: string): boolean {
  return rows().has(tag);
}

export function isSolver(tag: string): boolean {
  return rows().get(tag)?.under === 'Solvers';
}

export function isSolverOfEveryRelease(tag: string): boolean {
  return isSolver(tag) && !namesIn(SOLVERS_OF_SOME_RELEASES).includes(tag);
}

export function isKnownUnder(parentTag: string, tag: string): boolean {
  const parents = namesIn(rows().get(tag)?.under);
  return parents.includes(parentTag) || (parents.includes('(solver)') && isSolver(parentTag));
}

export function knownChildren(parentTag: string): string[] {
  return [...rows().keys()].filter((tag) => isKnownUnder(parentTag, tag));
}

export function requiredAttributes(tag: string): string[] {
  return namesIn(rows().get(tag)?.required);
}

const attributesByTag = new Map<string, ReadonlySet<string>>();

/** Empty for a tag that is not known. */
export function knownAttributes(tag: string): ReadonlySet<string> {
  const row = rows().get(tag);
  if (!row) return new Set();
  if (!attributesByTag.has(tag))
    attributesByTag.set(tag, new Set(['name', ...namesIn(row.required), ...namesIn(row.optional)]));
  return attributesByTag.get(tag) as ReadonlySet<string>;
}
