import type { Deck } from '../deck/deck';
import { sameValue } from '../deck/meaning/spelling';
import { Model } from '../deck/model';
import { type DeckAttribute, type DeckNode, identityOf, objectsIn } from '../deck/node';
import type { Progress } from '../files/source';
import { attributeHistory } from '../geos/catalogue/history';
import { REGION_SECTIONS } from '../geos/objects';
import type { Vocabulary } from '../geos/vocabulary';
import { valueOf } from '../xml/tree';

function holdsDefault(
  vocabulary: Vocabulary,
  tag: string,
  { name, value }: DeckAttribute,
): boolean {
  const fallback = vocabulary.attribute(tag, name)?.default;
  // A schema writes an empty list as {0}.
  if (fallback === undefined || value.includes('{') || !sameValue(name, value, fallback)) {
    return false;
  }
  const history = attributeHistory(tag).get(name) ?? [];
  return vocabulary.isSchema || history.every((row) => row.default === fallback);
}

/** Of the regions with one name on one mesh, GEOS uses only the last. */
function lastOfEach(regions: DeckNode[], firstMesh: string | undefined): DeckNode[] {
  const keyOf = (region: DeckNode): string =>
    `${valueOf(region, 'meshBody') || firstMesh}/${identityOf(region)}`;
  return [...new Map(regions.map((region) => [keyOf(region), region])).values()];
}

/** The model less what has no effect: attributes that hold their defaults, and replaced regions. */
export function effectiveModel(deck: Deck, onProgress?: (progress: Progress) => void): Model {
  const [firstMesh] = objectsIn(deck.root, 'Mesh').map(identityOf);
  const effective = (node: DeckNode): DeckNode => {
    const { tag } = node;
    const attributes = node.attributes.filter((each) => !holdsDefault(deck.vocabulary, tag, each));
    if (attributes.length === node.attributes.length && node.children.length === 0) return node;
    const children = REGION_SECTIONS.has(tag)
      ? lastOfEach(node.children, firstMesh)
      : node.children;
    return {
      ...node,
      attributes,
      withDefaults: node.attributes,
      children: children.map(effective),
    };
  };
  return new Model(deck, effective(deck.root), onProgress);
}
