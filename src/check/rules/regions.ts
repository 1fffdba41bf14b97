import type { Deck } from '../../deck/deck';
import { outlineOf } from '../../deck/locate/entry-decks';
import { listItems } from '../../deck/meaning/spelling';
import { type DeckNode, identityOf, lastDefinition, spotIn } from '../../deck/node';
import { itemsOf, spotOf } from '../../deck/values';
import { bodiesFor, bodiesOf, lacksRegionAttribute } from '../../model/meshes';
import { blocksPicked } from '../../model/regions';
import { entryOf } from '../../text/remember';
import { excerpt } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';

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

export const REGION_RULES = defineRules({
  'no-mesh': {
    code: 'no-mesh',
    geos: 'stops',
    summary:
      'The deck has regions, solvers or conditions, but no mesh. It is most often a part of another deck.',
    async check(model, report) {
      if ((await bodiesOf(model)).length > 0) return;
      const needy = [
        ...model.objectsIn('ElementRegions'),
        ...model
          .objectsIn('Solvers')
          .filter((solver) => itemsOf(solver, 'targetRegions').length > 0),
        ...model.objectsIn('FieldSpecifications').filter((node) => valueOf(node, 'objectPath')),
      ].find((node) => model.knows(node));
      if (!needy) return;
      const others = await includers(model.deck);
      const hint =
        others.length > 0
          ? `this file is included by ${excerpt(others.join(', '), 200)}; run that instead`
          : undefined;
      report(needy.definitions[0], `the deck has no mesh, which <${needy.tag}> needs`, { hint });
    },
  },
  'region-without-mesh': {
    code: 'model-incomplete',
    geos: 'stops',
    summary: 'In a deck with several meshes, a region does not say which is its own.',
    async check(model, report) {
      if ((await bodiesOf(model)).filter(({ node }) => model.knows(node)).length < 2) return;
      for (const region of model.objectsIn('ElementRegions')) {
        if (!valueOf(region, 'meshBody') && model.knows(region)) {
          report(
            lastDefinition(region),
            'the deck has several meshes, so this region needs a meshBody',
          );
        }
      }
    },
  },
  'cell-block-owner': {
    code: 'cell-block',
    geos: 'stops',
    summary: 'A cell block is in two regions, or in none.',
    async check(model, report) {
      for (const { node, name, regions, cellBlocks, survey } of await bodiesFor(
        model,
        'census',
        report,
      )) {
        if (!cellBlocks || regions.length === 0 || (survey && lacksRegionAttribute(survey))) {
          continue;
        }
        const owners = new Map<string, DeckNode>();
        // An entry that is wrong was most likely meant for the block that is left over.
        let hasWrongEntry = false;
        for (const region of regions.filter((each) => model.knows(each))) {
          const attribute = attributeOf(region, 'cellBlocks');
          if (!attribute) continue;
          for (const entry of listItems(attribute.value)) {
            const picked = blocksPicked(entry, cellBlocks);
            const taken = picked.filter((block) => entryOf(owners, block, () => region) !== region);
            for (const block of taken) {
              report(
                spotIn(attribute, entry),
                `the cell block ${block} is already in the region ${identityOf(owners.get(block) ?? region)}`,
              );
            }
            hasWrongEntry ||= picked.length === 0 || taken.length > 0;
          }
        }
        const orphans = cellBlocks.filter((block) => !owners.has(block));
        if (orphans.length === 0 || hasWrongEntry) continue;
        report(
          spotOf(node, 'cellBlockNames'),
          `no region has the cell ${orphans.length === 1 ? 'block' : 'blocks'} ${excerpt(orphans.join(', '), 200)} of the mesh ${name}`,
          {
            hint: "add each to a CellElementRegion's cellBlocks",
            mayRun: model.hasNovelty('ElementRegions'),
          },
        );
      }
    },
  },
});
