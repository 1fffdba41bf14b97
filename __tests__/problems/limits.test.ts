import { flatten } from '../../src';
import { cli, shell } from '../support/cli';
import { codes, include, mesh, problem } from '../support/decks';
import { write, writeSparse } from '../support/workspace';

const capped = (...words: string[]) =>
  cli(words, { env: { NODE_OPTIONS: '--max-old-space-size=512' } });
const range = (length: number) => Array.from({ length }, (_, index) => index);
const fileAt = (index: number) => (index === 0 ? 'deck.xml' : `${index}.xml`);

function writeChain(length: number, times: number, last = '<Events/>') {
  for (const index of range(length)) {
    write({ [fileAt(index)]: problem(include(...Array(times).fill(fileAt(index + 1)))) });
  }
  write({ [fileAt(length)]: problem(last) });
}

function writeParameters(length: number, valueFrom: (next: string) => string) {
  const list = range(length).map(
    (index) => `<Parameter name="p${index}" value="${valueFrom(`$p${index + 1}$`)}"/>`,
  );
  write({
    'deck.xml': problem(
      '<Events v="$p0$"/><Parameters>',
      ...list,
      `<Parameter name="p${length}" value="1"/></Parameters>`,
    ),
  });
}

test.each([
  ['XML size', 'a huge file', () => writeSparse('deck.xml', 3e9)],
  [
    'element depth',
    'deep elements',
    () => write({ 'deck.xml': problem('<a>'.repeat(1e5), '</a>'.repeat(1e5)) }),
  ],
  [
    'element size',
    'endless attributes',
    () => write({ 'deck.xml': problem(`<a${' b="1"'.repeat(1e6)}/>`) }),
  ],
  ['include depth', 'a long chain', () => writeChain(101, 1)],
  [
    'total size after includes',
    'twenty files that each include the next twice',
    () => writeChain(20, 2),
  ],
  [
    'total size after includes',
    'a big file included often',
    () => writeChain(7, 2, `<!--${' '.repeat(1e6)}-->`),
  ],
  [
    'total size after includes',
    'millions of tiny elements',
    () => write({ 'deck.xml': problem('<a/>'.repeat(1e7)) }),
  ],
  [
    'total size after includes',
    'millions of stray words',
    () => write({ 'deck.xml': problem('x<a/>'.repeat(1e7)) }),
  ],
  [
    'parameter expansion',
    'parameters that double',
    () => writeParameters(60, (next) => next + next),
  ],
  [
    'parameter expansion',
    'a long chain of parameters',
    () => writeParameters(20_000, (next) => next),
  ],
])('the limit on %s stops %s, in a heap of 512 MB', (limit, _, make) => {
  make();
  expect(capped('flatten', 'deck.xml')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`the limit on ${limit}`),
  });
});

test.each([
  ['includes 100 deep', () => writeChain(100, 1)],
  [
    '100,000 objects',
    () =>
      write({
        'deck.xml': problem(
          '<Events>',
          range(1e5)
            .map((n) => `<E name="e${n}" a="1" b="2"/>`)
            .join('\n'),
          '</Events>',
        ),
      }),
  ],
])('%s are within the limits', (_, make) => {
  make();
  expect(capped('flatten', 'deck.xml').status).toBe(0);
});

describe.each(['fifo', '/dev/zero', 'folder'])('%s', (name) => {
  beforeEach(() => expect(shell('mkfifo fifo && mkdir folder').status).toBe(0));

  test('is refused as a deck', () => {
    expect(cli(['flatten', name])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('not-a-file'),
    });
  });

  test.each([include, mesh])('is refused where a deck names it', async (naming) => {
    write({ 'deck.xml': problem(naming(name)) });
    expect(codes(await flatten('deck.xml', { allowMissing: true }))).toEqual(['not-a-file']);
  });
});
