import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import * as library from '../src';
import { FLAGS } from '../src/cli/flags';
import { PROBLEM_CODES } from '../src/problems/codes';
import { LIMITS } from '../src/problems/limits';
import { shell } from './support/cli';
import { copySamples, read, TOP, write } from './support/workspace';

const PAGES = [
  'README.md',
  ...fs.readdirSync(join(TOP, 'docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));
const page = (name: string) => read(join(TOP, name));

const blocksIn = (name: string) =>
  [...page(name).matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, text]) => ({
    language,
    text,
  }));

/** Each command of a page, with its output where the page shows it. */
function commandsIn(name: string): { command: string; output?: string }[] {
  return blocksIn(name).flatMap(({ language, text }) => {
    if (language === 'sh') {
      return (text.match(/^for [^]*?^done$|.+/gm) ?? []).map((command) => ({ command }));
    }
    if (language !== 'console') return [];
    return [...text.matchAll(/^\$ (.+)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, output]) => ({
      command,
      output,
    }));
  });
}

const rowsIn = (name: string) =>
  (page(name).match(/^\|.*\|$/gm) ?? []).map((row) => row.split(/ *\| */).slice(1, -1));

test.each([
  ['README.md', 7],
  ['docs/rerun.md', 3],
  ['docs/upgrade.md', 2],
  ['docs/check.md', 5],
  ['docs/compare.md', 6],
  ['docs/options.md', 1],
])('the commands of %s run in order, and print what it shows', (name, amount) => {
  copySamples('samples');
  write({ dist: { link: join(TOP, 'dist') }, 'bin/geosx': '#!/bin/sh\n' });
  fs.chmodSync('bin/geosx', 0o755);
  // What needs the registry is run by scripts/check-install.sh.
  const commands = commandsIn(name)
    .map((example) => ({
      ...example,
      command: example.command.replace(/^npm ci && /, '').replace(/^node /, '"$0" '),
    }))
    .filter(({ command }) => !command.startsWith('npm '));
  expect(commands).toHaveLength(amount);
  for (const { command, output } of commands) {
    const { status, stdout } = shell(`PATH=$PWD/bin:$PATH; ${command} 2>&1`);
    expect({ command, status, stdout }).toEqual({
      command,
      status: /\bdiff /.test(command) ? 1 : 0,
      stdout: output ?? expect.any(String),
    });
  }
});

test("the README's first deck flattens to what it shows", async () => {
  const [files, flat] = blocksIn('README.md');
  const parts = [...files.text.matchAll(/^── (.+)\n([^─]*)/gm)];
  write(Object.fromEntries(parts.map(([, name, text]) => [name, text])));
  const result = await library.flattenToXml('case.xml', { stripComments: true });
  const tagsOf = (xml) => xml.match(/<[\w/].*?>/g);
  expect(tagsOf(result.completed && result.xml)).toEqual(tagsOf(flat.text));
});

test('a bug is followed from its run to its zip, with a stand-in for GEOS', () => {
  copySamples('samples');
  write({ 'bin/geosx': `#!/bin/sh\n! grep -q 'newtonMaxIter="1"' "$2"\n` });
  fs.chmodSync('bin/geosx', 0o755);
  const ran = commandsIn('docs/report-a-bug.md').map(({ command }) =>
    shell(`PATH=$PWD/bin:$PATH; ${command}`),
  );
  expect(ran.map(({ status }) => status)).toEqual([0, 0, 0, 1, 0, 0, 0]);
  expect(ran[4].stderr).toContain('1 of 6 changes brings the failure.');
  expect(ran[5].stderr).toContain('passing/reservoir.xml, which passes and differs by 1 change.');
  expect(ran[6].stdout).toContain('attachments/bad.log');
});

test.each([
  [0, '/Mesh/core@nx'],
  [1, 'is set at samples/injection'],
])("the library's example %i runs", (index, printed) => {
  copySamples('samples');
  write({
    'example.mjs': blocksIn('docs/library.md')[index].text,
    'node_modules/geos-deck': { link: TOP },
    'node_modules/xpath': { link: join(TOP, 'node_modules/xpath') },
  });
  expect(shell('"$0" example.mjs')).toEqual({
    status: 0,
    stdout: expect.stringContaining(printed),
    stderr: '',
  });
});

test('every function of the library is described', () => {
  expect(
    Object.keys(library).filter((name) => !page('docs/library.md').includes(`\`${name}(`)),
  ).toEqual([]);
});

test('every flag is described', () => {
  const described = page('docs/options.md').match(/(?<=`--)[a-z-]+/g);
  expect(new Set(described)).toEqual(new Set(Object.keys(FLAGS)));
});

test('every problem code is described', () => {
  const described = rowsIn('docs/problems.md').flatMap(
    ([code]) => /^`(.+)`$/.exec(code)?.[1] ?? [],
  );
  expect(described).toEqual(PROBLEM_CODES);
});

test('the page of rules is the one that they give', () => {
  expect(shell(`"$0" '${TOP}/scripts/write-rules-page.js' --check`)).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test.each(PAGES)('each row of a table in %s has as many cells as its head', (name) => {
  const tables = page(name).match(/(?:^ *\|.*\n)+/gm) ?? [];
  const widthsIn = (table: string) =>
    new Set(
      table
        .trim()
        .split('\n')
        .map((row) => row.split(/(?<!\\)\|/).length),
    );
  expect(tables.filter((table) => widthsIn(table).size > 1)).toEqual([]);
});

test('every limit is stated', () => {
  const stated = rowsIn('docs/limits.md').map((row) => row.slice(0, 2));
  for (const { name, most, unit } of Object.values(LIMITS)) {
    expect(stated).toContainEqual([name, `${most.toLocaleString('en-US')} ${unit}`]);
  }
});

test.each(PAGES)('the links of %s lead somewhere', (name) => {
  const anchorsIn = (file: string) =>
    [...page(file).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replaceAll(' ', '-')
        .replace(/[.`?,']/g, ''),
    );
  const broken = [...page(name).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, path, anchor]) => {
      const file = path ? join(dirname(name), path) : name;
      return !fs.existsSync(join(TOP, file)) || (anchor && !anchorsIn(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
