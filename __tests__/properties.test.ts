import { DOMParser, type Element } from '@xmldom/xmldom';
import fc from 'fast-check';
import { diff, flatten, verify, type Change } from '../src';
import { choices, decks, identity, Scribe, type Thing } from './support/arbitraries';
import { done } from './support/decks';
import { read, remove, write } from './support/workspace';

fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: 100 });

function writeDeck(folder: string, deck: Thing, stream: Iterator<number>) {
  const scribe = new Scribe(deck, stream);
  remove(folder);
  write(scribe.files, folder);
  return scribe;
}

const flattened = async (folder: string, options = {}) =>
  done(await flatten(`${folder}/deck.xml`, { ...options, output: `${folder}/out` }));

/** Reads a flat deck with a strict parser and no merging. */
function thingOf(element: Element): Thing {
  const { name, ...attributes } = Object.fromEntries(
    [...element.attributes].map((each) => [each.name, each.value]),
  );
  const parse = (text: string) =>
    text.includes('{') ? text.replace(/[{}]/g, '').split(',').map(Number) : Number(text);
  return {
    tag: element.tagName,
    name,
    values: Object.fromEntries(Object.entries(attributes).map(([key, text]) => [key, parse(text)])),
    children: [...element.childNodes]
      .filter(({ nodeType }) => nodeType === 1)
      .map((child) => thingOf(child as Element)),
  };
}

/** Only named children have an order. */
function ordered(thing: Thing): Thing {
  const rank = ({ name, tag }: Thing) => (name ? '' : tag);
  return {
    ...thing,
    children: thing.children.map(ordered).sort((a, b) => rank(a).localeCompare(rank(b))),
  };
}

test('a deck cut at random into includes flattens to the same objects, with every comment', () =>
  fc.assert(
    fc.asyncProperty(decks, choices, async (deck, stream) => {
      const { comments } = writeDeck('a', deck, stream);
      const xml = read((await flattened('a')).deck);
      const root = new DOMParser().parseFromString(xml, 'text/xml').documentElement as Element;
      expect(ordered(thingOf(root))).toEqual(ordered(deck));
      expect((xml.match(/<!-- note \d+ -->/g) ?? []).sort()).toEqual(comments.sort());
    }),
  ));

test('flattening twice equals once', () =>
  fc.assert(
    fc.asyncProperty(
      decks,
      choices,
      fc.constantFrom({}, { data: 'copy' }, { canonical: true }),
      async (deck, stream, options) => {
        writeDeck('a', deck, stream);
        const once = await flattened('a', options);
        expect((await flattened('a/out', options)).manifest.outputs).toEqual(once.manifest.outputs);
      },
    ),
  ));

test('a rewrite that keeps the meaning gives an empty diff and the same fingerprint', () =>
  fc.assert(
    fc.asyncProperty(decks, choices, async (deck, stream) => {
      for (const folder of ['a', 'b']) writeDeck(folder, deck, stream);
      const [a, b] = [await flattened('a'), await flattened('b', { layout: 'tree' })];
      expect(await diff('a/deck.xml', 'b/out')).toMatchObject({ verdict: 'same', changes: [] });
      expect(await verify('b/out')).toMatchObject({ passed: true });
      expect(b.manifest.fingerprint).toBe(a.manifest.fingerprint);
    }),
  ));

type Edit = [kind: Change['kind'], path: string | RegExp, apply: () => unknown];

function editsOf(thing: Thing, path: string): Edit[] {
  const { values, children } = thing;
  if (thing.tag === 'TableFunction') {
    return [
      [
        'table-changed',
        new RegExp(`^${path}@(values|voxelFile)$`),
        () => (values.values as number[])[0]++,
      ],
    ];
  }
  const named = children.filter(({ name }) => name);
  const edits: Edit[] = [
    ['attribute-added', `${path || '/'}@fresh`, () => (values.fresh = 1)],
    [
      'object-added',
      `${path}/fresh`,
      () => children.unshift({ tag: 'Box', name: 'fresh', values: {}, children: [] }),
    ],
  ];
  for (const key of Object.keys(values)) {
    edits.push(['attribute-removed', `${path}@${key}`, () => delete values[key]]);
    edits.push([
      'attribute-changed',
      `${path}@${key}`,
      () => (values[key] = Array.isArray(values[key]) ? [...values[key], 0] : 0.01),
    ]);
  }
  if (thing.name) edits.push(['type-changed', path, () => (thing.tag = 'Other')]);
  // With two, either could be said to have moved.
  if (named.length > 2) {
    edits.push([
      'moved',
      `${path}/${named[0].name}`,
      () => children.push(...children.splice(children.indexOf(named[0]), 1)),
    ]);
  }
  for (const [index, child] of children.entries()) {
    if (path !== '') {
      edits.push(['object-removed', `${path}/${identity(child)}`, () => children.splice(index, 1)]);
    }
    edits.push(...editsOf(child, `${path}/${identity(child)}`));
  }
  return edits;
}

test('a single edit gives exactly that change, and another fingerprint', () =>
  fc.assert(
    fc.asyncProperty(decks, choices, async (deck, stream) => {
      const edited: Thing = JSON.parse(JSON.stringify(deck));
      const edits = editsOf(edited, '');
      const kinds = [...new Set(edits.map(([kind]) => kind))];
      const chosen = kinds[stream.next().value % kinds.length];
      const ofKind = edits.filter(([kind]) => kind === chosen);
      const [kind, path, apply] = ofKind[stream.next().value % ofKind.length];
      apply();
      writeDeck('a', deck, stream);
      writeDeck('b', edited, stream);
      const { changes } = done(await diff('a/deck.xml', 'b/deck.xml'));
      expect(changes).toMatchObject([
        { kind, path: typeof path === 'string' ? path : expect.stringMatching(path) },
      ]);
      expect((await flattened('b')).manifest.fingerprint).not.toBe(
        (await flattened('a')).manifest.fingerprint,
      );
    }),
    { numRuns: 200 },
  ));
