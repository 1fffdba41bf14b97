import { SPECIFICATIONS } from '../../geos/tags';
import type { FormChange } from '../change';
import { hasAttribute, isGiven } from './defaults';

/** GEOS passed over a specification on a set that holds nothing, and now stops at it. */
export const toleratedEmptySets: FormChange = {
  kind: 'form',
  sign: hasAttribute(SPECIFICATIONS, 'errorSetMode'),
  async apply(editor) {
    const undecided = editor.draft
      .objects(SPECIFICATIONS)
      .filter((element) => !isGiven(element, 'errorSetMode'));
    if (undecided.length === 0) return;
    const empty = await editor.emptySpecifications();
    for (const element of undecided.filter(({ object }) => object && empty.has(object))) {
      editor.note(
        element.set('errorSetMode', 'warning'),
        'let GEOS pass over an empty set with errorSetMode="warning"',
        element.spotOf('setNames'),
      );
    }
  },
};
