import { Model } from '../../deck/model';
import { type DeckNode, identityOf } from '../../deck/node';
import { DAMAGE_MODELS } from '../../geos/tags';
import { materialsOf } from '../../model/regions';
import { attributeOf, valueOf } from '../../xml/tree';
import type { FormChange } from '../change';
import { Editor } from '../editor';
import { renameAttribute, together } from './rows';

/** The regions that list a solid, or a porous material made of it. */
function regionsWith(model: Model, solid: DeckNode): DeckNode[] {
  return model
    .all(['CellElementRegion'])
    .filter((region) => materialsOf(model, region).includes(solid));
}

function addCondition(
  editor: Editor,
  material: DeckNode,
  region: DeckNode,
  field: string,
): DeckNode {
  const section = editor.blockOf(editor.root, 'FieldSpecifications');
  const fieldName = `${identityOf(material)}_${field}`;
  const name = `${fieldName}_${identityOf(region)}`;
  const condition = editor.addNamed(section, 'FieldSpecification', name, material);
  const body = valueOf(region, 'meshBody');
  editor.set(condition, 'initialCondition', '1');
  editor.set(condition, 'setNames', '{ all }');
  editor.set(
    condition,
    'objectPath',
    `${body ? `${body}/` : ''}ElementRegions/${identityOf(region)}`,
  );
  editor.set(condition, 'fieldName', fieldName);
  return condition;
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
      const { model } = editor;
      for (const material of model.all(DAMAGE_MODELS)) {
        const written = attributeOf(material, field);
        if (!written) continue;
        for (const region of regionsWith(model, material)) {
          const condition = addCondition(editor, material, region, field);
          editor.put(condition, { ...written, name: 'scale' });
          editor.note(condition, `set the field ${field} by an initial condition`, written);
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
