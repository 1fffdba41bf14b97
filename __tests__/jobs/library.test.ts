import { join } from 'node:path';
import { parse } from 'xpath';
import * as library from '../../src';
import { cli, shell } from '../support/cli';
import { codes, done } from '../support/decks';
import { copySamples, filesIn, TOP, write } from '../support/workspace';

test('load gives the expanded DOM, where each node was set, and the files', async () => {
  copySamples();
  const { document, sourceOf, files } = done(await library.load('laplace/laplace.xml'));
  const [scale] = parse('//*[@name="hotEnd"]/@scale').select({ node: document });
  expect([scale.nodeValue, sourceOf(scale)]).toEqual([
    '450.0',
    { file: 'laplace/laplace_base.xml', line: 35, column: 7 },
  ]);
  expect(sourceOf(document)).toBeUndefined();
  expect(files.map(({ role }) => role)).toEqual(['deck', 'include', 'table', 'table']);
  const expanded = done(
    await library.load('injection/injection.xml', { parameters: { cells: 200 } }),
  );
  expect(String(expanded.document)).toContain('nx="{ 200 }"');
});

test.each([
  null,
  'x',
  { data: 'Copy' },
  { layout: 1 },
  { rules: 'GEOS' },
  { maxFileSize: -1 },
  { parameters: { a: {} } },
  { fileAttributes: '//@a' },
  { output: 3 },
])('the options %j are a usage problem', async (options) => {
  write({ 'deck.xml': '<Problem/>' });
  for (const job of [
    library.flatten,
    library.pack,
    library.check,
    library.load,
    library.archive,
    library.verify,
  ]) {
    expect(codes(await job('deck.xml', options))).toEqual(['usage']);
  }
  expect(filesIn('.')).toEqual(['deck.xml']);
});

test('so are wrong arguments', async () => {
  for (const result of [
    library.flatten(),
    library.diff('a', 3),
    library.verify([]),
    library.flattenEach('a'),
  ]) {
    expect(codes(await result)).toEqual(['usage']);
  }
});

test('the types compile in a strict project with no types of Node', () => {
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    noEmit: true,
    types: [],
    lib: ['es2022'],
  };
  write({
    'node_modules/geos-deck': { link: TOP },
    'a.mts':
      "import { load } from 'geos-deck';\nconst r = await load('x.xml');\nif (r.completed) r.sourceOf(r.document)?.line.toFixed();",
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['a.mts'] }),
  });
  expect(shell(`"$0" '${join(TOP, 'node_modules/typescript/bin/tsc')}' -p .`)).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test('completion has a script for each shell, and completes commands and their flags', () => {
  expect(cli(['completion', 'zsh']).stdout).toContain('compdef');
  const complete = (...words: string[]) =>
    shell(
      `source <(geos-deck completion); COMP_WORDS=(geos-deck ${words.join(' ')}); COMP_CWORD=${words.length}; _geos-deck_yargs_completions; echo "\${COMPREPLY[@]}"`,
    ).stdout;
  expect([complete('fla'), complete('diff', '--rt')]).toEqual(['flatten\n', '--rtol\n']);
});
