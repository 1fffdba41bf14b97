import { oncePer } from '../text/remember';
import type { Period, Release } from './releases';

export interface AttributeFacts {
  /** As the schema names it, such as `real64_array`. */
  type: string;
  default?: string;
  required: boolean;
  /** The words that an option takes. */
  options?: string[];
  /** Why GEOS refuses a value, worded to follow the attribute's name. */
  faultOf(value: string): string | undefined;
}

export interface ElementFacts {
  readonly attributes: ReadonlyMap<string, AttributeFacts>;
  children: ReadonlySet<string>;
  /** It may allow more than is listed. */
  isOpen: boolean;
}

/** What GEOS's input may hold. It comes from the schema in use, and from our catalogue only if there is none. */
export interface Vocabulary {
  /** A schema lists all that its GEOS takes. The catalogue joins the known releases, and a newer one may take more. */
  isSchema: boolean;
  /** The month that a schema's GEOS is from, as nearly as can be told. The catalogue stands for the newest. */
  release(): Release;
  /** What is sure of that GEOS's age. */
  period(): Period;
  /** The sections that GEOS reads. */
  sections: readonly string[];
  tags(): string[];
  /** A tag may mean something else under another parent. */
  element(tag: string, parentTag?: string): ElementFacts | undefined;
  attribute(tag: string, name: string): AttributeFacts | undefined;
}

export function isAllowedUnder(vocabulary: Vocabulary, parentTag: string, tag: string): boolean {
  return vocabulary.element(parentTag)?.children.has(tag) ?? false;
}

export function childTags(vocabulary: Vocabulary, parentTag: string): string[] {
  return [...(vocabulary.element(parentTag)?.children ?? [])];
}

export function isSolver(vocabulary: Vocabulary, tag: string): boolean {
  return isAllowedUnder(vocabulary, 'Solvers', tag);
}

const requiredOf = oncePer(({ attributes }: ElementFacts): readonly string[] =>
  [...attributes]
    .filter(([name, { required }]) => required && name !== 'name')
    .map(([name]) => name),
);

/** `name` is left out: an object without one is named after its tag. */
export function requiredAttributes(vocabulary: Vocabulary, tag: string): readonly string[] {
  const element = vocabulary.element(tag);
  return element ? requiredOf(element) : [];
}
