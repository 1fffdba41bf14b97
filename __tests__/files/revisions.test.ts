import { diff } from '../../src';
import { cli, git } from '../support/cli';
import { codes, done, include, problem, table } from '../support/decks';
import { filesIn, remove, write } from '../support/workspace';

beforeEach(() => {
  write({
    'case/deck.xml': problem(include('link.xml')),
    'case/link.xml': { link: '../common/base.xml' },
    'common/base.xml': problem(table('x', 'y')),
    'common/x': '1 2',
    'common/y': '3 4',
  });
  git('init', '--quiet');
  git('add', '.');
  git('commit', '--quiet', '-m', 'first');
});

test('every include and table is read from the revision, through its links', async () => {
  write({ 'common/y': '3 5' });
  expect(done(await diff('HEAD:case/deck.xml', 'case/deck.xml')).changes).toMatchObject([
    {
      kind: 'table-changed',
      oldAt: { file: 'HEAD:common/base.xml', line: 2 },
      newAt: { file: 'common/base.xml' },
    },
  ]);
  git('commit', '--quiet', '-am', 'second');
  remove('common');
  expect(cli(['diff', 'HEAD~1:case/deck.xml', 'HEAD:case/deck.xml']).status).toBe(1);
});

test('a path counts from the top, or from the working directory', () => {
  expect(cli(['diff', 'HEAD:case/deck.xml', 'HEAD:./deck.xml'], { cwd: 'case' }).status).toBe(0);
  expect(cli(['diff', 'HEAD:deck.xml', 'deck.xml'], { cwd: 'case' }).status).toBe(0);
});

test('a file that was never committed is not taken from the disk', async () => {
  git('rm', '--quiet', '--cached', 'common/y');
  git('commit', '--quiet', '-m', 'second');
  expect(await diff('HEAD:case/deck.xml', 'case/deck.xml')).toMatchObject({
    verdict: 'incomplete',
    uncompared: [{ side: 'a', file: '../common/y' }],
  });
});

test.each(['nowhere', '--output=made', '$(touch made)', 'HEAD; touch made'])(
  '%j is only a bad name',
  async (name) => {
    const before = filesIn('.');
    expect(codes(await diff(`${name}:case/deck.xml`, 'case/deck.xml'))).toEqual(['bad-revision']);
    expect(filesIn('.')).toEqual(before);
  },
);

test('a partial clone is read with its remote gone', async () => {
  const inFar = (...words: string[]) => git('-C', 'far', ...words);
  write({ 'far/deck.xml': problem(), 'far/notes.txt': 'old' });
  for (const words of [
    'init -q',
    'config uploadpack.allowFilter true',
    'add .',
    'commit -qm one',
  ]) {
    inFar(...words.split(' '));
  }
  write({ 'far/notes.txt': 'new' });
  inFar('commit', '-qam', 'two');
  git('clone', '-q', '--filter=blob:none', `file://${process.cwd()}/far`, 'near');
  remove('far');
  expect(cli(['diff', 'HEAD~1:deck.xml', 'deck.xml'], { cwd: 'near' }).status).toBe(0);
});
