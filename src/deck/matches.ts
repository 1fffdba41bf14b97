import type { Match } from './dom';
import { lastDefinition, lineOf, withLeftovers, type DeckAttribute, type DeckNode } from './node';
import { pathOf } from './xpath';
import type { Place } from '../problems/problem';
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

function describeAttribute(path: string, node: DeckNode, attribute: DeckAttribute): AttributeMatch {
  const { name, value } = attribute;
  const definitions = node.definitions.flatMap(({ element, origin }) => {
    const given = attributeOf(element, name);
    return given ? { ...given, origin } : [];
  });
  const own = definitions.find(
    ({ origin, offset }) => origin === attribute.origin && offset === attribute.offset,
  );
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

export function describeMatch({ path, node, attribute }: Match): AttributeMatch | ElementMatch {
  if (attribute) return describeAttribute(path, node, attribute);
  return {
    kind: 'element',
    path: pathOf({ path, node }),
    tag: node.tag,
    attributes: withLeftovers(node).map((each) => describeAttribute(path, node, each)),
    setAt: lineOf(lastDefinition(node)),
    overrode: node.definitions.slice(0, -1).map((definition) => ({
      ...lineOf(definition),
      attributes: Object.fromEntries(
        definition.element.attributes.map(({ name, value }) => [name, value]),
      ),
    })),
  };
}
