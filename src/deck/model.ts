import { datedInputsOf } from './dating';
import type { Deck } from './load';
import { sameValue } from './meaning/spelling';
import { type DeckAttribute, type DeckNode, identityOf, objectsIn, walk } from './node';
import type { Progress } from '../files/source';
import { isCatalogued } from '../geos/catalogue/catalogue';
import { attributeHistory } from '../geos/catalogue/history';
import { REGION_SECTIONS } from '../geos/objects';
import { TOOL_SECTIONS } from '../geos/sections';
import { BUILD_DEPENDENT } from '../geos/tags';
import type { Vocabulary } from '../geos/vocabulary';
import { groupByKey } from '../text/group';
import { oncePer } from '../text/remember';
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
  return (
    vocabulary.isSchema ||
    (attributeHistory(tag).get(name) ?? []).every((row) => row.default === fallback)
  );
}

/** Of the regions with one name on one mesh, GEOS uses only the last. */
function lastOfEach(regions: DeckNode[], firstMesh: string | undefined): DeckNode[] {
  const keyOf = (region: DeckNode): string =>
    `${valueOf(region, 'meshBody') || firstMesh}/${identityOf(region)}`;
  return [...new Map(regions.map((region) => [keyOf(region), region])).values()];
}

/** A merged deck as the rules see it: only what GEOS reads, and no attribute that holds its default. Rules cannot change it. */
export class Model {
  readonly vocabulary: Vocabulary;
  /** The elements that GEOS is known to have, in the order of the deck. */
  readonly elements: readonly DeckNode[];

  private readonly sections = new Map<
    string,
    { node: DeckNode; all: DeckNode[]; byName: Map<string, DeckNode> }
  >();
  private readonly byTag: ReadonlyMap<string, DeckNode[]>;
  private readonly positions = new Map<DeckNode, number>();
  private readonly parents = new Map<DeckNode, DeckNode>();

  private readonly strangerNames = new Set<string>();

  constructor(
    readonly deck: Deck,
    readonly onProgress?: (progress: Progress) => void,
  ) {
    const { root, vocabulary } = deck;
    this.vocabulary = vocabulary;
    const [firstMesh] = objectsIn(root, 'Mesh').map(identityOf);
    const enter = (original: DeckNode, all: DeckNode[], isInStranger: boolean): DeckNode => {
      const isStranger =
        isInStranger ||
        !(vocabulary.element(original.tag) ?? BUILD_DEPENDENT.includes(original.tag));
      const attributes = original.attributes.filter(
        (attribute) => !holdsDefault(vocabulary, original.tag, attribute),
      );
      const node: DeckNode = { ...original, attributes, children: [] };
      all.push(node);

      if (isStranger) this.strangerNames.add(identityOf(node));
      else this.positions.set(node, this.positions.size);
      const children = REGION_SECTIONS.has(original.tag)
        ? lastOfEach(original.children, firstMesh)
        : original.children;
      node.children = children.map((child) => enter(child, all, isStranger));
      for (const child of node.children) this.parents.set(child, node);
      return node;
    };
    for (const section of root.children.filter((each) =>
      vocabulary.sections.includes(identityOf(each)),
    )) {
      const all: DeckNode[] = [];
      const node = enter(section, all, false);
      const byName = new Map(node.children.map((child) => [identityOf(child), child]));
      this.sections.set(identityOf(section), { node, all: all.slice(1), byName });
    }
    // With no schema, a section that we do not know may be one of a newer GEOS.
    for (const section of root.children) {
      if (
        !vocabulary.isSchema &&
        !this.sections.has(identityOf(section)) &&
        !TOOL_SECTIONS.has(section.tag)
      ) {
        walk(section, (node) => this.strangerNames.add(identityOf(node)));
      }
    }
    this.elements = [...this.positions.keys()];
    this.byTag = groupByKey(this.elements.map((node) => [node.tag, node]));
  }

  /** Whether GEOS is known to have an element, and those above it. No error may rest on any other. */
  knows(node: DeckNode): boolean {
    return this.positions.has(node);
  }

  /** Whether a section holds an element whose meaning our tables lack. It may supply what seems to be missing. */
  hasNovelty(section: string): boolean {
    return this.allIn(section).some(({ tag }) => tag !== 'Included' && !isCatalogued(tag));
  }

  /** Whether an element that is not known has this name, and so may be what the name refers to. */
  mayDefine(name: string): boolean {
    return this.strangerNames.has(name);
  }

  /** An attribute's value, or else its default. */
  valueOf(node: DeckNode, name: string): string | undefined {
    return valueOf(node, name) ?? this.vocabulary.attribute(node.tag, name)?.default;
  }

  section(name: string): DeckNode | undefined {
    return this.sections.get(name)?.node;
  }

  objectsIn(section: string): readonly DeckNode[] {
    return this.section(section)?.children ?? [];
  }

  /** All that lies in a section, at any depth. */
  allIn(section: string): readonly DeckNode[] {
    return this.sections.get(section)?.all ?? [];
  }

  /** The known elements with one of these tags, in the order of the deck. */
  tagged(tags: readonly string[]): DeckNode[] {
    const positionOf = (node: DeckNode): number => this.positions.get(node) ?? 0;
    const found: DeckNode[] = [];
    for (const tag of tags) for (const node of this.byTag.get(tag) ?? []) found.push(node);
    return found.length > 1 && tags.length > 1
      ? found.sort((a, b) => positionOf(a) - positionOf(b))
      : found;
  }

  has(tags: readonly string[]): boolean {
    return tags.some((tag) => this.byTag.has(tag));
  }

  named(section: string, name: string | undefined): DeckNode | undefined {
    return name === undefined ? undefined : this.sections.get(section)?.byName.get(name);
  }

  parentOf(node: DeckNode): DeckNode | undefined {
    return this.parents.get(node);
  }
}

/** A fact that several rules need. It is worked out once for each model. */
export const derived = <T>(compute: (model: Model) => T): ((model: Model) => T) => oncePer(compute);

/** All that lies in the sections that GEOS reads, also the elements that are not known. */
export const allElements = derived((model) =>
  model.vocabulary.sections.flatMap((section) => model.allIn(section)),
);

export const datedInputs = derived(({ deck }) => datedInputsOf(deck.root));
