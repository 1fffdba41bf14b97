import { lastDefinition } from '../../deck/node';
import { valueOf } from '../../xml/tree';
import type { FormChange } from '../change';
import { renameTag } from './rows';

const SUCCESSORS = { QuasiDynamicEQ: 'Implicit', QuasiDynamicEQRK32: 'Explicit' };

/** A solver with no stressSolverName moved a spring and slider, which is now a solver of its own. */
export const earthquakeSolvers: FormChange = {
  kind: 'form',
  sign: (schema) => !schema.element('QuasiDynamicEQ'),
  async apply(editor) {
    for (const [old, scheme] of Object.entries(SUCCESSORS)) {
      const coupled = editor.model.all([old]).find((solver) => valueOf(solver, 'stressSolverName'));
      if (coupled) {
        const decision = `set it up anew as <${scheme}QuasiDynamicEQ>, with the background stress as fields`;
        editor.refuse(
          lastDefinition(coupled),
          `<${old}> is gone, and its successor takes the stress of another solver in another way`,
          decision,
        );
      }
      await renameTag(old, `${scheme}SpringSlider`).apply(editor);
    }
  },
};
