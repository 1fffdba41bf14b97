import { sameValue } from '../../deck/meaning/spelling';
import { attributeOf } from '../../xml/tree';
import type { MeaningChange, Reliance, Sign } from '../change';
import type { Draft } from '../draft/draft';
import type { DraftElement } from '../draft/element';

/** The preprocessor's rules can give an object an attribute that its last definition lacks. */
export function isGiven(element: DraftElement, attribute: string): boolean {
  return (
    element.get(attribute) !== undefined ||
    (element.object && attributeOf(element.object, attribute)) !== undefined
  );
}

/** A reliance that one attribute on the element itself cures. */
export function byWriting(element: DraftElement, attribute: string, value: string): Reliance {
  return {
    element,
    attribute,
    cure: `write ${attribute}="${value}"`,
    keep: () => void element.set(attribute, value),
  };
}

export function hasAttribute(tags: readonly string[], attribute: string): Sign {
  return (schema) => {
    const declared = tags.filter((tag) => schema.element(tag));
    return declared.length === 0
      ? undefined
      : declared.some((tag) => schema.attribute(tag, attribute));
  };
}

export function hasDefault(tags: readonly string[], attribute: string, value: string): Sign {
  return (schema) => {
    const tag = tags.find((each) => schema.element(each));
    if (tag === undefined) return undefined;
    const fallback = schema.attribute(tag, attribute)?.default;
    return fallback !== undefined && sameValue(attribute, fallback, value);
  };
}

interface Default {
  tags: readonly string[];
  attribute: string;
  /** The value that gives the old behaviour. The attribute itself may be newer than that behaviour. */
  old: string;
  now: string;
  /** Whether it has any effect on this object. */
  matters?: (element: DraftElement, draft: Draft) => boolean;
}

export function changedDefault({ tags, attribute, old, now, matters }: Default): MeaningChange {
  return {
    kind: 'meaning',
    isDefault: true,
    sign: hasDefault(tags, attribute, now),
    summary: `the default of ${attribute} went from ${old} to ${now}`,
    edit: `kept the old default ${attribute}="${old}"`,
    find: (draft) =>
      draft
        .objects(tags)
        .filter((element) => !isGiven(element, attribute) && (matters?.(element, draft) ?? true))
        .map((element) => byWriting(element, attribute, old)),
  };
}
