import { remembering } from '../../text/remember';
import { declarationsOf, faultInAll } from '../catalogue/history';
import type { Vocabulary } from '../vocabulary';
import { shapeOfSchemaType, shapeOfType, syntaxFault } from './value-syntax';

// What can be said of a value by its attribute's name alone. The fingerprint rests on this, and so on no schema.

/** Why every known release would refuse this value. */
export const valueFault = remembering((attribute: string, value: string): string | undefined =>
  faultInAll(declarationsOf(attribute), value),
);

/** Whether a value is an array, which a later definition does not empty. Vectors of fixed length are not. */
export function isArrayValue(
  vocabulary: Vocabulary,
  tag: string,
  { name, value }: { name: string; value: string },
): boolean {
  const declared = vocabulary.attribute(tag, name);
  const types = (declared ? [declared] : declarationsOf(name)).map(({ type }) => type);
  return (
    /^\s*\{\s*[^\s}]/.test(value) &&
    !types.some((type) => shapeOfSchemaType(type)?.length !== undefined)
  );
}

/**
 * What is wrong with a value, and whether GEOS is sure to refuse it. Without a schema, a list in the place of one value
 * is not: that is how GEOS widens its types.
 */
export function judgeValue(
  vocabulary: Vocabulary,
  tag: string,
  { name, value }: { name: string; value: string },
): { fault: string; isSure: boolean } | undefined {
  const declared = vocabulary.attribute(tag, name);
  const fault = declared?.faultOf(value);
  if (!declared || fault === undefined) return undefined;
  const { item, depth } = shapeOfType(declared.type);
  const mayBeWidened =
    !vocabulary.isSchema && depth === 0 && syntaxFault(value, { item, depth: 1 }) === undefined;
  return { fault, isSure: !mayBeWidened };
}
