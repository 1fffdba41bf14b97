import { check, flatten } from '../../src';
import { RULES } from '../../src/check/rules/rules';
import { done, located } from '../support/decks';
import { faulty, filesOf, titleOf } from '../support/examples';
import { EXAMPLES } from '../support/rule-examples';
import { schemaFitting } from '../support/schemas';
import { write } from '../support/workspace';

test.each(EXAMPLES.map((example) => [titleOf(example), example] as const))(
  '%s',
  async (_, example) => {
    write({
      ...filesOf(example),
      'schema.xsd': schemaFitting(filesOf({ ...example, edits: [] })['deck.xml']),
    });
    const { problems, passed } = done(
      await check('deck.xml', { schema: example.schema === 'given' ? 'schema.xsd' : 'none' }),
    );
    expect(problems.map(({ severity, rule, code }) => `${severity} ${rule ?? code}`)).toEqual(
      example.findings,
    );
    expect(problems[0]?.message ?? '').toContain(example.words ?? '');
    expect(passed).toBe(example.findings.every((finding) => finding.startsWith('warning')));
  },
);

test('each rule has a name of its own, and a faulty example', () => {
  const shown = new Set(EXAMPLES.flatMap(({ findings }) => findings[0]?.split(' ')[1] ?? []));
  expect(RULES.map(({ id }) => id).sort()).toEqual([...shown].sort());
});

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['a byte-order mark', (text) => `\ufeff${text}`],
])("a finding in a fluid file with %s is at that file's own line", async (_, save) => {
  const files = filesOf(faulty('', '', 'flood', ['2e7 1.01', '7e7 1.01']));
  write({ ...files, 'oil.txt': save(`# pressure\n${files['oil.txt']}`) });
  expect(located(await check('deck.xml'))).toEqual(['error fluid-file oil.txt:4']);
});

test.each([
  ['flood', 'oil.txt'],
  ['storage', 'brine.txt'],
] as const)(
  'in the deck %s, the line ends of an old Mac are named as the cause',
  async (deck, name) => {
    const files = filesOf({ deck, edits: [] });
    write({ ...files, [name]: files[name].replaceAll('\n', '\r') });
    expect((await check('deck.xml')).problems).toMatchObject([
      { code: 'fluid-file', hint: expect.stringContaining(`${name} end with a carriage return`) },
    ]);
  },
);

test('flatten says nothing of physics', async () => {
  write(filesOf({ deck: 'waterWell', edits: [['radius="0.1"', 'radius="0"']] }));
  expect(done(await flatten('deck.xml')).problems).toEqual([]);
});
