import { dirname, isAbsolute, relative } from 'node:path';
import { mounted } from '../../files/mount';
import { against } from '../../files/paths';
import { isOnDisk } from '../../files/source';
import { BOUNDARY_TABLE } from '../../geos/input-files';
import { type Problem, warning } from '../../problems/problem';
import { asBytes } from '../../xml/tree';
import { wasSet } from '../edit/assignment';
import { type Base, folderOf, type Locator, lookupProblem } from '../locate/locator';
import type { NamedDeck } from '../locate/named-decks';
import { at, type DeckAttribute, type Rules, type Spot, spotIn, type Target } from '../node';

/** Finds a file in the first of some folders that has it. `rival` is a later folder that has another. */
async function findInAny(
  locator: Locator,
  bases: [Base, ...Base[]],
  path: string,
): Promise<{ target: Target; base: Base; rival?: Base }> {
  const [base = bases[0], ...others] = bases.filter((each) => locator.exists(each, path));
  const target = await locator.find(base, path);
  if (target.kind === 'absent') return { target, base };
  const { reader } = locator;
  for (const rival of others) {
    const other = reader.source.lookup(`${rival.path}/${path}`);
    if (other.kind !== 'file' || other.path === target.path) continue;
    if ((await reader.digest(other)).sha256 !== (await reader.digest(target)).sha256) {
      return { target, base, rival };
    }
  }
  return { target, base };
}

/** Where data is looked for. */
export interface Search {
  locator: Locator;
  rules: Rules;
  /** The folder in which the main deck was named, which is where it usually runs. */
  runFolder: Base;
  /** The working directory, unless the deck is read from a bundle or a revision. */
  workingFolder?: Base;
  /** Several decks are named, so the preprocessor's output lies in the working directory. */
  hasSeveralDecks: boolean;
  problems: Problem[];
}

export function searchFor(
  locator: Locator,
  namedDecks: readonly NamedDeck[],
  rules: Rules,
  isBundled: boolean,
  problems: Problem[],
): Search {
  const baseAt = (folder: string): Base | undefined => {
    const found = locator.reader.source.lookup(folder);
    return found.kind === 'folder'
      ? { path: found.path, label: relative(locator.main.path, found.path) }
      : undefined;
  };
  return {
    locator,
    rules,
    runFolder: baseAt(dirname((namedDecks[0] as NamedDeck).path)) ?? locator.main,
    workingFolder: isBundled || rules === 'geos' ? undefined : baseAt(process.cwd()),
    hasSeveralDecks: namedDecks.length > 1,
    problems,
  };
}

/** A path on the command line counts from the working directory, wherever the deck lies. */
async function findFromHere(
  locator: Locator,
  path: string,
  isOpenedByName: boolean,
): Promise<Target> {
  if (!isOnDisk(locator.reader.source)) {
    const onDisk = mounted(against(process.cwd(), path));
    const found = locator.reader.source.lookup(onDisk);
    const target = await locator.find(locator.main, onDisk, isOpenedByName);
    const isMissing = target.kind === 'absent' && found.kind !== 'file';
    return isMissing ? { ...target, problem: lookupProblem(found, path) } : target;
  }
  const here = { path: process.cwd(), label: relative(locator.main.path, process.cwd()) };
  return locator.find(here, path, isAbsolute(path) && isOpenedByName);
}

export async function findData(
  search: Search,
  attribute: DeckAttribute,
  path: string,
  isOpenedByName: boolean,
): Promise<Target> {
  const { locator, rules, runFolder, workingFolder = runFolder, problems } = search;
  if (wasSet(attribute)) return findFromHere(locator, path, isOpenedByName);
  const own = folderOf(attribute.origin.file);
  const bytes =
    rules === 'geos' ? asBytes(attribute.origin.document, attribute.offset, path) : path;
  // GEOS follows the links of a relative path itself, and leaves an absolute one as it is written.
  if (isAbsolute(path)) return locator.find(own, bytes, isOpenedByName);
  if (rules === 'geos') return locator.find(own, bytes);

  // The preprocessor leaves paths as they are, so GEOS reads them from where its output lies.
  const bases: [Base, ...Base[]] = search.hasSeveralDecks
    ? [workingFolder, runFolder, own]
    : [runFolder, own, workingFolder];
  const { target, base, rival } = await findInAny(locator, bases, path);
  const where = (folder: Base): string =>
    folder.path === runFolder.path
      ? "in the main deck's folder"
      : folder === own
        ? 'beside this file'
        : 'in the working directory';
  if (rival) {
    const message = `"${path}" exists ${where(base)} and ${where(rival)}, and the two differ; the first is taken`;
    problems.push(warning('ambiguous-path', message, at(spotIn(attribute, path))));
  }
  return target;
}

/** GEOS opens this file where it is started, which only a job script can tell us. */
export async function findBoundaryTable(
  { locator, runFolder, problems }: Search,
  flag: Spot,
  here: Base,
  runsHere: boolean,
): Promise<Target> {
  const { file } = BOUNDARY_TABLE;
  const say = (code: Problem['code'], message: string): void =>
    void problems.push(warning(code, message, at(flag)));
  const { target, base, rival } = await findInAny(
    locator,
    runsHere ? [here, runFolder] : [runFolder, here],
    file,
  );
  if (rival && !runsHere) {
    say(
      'ambiguous-path',
      `${file} in the working directory differs from the one beside the deck, which is taken`,
    );
  }
  if (base.path !== (runsHere ? here : runFolder).path) {
    say(
      'working-directory',
      `GEOS reads ${file} from where it is started; it was found only ${runsHere ? 'beside the deck' : 'in the working directory'}`,
    );
  }
  return target;
}
