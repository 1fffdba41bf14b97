import { check, flatten } from '../../src';
import { codes, done, located } from '../support/decks';
import { PHYSICS_DECKS } from '../support/physics-decks';
import { edited, SLIPS, SOUND_EDITS } from '../support/slips';
import { write } from '../support/workspace';

const checked = async (files: Record<string, string>) => {
  write(files);
  return done(await check('deck.xml', { schema: 'none' }));
};

test.each(Object.entries(PHYSICS_DECKS))('the deck of %s is sound', async (_, files) => {
  expect((await checked(files)).problems).toEqual([]);
});

test.each(SOUND_EDITS)('the deck of %s stays sound when %s becomes %s', async (...change) => {
  expect((await checked(edited(...change))).problems).toEqual([]);
});

test.each(SLIPS)('%s in the deck of %s, when %s becomes %s', async (finding, deck, old, now, words) => {
  const { problems, passed } = await checked(edited(deck, old, now));
  expect(problems.map(({ severity, code, message }) => `${severity} ${code}: ${message}`)).toContainEqual(
    expect.stringMatching(new RegExp(`^${finding}: .*${words.replace(/[()]/g, '\\$&')}`)),
  );
  expect(passed).toBe(finding.startsWith('warning'));
});

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n'), 'oil.txt:4'],
  ['a byte-order mark', (text) => `\ufeff${text}`, 'oil.txt:4'],
])("a finding in a fluid file with %s is at that file's own line", async (_, save, place) => {
  const files = edited('oil', '2e7 1.02', '7e7 1.02');
  expect(located(await checked({ ...files, 'oil.txt': save(files['oil.txt']) }))).toEqual([
    `error fluid-file ${place}`,
  ]);
});

test('a perforation must lie in a region that is simulated', async () => {
  const files = edited(
    'water',
    'cellBlocks="{ near, far }" materialList="{ fluid, rock }"/>',
    'cellBlocks="{ near }" materialList="{ fluid, rock }"/><CellElementRegion name="cap" cellBlocks="{ far }" materialList="{ fluid, rock }"/>',
  );
  expect((await checked(files)).problems).toMatchObject([
    { code: 'outside-mesh', message: expect.stringContaining('in the region cap') },
  ]);
});

test("a wave solver's source must lie in the mesh, and its medium needs a velocity", async () => {
  const solver = (x: number) =>
    `<AcousticSEM name="main" discretization="linear" targetRegions="{ ground }" sourceCoordinates="{ { ${x}, 5, 5 } }"/>`;
  const deck = (x: number, field: string) =>
    PHYSICS_DECKS.solid['deck.xml']
      .replace(/(?<=<Solvers>)[^]*(?=<\/Solvers>)/, solver(x))
      .replace('fieldName="pressure" scale="1e7"', `fieldName="${field}" scale="1500"`);
  expect(codes(await checked({ 'deck.xml': deck(15, 'acousticVelocity') }))).toEqual([]);
  expect(codes(await checked({ 'deck.xml': deck(45, 'acousticVelocity') }))).toEqual(['outside-mesh']);
  expect(codes(await checked({ 'deck.xml': deck(15, 'acousticDensity') }))).toEqual(['initial-state']);
});

test('flatten says nothing of physics', async () => {
  write(edited('water', 'radius="0.1"', 'radius="0"'));
  expect(done(await flatten('deck.xml')).problems).toEqual([]);
});

test.each([
  ['0', ['out-of-range']],
  ['1e-4', []],
])('a fracture with the aperture %s', async (aperture, expected) => {
  const fracture = `<SurfaceElementRegion name="crack" defaultAperture="${aperture}" materialList="{}"/>`;
  expect(codes(await checked(edited('water', '</ElementRegions>', `${fracture}</ElementRegions>`)))).toEqual(expected);
});
