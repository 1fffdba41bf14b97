import { DOMParser } from '@xmldom/xmldom';
import fc from 'fast-check';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { check, diff, flatten, flattenToXml, verify, type Problem } from '../src';
import { NumberScanner } from '../src/text/number-scanner';
import { escapeMarkup } from '../src/xml/escape';
import { done, problem, table } from './support/decks';
import { FIXTURES, read, remove, write } from './support/workspace';

// Quick and seeded here. `npm run fuzz` runs it long, from a new seed; a failure prints the seed to run again with.
const RUNS = Number(process.env.FUZZ_RUNS ?? 400);
fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: RUNS });

const pieces = (words: string) => fc.constantFrom(...words.split(' '), ' ', '\n', '\r', '\t');
const soup = (piece: fc.Arbitrary<string>) =>
  fc.array(piece, { maxLength: 14, size: 'max' }).map((all) => all.join(''));

/** A sound text with a few stretches replaced, which gets deeper into a reader than noise does. */
const damaged = (text: string, piece: fc.Arbitrary<string>) =>
  fc
    .array(fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(4), piece), {
      minLength: 1,
      maxLength: 3,
    })
    .map((edits) =>
      edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text),
    );

function expectLocated({ completed, problems }: { completed: boolean; problems: Problem[] }) {
  expect(problems.filter(({ file, line }) => !file || !line)).toEqual([]);
  expect(completed || problems.some(({ severity }) => severity === 'error')).toBe(true);
}

/** The deck is refused at a line, or flattens to well-formed XML that means the same unless it warns of a cure. */
async function expectSound() {
  const result = await flattenToXml('deck.xml');
  expectLocated(result);
  expectLocated(await check('deck.xml'));
  if (!result.completed) return;
  const onError = (level: string, message: string) =>
    expect(level === 'warning' || message).toBe(true);
  // To GEOS a colon is just a letter, so names are not checked against namespaces.
  new DOMParser({ onError }).parseFromString(
    result.xml.replaceAll(':', '_').replaceAll('xmlns', 'ns'),
    'text/xml',
  );
  write({ 'flat.xml': result.xml });
  // A form that GEOS refuses, such as +1 in a table, differs from the one that flatten warns it has put in its place.
  const { changes } = done(await diff('deck.xml', 'flat.xml', { rules: result.rules }));
  const curedInTable = result.problems.filter(
    ({ cured, code }) => cured && code.startsWith('table-'),
  );
  expect(changes.length > 0).toBe(curedInTable.length > 0);
  for (const { note, old } of changes) {
    expect(note).toMatch(/GEOS stops at (how )?A/);
    expect(curedInTable.some(({ file }) => old?.startsWith(`${file} (`))).toBe(true);
  }
}

test('XML', () => {
  const deck = `<?xml version="1.0"?>\n<!-- a -->${problem(
    '<Included><File name="part.xml"/></Included>',
    `<Events maxTime='1'><!-- b --><SoloEvent name="a" v="{ 1, 2 }"/></Events>`,
    '<Events><SoloEvent name="a" v="&lt;"/></Events>',
  )}`;
  const markup = pieces(
    `< > / = " ' & ; : - -- <!-- --> <? ?> <![CDATA[ ]]> <!DOCTYPE [ ] &#0; &#x41; &e; <A> </A> <A/> name="" xmlns \0 \x01 \xa0 \ufeff \ud800 é`,
  );
  const bytes = fc.oneof(
    fc
      .tuple(damaged(deck, markup), fc.constantFrom('utf8', 'latin1', 'utf16le'))
      .map(([text, as]) => Buffer.from(text, as)),
    soup(markup).map((text) => problem(text)),
    fc.uint8Array().map((noise) => Buffer.from(noise)),
  );
  write({ 'part.xml': problem('<Events><SoloEvent name="b"/></Events>') });
  return fc.assert(
    fc.asyncProperty(bytes, (content) => {
      write({ 'deck.xml': content });
      return expectSound();
    }),
  );
});

test('lists', () => {
  const list = fc.tuple(
    fc.boolean(),
    soup(pieces('{ } , x y ./ ../ 1 2.5 -1e3 1e999 9007199254740993 none *')),
  );
  const attribute = fc.constantFrom(
    'v',
    'coordinates',
    'values',
    'coordinateFiles',
    'voxelFile',
    'materialList',
  );
  const decks = fc.dictionary(attribute, list).map((lists) => {
    const written = Object.entries(lists).map(
      ([name, [braces, text]]) => `${name}="${braces ? `{${text}}` : text}"`,
    );
    return problem(`<Functions><TableFunction name="f" ${written.join(' ')}/></Functions>`);
  });
  write({ x: '1 2', y: '3 4' });
  return fc.assert(
    fc.asyncProperty(decks, decks, async (deck, other) => {
      write({ 'deck.xml': deck, 'other.xml': other });
      await expectSound();
      expectLocated(
        await diff('deck.xml', 'other.xml', { allowMissing: true, pictures: true, atol: 1e-9 }),
      );
    }),
  );
});

const tableText = soup(
  pieces('0 1 25 . - + e E , , ; # nan inf 1e308 4.9e-324 123456789012345678901 \ufeff \0'),
);

test('tables', () =>
  fc.assert(
    fc.asyncProperty(tableText, tableText, async (x, y) => {
      write({
        'deck.xml': problem(table('x', 'y')),
        'swapped.xml': problem(table('y', 'x')),
        x,
        y,
      });
      await expectSound();
      expectLocated(done(await diff('deck.xml', 'swapped.xml', { pictures: true })));
    }),
  ));

function scanInChunks(text: string, size: number) {
  const [bytes, scanner, found] = [Buffer.from(text), new NumberScanner(), [] as number[]];
  for (let at = 0; at < bytes.length; at += size) {
    found.push(...scanner.scan(bytes.subarray(at, at + size)));
  }
  found.push(...scanner.scan(Buffer.alloc(0)));
  return { found, fault: scanner.fault, falling: scanner.falling };
}

test('tables read the same wherever a chunk ends', () =>
  fc.assert(
    fc.property(tableText, fc.integer({ min: 1, max: 9 }), (text, size) => {
      expect(scanInChunks(text, size)).toEqual(scanInChunks(text, 1000));
    }),
  ));

test("a table's numbers are read to the last bit", () => {
  const word = fc.stringMatching(/^-?\d{1,19}(\.\d{0,19})?([eE][+-]?\d{1,2})?$/);
  fc.assert(
    fc.property(fc.array(word), (words) => {
      expect(scanInChunks(words.join(' '), 64).found).toEqual(words.map(Number));
    }),
  );
});

test('parameters, units and expressions', () => {
  const text = soup(
    pieces('$ $a$ $b $: ` ` [ ] [m] [day] ft + - * ** / // ( ) 0 1 9 .5 e 1e308 99999'),
  );
  const value = fc.oneof(
    text,
    soup(pieces('+ - * ** / // ( ) 0 1 9 .5 1e308 99999')).map((inner) => `\`${inner}\``),
  );
  return fc.assert(
    fc.asyncProperty(value, text, async (used, defined) => {
      const parameters = `<Parameter name="a" value="${escapeMarkup(defined)}"/><Parameter name="b" value="2"/>`;
      write({
        'deck.xml': problem(
          `<Parameters>${parameters}</Parameters>`,
          `<Events v="${escapeMarkup(used)}"/>`,
        ),
      });
      await expectSound();
    }),
  );
});

test('manifests', () => {
  const bundle = join(FIXTURES, 'format-1', 'flat');
  const text = read(join(bundle, 'manifest.json'));
  const withOtherValue = fc
    .tuple(fc.noBias(fc.nat(200)), fc.jsonValue({ maxDepth: 2 }))
    .map(([nth, other]) => {
      let seen = 0;
      return JSON.stringify(JSON.parse(text), (_, value) => (seen++ === nth ? other : value));
    });
  const manifests = fc.oneof(
    withOtherValue,
    damaged(text, pieces('" { } [ ] , : \\ ../ / \\u0000 \\ud800 null 1e999 -1')),
  );
  write({ 'new.xml': problem() });
  return fc.assert(
    fc.asyncProperty(manifests, async (manifest) => {
      remove('out');
      cpSync(bundle, 'out', { recursive: true });
      write({ 'out/manifest.json': manifest });
      for (const result of [
        await verify('out'),
        await check('out'),
        await flatten('new.xml', { output: 'out' }),
      ]) {
        expect(result.problems.filter(({ file }) => !file)).toEqual([]);
        expect(result.completed || result.problems.length > 0).toBe(true);
      }
    }),
    { numRuns: Math.ceil(RUNS / 2) },
  );
});
