import * as fs from 'node:fs';
import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { archive, check, diff, flatten, flattenToXml, pack, verify } from '../../src';
import { cli } from '../support/cli';
import { codes, done, include, located, problem } from '../support/decks';
import { CHANGES, CO2_FILES, DEAD_ENDS, deckOf, materials, solvers } from '../support/old-decks';
import { co2Well, DATA, edited, pipe } from '../support/runnable';
import { schemaOf } from '../support/schemas';
import { managedWellDeck, wellDeck } from '../support/well-deck';
import { contentsOf, edit, read, remove, write } from '../support/workspace';

const upgrade = (deck: string, output: string, options = {}) =>
  flatten(deck, { upgrade: true, output, ...options });
const canonical = async (deck: string) => done(await flattenToXml(deck, { canonical: true })).xml;

test.each(CHANGES)('the step of %s, case %#', async (source, before, after) => {
  write({ 'old/deck.xml': deckOf(before), 'new/deck.xml': deckOf(after) });
  write(CO2_FILES, 'old');
  const originals = contentsOf('old');
  const { manifest, deck } = done(await upgrade('old/deck.xml', 'out'));
  expect(await canonical(deck)).toBe(await canonical('new/deck.xml'));
  expect(manifest.upgrade.edits).toContainEqual(
    expect.objectContaining({ step: source, file: 'deck.xml' }),
  );
  expect(contentsOf('old')).toEqual(originals);
  expect(done(await verify('out')).passed).toBe(true);
});

test.each(DEAD_ENDS)(
  'the step of %s asks for a decision, and writes nothing',
  async (source, sections, cause) => {
    write({ 'deck.xml': deckOf(sections) });
    const { completed, problems } = await upgrade('deck.xml', 'out');
    expect(problems.filter(({ severity }) => severity === 'error')).toEqual([
      expect.objectContaining({
        code: 'not-upgraded',
        line: 3,
        message: expect.stringMatching(`${cause}.*${source}`),
        hint: expect.any(String),
      }),
    ]);
    expect([completed, existsSync('out')]).toEqual([false, false]);
  },
);

test.each([
  ['itself', 'stone', ''],
  [
    'a porous material of it',
    'wet',
    '<PorousDamageElasticIsotropic name="wet" solidModelName="stone"/>',
  ],
])(
  "a damage model's constants become initial conditions where a region lists %s",
  async (_, listed, porous) => {
    const regions = `<ElementRegions><CellElementRegion name="core" materialList="{ ${listed} }"/>
    <CellElementRegion name="rim" materialList="{ other }"/></ElementRegions>`;
    const stone = (energy) =>
      materials(`<DamageElasticIsotropic name="stone" ${energy}="2.5"/>${porous}`);
    const conditions = `<FieldSpecifications><FieldSpecification name="stone_criticalFractureEnergy_core" initialCondition="1"
    setNames="{ all }" objectPath="ElementRegions/core" fieldName="stone_criticalFractureEnergy" scale="2.5"/></FieldSpecifications>`;
    write({
      'old.xml': deckOf(regions + stone('criticalFractureEnergy')),
      'new.xml': deckOf(regions + stone('defaultCriticalFractureEnergy') + conditions),
    });
    expect(await canonical(done(await upgrade('old.xml', 'out')).deck)).toBe(
      await canonical('new.xml'),
    );
  },
);

test('CO2 files that disagree on their grid need a decision', async () => {
  write({ ...CO2_FILES, 'deck.xml': deckOf(CHANGES.find(([source]) => source === 'PR 3777')[1]) });
  edit('flash.txt', '370', '380');
  expect((await upgrade('deck.xml', 'out', { upgradeFrom: '2026-01' })).problems).toMatchObject([
    { code: 'not-upgraded', message: expect.stringContaining('flash.txt:1 has 380') },
  ]);
});

test.each(['flat', 'tree'])(
  'a current deck comes out as without the option, in the %s layout',
  async (layout) => {
    write({ 'deck.xml': managedWellDeck() });
    done(await upgrade('deck.xml', 'with', { layout }));
    done(await flatten('deck.xml', { output: 'without', layout }));
    expect(contentsOf('with')).toEqual(contentsOf('without'));
  },
);

describe('with a schema as the target', () => {
  const schema = (attribute: string) =>
    schemaOf({
      Problem: '<Solvers',
      Solvers: '<SurfaceGenerator',
      SurfaceGenerator: `${attribute}:real64`,
    });
  beforeEach(() =>
    write({
      'deck.xml': deckOf(solvers('<SurfaceGenerator name="x" rockToughness="1"/>')),
      'old.xsd': schema('rockToughness'),
      'new.xsd': schema('initialRockToughness'),
    }),
  );

  test('a step applies only if that needs it', async () => {
    expect(read(done(await upgrade('deck.xml', 'a', { schema: 'old.xsd' })).deck)).toContain(
      ' rockToughness="1"',
    );
    expect(read(done(await upgrade('deck.xml', 'b', { schema: 'new.xsd' })).deck)).toContain(
      ' initialRockToughness="1"',
    );
  });

  test('what no step mends is an error', async () => {
    edit('deck.xml', '/>', ' colour="red"/>');
    expect(located(await upgrade('deck.xml', 'out', { schema: 'new.xsd' }))).toEqual([
      'error not-upgraded deck.xml:3',
    ]);
  });

  test('check names the change, its date and the way to mend it', async () => {
    expect(done(await check('deck.xml', { schema: 'new.xsd' })).problems).toMatchObject([
      {
        code: 'schema-violation',
        line: 3,
        hint: expect.stringMatching(/January 2025, PR 3310.*--upgrade/),
      },
    ]);
    expect(done(await check('deck.xml', { schema: 'none' })).readableBy).toMatchObject({
      upgradable: true,
    });
  });
});

describe('a changed default', () => {
  const schema = (option: string) =>
    schemaOf({
      Problem: '<Solvers',
      Solvers: '<SolidMechanicsLagrangianFEM',
      SolidMechanicsLagrangianFEM: `timeIntegrationOption:string=${option}`,
    });
  beforeEach(() =>
    write({
      'deck.xml': deckOf(solvers('<SolidMechanicsLagrangianFEM name="x"/>')),
      'old.xsd': schema('ExplicitDynamic'),
      'new.xsd': schema('QuasiStatic'),
    }),
  );
  const KEPT = 'timeIntegrationOption="ExplicitDynamic"';

  test('is warned of, with the option that settles it, if the age of the deck is not known', async () => {
    const { deck, problems } = done(await upgrade('deck.xml', 'out'));
    expect(problems).toMatchObject([
      {
        code: 'default-changed',
        message: expect.stringContaining('from ExplicitDynamic to QuasiStatic'),
        hint: expect.stringContaining('--upgrade-from'),
      },
    ]);
    expect(read(deck)).not.toContain('timeIntegrationOption');
  });

  test.each([
    ['2025-07', true],
    ['2025-12', false],
  ])('goes by --upgrade-from %s', (month, isWrittenOut) => {
    const { status, stdout, stderr } = cli([
      'flatten',
      'deck.xml',
      '--upgrade-from',
      month,
      '--stdout',
    ]);
    expect([status, stdout.includes(KEPT), stderr.includes('warning')]).toEqual([
      0,
      isWrittenOut,
      false,
    ]);
  });

  test('is left alone if the deck has input that is newer than the month given', async () => {
    edit('deck.xml', 'name="x"', 'name="x" writeStatistics="none"');
    const { deck, problems } = done(
      await flatten('deck.xml', { upgradeFrom: '2024-01', output: 'out' }),
    );
    expect(problems).toMatchObject([
      { code: 'default-changed', message: expect.stringContaining('conflicts') },
    ]);
    expect(read(deck)).not.toContain(KEPT);
  });

  test('is not dated by what GEOS never reads', async () => {
    edit('deck.xml', 'name="x"', 'name="x" writeStatistics="none"');
    edit(
      'deck.xml',
      '</Problem>',
      '<Benchmarks><quartz><Run name="r" strongScaling="{ 1 }"/></quartz></Benchmarks></Problem>',
    );
    const { deck, problems } = done(await upgrade('deck.xml', 'out'));
    expect([problems, read(deck).includes(KEPT)]).toEqual([[], false]);
  });

  test.each([
    ['old.xsd', true],
    ['new.xsd', false],
  ])('goes by a stored %s', async (stored, isWrittenOut) => {
    done(await archive('deck.xml', { output: 'results', schema: stored }));
    const { deck } = done(await upgrade('results', 'out', { schema: 'new.xsd' }));
    expect(read(deck).includes(KEPT)).toBe(isWrittenOut);
  });

  test('is a note in a diff of two runs', async () => {
    for (const side of ['old', 'new']) {
      done(await archive('deck.xml', { output: side, schema: `${side}.xsd` }));
    }
    const { verdict, notes } = done(await diff('old', 'new'));
    expect([verdict, notes]).toEqual([
      'same',
      [
        expect.stringContaining('stored schema'),
        expect.stringMatching(/timeIntegrationOption.*ExplicitDynamic.*QuasiStatic/),
      ],
    ]);
  });

  test('draws a warning if the geosx on PATH is older than the target', () => {
    write({
      'geos/bin/geosx': '#!/bin/sh\n',
      'geos/share/geosx/schema/schema.xsd': schemaOf({
        Problem: '',
        SurfaceGenerator: 'rockToughness:real64',
      }),
    });
    fs.chmodSync('geos/bin/geosx', 0o755);
    const { stderr } = cli(['flatten', 'deck.xml', '--upgrade-from', '2025-12', '-o', 'out'], {
      env: { PATH: `${process.cwd()}/geos/bin` },
    });
    expect(stderr).toMatch(/\[older-geos\].*August 2026/);
  });
});

test('a rate that the old well did not use does not become a limit', async () => {
  write({
    ...DATA,
    'deck.xml': edited(co2Well(), [
      'control="totalVolRate"',
      'control="massRate" targetMassRate="0.01" useSurfaceConditions="1" surfacePressure="2e6" surfaceTemperature="335"',
    ]),
  });
  const { xml } = done(await flattenToXml('deck.xml', { upgradeFrom: '2025-12' }));
  expect(xml.match(/(?<=<)\w+Constraint/g)).toEqual([
    'MaximumBHPConstraint',
    'InjectionMassRateConstraint',
  ]);
});

test('a deck that the target would stop at is not written', async () => {
  write({ 'deck.xml': edited(pipe(), ['discretization="tpfa"', 'discretization="other"']) });
  expect(located(await flatten('deck.xml', { upgradeFrom: '2026-01' }))).toEqual([
    'error not-upgraded deck.xml:3',
  ]);
});

test('the tree layout warns of a parameter that an edit has cut off', async () => {
  write({
    'deck.xml': deckOf(
      `<Parameters><Parameter name="f" value="Velocity"/></Parameters><FieldSpecifications><FieldSpecification name="x" fieldName="$f$"/></FieldSpecifications>`,
    ),
  });
  expect(codes(await upgrade('deck.xml', 'out', { layout: 'tree' }))).toEqual(['parameter-frozen']);
});

test('the tree layout changes only what it must, and marks it', async () => {
  const base = (attribute: string) =>
    `<Problem>\r\n\t<!-- tough -->\r\n\t<Solvers>\r\n\t\t<SurfaceGenerator name='x'   ${attribute}='$k$'/>\r\n\t</Solvers>\r\n</Problem>\r\n`;
  write({
    'deck.xml': problem(
      '<Parameters><Parameter name="k" value="2"/></Parameters>',
      include('parts/base.xml'),
    ),
    'parts/base.xml': base('rockToughness'),
  });
  const { manifest } = done(await upgrade('deck.xml', 'out', { layout: 'tree' }));
  expect(read('out/deck.xml')).toBe(read('deck.xml'));
  expect(read('out/parts/base.xml').replace(/\t\t<!--.*renamed rockToughness.*-->\r\n/, '')).toBe(
    base('initialRockToughness'),
  );
  expect(manifest.upgrade.edits).toMatchObject([
    { file: 'parts/base.xml', line: 4, release: '2025-01' },
  ]);
});

test('a zip with old wells is upgraded, summed up, and passes check', async () => {
  write({ 'deck.xml': wellDeck() });
  done(await pack('deck.xml', { output: 'bug.zip' }));
  const { status, stderr } = cli(['flatten', 'bug.zip', '--upgrade', '-o', 'out']);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/1 .*made <WellControls> a well with constraints/),
  ]);
  const checked = done(await check('out', { schema: 'none' }));
  expect([codes(checked), checked.readableBy]).toEqual([[], undefined]);
});

test('upgrading twice is upgrading once, and the flat and tree layouts agree', () => {
  // A second <Constitutive> or <ElementRegions> would be passed over, so those sections come once.
  // With a mesh, the parts would be judged as a whole model, which they are not.
  const meshless = CHANGES.filter(([, before]) => !before.includes('<Mesh>'));
  const parts = fc.uniqueArray(
    fc.record({ change: fc.constantFrom(...meshless), file: fc.nat(2) }),
    {
      minLength: 1,
      maxLength: 6,
      selector: ({ change }) =>
        /<Constitutive>|<ElementRegions>/.test(change[1]) ? 'once' : change,
    },
  );
  return fc.assert(
    fc.asyncProperty(parts, fc.constantFrom('\n', '\r\n'), async (chosen, lineEnd) => {
      const sectionsOf = (index: number) =>
        chosen
          .flatMap(({ change, file }, number) =>
            file === index ? change[1].replaceAll('"x"', `"x${number}"`) : [],
          )
          .join('');
      const files = [0, 1, 2].map((index) =>
        deckOf(sectionsOf(index) + (index < 2 ? include(`part${index + 1}.xml`) : '')),
      );
      for (const folder of ['flat', 'tree', 'again']) remove(folder);
      write({
        ...CO2_FILES,
        ...Object.fromEntries(
          files.map((text, index) => [`part${index}.xml`, text.replaceAll('\n', lineEnd)]),
        ),
      });
      const [flat, tree] = [
        done(await upgrade('part0.xml', 'flat')),
        done(await upgrade('part0.xml', 'tree', { layout: 'tree' })),
      ];
      expect(await canonical(tree.deck)).toBe(await canonical(flat.deck));
      const again = done(await upgrade(tree.deck, 'again', { layout: 'tree' }));
      expect(again.manifest.upgrade).toBeUndefined();
      expect(read(again.deck)).toBe(read(tree.deck));
    }),
    { seed: 21, numRuns: 60 },
  );
});
