import { isOrderedWithoutName } from '../../geos/objects';
import { METADATA_ATTRIBUTES, ROOT_TAG, SECTIONS, TOOL_SECTIONS } from '../../geos/sections';
import { identityOf, nameOf, withLeftovers, type DeckAttribute, type DeckNode } from '../node';

// What of a merged tree matters to GEOS. The diff and the fingerprint both rest on this, so they agree.

export function ownAttributes(node: DeckNode): Map<string, DeckAttribute> {
  const attributes = new Map<string, DeckAttribute>();
  for (const attribute of withLeftovers(node)) {
    const { name, value } = attribute;
    if (!METADATA_ATTRIBUTES.has(name) && !(name === 'name' && value === '')) {
      attributes.set(name, attribute);
    }
  }
  return attributes;
}

/** GEOS always has its sections, so an empty one is the same as none. */
export function isStandingSection(parent: DeckNode, child: DeckNode): boolean {
  return parent.tag === ROOT_TAG && SECTIONS.includes(child.tag) && nameOf(child) === undefined;
}

/** The children that GEOS may read, by identity. A repeated name gets `#2`, `#3` and so on. */
export function childrenByKey(node: DeckNode): Map<string, DeckNode> {
  const children = new Map<string, DeckNode>();
  const repeats = new Map<string, number>();
  for (const child of node.children) {
    if (child.tag === 'Included' || (node.tag === ROOT_TAG && TOOL_SECTIONS.has(child.tag))) {
      continue;
    }
    if (
      isStandingSection(node, child) &&
      ownAttributes(child).size === 0 &&
      childrenByKey(child).size === 0
    ) {
      continue;
    }
    const identity = identityOf(child);
    let key = identity;
    while (children.has(key)) {
      repeats.set(identity, (repeats.get(identity) ?? 1) + 1);
      key = `${identity}#${repeats.get(identity)}`;
    }
    children.set(key, child);
  }
  return children;
}

/** Whether a child's place among its siblings matters. */
export function isOrdered(parent: DeckNode, child: DeckNode): boolean {
  return nameOf(child) !== undefined || isOrderedWithoutName(parent.tag, child.tag);
}

export function orderedKeys(parent: DeckNode, children: Map<string, DeckNode>): string[] {
  return [...children].filter(([, child]) => isOrdered(parent, child)).map(([key]) => key);
}
