import { identityOf, lastDefinition } from '../../deck/node';
import { spotOf } from '../../deck/values';
import { isAllowedUnder } from '../../geos/vocabulary';
import { valueOf } from '../../xml/tree';
import type { FormChange } from '../change';
import { NEWTON } from './lookups';

/** A well stood beside its mesh, and named it. */
export const wellsIntoMesh: FormChange = {
  kind: 'form',
  sign: (schema) => !isAllowedUnder(schema, 'Mesh', 'InternalWell'),
  apply(editor) {
    const { model } = editor;
    const wells = model.objectsIn('Mesh').filter(({ tag }) => tag === 'InternalWell');
    for (const well of wells) {
      const mesh = model.named('Mesh', valueOf(well, 'meshName'));
      if (!mesh) {
        editor.refuse(
          spotOf(well, 'meshName'),
          'a well now stands inside its mesh, and meshName names none',
          'name its mesh',
        );
      }
      if (!mesh || !editor.areDefinedOnce([well])) continue;
      editor.take(well, 'meshName');
      editor.note(editor.copy(well, mesh), 'moved a well into its mesh', lastDefinition(well));
    }
    const section = model.section('Mesh');
    if (section && wells.length > 0) editor.remove(section, wells);
  },
};

/** The generator cut along every bounded plane, and must now be told which. */
export const namedFracturePlanes: FormChange = {
  kind: 'form',
  sign: (schema) => !schema.element('BoundedPlane'),
  apply(editor) {
    const planes = editor.model.all(['BoundedPlane']).map(identityOf);
    if (planes.length === 0) return;
    for (const generator of editor.model.all(['EmbeddedSurfaceGenerator'])) {
      if (valueOf(generator, 'targetObjects') === undefined) {
        editor.require(generator, 'targetObjects', `{ ${planes.join(', ')} }`);
        editor.note(generator, 'named the planes in targetObjects');
      }
    }
  },
};

/** How the phase-field solver iterates became a matter of its nonlinear solver. */
export const phaseFieldCoupling: FormChange = {
  kind: 'form',
  sign: (schema) => !schema.attribute('PhaseFieldFracture', 'couplingTypeOption'),
  apply(editor) {
    for (const solver of editor.model.all(['PhaseFieldFracture'])) {
      const coupling = editor.take(solver, 'couplingTypeOption');
      if (!coupling) continue;
      if (coupling.value !== 'FixedStress') {
        editor.refuse(
          coupling,
          `the coupling ${coupling.value} is gone`,
          'choose a couplingType in <NonlinearSolverParameters>',
        );
      }
      const parameters = editor.blockOf(solver, NEWTON);
      editor.set(parameters, 'couplingType', 'Sequential');
      // The old loop had no line search, and GEOS now stops at one here.
      editor.set(parameters, 'lineSearchAction', 'None');
      editor.move(solver, 'subcycling', parameters);
      editor.note(solver, `moved the coupling into <${NEWTON}>`, coupling);
    }
  },
};
