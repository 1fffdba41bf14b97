import { DAMAGE_MODELS } from '../../geos/tags';
import { attributeOf, valueOf } from '../../xml/tree';
import type { Editor, FormChange } from '../change';
import type { Draft } from '../draft/draft';
import { DraftElement } from '../draft/element';
import { sectionFor } from './lookups';
import { renameAttribute, together } from './rows';

/** The regions that list a solid, or a porous material made of it. */
function regionsWith(draft: Draft, { name }: DraftElement): DraftElement[] {
  const holders = draft
    .inSection('Constitutive')
    .filter((each) => each.get('solidModelName') === name);
  const names = [name, ...holders.map((each) => each.name)];
  return draft
    .objects(['CellElementRegion'])
    .filter((region) => region.items('materialList').some((each) => names.includes(each)));
}

function addCondition(
  { draft }: Editor,
  material: DraftElement,
  region: DraftElement,
  field: string,
): DraftElement {
  const section = sectionFor(draft, 'FieldSpecifications', material);
  const body = region.get('meshBody');
  return section
    .add(new DraftElement('FieldSpecification', material.spot))
    .set('name', `${material.name}_${field}_${region.name}`)
    .set('initialCondition', '1')
    .set('setNames', '{ all }')
    .set('objectPath', `${body ? `${body}/` : ''}ElementRegions/${region.name}`)
    .set('fieldName', `${material.name}_${field}`);
}

/** A constant became a field with a default. GEOS of July 2025 leaves that field at 0, so its own decks set it too. */
function constantToField(field: string): FormChange {
  const rename = renameAttribute(
    DAMAGE_MODELS,
    field,
    `default${field.charAt(0).toUpperCase()}${field.slice(1)}`,
  );
  return {
    ...rename,
    apply(editor) {
      for (const material of editor.draft.objects(DAMAGE_MODELS)) {
        const value = material.object && valueOf(material.object, field);
        if (value === undefined) continue;
        const written = attributeOf(material, field);
        for (const region of regionsWith(editor.draft, material)) {
          const condition = addCondition(editor, material, region, field);
          if (written) condition.put({ ...written, name: 'scale' });
          else condition.set('scale', value);
          editor.note(
            condition,
            `set the field ${field} by an initial condition`,
            material.spotOf(field),
          );
        }
      }
      return rename.apply(editor);
    },
  };
}

export const damageFields = together(
  ...['criticalFractureEnergy', 'tensileStrength', 'compressiveStrength', 'deltaCoefficient'].map(
    constantToField,
  ),
);
