import type { Deck } from '../deck/deck';
import { attributeAt, DeckEditor } from '../deck/edit/editor';
import { allElements } from '../deck/model';
import { at, type DeckNode, identityOf, lastDefinition, type Spot, walk } from '../deck/node';
import { spotOf } from '../deck/values';
import { type Dated, monthOf } from '../geos/releases';
import { TOOL_SECTIONS } from '../geos/sections';
import type { Vocabulary } from '../geos/vocabulary';
import { error, type Problem, warning } from '../problems/problem';
import { once } from '../text/remember';
import { excerpt } from '../text/words';
import { attributeOf } from '../xml/tree';
import { describeChange, type Entry } from './entry';

/** One edit, at its place in the original. */
export interface UpgradeEdit {
  what: string;
  change: Entry;
  spot: Spot;
  /** GEOS reads what was edited. */
  isRead: boolean;
}

/** A value that the target needs and that only the user can give. */
export interface Demand {
  object: string;
  attribute: string;
  problem: Problem;
}

export interface UpgradeTarget {
  vocabulary: Vocabulary;
  /** The names of the original's specifications that are known to apply to nothing. */
  emptySpecifications?: () => Promise<ReadonlySet<string>>;
}

export const markOf = (what: string, { date }: Dated): string => `${what} (${monthOf(date)})`;

/** What a step works with: the deck's editor, and a record of what each change has done. */
export class Editor extends DeckEditor {
  readonly made: UpgradeEdit[] = [];
  /** Errors where the user must decide, and warnings where the numbers change. */
  readonly problems: Problem[] = [];
  readonly demands: Demand[] = [];
  /** The change that is being applied. */
  change!: Entry;
  private readonly unread = new Set<DeckNode>();
  private readonly takenNames = once(() => new Set(allElements(this.model).map(identityOf)));

  constructor(
    deck: Deck,
    readonly target: UpgradeTarget,
  ) {
    super(deck);
    for (const section of this.root.children.filter(({ tag }) => TOOL_SECTIONS.has(tag))) {
      walk(section, (node) => this.unread.add(node));
    }
  }

  /** The elements with one of these tags, also those that only other tools read. */
  everyTagged(tags: readonly string[]): DeckNode[] {
    return [...this.model.all(tags), ...[...this.unread].filter(({ tag }) => tags.includes(tag))];
  }

  /** Records an edit, and marks it in the deck. `what` names its kind, so holds nothing of this deck. */
  note(node: DeckNode, what: string, spot: Spot = lastDefinition(node)): void {
    const { change } = this;
    this.mark(node, `upgraded: ${markOf(what, change)}`, spot);
    this.made.push({ what, change, spot, isRead: !this.unread.has(node) });
  }

  private dated(cause: string): string {
    return `${cause} (${describeChange(this.change)})`;
  }

  /** The new GEOS will give other numbers. */
  warn(spot: Spot, cause: string, advice: string): void {
    this.problems.push(
      warning('physics-changed', this.dated(cause), { ...at(spot), hint: advice }),
    );
  }

  /** The new GEOS cannot say what the deck does. `decision` says what the user must choose. */
  refuse(spot: Spot, cause: string, decision: string): void {
    this.problems.push(error('not-upgraded', this.dated(cause), { ...at(spot), hint: decision }));
  }

  /** As `refuse`, where a value for one attribute is all that is missing. */
  demand(node: DeckNode, attribute: string, cause: string, decision: string): void {
    const details = { ...at(spotOf(node, attribute)), hint: `${decision}; --set can do that` };
    const problem = error('not-upgraded', this.dated(cause), details);
    this.demands.push({ object: identityOf(node), attribute, problem });
  }

  /** A step that takes objects apart cannot tell which definition should get which part. */
  areDefinedOnce(nodes: readonly DeckNode[]): boolean {
    const repeated = nodes.find(({ definitions }) => definitions.length > 1);
    if (repeated) {
      const cause = `${identityOf(repeated)} must be rebuilt, and is defined in several places`;
      this.refuse(
        lastDefinition(repeated),
        cause,
        'flatten the deck first, and upgrade the result',
      );
    }
    return !repeated;
  }

  setList(node: DeckNode, name: string, items: readonly (string | number)[]): void {
    this.set(node, name, `{ ${items.join(', ')} }`);
  }

  /** As `set`, for an attribute that GEOS asks of every definition. */
  require(node: DeckNode, name: string, value: string): void {
    this.put(node, attributeAt(lastDefinition(node), name, value), true);
  }

  /** Moves an attribute to another object or another name, if it is there. */
  move(from: DeckNode, name: string, to: DeckNode, newName: string = name): void {
    const taken = this.take(from, name);
    if (taken) this.put(to, { ...taken, name: newName });
  }

  /** A child that GEOS always has, which is added if the deck leaves it out. */
  blockOf(parent: DeckNode, tag: string): DeckNode {
    return parent.children.find((child) => child.tag === tag) ?? this.add(parent, tag);
  }

  /** Adds an object whose name is `wanted`, with a number after it if that is taken. */
  addNamed(parent: DeckNode, tag: string, wanted: string, cause: DeckNode): DeckNode {
    const taken = this.takenNames();
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted}${number}`;
    taken.add(name);
    const node = this.add(parent, tag, lastDefinition(cause));
    this.set(node, 'name', name);
    return node;
  }

  /** Records that an edit holds a copy of this attribute's present value. */
  noteCopied(node: DeckNode, name: string): void {
    this.noteDropped(attributeOf(node, name));
  }

  /** In the user's own files, an edit that drops or writes out a value cuts it off from `-p`. */
  frozenParameters(): Problem[] {
    const hint =
      'another value of the parameter will not reach the edited deck; put the parameter back where it belongs';
    return [...this.dropped.values()].flatMap((attribute) => {
      const { name, unexpanded = '', value } = attribute;
      const message = `${name}="${excerpt(unexpanded)}" holds a parameter, and the upgrade went by its present value, "${excerpt(value)}"`;
      return /\$:?\w/.test(unexpanded)
        ? warning('parameter-frozen', message, { ...at(attribute), hint })
        : [];
    });
  }
}
