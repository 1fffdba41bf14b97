import { chmodSync } from 'node:fs';
import { archive, check, pack } from '../../src';
import { cli } from '../support/cli';
import { codes, done, include, problem } from '../support/decks';
import { wellDeck } from '../support/well-deck';
import { copySamples, edit, read, write } from '../support/workspace';

/** A well in three cells, which GEOS runs. */
beforeEach(() => {
  write({ 'deck.xml': wellDeck() });
});

test('a sound deck has no problem', async () => {
  expect(await check('deck.xml')).toMatchObject({ passed: true, problems: [] });
});

test.each([
  ['flowSolverName="flow"', 'flowSolverName="flwo"', 'error unknown-name', '"flow"'],
  ['targetRegions="{ rock }"', 'targetRegions="{ rocks }"', 'error unknown-name', '"rock"'],
  ['targetRegions="{ rock }"', 'targetRegions="{ blok/rock }"', 'error unknown-name', '"block"'],
  ['wellControlsName="draw"', 'wellControlsName="drew"', 'error unknown-name', '"draw"'],
  ['wellRegionName="bore"', 'wellRegionName="rock"', 'error unknown-name', undefined],
  ['cellBlocks="{ cells }"', 'cellBlocks="{ c[a-d]* }"', 'error unknown-name', undefined],
  [
    '<WellElementRegion',
    '<CellElementRegion name="b" cellBlocks="{ c* }" materialList="{ water }"/><WellElementRegion',
    'error cell-block',
    undefined,
  ],
  ['ElementRegions/rock', 'ElementRegions/rock/cell', 'error unknown-name', '"cells"'],
  ['ElementRegions/rock', 'block/Level1/ElementRegions', 'error unknown-name', '"Level0"'],
  ['ElementRegions/rock', 'ElementRegion', 'error unknown-name', '"ElementRegions"'],
  ['setNames="{ all }"', 'setNames="{ xnig }"', 'warning unknown-name', '"xneg"'],
  ['setNames="{ all }"', 'setNames="{ all, top }"', 'warning unknown-name', undefined],
  ['setNames="{ all }"', '', 'error model-incomplete', undefined],
  ['fieldName="pressure"', 'fieldName="presure"', 'error unknown-name', '"pressure"'],
  ['fieldName="pressure"', 'fieldName="pore_referencePorosity"', 'error unknown-name', '"pores"'],
  [
    '</FieldSpecifications>',
    '<FieldSpecification name="extra" objectPath="ElementRegions" setNames="{ all }" fieldName="somethingNew"/></FieldSpecifications>',
    'warning unknown-name',
    undefined,
  ],
  ['{ water, sand }', '{ water, sand, k }', 'error material-twice', undefined],
  ['{ water, sand }', '{ sand }', 'error model-incomplete', undefined],
  ['{ water, sand }', '{ water, , sand }', 'error bad-value', undefined],
  ['{ water, sand }', '{ water, sand, }', 'error bad-value', undefined],
  ['{ 5, 5, 0 }', '{ 5, 5 }', 'error bad-value', undefined],
  ['{ 1e-14, 1e-14, 1e-14 }', '{ 1e-14, 1e-14 }', 'error bad-value', undefined],
  ['nx="{ 3 }"', 'nx="{ 3.0 }"', 'error bad-value', undefined],
  ['{ 0, 30 }', '{ 0, 10, 30 }', 'error list-length', undefined],
  [
    '<LinearSolverParameters',
    '<LinearSolverParameter',
    'warning skipped-element',
    '"LinearSolverParameters"',
  ],
  ['target="/Solvers/both"', 'target="/Solvers/solid"', 'error unknown-name', undefined],
])('%s as %s is: %s', async (old, now, verdict, nearest) => {
  edit('deck.xml', old, now);
  const { problems } = await check('deck.xml');
  expect(problems.map(({ severity, code }) => `${severity} ${code}`)).toEqual([verdict]);
  expect(problems[0].sourceLine).toContain(now.slice(0, 60));
  expect(problems[0].hint).toBe(nearest && `the nearest name is ${nearest}`);
});

test('of two regions with one name, only the last must be sound', async () => {
  const sound = read('deck.xml');
  const faulty =
    '<CellElementRegion name="rock" meshBody="block" cellBlocks="{ none }" materialList="{ water, oil }"/>';
  edit('deck.xml', '<ElementRegions>', `<ElementRegions>${faulty}`);
  expect(await check('deck.xml')).toMatchObject({
    passed: true,
    problems: [{ code: 'repeated-name' }],
  });
  write({ 'deck.xml': sound.replace('</ElementRegions>', `${faulty}</ElementRegions>`) });
  expect(await check('deck.xml')).toMatchObject({ passed: false });
});

test.each([
  ['faceManager', 'warning'],
  ['nodeManager', 'error'],
])('a condition on the %s with no fieldName draws: %s', async (path, severity) => {
  const condition = `<FieldSpecification name="extra" objectPath="${path}" setNames="{ xpos }"/>`;
  edit('deck.xml', '</FieldSpecifications>', `${condition}</FieldSpecifications>`);
  expect((await check('deck.xml')).problems).toMatchObject([
    { severity, code: 'model-incomplete' },
  ]);
});

test('a thermal solver needs a conductivity, a temperature, a thermal fluid and a rock that holds heat', async () => {
  edit('deck.xml', '<SinglePhaseFVM', '<SinglePhaseFVM isThermal="1"');
  expect((await check('deck.xml')).problems).toMatchObject([
    { severity: 'error', message: expect.stringContaining('no single-phase thermal conductivity') },
    { severity: 'error', message: expect.stringContaining('needs solidInternalEnergyModelName') },
    { severity: 'error', message: expect.stringContaining('its fluid water is not') },
    { severity: 'warning', message: expect.stringContaining('starts from 0 K') },
  ]);
});

test.each([
  ['coordinates', 'values'],
  ['values', 'coordinates'],
])('a table with %s needs %s', async (given, missing) => {
  write({
    'table.xml': problem(`<Functions><TableFunction name="t" ${given}="{ 0, 1 }"/></Functions>`),
  });
  expect((await check('table.xml')).problems).toMatchObject([
    { severity: 'error', message: `the table t has ${given} but no ${missing}` },
  ]);
});

const PRESSURE = 'fieldName="pressure" scale="1e7"';
const [GAS, WATER] = [0, 1].map(
  (component) => `fieldName="globalCompFraction" component="${component}" scale="${component}"`,
);

const LATE = 'beginTime="15"';

// The sample has a hydrostatic equilibrium, beside which GEOS asks for the whole state, and a flux into these cells.
test.each([
  [[PRESSURE, GAS, WATER], ['warning cancelled']],
  [['fieldName="temperature" scale="330"'], []],
  [[`${PRESSURE} initialCondition="1"`], ['warning overwritten']],
  [
    [PRESSURE, WATER],
    ['error partial-cell-state globalCompFraction with component="0"', 'warning cancelled'],
  ],
  [[GAS, WATER], ['error partial-cell-state pressure']],
  [
    [`${PRESSURE} ${LATE}`, `${WATER} ${LATE}`],
    ['warning partial-cell-state globalCompFraction with component="0"'],
  ],
])('in compositional flow, conditions on %j give %j', async (conditions, expected) => {
  copySamples();
  const elements = conditions.map(
    (each, index) =>
      `<FieldSpecification name="c${index}" objectPath="ElementRegions" setNames="{ injector }" ${each}/>`,
  );
  edit(
    'reservoir/reservoir.xml',
    '</FieldSpecifications>',
    `${elements.join('')}</FieldSpecifications>`,
  );
  const { problems } = await check('reservoir/reservoir.xml');
  const lacking = (message: string) => message.split('none on ').slice(1);
  expect(
    problems.map(({ severity, rule, message }) => [severity, rule, ...lacking(message)].join(' ')),
  ).toEqual(expected);
});

test('a deck with no mesh is told which deck includes it', async () => {
  write({
    'base.xml': read('deck.xml').replace(/<Mesh>[^]*<\/Mesh>/, ''),
    'case.xml': problem(include('base.xml')),
  });
  expect((await check('base.xml')).problems).toMatchObject([
    { code: 'no-mesh', hint: expect.stringContaining('case.xml') },
  ]);
});

test("pack's summary lists what check finds", async () => {
  edit('deck.xml', 'discretization="tpfa"', 'discretization="tfpa"');
  expect(await pack('deck.xml', { strict: true })).toMatchObject({
    completed: true,
    summary: expect.stringMatching(/unknown-name at `deck.xml:\d+`/),
  });
});

describe('the schema', () => {
  const xsd = `<xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema"><xsd:element name="Problem" type="ProblemType"/>
    <xsd:simpleType name="unit"><xsd:restriction base="xsd:string"><xsd:pattern value="seconds|years"/></xsd:restriction></xsd:simpleType>
    <xsd:complexType name="ProblemType"><xsd:choice><xsd:element name="Events" type="EventsType"/></xsd:choice></xsd:complexType>
    <xsd:complexType name="EventsType"><xsd:choice><xsd:element name="SoloEvent" type="SoloEventType"/></xsd:choice>
      <xsd:attribute name="initialMaxTime" type="real64"/><xsd:attribute name="unit" type="unit"/></xsd:complexType>
    <xsd:complexType name="SoloEventType"/></xsd:schema>`;
  const used = (words: string[], env = {}) =>
    JSON.parse(cli(['check', '--json', ...words], { env }).stdout).schema?.from;

  test('is looked for in order', async () => {
    write({
      'a.xml': '<Problem xsi:noNamespaceSchemaLocation="../s.xsd"/>',
      'in/a.xml': '<Problem xsi:noNamespaceSchemaLocation="../s.xsd"/>',
      's.xsd': xsd,
      'g/bin/geosx': '',
      'g/share/geosx/schema/schema.xsd': xsd,
    });
    chmodSync('g/bin/geosx', 0o755);
    const { folder } = done(await archive('a.xml', { output: 'r', schema: 's.xsd' }));
    const PATH = 'g/bin';
    expect([
      used([folder, '--schema', 's.xsd'], { GEOS_SCHEMA: 's.xsd' }),
      used([folder], { GEOS_SCHEMA: 's.xsd' }),
      used([folder], { PATH }),
      used(['in/a.xml'], { PATH }),
      used(['in/a.xml']),
      used(['in/a.xml', '--root', 'in']),
      used([folder, '--schema', 'none']),
    ]).toEqual(['option', 'GEOS_SCHEMA', 'bundle', 'geosx', 'deck', undefined, undefined]);
    expect(cli(['check', 'a.xml']).stderr).toMatch(/No schema[^]*--schema/);
  });

  test('gives the nearest word, or the parents that allow an element', async () => {
    write({
      's.xsd': xsd,
      'a.xml': problem('<Events maxTime="1" unit="year"><SoleEvent/></Events>', '<SoloEvent/>'),
    });
    const result = await check('a.xml', { schema: 's.xsd' });
    expect(codes(result)).toEqual([...Array(3).fill('schema-violation'), 'unknown-section']);
    expect(result.problems.map(({ hint }) => hint?.split(' ').at(-1))).toEqual([
      '"SoloEvent"',
      '"initialMaxTime"',
      '"years"',
      '<Events>',
    ]);
  });
});
