import { basename } from 'node:path';
import { loadWritten } from '../../deck/load';
import { Listing } from '../../files/listing';
import { FileReader } from '../../files/reader';
import type { FileSource } from '../../files/source';
import { attempt } from '../../problems/failure';
import type { Problem } from '../../problems/problem';
import { isOriginal, type Plan, sizeOf } from './plan';

/** The planned files as if they were written, in front of what is on the disk. */
function asIfWritten({ files, folder, deck }: Plan): FileSource {
  const { source } = deck.reader;
  const listing = new Listing(folder);
  const contents = new Map(
    files.map((file) => [listing.add(file.path, { size: () => sizeOf(file) }), file.content]),
  );
  return {
    ...source,
    lookup: (path) => {
      const found = listing.lookup(path);
      return found.kind === 'outside' ||
        (found.kind === 'missing' && deck.locator.options.showsFolders)
        ? source.lookup(path)
        : found;
    },
    async *chunks(file) {
      const content = contents.get(file.path);
      if (!content) yield* source.chunks(file);
      else if (isOriginal(content)) yield* content.reader.source.chunks(content.file);
      else yield content;
    },
  };
}

/** Reads the planned bundle as a deck, and adds to each warning that stops GEOS whether the bundle has the fault too. */
export async function withOutcomes(plan: Plan, problems: readonly Problem[]): Promise<Problem[]> {
  if (!problems.some(({ stopsGeos }) => stopsGeos)) return [...problems];
  const { deck, options, schema, folder } = plan;
  const isTree = options.layout === 'tree';
  const reread = await attempt((found) => {
    const reader = new FileReader(asIfWritten(plan), deck.reader.signal);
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
