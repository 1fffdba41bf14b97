import { valueOf } from '../../xml/tree';
import type { FormChange } from '../change';
import { hasAttribute } from './defaults';
import { dropAttribute } from './rows';

const withoutBaseline = dropAttribute(['RelpermDriver'], 'baseline');

/** The driver swept the saturations by itself, and must now be given their path. */
export const relpermDriver: FormChange = {
  kind: 'form',
  sign: hasAttribute(['RelpermDriver'], 'saturationControls'),
  apply(editor) {
    for (const driver of editor.model.all(['RelpermDriver'])) {
      if (valueOf(driver, 'saturationControls') === undefined) {
        editor.demand(
          driver,
          'saturationControls',
          '<RelpermDriver> no longer sweeps the saturations by itself',
          'give it phaseNames, and a function of time for each in saturationControls',
        );
      }
    }
    return withoutBaseline.apply(editor);
  },
};
