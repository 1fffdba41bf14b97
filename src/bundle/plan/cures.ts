import { basename } from 'node:path';
import { loadWritten } from '../../deck/load';
import { FileReader } from '../../files/reader';
import { attempt } from '../../problems/failure';
import type { Problem } from '../../problems/problem';
import { asIfWritten } from './as-if-written';
import type { Plan } from './plan';

/** Reads the planned bundle as a deck, and adds to each warning that stops GEOS whether the bundle has the fault too. */
export async function withOutcomes(plan: Plan, problems: readonly Problem[]): Promise<Problem[]> {
  if (!problems.some(({ stopsGeos }) => stopsGeos)) return [...problems];
  const { deck, options, schema, folder } = plan;
  const isTree = options.layout === 'tree';
  const reread = await attempt((found) => {
    const reader = new FileReader(
      asIfWritten(plan.files, folder, deck.reader.source, deck.locator.options.showsFolders),
      deck.reader.signal,
    );
    const paths = plan.decks.map((path) => `${folder}/${path}`);
    const merging = isTree ? { rules: deck.rules, parameters: options.parameters } : {};
    return loadWritten(
      paths,
      { reader, schema, ...merging, learnedAttributes: deck.data.learnedAttributes },
      found,
    ).then(() => ({}));
  });
  // The XML files become one, so only a fault in a data file is known again by its file's name.
  const isOfData = (file: string): boolean =>
    !file.endsWith('.xml') && basename(file) !== deck.fileName;
  const kindOf = ({ code, file = '' }: Problem): string =>
    `${code} ${isOfData(file) ? basename(file) : ''}`;
  const remaining = new Set(reread.problems.filter(({ stopsGeos }) => stopsGeos).map(kindOf));
  return problems.map((problem) => {
    if (!problem.stopsGeos) return problem;
    if (remaining.has(kindOf(problem))) {
      return {
        ...problem,
        message: `${problem.message}. GEOS stops at this, and at the bundle too`,
      };
    }
    const outcome =
      remaining.size > 0
        ? 'the bundle does not have this fault, though it has another'
        : 'it does not stop at the bundle';
    return {
      ...problem,
      message: `${problem.message}. GEOS stops at this in the original, but ${outcome}${isTree ? '' : '; --layout tree keeps the fault'}`,
      cured: true,
    };
  });
}
