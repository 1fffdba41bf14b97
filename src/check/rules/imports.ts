import { identityOf, lastDefinition, spotIn } from '../../deck/node';
import { count } from '../../text/words';
import { defineRules } from '../engine/rule';
import { initialSettersOf, isSetEverywhere } from '../../model/coverage';
import { fieldNamed, wrongOwnerOf } from '../../model/fields';
import { surveysFor } from '../../model/meshes';
import { allRegions, materialsOf } from '../../model/regions';

// The fields that a mesh file gives the run.

export const IMPORT_RULES = defineRules({
  'import-shape': {
    code: 'bad-import',
    geos: 'stops',
    summary: 'An array is imported into a field with another number of components.',
    async check(model, report) {
      for (const { source, target, attribute, array } of (
        await surveysFor(model, 'census', report)
      ).flatMap(({ imports }) => imports)) {
        const { facts } = fieldNamed(model, target);
        if (
          facts?.on !== 'node' &&
          array &&
          facts?.components !== undefined &&
          facts.components !== array.components &&
          !wrongOwnerOf(model, target)
        ) {
          report(
            spotIn(attribute, target),
            `${target} has ${count(facts.components, 'component')}, and the mesh's ${source} has ${array.components}`,
          );
        }
      }
    },
  },
  'lost-import': {
    code: 'bad-import',
    geos: 'runs',
    summary:
      'An import names a field of the nodes, or a material that lacks the field or is in no region, is repeated, or is overwritten. The field is not imported.',
    async check(model, report) {
      const cellRegions = model.tagged(['CellElementRegion']);
      for (const { source, target, attribute, array, isRepeated } of (
        await surveysFor(model, 'census', report)
      ).flatMap(({ imports }) => imports)) {
        const spot = spotIn(attribute, target);
        const { material, facts } = fieldNamed(model, target);
        const wrongOwner = wrongOwnerOf(model, target);
        const [region] = cellRegions;
        if (wrongOwner) {
          report(spot, `${wrongOwner.message}, so GEOS skips this import`, {
            hint: wrongOwner.hint,
          });
        } else if (!material && facts?.on === 'node') {
          report(spot, `${target} is a field of the nodes, and GEOS imports only those of cells`);
        } else if (
          material &&
          region &&
          !allRegions(model).some((each) => materialsOf(model, each).includes(material))
        ) {
          report(
            spot,
            `no region has the material ${identityOf(material)}, so GEOS skips this import`,
          );
        } else if (array && isRepeated) {
          report(
            spot,
            `${source} is imported twice, and GEOS keeps only the last pair, so ${target} stays at its default`,
            { hint: 'give the mesh a copy of the array under another name' },
          );
        } else if (array && region && (await isSetEverywhere(model, target, cellRegions))) {
          for (const { node } of (await initialSettersOf(model, region, target)).slice(-1)) {
            report(
              lastDefinition(node),
              `this initial condition overwrites ${target}, which the mesh's ${source} was imported into`,
            );
          }
        }
      }
    },
  },
});
