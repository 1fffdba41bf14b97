import { listItems } from '../../deck/meaning/spelling';
import type { DeckNode, Spot } from '../../deck/node';
import { escapeMarkup } from '../../xml/escape';
import { attributeOf, valueOf } from '../../xml/tree';
import type { VerbatimAttribute, VerbatimElement } from '../../xml/verbatim';

export interface DraftAttribute extends VerbatimAttribute {
  /** What GEOS gets, with parameters expanded. */
  value: string;
  /** Where it, or what it was made from, stands in the original. */
  spot: Spot;
}

/** Any text as the value of an attribute, in ASCII, which every encoding has. */
function quotedAscii(value: string): string {
  return `="${escapeMarkup(value).replace(/[\x80-\u{10ffff}]/gu, (char) => `&#${char.codePointAt(0)};`)}"`;
}

/** An element of one of the user's files, which may be edited. Whatever is not, is printed as it was read. */
export class DraftElement {
  attributes: DraftAttribute[] = [];
  children: DraftElement[] = [];
  parent?: DraftElement;
  /** These three are as in a `VerbatimElement`. */
  gap = '';
  tail = '';
  end: VerbatimElement['end'];
  /** What has been done to it, for a comment. */
  readonly marks: string[] = [];
  isRemoved = false;
  /** An edit has made it. */
  isNew = true;
  /** The object that it defines. Left out for a new element, and for one that GEOS passes over. */
  object?: DeckNode;

  constructor(
    public tag: string,
    readonly spot: Spot,
  ) {}

  get name(): string {
    return this.get('name') || this.tag;
  }

  get liveChildren(): DraftElement[] {
    return this.children.filter(({ isRemoved }) => !isRemoved);
  }

  get(name: string): string | undefined {
    return valueOf(this, name);
  }

  /** NaN if the attribute holds no number. */
  number(name: string, fallback: number = NaN): number {
    return Number(this.get(name) ?? fallback);
  }

  items(name: string): string[] {
    return listItems(this.get(name));
  }

  spotOf(name: string): Spot {
    return attributeOf(this, name)?.spot ?? this.spot;
  }

  /** Gives an attribute a value, in its place if it has one. */
  set(name: string, value: string, spot: Spot = this.spotOf(name)): this {
    return this.put({ name, value, rest: quotedAscii(value), spot });
  }

  setList(name: string, items: readonly (string | number)[]): this {
    return this.set(name, `{ ${items.join(', ')} }`);
  }

  /** As `set`, for an attribute from elsewhere, which keeps its parameters and its layout. */
  put(attribute: Omit<DraftAttribute, 'lead'>): this {
    const old = attributeOf(this, attribute.name);
    if (old) Object.assign(old, attribute, { lead: old.lead });
    else {
      this.attributes.push({ ...attribute, lead: lineStartOr(this.attributes.at(-1)?.lead, ' ') });
    }
    return this;
  }

  /** Removes an attribute, and returns it. */
  take(name: string): DraftAttribute | undefined {
    const taken = attributeOf(this, name);
    this.attributes = this.attributes.filter((attribute) => attribute.name !== name);
    return taken;
  }

  /** Moves an attribute here from another element, if that has it. */
  takeFrom(other: DraftElement, name: string, newName: string = name): this {
    const taken = other.take(name);
    return taken ? this.put({ ...taken, name: newName }) : this;
  }

  /** Adds a child on a line of its own, at the end or after a sibling. */
  add(child: DraftElement, after?: DraftElement): DraftElement {
    const own = lineStartOr(this.gap, '\n');
    child.gap = lineStartOr((after ?? this.children.at(-1))?.gap, `${own}  `);
    child.parent = this;
    this.end ??= { gap: own, tail: '' };
    this.children.splice(after ? this.children.indexOf(after) + 1 : this.children.length, 0, child);
    return child;
  }

  /** Moves a whole element here. The comments before it stay where it was. */
  adopt(other: DraftElement): DraftElement {
    const moved = Object.assign(new DraftElement(other.tag, other.spot), other, { marks: [] });
    other.isRemoved = true;
    for (const child of moved.children) child.parent = moved;
    return this.add(moved);
  }
}

/** The line break and indent that some white space ends with. */
export function lineStartOr(text: string | undefined, otherwise: string): string {
  return /\n[ \t]*$/.exec(text ?? '')?.[0] ?? otherwise;
}
