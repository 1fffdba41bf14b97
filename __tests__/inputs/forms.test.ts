import { chmodSync } from 'node:fs';
import {
  archive,
  check,
  diff,
  diffEach,
  flatten,
  flattenToXml,
  formatDiff,
  pack,
  query,
  verify,
} from '../../src';
import { cli, git, shell } from '../support/cli';
import { done, mesh, problem } from '../support/decks';
import { edit, read, remove, write } from '../support/workspace';

const FILES = {
  'case/egg.xml': problem(
    '<Included><File name="part.xml"/></Included>',
    '<Events maxTime="$t$"/>',
    '<Parameters><Parameter name="t" value="1"/></Parameters>',
  ),
  'case/part.xml': problem(mesh('m.vtu')),
  'case/m.vtu': 'the mesh',
};
const commit = () => {
  git('init', '-q');
  git('add', '-A');
  git('commit', '-qm', 'decks');
};

describe('every form', () => {
  beforeEach(async () => {
    write(FILES);
    done(await flatten('case/egg.xml', { output: 'flat' }));
    done(await flatten('case/egg.xml', { output: 'tree', layout: 'tree' }));
    done(await pack('case/egg.xml', { output: 'bug.zip' }));
    done(await archive('case/egg.xml', { output: 'results' }));
    write({ 'one.xml': done(await flattenToXml('case/egg.xml', { data: 'embed' })).xml });
    commit();
    write({ geosx: '#!/bin/sh\ncat "$(dirname "$2")/data/m.vtu"' });
    chmodSync('geosx', 0o755);
  });

  const BUNDLES = [
    'flat',
    'tree',
    'bug.zip',
    'one.xml',
    'results',
    'HEAD:flat',
    'HEAD:bug.zip',
    'HEAD:one.xml',
    'HEAD:results',
  ];
  test.each(['case/egg.xml', 'case', 'HEAD:case/egg.xml', 'HEAD:case', ...BUNDLES])(
    '%s goes into every command',
    async (form) => {
      const written = [
        await flatten(form, { output: 'again' }),
        await pack(form, { output: 'again.zip' }),
        await archive(form, { output: 'kept' }),
      ];
      for (const result of written) {
        expect(done(result).manifest?.sources.map(({ path, fate }) => `${path} ${fate}`)).toEqual([
          'egg.xml merged',
          'part.xml merged',
          'm.vtu copied',
        ]);
      }
      expect(await verify('again', { sources: 'case/egg.xml' })).toMatchObject({ passed: true });
      expect(await check(form)).toMatchObject({ passed: true });
      expect(await query(form, 'string(//@maxTime)')).toMatchObject({ value: '1' });
      expect(await diff(form, 'again.zip')).toMatchObject({ verdict: 'same' });
      expect(cli(['run', '--', './geosx', '-i', form, '-o', 'out'])).toMatchObject({
        status: 0,
        stdout: 'the mesh',
      });
    },
  );

  test.each(BUNDLES)('%s can be verified', async (form) => {
    expect(await verify(form)).toMatchObject({ passed: true });
  });

  test.each(['bug.zip', 'one.xml', 'HEAD:case/egg.xml'])(
    'nothing can point into %s',
    async (form) => {
      for (const result of [await flatten(form, { data: 'link' }), await flattenToXml(form)]) {
        expect(result).toMatchObject({
          completed: false,
          problems: [{ message: expect.stringContaining('nothing to point at') }],
        });
      }
    },
  );

  test('a zip is not packed over itself', async () => {
    expect(await pack('bug.zip', { output: 'bug.zip', force: true })).toMatchObject({
      problems: [{ code: 'overwrites-input' }],
    });
  });

  test('an altered bundle does not pass for its originals', async () => {
    edit('flat/data/m.vtu', 'the', 'another');
    const { manifest, problems } = done(await flatten('flat', { output: 'again' }));
    expect([manifest.sources.map(({ path }) => path), problems.map(({ code }) => code)]).toEqual([
      ['egg.xml', 'data/m.vtu'],
      ['file-altered'],
    ]);
  });

  test('results of GEOS that hold its own archive stand for that deck', async () => {
    write({ 'own/archive_inputFiles/20260101_120000/input.xml': problem('<Events maxTime="7"/>') });
    expect(await query('own', 'string(//@maxTime)')).toMatchObject({ value: '7' });
  });
});

describe('suites', () => {
  const using = (path: string) => problem(`<Included><File name="${path}"/></Included>`);
  beforeEach(() => {
    write({
      'd/base.xml': problem(
        '<Events maxTime="1"/><Outputs><VTK name="v" plotLevel="1"/></Outputs><Outputs><VTK name="v" plotLevel="2"/></Outputs>',
      ),
      'd/a.xml': using('base.xml'),
      'd/sub/b.xml': using('../base.xml'),
      'd/own.xml': problem(),
      'd/old.xml': problem(),
    });
    commit();
  });

  test('a shared edit is shown once, beside its decks', async () => {
    edit('d/base.xml', '"1"', '"2"');
    remove('d/old.xml');
    write({ 'd/new.xml': problem() });
    const result = done(await diffEach('HEAD:d', 'd'));
    expect(result).toMatchObject({
      verdict: 'different',
      added: ['new.xml'],
      removed: ['old.xml'],
    });
    expect(formatDiff(result)).toMatch(
      /^Changed in 2 decks:\n {2}a.xml\n {2}sub\/b.xml\n[^]*5 decks: 2 changed, 1 added, 1 removed, 1 the same.\n$/,
    );
    for (const format of ['text', 'markdown', 'html'] as const) {
      expect(formatDiff(result, { format }).split('@maxTime')).toHaveLength(2);
    }
    expect(formatDiff(result, { format: 'csv' })).toContain(
      'sub/b.xml,attribute-changed,/Events@maxTime,1,2',
    );
  });

  test('the exit codes are those of diff', () => {
    const status = (...words: string[]) => cli(['diff', '--each', 'HEAD:d', 'd', ...words]).status;
    expect(status()).toBe(0);
    edit('d/base.xml', '"1"', '"2"');
    expect([status(), status('--ignore', '//@maxTime')]).toEqual([1, 0]);
    write({ 'd/own.xml': '<Problem>' });
    expect(status()).toBe(2);
  });

  test.each(['check --each d', 'flatten --each d -o out'])(
    '%s tells of a shared problem once',
    (command) => {
      expect(shell(`geos-deck ${command} 2>&1`).stdout.match(/\[override\].*/g)).toEqual([
        expect.stringContaining('(in 2 decks)'),
      ]);
    },
  );
});

describe('a file that holds its data', () => {
  const DATA = '1 2 \né &#60;\t\n%20 ';
  test.each<[string, (xml: string) => string]>([
    ['trailing spaces stripped', (xml) => xml.replace(/[ \t]+$/gm, '')],
    ['comments run together', (xml) => xml.replaceAll('>\n<!-- geos-deck:', '><!-- geos-deck:')],
    [
      'blank lines between comments',
      (xml) => xml.replaceAll('\n<!-- geos-deck:', '\n\n  <!-- geos-deck:'),
    ],
    ['a licence in front', (xml) => xml.replace('?>', `?>\n<!-- ${'Licence. '.repeat(900)}-->`)],
    ['letters saved as references', (xml) => xml.replaceAll('é', '&#233;')],
  ])('survives %s', async (_, handle) => {
    write({ 'a.xml': problem(mesh('m.vtu')), 'm.vtu': DATA });
    write({ 'handled.xml': handle(done(await flattenToXml('a.xml', { data: 'embed' })).xml) });
    done(await flatten('handled.xml', { output: 'out' }));
    expect(read('out/data/m.vtu')).toBe(DATA);
  });
});
