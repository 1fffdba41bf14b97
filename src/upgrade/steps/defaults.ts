import { sameValue } from '../../deck/meaning/spelling';
import { Model } from '../../deck/model';
import type { DeckNode } from '../../deck/node';
import { attributeOf } from '../../xml/tree';
import type { MeaningChange, Reliance } from '../change';
import type { Sign } from '../entry';

/** A reliance that one attribute on the element itself cures. */
export function byWriting(element: DeckNode, attribute: string, value: string): Reliance {
  return {
    element,
    attribute,
    cure: `write ${attribute}="${value}"`,
    keep: (editor) => editor.require(element, attribute, value),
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
  matters?: (element: DeckNode, model: Model) => boolean;
}

export function changedDefault({ tags, attribute, old, now, matters }: Default): MeaningChange {
  return {
    kind: 'meaning',
    isDefault: true,
    sign: hasDefault(tags, attribute, now),
    summary: `the default of ${attribute} went from ${old} to ${now}`,
    edit: `kept the old default ${attribute}="${old}"`,
    find: (model) =>
      model
        .all(tags)
        .filter(
          (element) => !attributeOf(element, attribute) && (matters?.(element, model) ?? true),
        )
        .map((element) => byWriting(element, attribute, old)),
  };
}
