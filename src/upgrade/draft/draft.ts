import type { Deck } from '../../deck/load';
import { type DeckNode, lastDefinition, walk } from '../../deck/model';
import type { XmlElement } from '../../xml/tree';
import { DraftElement } from './element';
import { DraftFile } from './file';

/** All XML files of a deck, ready to be edited. */
export class Draft {
  private constructor(
    readonly deck: Deck,
    readonly files: readonly DraftFile[],
  ) {}

  static async of(deck: Deck): Promise<Draft> {
    const objects = new Map<XmlElement, DeckNode>();
    const values = new Map<string, string>();
    walk(deck.root, (node) => {
      for (const { element } of node.definitions) objects.set(element, node);
      for (const { origin, offset, value } of node.attributes) values.set(`${offset} ${origin.file.path}`, value);
    });
    const files: DraftFile[] = [];
    for (const origin of deck.origins.values()) {
      const file = new DraftFile(origin, await deck.reader.read(origin.file), (offset) =>
        values.get(`${offset} ${origin.file.path}`),
      );
      for (const [element, draft] of file.drafts) draft.object = objects.get(element);
      files.push(file);
    }
    return new Draft(deck, files);
  }

  /** Every definition with one of these tags, also those that another overrides. */
  all(tags: RegExp): DraftElement[] {
    const found: DraftElement[] = [];
    const visit = (element: DraftElement): void => {
      if (tags.test(element.tag)) found.push(element);
      element.liveChildren.forEach(visit);
    };
    for (const { root } of this.files) visit(root);
    return found;
  }

  /** The last definition of each object with one of these tags, which has the last word. */
  objects(tags: RegExp): DraftElement[] {
    const isLast = ({ object, spot }: DraftElement): boolean => {
      const last = object && lastDefinition(object);
      return last?.offset === spot.offset && last.origin.file.path === spot.origin.file.path;
    };
    return this.all(tags).filter(isLast);
  }

  /** The object of a name directly in a section. */
  named(section: string, name: string | undefined): DraftElement | undefined {
    return this.objects(/./).find((element) => element.name === name && element.parent?.tag === section);
  }
}
