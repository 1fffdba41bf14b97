import type { Deck } from '../../deck/deck';
import { fail } from '../../problems/failure';
import type { Problem } from '../../problems/problem';
import { MANIFEST_NAME, PASSING_FOLDER } from '../manifest';
import { layOutFlat } from './flat';
import { digestOfPlanned, type Plan, type PlannedFile } from './plan';

const hashOf = async (file: PlannedFile): Promise<string> => (await digestOfPlanned(file)).sha256;

/** The files that a plan needs more to hold a second deck under `passing/`. Data that the two share is stored once. */
export async function twinFiles(
  plan: Plan,
  twin: Deck,
  problems: Problem[],
): Promise<PlannedFile[]> {
  const own = new Map(plan.files.map((file) => [file.path, file]));
  const options = { ...plan.options, layout: 'flat' } as const;
  const reserved = [MANIFEST_NAME];
  for (;;) {
    const found: Problem[] = [];
    const layout = await layOutFlat(
      twin,
      {
        options,
        folder: plan.folder,
        linkOnly: false,
        reserved,
        deckFolder: PASSING_FOLDER,
        hasDataAbove: true,
      },
      found,
    );
    const { files } = layout;
    const clashes: string[] = [];
    for (const file of files) {
      const other = own.get(file.path);
      if (other && (await hashOf(other)) !== (await hashOf(file))) clashes.push(file.path);
    }
    if (clashes.length === 0) {
      problems.push(...found);
      return files.filter(({ path }) => !own.has(path));
    }
    if (clashes.some((path) => reserved.includes(path))) {
      fail('usage', `the deck and its passing twin both need the path ${clashes[0]}`);
    }
    reserved.push(...clashes);
  }
}
