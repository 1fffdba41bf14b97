import { DOMParser } from '@xmldom/xmldom';
import { flatten, flattenToXml, query } from '../../src';
import { codes, done, include, located, problem } from '../support/decks';
import { contentsOf, copySamples, read, write } from '../support/workspace';

const utf16be = (text: string) => Buffer.from(text, 'utf16le').swap16();
const SAVED_AS: Record<string, (text: string) => Buffer | string> = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE': (text) => utf16be(`\ufeff${text}`),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'UTF-32': (text) =>
    Buffer.from(Uint32Array.from(`\ufeff${text}`, (char) => char.charCodeAt(0)).buffer),
  'undeclared Latin-1': (text) => Buffer.from(text, 'latin1'),
  'declared Latin-1': (text) =>
    Buffer.from(text.replace('?>', 'encoding="ISO-8859-1"?>'), 'latin1'),
};

test.each(Object.keys(SAVED_AS))('a deck saved as %s gives the clean result', async (form) => {
  copySamples();
  const names = ['laplace/laplace.xml', 'laplace/laplace_base.xml'];
  const texts = names.map(
    (name) => `<?xml version="1.0" ?>\n<!-- 20 °C, café -->${read(name).replace(/^<\?.*/, '')}`,
  );
  write(Object.fromEntries(names.map((name, index) => [name, texts[index]])));
  const clean = done(await flattenToXml(names[0]));
  write(Object.fromEntries(names.map((name, index) => [name, SAVED_AS[form](texts[index])])));
  expect(clean.xml).toContain('<!-- 20 °C, café -->');
  const result = await flattenToXml(names[0]);
  expect({ ...result, problems: [] }).toEqual(clean);
  expect(result.problems.map(({ code }) => code)).toEqual(
    /UTF-(16|32)|as declared/.test(expect.getState().currentTestName!)
      ? ['encoding', 'encoding']
      : [],
  );
});

test('a value in a guessed encoding gets a warning', async () => {
  write({ 'deck.xml': Buffer.from(problem('<Outputs><VTK name="café"/></Outputs>'), 'latin1') });
  expect(located(await flattenToXml('deck.xml'))).toEqual(['warning encoding deck.xml:2']);
});

test("the author's layout, quotes and spellings are kept to the byte", async () => {
  const body = problem(
    '\t<Events   maxTime = \'1.0E+03\'\tlogLevel="01" > <!-- why -->',
    '',
    '\t\t<SoloEvent name="a" v="{ { 1,  2 },',
    '\t\t                         { 3,  4 } }"',
    '\t\t/>',
    '\t\t<SoloEvent name="b"></SoloEvent>',
    '\t</Events>',
  );
  write({ 'deck.xml': body });
  expect(
    done(await flattenToXml('deck.xml'))
      .xml.split('\n')
      .slice(2)
      .join('\n'),
  ).toBe(body);
});

test.each([
  ['a\n\tb', 'a  b'],
  ['a&#10;b', 'a\nb'],
  ['x<1 & y', 'x<1 & y'],
  ['&amp;&lt;&e;&nbsp;', '&<&e;&nbsp;'],
])('the value %j reads as %j, before and after flattening', async (written, value) => {
  write({ 'deck.xml': problem(`<Events v="${written}"/>`) });
  done(await flatten('deck.xml'));
  for (const deck of ['deck.xml', 'deck_flat']) {
    expect(done(await query(deck, 'string(//@v)')).value).toBe(value);
  }
});

test.each([
  ['<Events a/>', 2],
  ['<Events a=“1”/>', 2],
  ['<Events a="1/>\n<Mesh b="2"/>', 2],
  ['<Events>\n</Events>\n</Events>', 4],
  ['\n<!-- never closed', 3],
  ['<Events\n<Mesh/>', 3],
  ['< Events/>', 2],
])('%j is refused at line %i', async (text, line) => {
  write({ 'deck.xml': problem(text) });
  expect(located(await flattenToXml('deck.xml'))).toEqual([`error xml-syntax deck.xml:${line}`]);
});

test('a file name cannot break out of the comment that names it', async () => {
  write({
    'deck.xml': problem(include('a--><Mesh>.xml')),
    'a--><Mesh>.xml': problem('<Events maxTime="1"/>'),
  });
  const { xml } = done(await flattenToXml('deck.xml'));
  const strict = new DOMParser({ onError: (_, message) => expect(message).toBeUndefined() });
  expect(strict.parseFromString(xml, 'text/xml').getElementsByTagName('*')).toHaveLength(2);
});

test('comments inside <Included> and in an otherwise empty file survive', async () => {
  const list = '<Included><!-- one --><File name="a.xml"/><!-- two --></Included>';
  write({
    'deck.xml': problem(list),
    'a.xml': '<!-- three --><Problem><!-- four --></Problem><!-- five -->',
  });
  const result = done(await flatten('deck.xml'));
  expect(codes(result)).toEqual([]);
  expect(contentsOf('deck_flat')['deck.xml']).toMatch(/one[^]*two[^]*three[^]*four[^]*five/);
});
