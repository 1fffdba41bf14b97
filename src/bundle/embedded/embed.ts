import { EMBEDDING_HEADER, HEADER } from '../../deck/remarks';
import { fail } from '../../problems/failure';
import { describeLimit, LIMITS } from '../../problems/limits';
import type { Problem } from '../../problems/problem';
import { shellWord } from '../../text/shell';
import { count } from '../../text/words';
import { comment } from '../../xml/escape';
import { DECLARATION } from '../../xml/write';
import { isOriginal, type Plan, type PlannedFile, sizeOf } from '../plan/plan';
import { Contents } from '../write/contents';
import { fileComments, manifestComment, needsFormat3 } from './format';

function refuseIfTooLarge(bytes: number): void {
  if (bytes <= LIMITS.xmlBytes.most) return;
  fail('limit', `with its data inside, the deck would be past ${describeLimit('xmlBytes')}`, {
    hint: 'use "geos-deck pack" for one file of any size',
  });
}

/** A comment cannot hold the two dashes of `run`, so this gives the command that unpacks. */
function headerFor({ deck }: Plan, fileCount: number): string {
  const name = shellWord(deck.fileName.startsWith('-') ? `./${deck.fileName}` : deck.fileName);
  const unpacking = `GEOS cannot open the ${count(fileCount, 'embedded file')} by itself.\n     "geos-deck run" takes this file as it is. For a folder that GEOS can run:\n     geos-deck flatten ${name}`;
  return (
    EMBEDDING_HEADER +
    comment(` ${fileCount === 0 ? 'GEOS can run it as it is.' : unpacking} `).slice('<!--'.length)
  );
}

async function commentsFor(files: readonly PlannedFile[]): Promise<string> {
  let comments = '';
  for (const { path, content } of files) {
    for (const next of fileComments(
      path,
      isOriginal(content) ? await content.reader.read(content.file) : content,
    )) {
      comments += next;
      refuseIfTooLarge(comments.length);
    }
  }
  return comments;
}

/** Turns the plan of an ordinary flat bundle into that of one XML file which holds the whole of it. */
export async function embed(plain: Plan, problems: Problem[]): Promise<Plan> {
  refuseIfTooLarge(plain.files.reduce((sum, file) => sum + sizeOf(file), 0));
  const data = plain.files.slice(0, -1);
  const { path, content } = plain.files.at(-1) as PlannedFile;
  const body = (content as Buffer).toString().slice(DECLARATION.length).replace(`\n${HEADER}`, '');
  const deckText = `${DECLARATION}\n${headerFor(plain, data.length)}${body}`;
  const comments = await commentsFor(data);
  const isFormat3 = needsFormat3(comments);
  const inner: Plan = {
    ...plain,
    // An earlier release reads this manifest first, and must learn from it that the file is too new.
    formatVersion: isFormat3 ? 3 : 1,
    options: { ...plain.options, data: 'inline' },
    files: [...data, { path, content: Buffer.from(deckText) }],
  };
  const whole = Buffer.from(
    deckText + comments + manifestComment(await new Contents(inner).manifest(problems)),
  );
  refuseIfTooLarge(whole.length);
  return {
    ...(data.length > 0 ? { ...plain, formatVersion: isFormat3 ? 3 : 2 } : inner),
    files: [{ path, content: whole }],
    sources: plain.sources.map((source) =>
      source.fate === 'copied' ? { ...source, fate: 'embedded' } : source,
    ),
  };
}
