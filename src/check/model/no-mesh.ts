import type { Deck } from '../../deck/load';
import { outlineOf } from '../../deck/locate/entry-decks';
import { error } from '../../problems/problem';
import { excerpt } from '../../text/words';
import { valueOf } from '../../xml/tree';
import { type Findings, itemsOf } from '../findings';

const MOST_NEIGHBOURS = 500;

/** The decks in the same folder that include this one. */
async function includers({ reader, locator, namedDecks }: Deck): Promise<string[]> {
  const { source } = reader;
  const found: string[] = [];
  for (const name of source
    .list(locator.main.path)
    .filter((each) => /\.xml$/i.test(each))
    .sort()
    .slice(0, MOST_NEIGHBOURS)) {
    const file = source.lookup(`${locator.main.path}/${name}`);
    const includes = file.kind === 'file' ? (await outlineOf(reader, file)).includes : [];
    if (includes.some(({ path }) => path === namedDecks[0]?.file.path)) found.push(name);
  }
  return found;
}

/** Regions, solvers and conditions need a mesh. A deck that has none is most often a part of another. */
export async function reportNoMesh(findings: Findings, deck: Deck): Promise<void> {
  const needy = [
    ...findings.objectsIn('ElementRegions'),
    ...findings.objectsIn('Solvers').filter((solver) => itemsOf(solver, 'targetRegions').length > 0),
    ...findings.objectsIn('FieldSpecifications').filter((node) => valueOf(node, 'objectPath')),
  ].find((node) => findings.knows(node));
  if (!needy) return;
  const others = await includers(deck);
  const hint =
    others.length > 0 ? `this file is included by ${excerpt(others.join(', '), 200)}; run that instead` : undefined;
  findings.add(error, 'no-mesh', `the deck has no mesh, which <${needy.tag}> needs`, needy.definitions[0], hint);
}
