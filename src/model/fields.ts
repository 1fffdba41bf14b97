import { type DeckNode, identityOf } from '../deck/node';
import { canBePart, factsOfField, type FieldFacts } from '../geos/field-facts';
import { hasKnownKind } from '../geos/material-kinds';
import { attributeOf, valueOf } from '../xml/tree';
import { derived, type Model } from '../deck/model';
import { partsOf } from './regions';
import { itemsOf } from '../deck/values';

/** A field as a deck names it: `pressure`, or `rock_stress` for the field of a material. */
export interface NamedField {
  material?: DeckNode;
  /** Less the material's name. */
  field: string;
  facts?: FieldFacts;
}

export function fieldNamed(model: Model, written: string): NamedField {
  for (let cut = written.lastIndexOf('_'); cut > 0; cut = written.lastIndexOf('_', cut - 1)) {
    const material = model.named('Constitutive', written.slice(0, cut));
    const field = written.slice(cut + 1);
    if (material) return { material, field, facts: factsOfField(field) };
  }
  return { field: written, facts: factsOfField(written) };
}

/** Some solvers are told the name of their field. */
export const ownFields = derived((model) => [
  'time',
  ...model.objectsIn('Solvers').flatMap((solver) => itemsOf(solver, 'fieldName')),
]);

/** A compound material has none of its parts' fields. */
export function wrongOwnerOf(
  model: Model,
  written: string,
): { message: string; hint?: string } | undefined {
  const { material, field, facts } = fieldNamed(model, written);
  const part = facts?.part;
  if (!material || part === undefined || !hasKnownKind(material.tag)) return undefined;
  if (!attributeOf(material, 'porosityModelName') && canBePart(material.tag, part)) {
    return undefined;
  }
  const holders = model
    .objectsIn('Constitutive')
    .filter((each) => each === material || partsOf(model, each).includes(material));
  const [meant] = holders.flatMap((holder) => valueOf(holder, part) ?? []);
  return {
    message: `the material ${identityOf(material)}, a <${material.tag}>, has no field ${field}`,
    hint: meant && `write ${meant}_${field}`,
  };
}
