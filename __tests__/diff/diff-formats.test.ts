import { diff, formatDiff } from '../../src';
import { drawCurves } from '../../src/diff/formats/curves-svg';
import { done, problem } from '../support/decks';
import { copySamples, write } from '../support/workspace';

describe("a deck's text stays text", () => {
  async function format(written: string, format: 'text' | 'markdown' | 'html') {
    const deck = (value: string) =>
      problem(`<Events><SoloEvent name="${written}" v="${value}"/></Events>`);
    write({ 'a.xml': deck('1'), 'b.xml': deck(written) });
    return formatDiff(done(await diff('a.xml', 'b.xml', { rules: 'geos' })), { format });
  }

  test('in HTML', async () => {
    const html = await format('<script>alert(1)</script>', 'html');
    expect(html).toContain('&lt;script&gt;alert(1)');
    expect(html).not.toContain('<script');
  });

  test('in Markdown', async () => {
    const markdown = await format('```&#10;# @all', 'markdown');
    expect(markdown).toContain('\n```` /Events/``` # @all@v ````: value changed\n\n````diff\n');
    expect(markdown).toContain('\n+ ``` # @all  (b.xml:2)\n````\n');
  });

  test('on a terminal', async () => {
    expect(await format('\x9b2J', 'text')).toContain('+ \\x9b2J');
  });
});

test('HTML draws both kinds of table, and needs nothing else', async () => {
  copySamples();
  const result = done(
    await diff('reservoir/reservoir.xml', 'reservoir_v2/reservoir.xml', { pictures: true }),
  );
  const html = formatDiff(result, { format: 'html' });
  expect(html).toContain('aria-label="The table in A and in B"');
  expect(html).toContain('The slice that differs most, [:, :, 1]');
  expect(html).not.toMatch(/NaN|undefined|https?:|src=|href=|url\(/);
});

test('text has colour only when asked', async () => {
  write({ 'a.xml': problem('<Events v="1"/>'), 'b.xml': problem('<Events v="2"/>') });
  const result = done(await diff('a.xml', 'b.xml'));
  expect(formatDiff(result, { color: true })).toContain('\x1b[32m+ 2\x1b[0m');
  expect(formatDiff(result)).not.toContain('\x1b');
});

test('a schedule is drawn in steps, and enlarged where it differs', () => {
  const schedule = (rate: number): [number, number][] => [
    [0, 1],
    [10, rate],
    [20, 3],
    [1e9, 3],
  ];
  const svg = drawCurves({
    kind: 'curves',
    old: schedule(2),
    new: schedule(5),
    interpolation: { old: 'lower', new: 'lower' },
  });
  expect([...svg.matchAll(/aria-label="(.*?)"/g)].map(([, title]) => title)).toEqual([
    'Where they differ',
    'The table in A and in B',
  ]);
  const corners = /<g class="new"><polyline points="(.*?)"/
    .exec(svg)[1]
    .split(' ')
    .map((corner) => corner.split(','));
  expect(
    corners.slice(1).filter(([x, y], index) => x !== corners[index][0] && y !== corners[index][1]),
  ).toEqual([]);
  expect(new Set(corners.map(([x]) => x)).size).toBe(4);
});
