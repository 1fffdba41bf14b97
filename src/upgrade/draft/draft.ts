import type { Deck } from '../../deck/load';
import { type DeckNode, lastDefinition, sectionOf, walk } from '../../deck/node';
import type { XmlElement } from '../../xml/tree';
import type { DraftElement } from './element';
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
    walk(deck.root, (node, path) => {
      const isRead = deck.vocabulary.sections.includes(sectionOf(path));
      if (isRead) for (const { element } of node.definitions) objects.set(element, node);
      for (const { origin, offset, value } of node.attributes) {
        values.set(`${offset} ${origin.file.path}`, value);
      }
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

  /** Every definition with one of these tags, or with any, also those that another overrides. */
  all(tags?: readonly string[]): DraftElement[] {
    const found: DraftElement[] = [];
    const visit = (element: DraftElement): void => {
      if (tags?.includes(element.tag) ?? true) found.push(element);
      element.liveChildren.forEach(visit);
    };
    for (const { root } of this.files) visit(root);
    return found;
  }

  /** The definition that has the last word, of each object with one of these tags. New elements count too. */
  objects(tags?: readonly string[]): DraftElement[] {
    return this.all(tags).filter(hasLastWord);
  }

  /** The objects directly in a section. */
  inSection(section: string): DraftElement[] {
    return this.objects().filter(({ parent }) => parent?.tag === section);
  }

  named(section: string, name: string | undefined): DraftElement | undefined {
    return name === undefined
      ? undefined
      : this.inSection(section).find((element) => element.name === name);
  }

  /** A fixed block of an object, such as its `<NonlinearSolverParameters>`. Any definition of the object may hold it. */
  blockOf(owner: DraftElement, tag: string): DraftElement | undefined {
    const isOwn = ({ parent }: DraftElement): boolean =>
      parent === owner || (owner.object !== undefined && parent?.object === owner.object);
    return this.objects([tag]).find(isOwn);
  }
}

function hasLastWord({ object, spot, isNew }: DraftElement): boolean {
  if (!object) return isNew;
  const last = lastDefinition(object);
  return last.offset === spot.offset && last.origin.file.path === spot.origin.file.path;
}
