import { fail } from '../../problems/failure';
import type { Problem } from '../../problems/problem';
import { UNWRITABLE, withLineFeeds } from '../../xml/escape';
import { attributeOf } from '../../xml/tree';
import type { MergedTrees } from '../merge/geos-merge';
import type { MergedDeck } from '../merge/merge-files';
import {
  type DeckAttribute,
  type DeckNode,
  lastDefinition,
  NO_REMARKS,
  placeOf,
  type Spot,
  walk,
} from '../node';
import { lineStart } from '../remarks';
import { SetOrigin } from './origin';
import { type AssignmentTarget, targetsOf } from './targets';

/** Values by the path or the XPath that `--set` was given. */
export type ValuesToSet = Readonly<Record<string, string | number>>;

/** One attribute that has been set. */
export interface Assignment {
  path: string;
  node: DeckNode;
  attribute: DeckAttribute;
  /** Left out if the deck left it to its default. */
  replaced?: DeckAttribute;
}

/** The nodes that stand for one object: the merged one, and the last definition where those are kept apart. */
function formsOf({ root, flatRoot }: MergedTrees, object: DeckNode): DeckNode[] {
  const forms = new Set([object]);
  const note = (node: DeckNode): void => {
    if (node.attributes === object.attributes || lastDefinition(node) === lastDefinition(object)) {
      forms.add(node);
    }
  };
  for (const tree of new Set([root, flatRoot])) {
    note(tree);
    walk(tree, note);
  }
  return [...forms];
}

function addBlock(merged: MergedTrees, parent: DeckNode, tag: string): DeckNode {
  const spot = lastDefinition(parent);
  const element = {
    ...spot.element,
    tag,
    attributes: [],
    content: [],
    lead: `${lineStart(spot.element.lead)}  `,
    tail: '',
    endLead: undefined,
  };
  const block: DeckNode = {
    tag,
    attributes: [],
    children: [],
    definitions: [{ ...spot, element }],
    before: NO_REMARKS,
    inside: NO_REMARKS,
    after: NO_REMARKS,
  };
  for (const form of formsOf(merged, parent)) form.children = [...form.children, block];
  return block;
}

function assign(merged: MergedTrees, target: AssignmentTarget, given: DeckAttribute): Assignment {
  let node = target.holder;
  for (const tag of target.missingBlocks) node = addBlock(merged, node, tag);

  const replaced = attributeOf(node, given.name);
  const attribute = { ...given, lead: (replaced ?? node.attributes.at(-1))?.lead ?? given.lead };
  const attributes = replaced
    ? node.attributes.map((each) => (each === replaced ? attribute : each))
    : [...node.attributes, attribute];
  for (const form of formsOf(merged, node)) {
    form.attributes = attributes;
    const leftovers = form.leftovers?.filter(({ name }) => name !== given.name);
    form.leftovers = leftovers?.length ? leftovers : undefined;
  }
  return { path: target.path, node, attribute, replaced };
}

/** Changes attributes of a merged deck, and nothing else. Of two values for one attribute, the later counts. */
export async function assignValues(merged: MergedDeck, values: ValuesToSet): Promise<Assignment[]> {
  const origin = new SetOrigin(merged.root.definitions[0].origin);
  const byPath = new Map<string, Assignment>();
  for (const [expression, given] of Object.entries(values)) {
    const value = withLineFeeds(String(given));
    if (UNWRITABLE.test(value)) {
      fail('usage', `the value for --set ${expression} holds a control character`);
    }
    for (const target of await targetsOf(merged, expression)) {
      const assignment = assign(merged, target, origin.attribute(target.path, target.name, value));
      const earlier = byPath.get(target.path);
      byPath.set(target.path, earlier ? { ...assignment, replaced: earlier.replaced } : assignment);
    }
  }
  return [...byPath.values()];
}

/** Adds to a problem at an element that `--set` has changed it. */
export function withAssignmentsNoted(
  problem: Problem,
  assignments: readonly Assignment[],
): Problem {
  const isAt = (spot: Spot): boolean => {
    const { file, line, column } = placeOf(spot);
    return problem.file === file && problem.line === line && problem.column === column;
  };
  const notes = assignments
    .filter(
      ({ node, attribute }) =>
        !isAt(attribute) && [...node.definitions, ...node.attributes].some(isAt),
    )
    .map(({ attribute }) => ({ ...placeOf(attribute), note: 'this was set on that element' }));
  return notes.length > 0
    ? { ...problem, related: [...(problem.related ?? []), ...notes] }
    : problem;
}
