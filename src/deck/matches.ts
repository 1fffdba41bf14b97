import type { Place } from '../problems/problem';
import { attributeOf } from '../xml/tree';
import { Model } from './model';
import { type DeckAttribute, type DeckNode, lastDefinition, lineOf, withLeftovers } from './node';
import { type Named, printedPath, tagOf } from './paths';
import { pathOf } from './xpath';

export interface AttributeMatch {
  kind: 'attribute';
  /** GEOS's own path, such as `/Events@maxTime`. */
  path: string;
  name: string;
  value: string;
  /** What the deck says, if the preprocessor made `value` from it. */
  written?: string;
  /** The deck leaves it to GEOS's default. `setAt` is then the nearest object's place. */
  isDefault?: true;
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

/** Undefined for an attribute that has neither a value nor a default. */
export function describeNamed(
  model: Model,
  named: Named,
): AttributeMatch | ElementMatch | undefined {
  const { path, holder, missingBlocks, attribute: name } = named;
  if (name === undefined) return describeElement(path, holder);
  const given =
    missingBlocks.length === 0 && withLeftovers(holder).find((each) => each.name === name);
  if (given) return describeAttribute(path, holder, given);
  const value = model.valueOf({ ...holder, tag: tagOf(named), attributes: [] }, name);
  if (value === undefined) return undefined;
  const setAt = lineOf(lastDefinition(holder));
  return {
    kind: 'attribute',
    path: printedPath(named),
    name,
    value,
    isDefault: true,
    setAt,
    overrode: [],
  };
}

function describeElement(path: string, node: DeckNode): ElementMatch {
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
