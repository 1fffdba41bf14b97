import type { Deck } from '../deck/load';
import { at, walkRead } from '../deck/model';
import { judgeValue } from '../geos/attributes/values';
import { describeRelease, NEWEST_RELEASE } from '../geos/releases';
import type { Problem } from '../problems/problem';
import { errorIf } from './findings';

/** Values that GEOS cannot parse, where there is no schema to say so. */
export function checkValues(deck: Deck): Problem[] {
  const problems: Problem[] = [];
  walkRead(deck, (node) => {
    for (const attribute of node.attributes) {
      if (/[$`]/.test(attribute.value) || deck.data.references.get(attribute)?.refusal) continue;
      const { fault, isSure = false } = judgeValue(deck.vocabulary, node.tag, attribute) ?? {};
      const doubt = isSure ? '' : `, unless your GEOS is newer than ${describeRelease(NEWEST_RELEASE)}`;
      if (fault) problems.push(errorIf(isSure)('bad-value', `${attribute.name} ${fault}${doubt}`, at(attribute)));
    }
  });
  return problems;
}
