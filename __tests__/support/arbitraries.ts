import fc from 'fast-check';
import type { Files } from './workspace';

/** A deck's meaning, with nothing of how it is written. It shares no code with src/. */
export interface Thing {
  tag: string;
  name?: string;
  values: Record<string, number | number[]>;
  children: Thing[];
}

const number = fc.integer({ min: -4000, max: 4000 }).map((n) => n / 8);
const list = fc.array(number, { minLength: 1, maxLength: 4 });
const values = fc.dictionary(fc.constantFrom('a', 'b', 'c'), fc.oneof(number, list), {
  noNullPrototype: true,
});

function things(depth: number): fc.Arbitrary<Thing[]> {
  const children = depth === 0 ? fc.constant<Thing[]>([]) : things(depth - 1);
  const named = fc.record({
    tag: fc.constantFrom('Box', 'Well'),
    name: fc.constantFrom(...'pqrstu'),
    values,
    children,
  });
  const unnamed = fc.record({
    tag: fc.constantFrom('LinearSolverParameters', 'NonlinearSolverParameters'),
    values,
    children,
  });
  return fc.uniqueArray<Thing, string>(fc.oneof(named, named, unnamed), {
    maxLength: 4,
    selector: identity,
  });
}

export const identity = ({ name, tag }: Thing) => name ?? tag;

const tables = fc.uniqueArray(fc.tuple(fc.constantFrom('f', 'g'), list), {
  minLength: 1,
  selector: ([name]) => name,
});

export const decks: fc.Arbitrary<Thing> = fc
  .tuple(things(2), things(1), things(0), values, tables)
  .map(([solvers, events, materials, eventValues, functions]) => {
    const table = ([name, ys]: [string, number[]]): Thing => ({
      tag: 'TableFunction',
      name,
      values: { coordinates: ys.map((_, index) => index), values: ys },
      children: [],
    });
    const children = [
      { tag: 'Solvers', values: {}, children: solvers },
      { tag: 'Events', values: eventValues, children: events },
      { tag: 'Constitutive', values: {}, children: materials },
      { tag: 'Functions', values: {}, children: functions.map(table) },
    ];
    // Through JSON, so that no two things share an array.
    return JSON.parse(JSON.stringify({ tag: 'Problem', values: {}, children }));
  });

export const choices = fc.infiniteStream(fc.noBias(fc.nat(999)));

/** Writes a deck in one of the many ways that mean the same: cut into includes, respelled, with overridden decoys. */
export class Scribe {
  readonly files: Files = {};
  readonly comments: string[] = [];
  private fileCount = 0;

  constructor(
    deck: Thing,
    private readonly stream: Iterator<number>,
  ) {
    this.files['deck.xml'] = this.element(deck, '');
  }

  private pick<T>(...options: T[]): T {
    return options[this.stream.next().value % options.length];
  }

  private shuffled<T>(items: T[]): T[] {
    return items.reduce<T[]>(
      (all, item) => all.toSpliced(this.stream.next().value % (all.length + 1), 0, item),
      [],
    );
  }

  private spell(value: number | number[]): string {
    if (typeof value === 'number') {
      return this.pick(String(value), value.toFixed(4), value.toExponential());
    }
    return `{${this.pick('', ' ')}${value.map((item) => this.spell(item)).join(this.pick(',', ' ,\n  '))} }`;
  }

  private comment(): string {
    if (this.pick(true, true, false)) return '';
    this.comments.push(`<!-- note ${this.comments.length} -->`);
    return `${this.pick(' ', '\n')}${this.comments.at(-1)}`;
  }

  /** Adds a file in or below `folder`, and returns the path to it from there. */
  private file(folder: string, extension: string, content: (folder: string) => string): string {
    const below = this.pick('', 'sub/');
    const path = `${below}${this.fileCount++}${extension}`;
    this.files[folder + path] = content(folder + below);
    return path;
  }

  private attributes({ tag, name, values }: Thing, folder: string): string {
    let pairs = Object.entries(values).map(([key, value]) => [key, this.spell(value)]);
    if (tag === 'TableFunction' && values.values && this.pick(true, false)) {
      const inFile = (key: string) =>
        this.file(folder, '.csv', () => this.spell(values[key]).replace(/[{}]/g, ''));
      pairs = pairs.filter(([key]) => key !== 'coordinates' && key !== 'values');
      pairs.push(
        ['coordinateFiles', `{ ${inFile('coordinates')} }`],
        ['voxelFile', inFile('values')],
      );
    }
    const all = this.shuffled(name === undefined ? pairs : [['name', name], ...pairs]);
    return all.map(([key, value]) => `${this.pick(' ', '\n    ')}${key}="${value}"`).join('');
  }

  /** One definition of a thing, or two of which the first has other values and some of the children. */
  private definitions(thing: Thing): [Thing] | [Thing, Thing] {
    if (thing.tag === 'Constitutive' || this.pick(true, false)) return [thing];
    const cut = this.stream.next().value % (thing.children.length + 1);
    const early = thing.children.slice(0, cut).map((child) => this.definitions(child));
    return [
      { ...thing, values: { a: 9999, z: 1 }, children: early.map(([first]) => first) },
      {
        ...thing,
        children: [
          ...early.flatMap((definitions) => definitions.slice(1)),
          ...thing.children.slice(cut),
        ],
      },
    ];
  }

  private content(tag: string, children: Thing[], folder: string): string {
    const cut = this.pick(children.length, this.stream.next().value % (children.length + 1));
    // A name cannot repeat within one block, so named things are defined twice only when their parent is.
    const split = children
      .slice(0, cut)
      .map((child) => (child.name ? [child] : this.definitions(child)));
    const own = split.map(([first]) => this.comment() + '\n' + this.element(first, folder));
    const later = [...split.flatMap((definitions) => definitions.slice(1)), ...children.slice(cut)];
    if (later.length === 0) return own.join('');
    const path = this.file(
      folder,
      '.xml',
      (inner) => `${this.comment()}<${tag}>${this.content(tag, later, inner)}\n</${tag}>`,
    );
    const position = this.stream.next().value % (own.length + 1);
    return own.toSpliced(position, 0, `\n<Included><File name="${path}"/></Included>`).join('');
  }

  private element(thing: Thing, folder: string): string {
    const named = thing.children.filter(({ name }) => name !== undefined);
    const children = this.shuffled(thing.children).map((child) =>
      child.name ? (named.shift() as Thing) : child,
    );
    const content = this.content(thing.tag, children, folder);
    return `<${thing.tag}${this.attributes(thing, folder)}>${content}${this.comment()}</${thing.tag}>`;
  }
}
