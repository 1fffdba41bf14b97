import type { Progress } from '../files/source';
import { isCatalogued } from '../geos/catalogue/catalogue';
import { TOOL_SECTIONS } from '../geos/sections';
import { BUILD_DEPENDENT } from '../geos/tags';
import type { Vocabulary } from '../geos/vocabulary';
import { addToGroup } from '../text/group';
import { once, oncePer } from '../text/remember';
import { valueOf } from '../xml/tree';
import { datedInputsOf } from './dating';
import type { Deck } from './deck';
import { childrenByKey } from './meaning/structure';
import type { MergedDeck } from './merge/merge-files';
import { type DeckNode, identityOf, walk } from './node';

interface Section {
  node: DeckNode;
  all: DeckNode[];
  byName: Map<string, DeckNode>;
}

/**
 * The objects that GEOS makes of a deck, found by tag, name or path. Whoever asks about a deck
 * asks this. The relations between its objects are in src/model/.
 */
export class Model<Read extends MergedDeck = Deck> {
  readonly vocabulary: Vocabulary;
  /** The elements that GEOS is known to have, in the order of the deck. */
  readonly elements: DeckNode[] = [];
  private readonly sections = new Map<string, Section>();
  private readonly byTag = new Map<string, DeckNode[]>();
  /** Of all that lies in a section that GEOS reads. A section itself has none. */
  private readonly parents = new Map<DeckNode, DeckNode | undefined>();
  private readonly positions = once(
    () => new Map([...this.parents.keys()].map((node, index) => [node, index])),
  );
  private readonly strangers = new Set<DeckNode>();
  private readonly strangerNames = new Set<string>();
  private readonly keyedChildren = oncePer(childrenByKey);

  /** `root` is the deck's own, or a copy of it that is being edited or judged. */
  constructor(
    readonly deck: Read,
    readonly root: DeckNode = deck.root,
    readonly onProgress?: (progress: Progress) => void,
  ) {
    const { vocabulary } = deck;
    this.vocabulary = vocabulary;
    for (const node of root.children) {
      const name = identityOf(node);
      if (vocabulary.sections.includes(name)) {
        const all: DeckNode[] = [];
        this.parents.set(node, undefined);
        this.enter(node, all, false);
        const byName = new Map(node.children.map((child) => [identityOf(child), child]));
        this.sections.set(name, { node, all: all.slice(1), byName });
      } else if (!vocabulary.isSchema && !TOOL_SECTIONS.has(node.tag)) {
        // With no schema, a section that we do not know may be one of a newer GEOS.
        walk(node, (stranger) => this.strangerNames.add(identityOf(stranger)));
      }
    }
  }

  private enter(node: DeckNode, all: DeckNode[], isInStranger: boolean): void {
    const { tag, children } = node;
    const isStranger =
      isInStranger || !(this.vocabulary.element(tag) ?? BUILD_DEPENDENT.includes(tag));
    all.push(node);

    addToGroup(this.byTag, tag, node);
    if (isStranger) {
      this.strangers.add(node);
      this.strangerNames.add(identityOf(node));
    } else {
      this.elements.push(node);
    }
    for (const child of children) {
      this.parents.set(child, node);
      this.enter(child, all, isStranger);
    }
  }

  /** Whether a node lies in a section that GEOS reads. */
  reads(node: DeckNode): boolean {
    return this.parents.has(node);
  }

  /** Whether GEOS is known to have an element, and those above it. No error may rest on any other. */
  knows(node: DeckNode): boolean {
    return this.reads(node) && !this.strangers.has(node);
  }

  /** Whether a section holds an element that our tables lack. It may supply what seems missing. */
  hasNovelty(section: string): boolean {
    return this.allIn(section).some(({ tag }) => tag !== 'Included' && !isCatalogued(tag));
  }

  /** Whether an element that is not known has this name, and so may be what the name refers to. */
  mayDefine(name: string): boolean {
    return this.strangerNames.has(name);
  }

  /** The value that GEOS gets: the merged one, or else the default. */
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

  /** The elements with one of these tags, known or not, in the order of the deck. */
  all(tags: readonly string[]): DeckNode[] {
    const positionOf = (node: DeckNode): number => this.positions().get(node) ?? 0;
    const found: DeckNode[] = [];
    for (const tag of tags) for (const node of this.byTag.get(tag) ?? []) found.push(node);
    const isMixed = found[0]?.tag !== found.at(-1)?.tag;
    return isMixed ? found.sort((a, b) => positionOf(a) - positionOf(b)) : found;
  }

  /** As `all`, but only the known ones. */
  tagged(tags: readonly string[]): DeckNode[] {
    const found = this.all(tags);
    return this.strangers.size === 0 ? found : found.filter((node) => this.knows(node));
  }

  has(tags: readonly string[]): boolean {
    return tags.some((tag) => this.byTag.get(tag)?.some((node) => this.knows(node)));
  }

  named(section: string, name: string | undefined): DeckNode | undefined {
    return name === undefined ? undefined : this.sections.get(section)?.byName.get(name);
  }

  /** The child that one step of a path names. */
  childOf(parent: DeckNode, step: string): DeckNode | undefined {
    const child = this.keyedChildren(parent).get(step);
    return child ?? parent.children.find((each) => identityOf(each) === step);
  }

  parentOf(node: DeckNode): DeckNode | undefined {
    return this.parents.get(node);
  }
}

/** A fact about a deck. It is worked out once for each model. */
export const derived = <T>(compute: (model: Model) => T): ((model: Model) => T) => oncePer(compute);

/** All that lies in the sections that GEOS reads, also the elements that are not known. */
export const allElements = derived((model) =>
  model.vocabulary.sections.flatMap((section) => model.allIn(section)),
);

export const datedInputs = derived(({ deck }) => datedInputsOf(deck.root));
