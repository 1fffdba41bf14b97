import { warning, type Problem } from '../../problems/problem';
import { folderOf, type Base, type Locator } from '../locator';
import { at, spotIn, type DeckAttribute, type Rules, type Spot, type Target } from '../model';
import { BOUNDARY_TABLE } from '../geos';

/** Finds a file in the first of two folders that has it, and warns if the second has another. */
async function findInEither(
  locator: Locator,
  [first, second]: [Base, Base],
  path: string,
  ambiguous: () => void,
): Promise<{ target: Target; base: Base }> {
  const base = locator.exists(first, path) || !locator.exists(second, path) ? first : second;
  const target = await locator.find(base, path);
  if (base === first && first.path !== second.path && target.kind === 'file' && locator.exists(second, path)) {
    const other = await locator.find(second, path);
    const hashOf = async (file: Target): Promise<string> =>
      file.kind === 'file' ? (await locator.reader.digest(file)).sha256 : '';
    if (other !== target && (await hashOf(other)) !== (await hashOf(target))) ambiguous();
  }
  return { target, base };
}

/** Where data is looked for. */
export interface Search {
  locator: Locator;
  rules: Rules;
  /** The folder in which the main deck was named, which is where it usually runs. */
  runFolder: Base;
  problems: Problem[];
}

export async function findData(
  { locator, rules, runFolder, problems }: Search,
  attribute: DeckAttribute,
  path: string,
): Promise<Target> {
  const own = folderOf(attribute.origin.file);
  if (rules === 'geos') return locator.find(own, path);
  // The preprocessor leaves paths as they are, so GEOS reads them from where its output lies.
  const { target } = await findInEither(locator, [runFolder, own], path, () => {
    const message = `"${path}" exists in the main deck's folder and beside this file, and the two differ; the first is taken`;
    problems.push(warning('ambiguous-path', message, at(spotIn(attribute, path))));
  });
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
  const say = (code: Problem['code'], message: string): void => void problems.push(warning(code, message, at(flag)));
  const { target, base } = await findInEither(locator, runsHere ? [here, runFolder] : [runFolder, here], file, () => {
    if (!runsHere)
      say('ambiguous-path', `${file} in the working directory differs from the one beside the deck, which is taken`);
  });
  if (base.path !== (runsHere ? here : runFolder).path) {
    say(
      'working-directory',
      `GEOS reads ${file} from where it is started; it was found only ${runsHere ? 'beside the deck' : 'in the working directory'}`,
    );
  }
  return target;
}
