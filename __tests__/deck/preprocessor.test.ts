import { flatten, flattenToXml, query } from '../../src';
import { codes, done, include, located, mesh, problem } from '../support/decks';
import { read, write } from '../support/workspace';

// What preprocess_xml (geos-xml-tools 44bc69a2) prints for each.
const PEER_VALUES = [
  ['2[day]', '1.728e5'],
  ['1.2 [bbl/day]', '2.208157e-6'],
  ['9.81[m/s**2]', '9.81'],
  ['1[ft]', '3.047851e-1'],
  ['1[in]', '2.539876e-2'],
  ['1[year]', '3.15576e7'],
  ['1[psi]', '6.89476e3'],
  ['3[MPa]', '3e6'],
  ['2[megapascal]', '2e6'],
  ['1[cP]', '1e-3'],
  ['1[mum]', '1e-6'],
  ['1[Dm]', '1e1'],
  ['1[Hm]', '1e2'],
  ['1[lbf]', '4.449738'],
  ['1[kg/m**3]', '1'],
  ['1[mi]', '1.609265e3'],
  ['1[acre*ft]', '1.233423e3'],
  ['1[atm]', '1.01325e5'],
  ['1[hp]', '7.457e2'],
  ['1[Mgal]', '3.78541e3'],
  ['-2.5e-3[km]', '-2.5'],
  ['.5[hr]', '1.8e3'],
  ['1[(m/s)**2]', '1'],
  ['1[m**-1]', '1'],
  ['0[m]', '0'],
  ['1[m]', '1'],
  ['`1/3`', '3.333333e-1'],
  ['`5*2`', '1e1'],
  ['`2**3**2`', '5.12e2'],
  ['`-2**2`', '-4'],
  ['`2**-1`', '5e-1'],
  ['`7//2`', '3'],
  ['`-7//2`', '-4'],
  ['`1//0.1`', '9'],
  ['`1-2-3`', '-4'],
  ['`(1+2)*3`', '9'],
  ['`10**20+1-10**20`', '1'],
  ['`1e20+1-1e20`', '0'],
  ['`1.0000005`', '1.000001'],
  ['`12345665`', '1.234566e7'],
  ['`12345675`', '1.234568e7'],
  ['`1e-100*3`', '3e-100'],
  ['`2[day]/4`', '4.32e4'],
  ['{ 1[km], `1+1` }', '{ 1e3, 2 }'],
  ['x`1+1`y', 'x2y'],
];

const parameters = (values: Record<string, string>) =>
  `<Parameters>${Object.entries(values)
    .map(([name, value]) => `<Parameter name="${name}" value="${value}"/>`)
    .join('')}</Parameters>`;

function expand(value: string, defined = {}, options = {}) {
  write({ 'deck.xml': problem(parameters(defined), `<Events v="${value}"/>`) });
  return query('deck.xml', 'string(//@v)', options);
}

test.each(PEER_VALUES)('%s is %s', async (written, value) => {
  expect(await expand(written)).toMatchObject({ value, problems: [] });
});

test.each(['$x$', '$x', '$:x', '$:x$', '$nested$'])('%s is a parameter', async (written) => {
  expect(await expand(`${written} 1`, { x: '7', nested: '$x$' })).toMatchObject({ value: '7 1' });
});

test.each([
  ['$rat$', 'undefined-parameter', 'rate'],
  ['1[furlong]', 'bad-unit', 'not a known unit'],
  ['1[mD]', 'bad-unit', 'darcy'],
  ['1[m / s] $rate$', 'bad-unit', 'no spaces'],
  ['`1/(2-2)`', 'division-by-zero', 'zero'],
  ['`9**9**9**9`', 'bad-expression', 'too large'],
  ['`process.exit(1)`', 'bad-expression', 'only numbers'],
  ['`(1`', 'bad-expression', 'ends too soon'],
])('%s is an error at its own line', async (written, code, words) => {
  const result = await expand(written, { rate: '1' });
  expect(located(result)).toEqual([`error ${code} deck.xml:3`]);
  expect(JSON.stringify(result.problems)).toContain(words);
});

test('a warning about a parameter does not hide an error where it is used', async () => {
  expect(located(await expand('`$a$', { a: '``' }))).toEqual([
    'warning bad-expression deck.xml:2',
    'error bad-expression deck.xml:3',
  ]);
});

test('a cycle of parameters is shown', async () => {
  const { problems } = await expand('$a$', { a: '$b$', b: '$a$' });
  expect(problems).toMatchObject([
    { code: 'parameter-cycle', line: 2, message: expect.stringContaining('b → a → b') },
    { code: 'parameter-cycle', line: 2, message: expect.stringContaining('a → b → a') },
  ]);
});

test.each(['1[psf]', '1[md]', '1[m2]'])(
  '%s is converted wrongly by the preprocessor, which is said',
  async (value) => {
    expect(located(await expand(value))).toEqual(['warning wrong-unit-factor deck.xml:3']);
  },
);

test('an override that nothing uses names the nearest parameter', async () => {
  const { problems } = await expand('$rate$', { rate: '1' }, { parameters: { rtae: '2' } });
  expect(problems).toMatchObject([
    { code: 'unused-parameter', hint: expect.stringContaining('"rate"') },
  ]);
});

test('the manifest has the rules and every final value, and a parameter stays text', async () => {
  write({ 'deck.xml': problem(parameters({ a: '1', b: '$a$[km]' }), '<Events v="$b$" w="$c$"/>') });
  const c = '"/><Mesh x=\'&';
  const { manifest } = done(await flatten('deck.xml', { parameters: { a: '2', c } }));
  expect(manifest).toMatchObject({ rules: 'preprocessor', parameters: { a: '2', b: '2e3', c } });
  expect(await query('deck_flat', 'string(//@w)')).toMatchObject({ value: c });
});

test('a parameter can stand in a data path', async () => {
  write({ 'deck.xml': problem(mesh('$size$/m.vtu')), 'fine/m.vtu': 'fine' });
  done(await flatten('deck.xml', { parameters: { size: 'fine' } }));
  expect(read('deck_flat/data/fine/m.vtu')).toBe('fine');
});

describe('the choice of rules', () => {
  test('parameters that nothing uses leave a deck plain', async () => {
    write({
      'deck.xml': problem(parameters({ a: '1[day]' }), '<!-- $a$ -->', '<Events maxTime="1"/>'),
    });
    expect(await flattenToXml('deck.xml')).toMatchObject({ rules: 'geos', problems: [] });
  });

  test("GEOS's rules on a deck that needs the preprocessor are never silent", async () => {
    write({ 'deck.xml': problem('<Events maxTime="1[day]"/>') });
    expect(located(await flattenToXml('deck.xml', { rules: 'geos' }))).toEqual([
      'warning needs-preprocessor deck.xml:2',
    ]);
    expect(
      codes(await flattenToXml('deck.xml', { rules: 'geos', parameters: { a: '1' } })),
    ).toEqual(['usage']);
  });

  test('a difference that comes from the order alone is noticed', async () => {
    const solver = (attributes: string) =>
      `<Solvers><LaplaceFEM name="s"><LinearSolverParameters${attributes}/></LaplaceFEM></Solvers>`;
    write({
      'deck.xml': problem(include('a.xml'), solver('')),
      'a.xml': problem(solver(' logLevel="1"')),
    });
    expect(codes(await flattenToXml('deck.xml'))).toEqual(['rules-differ']);
    expect(codes(await flattenToXml('deck.xml', { rules: 'geos' }))).toEqual([]);
  });
});

describe('merging', () => {
  const events = (...names: string[]) =>
    `<Events>${names.map((name) => `<SoloEvent name="${name}"/>`).join('')}</Events>`;
  const order = async () =>
    done(await query('deck.xml', '//SoloEvent', { rules: 'preprocessor' })).matches.map(
      ({ path }) => path.slice(8),
    );

  test("a file's own includes go in before it", async () => {
    write({
      'deck.xml': problem(include('a.xml'), events('m1', 'm2')),
      'a.xml': problem(events('a'), include('b.xml')),
      'b.xml': problem(events('b')),
    });
    expect(await order()).toEqual(['m1', 'b', 'a', 'm2']);
  });

  test.each([
    ['', ['a', 'b']],
    [include('empty.xml'), ['b', 'a']],
  ])('two new sections of one file, with %j between them, give %j', async (between, expected) => {
    const part = problem(events('a'), between, events('b'));
    write({
      'deck.xml': problem(include('a.xml'), '<Mesh/>'),
      'a.xml': part,
      'empty.xml': '<Problem/>',
    });
    expect(await order()).toEqual(expected);
  });
});
