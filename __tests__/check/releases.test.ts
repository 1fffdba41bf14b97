import { archive, check, flatten } from '../../src';
import { cli } from '../support/cli';
import { done, problem } from '../support/decks';
import { schemaOf } from '../support/schemas';
import { managedWellDeck, wellDeck } from '../support/well-deck';
import { edit, filesIn, write } from '../support/workspace';

async function verdicts(deck, edits, options = {}) {
  write({ 'deck.xml': deck });
  for (const [old, now] of edits) edit('deck.xml', old, now);
  return (await check('deck.xml', options)).problems.map(
    ({ severity, code }) => `${severity} ${code}`,
  );
}

const withConditionOn = (field: string) => [
  '</FieldSpecifications>',
  `<FieldSpecification name="extra" objectPath="ElementRegions" setNames="{ all }" fieldName="${field}"/></FieldSpecifications>`,
];

test('both forms of wells pass, and only the old one is dated', async () => {
  write({ 'old.xml': wellDeck(), 'new.xml': managedWellDeck() });
  expect(await check('new.xml')).toMatchObject({ problems: [], readableBy: undefined });
  expect(await check('old.xml')).toMatchObject({
    problems: [],
    readableBy: { until: { release: '2026-07' } },
  });
  expect(cli(['check', 'old.xml', '--strict'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(
      'GEOS from October 2023 to before July 2026 can read this deck',
    ),
  });
});

test.each([
  ['volumeRate="1"', 'constraintScheduleTableName="plan"', ['error unknown-name']],
  [
    'name="wells" targetRegions="{ bore }"',
    'name="wells" targetRegions="{ boer }"',
    ['error unknown-name'],
  ],
  ['targetBHP="4e6"', 'targetBHP="4e6x"', ['error bad-value']],
  [
    'name="bore" materialList="{ water }"',
    'name="bore" materialList="{ sand }"',
    ['error model-incomplete'],
  ],
  ['wellControlsName="draw"', 'wellControlsName="wells"', ['error unknown-name']],
  ['<SinglePhaseFVM', '<SinglePhaseFMV', ['error skipped-element']],
  ['<SinglePhaseFVM', '<SinglePhaseSpectral', ['warning skipped-element']],
  ['<SinglePhaseFVM', '<SinglePhaseFEM', ['warning skipped-element']],
  [...withConditionOn('partialGradient2'), []],
  [...withConditionOn('sand_criticalFractureEnergy'), []],
  [...withConditionOn('modeShape7'), []],
  [...withConditionOn('dPressure'), ['warning unknown-name']],
  ['scale="6e6"', 'scale="{ 6e6, 7e6 }"', ['warning bad-value']],
  ['scale="6e6"', 'scale="{ 6e6, x }"', ['error bad-value']],
  [
    '</FieldSpecifications>',
    '<Dirichlet setNames="{}" objectPath="block/tpfa/faceManager" fieldName="pressure" scale="1e6"/></FieldSpecifications>',
    [],
  ],
  [
    '</FieldSpecifications>',
    '<Dirichlet setNames="{}" objectPath="faceManager" fieldName="pressure" scale="1e6"/></FieldSpecifications>',
    ['error model-incomplete'],
  ],
])('in the new form, %s as %s gives %j', async (old, now, expected) => {
  expect(await verdicts(managedWellDeck(), [[old, now]])).toEqual(expected);
});

test.each([
  ['a name in it', '</Solvers>', '<Oracle name="o" discretization="none"/></Solvers>'],
  [
    'a name that it may define',
    'wellControlsName="draw"',
    'wellControlsName="far"',
    '</Problem>',
    '<Wells><Well name="far"/></Wells></Problem>',
  ],
  ['a second mesh', '</Mesh>', '<Refinement name="finer"/></Mesh>'],
  [
    'a field that it may have',
    'fieldName="pressure"',
    'fieldName="pressures"',
    '</Solvers>',
    '<Oracle name="o"/></Solvers>',
  ],
])('no error rests on an unknown element: %s', async (_, ...texts) => {
  const edits = texts.flatMap((old, index) => (index % 2 ? [] : [[old, texts[index + 1]]]));
  expect(
    (await verdicts(wellDeck(), edits)).filter((verdict) => verdict.startsWith('error')),
  ).toEqual([]);
});

test('what only the schema knows is checked like the rest', async () => {
  write({
    's.xsd': schemaOf({
      Problem: '<Solvers <Mesh',
      Solvers: '<Oracle',
      Oracle: '<Guess targetRegions:string_array',
      Guess: 'odds:real64! functionName:string planTableName:string',
      Mesh: '<Lattice',
      Lattice: '',
    }),
  });
  const deck = problem(
    '<Solvers><Oracle targetRegions="{ none }"><Guess odds="x" functionName="f" planTableName="g"/></Oracle></Solvers>',
    '<Mesh><Lattice/></Mesh>',
  );
  expect(await verdicts(deck, [], { schema: 's.xsd' })).toEqual([
    'error schema-violation',
    'error unknown-name',
    'warning unknown-name',
    'error unknown-name',
  ]);
});

test('a well beside the mesh is one error', async () => {
  const well = /<InternalWell[^]*<\/InternalWell>/.exec(wellDeck())[0];
  write({ 'deck.xml': wellDeck().replace(well, '').replace('</Mesh>', `${well}</Mesh>`) });
  expect((await check('deck.xml')).problems).toMatchObject([
    { code: 'misplaced-well', hint: expect.stringContaining('the mesh block') },
  ]);
});

test('a table in HDF5 is carried', async () => {
  write({
    'deck.xml': problem('<Functions><TableFunction name="k" hdf5File="k.h5"/></Functions>'),
    'k.h5': 'x',
  });
  done(await flatten('deck.xml', { output: 'out' }));
  expect(filesIn('out')).toContain('data/k.h5');
});

test("an archive of input.xml gets a name that GEOS's own cannot take", async () => {
  write({ 'input.xml': problem() });
  expect(done(await archive('input.xml', { output: 'out' })).folder).toMatch(/\d{8}_\d{6}_1$/);
});
