import { identityOf } from '../../deck/node';
import { spotOf } from '../../deck/values';
import { SPECIFICATIONS } from '../../geos/tags';
import { attributeOf } from '../../xml/tree';
import type { FormChange } from '../change';
import { hasAttribute } from './defaults';

/** GEOS passed over a specification on a set that holds nothing, and now stops at it. */
export const toleratedEmptySets: FormChange = {
  kind: 'form',
  sign: hasAttribute(SPECIFICATIONS, 'errorSetMode'),
  async apply(editor) {
    const undecided = editor.model
      .all(SPECIFICATIONS)
      .filter((element) => !attributeOf(element, 'errorSetMode'));
    if (undecided.length === 0) return;
    const empty = await editor.target.emptySpecifications?.();
    for (const element of undecided.filter((each) => empty?.has(identityOf(each)))) {
      editor.set(element, 'errorSetMode', 'warning');
      editor.note(
        element,
        'let GEOS pass over an empty set with errorSetMode="warning"',
        spotOf(element, 'setNames'),
      );
    }
  },
};
