import { check } from '../../src';
import { cli } from '../support/cli';
import { codes, include, located, mesh, numbers, problem, table } from '../support/decks';
import { contentsOf, copySamples, edit, write } from '../support/workspace';

const SCHEMA = `<xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <xsd:element name="Problem"><xsd:complexType><xsd:sequence>
    <xsd:element name="Events" type="EventsType"/>
  </xsd:sequence></xsd:complexType></xsd:element>
  <xsd:complexType name="EventsType">
    <xsd:sequence><xsd:element name="SoloEvent" type="SoloEventType" minOccurs="0" maxOccurs="unbounded"/></xsd:sequence>
  </xsd:complexType>
  <xsd:complexType name="SoloEventType">
    <xsd:attribute name="name" use="required"/><xsd:attribute name="time" type="xsd:double"/>
  </xsd:complexType>
</xsd:schema>`;

test.each([
  'laplace/laplace',
  'reservoir/reservoir',
  'reservoir_v2/reservoir',
  'injection/injection',
])('the sample %s passes, and nothing is written', async (name) => {
  copySamples();
  const before = contentsOf('.');
  expect(await check(`${name}.xml`, { strict: true })).toMatchObject({
    passed: true,
    problems: [],
  });
  expect(contentsOf('.')).toEqual(before);
});

test.each([
  ['laplace.xml', '/Solvers/heat', '/Solvers/haet', '/Solvers/heat'],
  ['laplace_base.xml', 'functionName="warmUp"', 'functionName="warmup"', 'warmUp'],
  ['laplace_base.xml', '{ none }', '{ none, nine }', 'none'],
  ['laplace_base.xml', 'discretization="linear"', 'discretization="lineal"', 'linear'],
])('in %s, %s misspelled as %s names nothing', async (file, right, wrong, nearest) => {
  copySamples();
  edit(`laplace/${file}`, right, wrong);
  const hint = `the nearest name is "${nearest}"`;
  expect(await check('laplace/laplace.xml')).toMatchObject({
    passed: false,
    problems: [
      {
        code: 'unknown-name',
        file: `laplace/${file}`,
        sourceLine: expect.stringContaining(wrong),
        hint,
      },
    ],
  });
});

test('what GEOS makes itself, or never looks up, is no error', async () => {
  const deck = problem(
    '<Events><SoloEvent name="a" target="/domain/MeshBodies/m"/><SoloEvent name="b" target="Tasks/t"/></Events>',
    '<Tasks><TriaxialDriver name="t"/></Tasks>',
    '<ElementRegions><CellElementRegion name="idle" materialList="{ dummy }"/></ElementRegions>',
  );
  write({ 'deck.xml': deck });
  expect(located(await check('deck.xml'))).toEqual(['error no-mesh deck.xml:4']);
});

test('names are not blamed for a missing include', async () => {
  write({
    'deck.xml': problem(
      include('gone.xml'),
      '<Events><SoloEvent name="a" target="/Solvers/s"/></Events>',
    ),
  });
  expect(codes(await check('deck.xml'))).toEqual(['missing-file']);
});

test('a fault deep in a large table is found at its line', async () => {
  const y = numbers(400_000, (index) => (index === 300_000 ? '1;5' : index));
  write({ 'deck.xml': problem(table('x', 'y')), x: numbers(400_000), y });
  expect(located(await check('deck.xml'))).toEqual(['error table-syntax y:300001']);
});

test('a warning fails only under --strict', () => {
  write({ 'deck.xml': problem('<Solver/>') });
  expect(cli(['check', 'deck.xml'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('"Solvers"'),
  });
  expect(cli(['check', 'deck.xml', '--strict']).status).toBe(1);
});

test('schema violations are shown where they were written', async () => {
  write({
    'schema.xsd': SCHEMA,
    'deck.xml': problem(include('base.xml'), '<Events>', '<Wrong/>', '</Events>'),
    'base.xml': problem(
      '<Events>',
      '<SoloEvent name="a"',
      'time="soon"/>',
      '<SoloEvent name="b" tiem="1"/>',
      '</Events>',
    ),
  });
  expect(located(await check('deck.xml', { schema: 'schema.xsd' }))).toEqual(
    ['deck.xml:4', 'base.xml:5', 'base.xml:4'].map((place) => `error schema-violation ${place}`),
  );
});

test('a violation past line 65,535 keeps its line', async () => {
  const events = numbers(
    70_000,
    (index) => `<SoloEvent name="e${index}"${index === 69_000 ? ' time="x"' : ''}/>`,
  );
  write({ 'schema.xsd': SCHEMA, 'deck.xml': problem('<Events>', events, '</Events>') });
  expect(located(await check('deck.xml', { schema: 'schema.xsd' }))).toEqual([
    'error schema-violation deck.xml:69003',
  ]);
});

test('--files prints the tree with sizes', () => {
  write({
    'deck.xml': problem(include('a.xml'), mesh('m.vtu')),
    'a.xml': problem(table('x', 'x')),
    x: '1 2',
    'm.vtu': '',
  });
  expect(cli(['check', 'deck.xml', '--files']).stdout).toMatch(
    /^deck.xml {2}\(deck, \d+ B\)\n├── a.xml {2}\(include, \d+ B\)\n│ {3}└── x {2}\(table, 3 B\)\n└── m.vtu {2}\(mesh, 0 B\)\n$/,
  );
});
