import { listItems } from '../deck/meaning/spelling';
import {
  at,
  type DeckAttribute,
  type DeckNode,
  identityOf,
  lastDefinition,
  objectsIn,
  type Spot,
  spotIn,
} from '../deck/model';
import type { Progress } from '../files/source';
import { isCatalogued } from '../geos/catalogue/catalogue';
import type { Quantity } from '../geos/quantities';
import type { Span } from '../geos/releases';
import { TOOL_SECTIONS } from '../geos/sections';
import type { Vocabulary } from '../geos/vocabulary';
import type { ProblemCode } from '../problems/codes';
import { error, type Problem, warning } from '../problems/problem';
import { nearestHint } from '../text/nearest';
import { entryOf, once } from '../text/remember';
import { excerpt } from '../text/words';
import { attributeOf, valueOf } from '../xml/tree';

/** Finding the nearest name reads them all, so a deck with thousands of faults gets hints for the first only. */
const MOST_HINTS = 100;

export interface Measure {
  quantity: Quantity;
  values: readonly number[];
  what: string;
  spot: Spot;
}

export interface DatedForm {
  form: string;
  span: Span;
  spot: Spot;
}

/** The objects of a merged deck as the rules look them up, and what the rules have found. */
export class Findings {
  readonly problems: Problem[] = [];
  /** Numbers with a unit. They are judged together, since a deck may be in units of its own. */
  readonly measures: Measure[] = [];
  /** Forms that only some releases read, beyond those that the catalogue has. */
  readonly dated: DatedForm[] = [];
  private readonly sections = new Map<string, DeckNode[]>();

  private readonly byName = new Map<string, Map<string, DeckNode>>();
  private readonly strangers = new Set<DeckNode>();

  constructor(
    readonly root: DeckNode,
    readonly vocabulary: Vocabulary,
    readonly onProgress?: (progress: Progress) => void,
  ) {
    const enter = (node: DeckNode, all: DeckNode[], isInStranger: boolean): void => {
      const isStranger = isInStranger || !vocabulary.element(node.tag);
      if (isStranger) this.strangers.add(node);
      for (const child of node.children) {
        all.push(child);
        enter(child, all, isStranger);
      }
    };
    for (const section of root.children) {
      const name = identityOf(section);
      if (section.tag !== 'Included' && !TOOL_SECTIONS.has(name))
        enter(
          section,
          entryOf(this.sections, name, () => []),
          false,
        );
    }
  }

  /** Whether GEOS is known to have an element, and those above it. No error may rest on any other. */
  knows(node: DeckNode): boolean {
    return !this.strangers.has(node);
  }

  /** Whether a section holds an element whose meaning our tables lack. It may supply what seems to be missing. */
  hasNovelty(section: string): boolean {
    return this.allIn(section).some(({ tag }) => tag !== 'Included' && !isCatalogued(tag));
  }

  /** Whether an element that is not known has this name, and so may be what the name refers to. */
  mayDefine(name: string): boolean {
    return this.strangerNames().has(name);
  }

  private readonly strangerNames = once(() => new Set([...this.strangers].map(identityOf)));

  /** An attribute's value, or else its default. */
  valueOf(node: DeckNode, name: string): string | undefined {
    return valueOf(node, name) ?? this.vocabulary.attribute(node.tag, name)?.default;
  }

  objectsIn(section: string): DeckNode[] {
    return objectsIn(this.root, section);
  }

  /** The known objects of a section, at any depth, whose tag fits. */
  tagged(section: string, tags: RegExp): DeckNode[] {
    return this.allIn(section).filter((node) => tags.test(node.tag) && this.knows(node));
  }

  named(section: string, name: string | undefined): DeckNode | undefined {
    const byName = entryOf(
      this.byName,
      section,
      () => new Map(this.objectsIn(section).map((node) => [identityOf(node), node])),
    );
    return name === undefined ? undefined : byName.get(name);
  }

  /** All that lies in a section, at any depth. */
  allIn(section: string): DeckNode[] {
    return this.sections.get(section) ?? [];
  }

  /** While a name is plainly wrong, what seems to be lacking is most often what that name was meant for. */
  get hasWrongName(): boolean {
    return this.problems.some(({ code, severity }) => code === 'unknown-name' && severity === 'error');
  }

  add(make: typeof error, code: ProblemCode, message: string, spot: Spot, hint?: string): void {
    this.problems.push(make(code, message, { ...at(spot), hint }));
  }

  /** Reports that `name`, in an attribute, names none of the candidates. `what` follows the word "names". */
  unknown(
    make: typeof error,
    attribute: DeckAttribute,
    name: string,
    what: string,
    candidates: Iterable<string>,
  ): void {
    const hint = this.problems.length < MOST_HINTS ? nearestHint(name, candidates) : undefined;
    this.add(make, 'unknown-name', `${attribute.name} "${excerpt(name)}" names ${what}`, spotIn(attribute, name), hint);
  }
}

export function itemsOf(node: DeckNode, attribute: string): string[] {
  return listItems(valueOf(node, attribute));
}

/** An error if `isSure`, and otherwise a warning. */
export function errorIf(isSure: boolean): typeof error {
  return isSure ? error : warning;
}

/** The numbers of a value, at any depth of braces. None if it holds anything else. */
export function numbersOf(node: DeckNode, attribute: string): number[] {
  const numbers = (valueOf(node, attribute)?.match(/[^\s{},]+/g) ?? []).map(Number);
  return numbers.some(Number.isNaN) ? [] : numbers;
}

export function numberOf(node: DeckNode, attribute: string): number | undefined {
  const [number, other] = numbersOf(node, attribute);
  return other === undefined ? number : undefined;
}

export const isRising = (numbers: readonly number[]): boolean =>
  numbers.every((value, index) => index === 0 || value > (numbers[index - 1] ?? value));

/** Where an attribute is set, or else its element. */
export function spotOf(node: DeckNode, attribute: string): Spot {
  return attributeOf(node, attribute) ?? lastDefinition(node);
}

export const sumOf = (numbers: Iterable<number>): number => [...numbers].reduce((sum, each) => sum + each, 0);
