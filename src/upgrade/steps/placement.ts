import { isAllowedUnder } from '../../geos/vocabulary';
import { areDefinedOnce, type FormChange } from '../change';
import { DraftElement } from '../draft/element';

/** A well stood beside its mesh, and named it. */
export const wellsIntoMesh: FormChange = {
  kind: 'form',
  sign: (schema) => !isAllowedUnder(schema, 'Mesh', 'InternalWell'),
  apply(editor) {
    const { draft } = editor;
    for (const well of draft.all(['InternalWell']).filter(({ parent }) => parent?.tag === 'Mesh')) {
      const mesh = draft.named('Mesh', well.get('meshName'));
      if (!mesh) {
        editor.refuse(
          well.spotOf('meshName'),
          'a well now stands inside its mesh, and meshName names none',
          'name its mesh',
        );
      }
      if (!mesh || !areDefinedOnce(editor, [well])) continue;
      well.take('meshName');
      editor.note(mesh.adopt(well), 'moved a well into its mesh');
    }
  },
};

/** The generator cut along every bounded plane, and must now be told which. */
export const namedFracturePlanes: FormChange = {
  kind: 'form',
  sign: (schema) => !schema.element('BoundedPlane'),
  apply(editor) {
    const planes = editor.draft.objects(['BoundedPlane']).map(({ name }) => name);
    if (planes.length === 0) return;
    for (const generator of editor.draft.all(['EmbeddedSurfaceGenerator'])) {
      if (generator.get('targetObjects') === undefined) {
        editor.note(
          generator.set('targetObjects', `{ ${planes.join(', ')} }`),
          'named the planes in targetObjects',
        );
      }
    }
  },
};

/** How the phase-field solver iterates became a matter of its nonlinear solver. */
export const phaseFieldCoupling: FormChange = {
  kind: 'form',
  sign: (schema) => !schema.attribute('PhaseFieldFracture', 'couplingTypeOption'),
  apply(editor) {
    for (const solver of editor.draft.all(['PhaseFieldFracture'])) {
      const coupling = solver.take('couplingTypeOption');
      if (!coupling) continue;
      if (coupling.value !== 'FixedStress') {
        editor.refuse(
          coupling.spot,
          `the coupling ${coupling.value} is gone`,
          'choose a couplingType in <NonlinearSolverParameters>',
        );
      }
      const tag = 'NonlinearSolverParameters';
      const parameters =
        solver.liveChildren.find((child) => child.tag === tag) ??
        solver.add(new DraftElement(tag, solver.spot));
      // The old loop had no line search, and GEOS now stops at one here.
      parameters
        .set('couplingType', 'Sequential')
        .set('lineSearchAction', 'None')
        .takeFrom(solver, 'subcycling');
      editor.note(solver, `moved the coupling into <${tag}>`, coupling.spot);
    }
  },
};
