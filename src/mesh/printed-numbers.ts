import { printedNumber } from '../text/printed-number';
import { excerpt } from '../text/words';
import { type Numbers, refuseMesh } from './model';
import type { NumberType } from './numbers';

const LONGEST_WORD = 400;

/** The numbers of a plot that was written as text. Unlike those of a mesh, they need not be finite. */
export async function* printedNumbers(
  chunks: AsyncIterable<Buffer>,
  type: NumberType,
  name: string,
): AsyncGenerator<Numbers> {
  const refuse = (word: string): never =>
    refuseMesh(`"${excerpt(word)}" in the array ${excerpt(name)} is no number`);
  const parse = (words: string[]): Numbers => {
    const values = words
      .filter((word) => word !== '')
      .map((word) => printedNumber(word) ?? refuse(word));
    return type === 'Float32' ? new Float32Array(values) : new Float64Array(values);
  };
  let rest = '';
  for await (const chunk of chunks) {
    const words = (rest + chunk.toString('latin1')).split(/\s+/);
    rest = words.pop() ?? '';
    if (rest.length > LONGEST_WORD) refuse(rest);
    yield parse(words);
  }
  yield parse([rest]);
}
