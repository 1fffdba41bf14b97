import type { Deck } from '../deck/load';
import { at, walkRead } from '../deck/model';
import type { Schema } from '../deck/schema/schema';
import { valueFault } from '../geos/attributes/value-syntax';
import { knownAttributes } from '../geos/vocabulary';
import { error, type Problem } from '../problems/problem';

/** Values that GEOS cannot parse. What a schema declares is left to the check against it. */
export function checkValues({ root, data }: Deck, schema: Schema | undefined): Problem[] {
  const problems: Problem[] = [];
  walkRead(root, (node) => {
    const known = knownAttributes(node.tag);
    for (const attribute of node.attributes) {
      const { name, value } = attribute;
      if (!known.has(name) || schema?.attribute(node.tag, name) || data.references.get(attribute)?.refusal) continue;
      const fault = /[$`]/.test(value) ? undefined : valueFault(name, value);
      if (fault) problems.push(error('bad-value', `${name} ${fault}`, at(attribute)));
    }
  });
  return problems;
}
