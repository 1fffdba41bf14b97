import { layOutFlat } from '../bundle/plan/flat';
import type { PlannedFile } from '../bundle/plan/plan';
import type { Deck } from '../deck/deck';
import { childrenByKey, ownAttributes } from '../deck/meaning/structure';
import { omittedArrays } from '../deck/merge/traces';
import type { DeckNode, Target } from '../deck/node';

/** A data file as a trial holds it, with the files that it names in turn. */
export interface TrialFile {
  label: string;
  path: string;
  contents: PlannedFile[];
}

export interface Value {
  text: string;
  /** One for each path in `text`, which is rewritten when it is printed. */
  files?: TrialFile[];
  /** Only an earlier definition sets this array, and `text` is what that says. */
  isLeftover?: boolean;
}

/** An object of a deck that is being tried. Trials share what they do not change, so it is never changed itself. */
export interface Item {
  tag: string;
  values: ReadonlyMap<string, Value>;
  /** By the keys of `diff`'s paths. */
  children: ReadonlyMap<string, Item>;
}

/** Visits the items below `item`, each with GEOS's path to it. */
export function* itemsBelow(item: Item, path: string = ''): Generator<[path: string, item: Item]> {
  for (const [key, child] of item.children) {
    yield [`${path}/${key}`, child];
    yield* itemsBelow(child, `${path}/${key}`);
  }
}

/** A copy in which `change` has had its way with each item. It drops one by returning undefined. */
export function rebuilt(
  root: Item,
  change: (item: Item, path: string) => Item | undefined,
  path: string = '',
): Item {
  const children = [...root.children].flatMap(([key, child]) => {
    const changed = change(child, `${path}/${key}`);
    return changed ? [[key, rebuilt(changed, change, `${path}/${key}`)] as const] : [];
  });
  return { ...root, children: new Map(children) };
}

export function withTexts(
  item: Item,
  texts: Iterable<readonly [name: string, text: string]>,
): Item {
  return {
    ...item,
    values: new Map([
      ...item.values,
      ...[...texts].map(([name, text]) => [name, { text }] as const),
    ]),
  };
}

export function filesOf(root: Item): PlannedFile[] {
  const files = [...itemsBelow(root)].flatMap(([, { values }]) =>
    [...values.values()].flatMap((value) => value.files ?? []),
  );
  return [
    ...new Map(files.flatMap(({ contents }) => contents).map((file) => [file.path, file])).values(),
  ];
}

/** A deck as items. Its data goes under `data/`, in a folder named `under` if that is given. */
export async function itemOf(deck: Deck, under?: string): Promise<Item> {
  const { files, sources } = await layOutFlat(
    deck,
    { options: { data: 'copy' }, folder: '/', linkOnly: false, reserved: [] },
    [],
  );
  const moved = (path: string): string =>
    under === undefined ? path : path.replace(/^data\//, `data/${under}/`);
  const planned = new Map(files.map((file) => [file.path, { ...file, path: moved(file.path) }]));
  const bundlePaths = new Map(
    sources.map(({ target, bundlePath }) => [target.label, bundlePath ?? target.label]),
  );
  const fileOf = (target: Target): TrialFile => {
    const reached = new Set([target]);
    for (const each of reached) {
      for (const piece of (each.kind === 'file' && deck.data.indexes.get(each.openedAs)?.pieces) ||
        []) {
        reached.add(piece.target);
      }
    }
    const contents = [...reached].flatMap(
      ({ label }) => planned.get(bundlePaths.get(label) ?? '') ?? [],
    );
    return {
      label: target.label,
      path: moved(bundlePaths.get(target.label) ?? target.label),
      contents,
    };
  };
  const { references, boundaryTable } = deck.data;
  const convert = (node: DeckNode): Item => {
    const values = new Map<string, Value>();
    for (const [name, attribute] of ownAttributes({ ...node, leftovers: undefined })) {
      const targets =
        attribute === boundaryTable?.flag
          ? [boundaryTable.target]
          : references.get(attribute)?.targets;
      values.set(name, {
        text: attribute.value,
        files: targets?.length ? targets.map(fileOf) : undefined,
      });
    }
    if (node.leftovers) {
      for (const { name, value } of omittedArrays(deck.vocabulary, node.repeats ?? [])) {
        values.set(name, { text: value, isLeftover: true });
      }
    }
    return {
      tag: node.tag,
      values,
      children: new Map([...childrenByKey(node)].map(([key, child]) => [key, convert(child)])),
    };
  };
  return convert(deck.root);
}
