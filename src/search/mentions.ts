import { isList, listItems } from '../deck/meaning/spelling';
import { sectionOf } from '../deck/node';
import { CATALOGUE } from '../geos/catalogue/catalogue';
import { OTHER_SECTIONS, PATH_REFERENCES, referenceOf } from '../geos/name-references';
import { groupByKey } from '../text/group';
import { type Item, itemsBelow, type Value } from '../trials/item';

/** Finds the objects of a deck that a value names. */
export class Mentions {
  private readonly pathsByName: Map<string, string[]>;

  constructor(root: Item) {
    const named = [...itemsBelow(root)].map(
      ([path, { values }]) => [values.get('name')?.text ?? '', path] as const,
    );
    this.pathsByName = groupByKey(named.filter(([name]) => name !== ''));
  }

  /** The paths of the objects that one entry of a list, or a whole value that is none, names. */
  inEntry(tag: string, attribute: string, entry: string): string[] {
    const section = /^\/?(?:Problem\/)?(\w+)\//.exec(entry)?.[1];
    const row = referenceOf(tag, attribute);
    const byPath =
      Object.values(PATH_REFERENCES).includes(attribute) && section !== undefined
        ? [section]
        : undefined;
    const sections = row ? [row.section] : (byPath ?? OTHER_SECTIONS[attribute]);
    // An attribute that is not known may name anything.
    if (attribute === 'name' || (!sections && CATALOGUE.attribute(tag, attribute))) return [];
    const words = attribute.startsWith('fieldName')
      ? [entry.slice(0, Math.max(entry.lastIndexOf('_'), 0))]
      : entry.split(/[/ ]/);
    return words
      .flatMap((word) => this.pathsByName.get(word) ?? [])
      .filter((path) => sections?.includes(sectionOf(path)) ?? true);
  }

  inValue(tag: string, attribute: string, value: Value | undefined): string[] {
    return value && !value.files
      ? entriesOf(attribute, value).flatMap((entry) => this.inEntry(tag, attribute, entry))
      : [];
  }

  /** By an item's own attributes. */
  inItem({ tag, values }: Item): string[] {
    return [...values].flatMap(([name, value]) => this.inValue(tag, name, value));
  }
}

export function entriesOf(attribute: string, { text }: Value): string[] {
  return isList(text) && attribute !== 'objectPath' ? listItems(text) : [text.replace(/[{}]/g, '')];
}
