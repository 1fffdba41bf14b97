import { withInput } from '../bundle/open';
import { listOf, startJob, type Decks } from '../bundle/prepare';
import { loadDeck } from '../deck/load';
import { isGap } from '../deck/locator';
import { lastDefinition, lineOf, withLeftovers, type DeckAttribute, type DeckNode } from '../deck/model';
import type { ReadOptions } from '../deck/options';
import { pathOf, selector, type Match } from '../deck/xpath';
import { attempt, stopOnErrors, type Result } from '../problems/failure';
import type { Place, Problem } from '../problems/problem';
import { attributeOf } from '../xml/tree';

export interface AttributeMatch {
  kind: 'attribute';
  /** GEOS's own path, such as `/Events@maxTime`. */
  path: string;
  name: string;
  value: string;
  /** What the deck says, if the preprocessor made `value` from it. */
  written?: string;
  setAt: Place;
  /** Earlier definitions of the attribute, in the order read. */
  overrode: (Place & { value: string })[];
}

export interface ElementMatch {
  kind: 'element';
  path: string;
  tag: string;
  attributes: AttributeMatch[];
  setAt: Place;
  overrode: (Place & { attributes: Record<string, string> })[];
}

export type QueryResult = Result<{
  matches: (AttributeMatch | ElementMatch)[];
  /** The answer to an expression such as `count(//Box)`, which has no matches. */
  value?: string | number | boolean;
}>;

function describeAttribute(path: string, node: DeckNode, attribute: DeckAttribute): AttributeMatch {
  const { name, value } = attribute;
  const definitions = node.definitions.flatMap(({ element, origin }) => {
    const given = attributeOf(element, name);
    return given ? { ...given, origin } : [];
  });
  const own = definitions.find(({ origin, offset }) => origin === attribute.origin && offset === attribute.offset);
  const overrode = definitions
    .filter((other) => other !== own)
    .map((other) => ({ ...lineOf(other), value: other.value }));
  const written = own?.value === value ? undefined : own?.value;
  return {
    kind: 'attribute',
    path: pathOf({ path, node, attribute }),
    name,
    value,
    written,
    setAt: lineOf(attribute),
    overrode,
  };
}

function describe({ path, node, attribute }: Match): AttributeMatch | ElementMatch {
  if (attribute) return describeAttribute(path, node, attribute);
  return {
    kind: 'element',
    path: pathOf({ path, node }),
    tag: node.tag,
    attributes: withLeftovers(node).map((each) => describeAttribute(path, node, each)),
    setAt: lineOf(lastDefinition(node)),
    overrode: node.definitions.slice(0, -1).map((definition) => ({
      ...lineOf(definition),
      attributes: Object.fromEntries(definition.element.attributes.map(({ name, value }) => [name, value])),
    })),
  };
}

/** Evaluates an XPath on the merged deck. `decks` may also be one bundle or one `REV:path`. */
export function query(decks: Decks, xpath: string, options: ReadOptions = {}): Promise<QueryResult> {
  return attempt(async (problems) => {
    const { schema } = await startJob(options);
    const found: Problem[] = [];
    const deck = await withInput(listOf(decks), options, (input) => loadDeck({ ...input, schema }, found));
    // A missing table changes no value in the deck. A missing include may.
    const isWhole = deck.inclusions.every(({ target }) => target.kind === 'file');
    for (const problem of found)
      problems.push(isWhole && isGap(problem) ? { ...problem, severity: 'warning' } : problem);
    stopOnErrors(problems);
    const selection = (await selector(deck.root))(xpath);
    return Array.isArray(selection) ? { matches: selection.map(describe) } : { matches: [], value: selection };
  });
}
