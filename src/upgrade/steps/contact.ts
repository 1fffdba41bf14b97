import type { Spot } from '../../deck/node';
import { ALL_FLOW, EVENTS, SOLID_SOLVERS } from '../../geos/tags';
import { entryOf } from '../../text/remember';
import { areDefinedOnce, type Editor, type FormChange } from '../change';
import { DraftElement } from '../draft/element';
import { freeName, hasFlow } from './lookups';

/** A part's own settings for its steps had no effect, since the solver that held it took the steps. */
const OWN_TO_EACH_SOLVER = [
  'name',
  'targetRegions',
  'logLevel',
  'initialDt',
  'cflFactor',
  'contactRelationName',
];

/** Lets `heir` do the work of `part`, which goes. Returns whether it can. */
function absorb(
  editor: Editor,
  heir: DraftElement,
  part: DraftElement | undefined,
  spot: Spot,
): part is DraftElement {
  const { draft } = editor;
  const event =
    part && draft.all(EVENTS).find((each) => each.get('target')?.endsWith(`Solvers/${part.name}`));
  if (!part) {
    editor.refuse(
      spot,
      `${heir.name} now does the work of the solver that it names here, and the deck has no such solver`,
      'name one',
    );
  }
  if (event) {
    editor.refuse(
      event.spotOf('target'),
      `${heir.name} now does the work of ${part.name}, which this event runs on its own`,
      'remove the event, or keep a second solver for it',
    );
  }
  if (!part || event || !areDefinedOnce(editor, [heir, part])) return false;
  part.isRemoved = true;
  editor.note(part, 'merged a solver into the contact solver that named it');
  for (const element of draft.all()) {
    for (const { name, value, spot: place } of element.attributes) {
      if (name.endsWith('SolverName') && value === part.name) {
        editor.note(element.set(name, heir.name), 'named the merged solver', place);
      }
    }
  }
  return true;
}

/** A contact solver named a solid solver, and now is one. */
export const contactSolvers: FormChange = {
  kind: 'form',
  sign: (schema) => !schema.attribute('SolidMechanicsEmbeddedFractures', 'solidSolverName'),
  apply(editor) {
    const { draft } = editor;
    for (const coupled of draft.objects(['SinglePhasePoromechanicsConformingFractures'])) {
      const inner = coupled.take('poromechanicsSolverName');
      const part = draft.named('Solvers', inner?.value);
      if (!inner || !absorb(editor, coupled, part, inner.spot)) continue;
      coupled
        .takeFrom(part, 'flowSolverName')
        .takeFrom(part, 'isThermal')
        .takeFrom(coupled, 'LagrangianContactSolverName', 'solidSolverName');
      editor.note(coupled, 'named the flow and contact solvers directly', inner.spot);
    }
    for (const coupled of draft
      .all(['SinglePhasePoromechanicsEmbeddedFractures'])
      .filter((each) => each.get('fracturesSolverName') !== undefined)) {
      editor.note(
        coupled,
        'named the contact solver as the solid solver',
        coupled.spotOf('fracturesSolverName'),
      );
      coupled.takeFrom(coupled, 'fracturesSolverName', 'solidSolverName');
    }
    for (const contact of draft.objects(['SolidMechanicsEmbeddedFractures', 'LagrangianContact'])) {
      const inner = contact.take('solidSolverName');
      const part = draft.named('Solvers', inner?.value);
      if (!inner || !absorb(editor, contact, part, inner.spot)) continue;
      for (const attribute of part.attributes) {
        if (!OWN_TO_EACH_SOLVER.includes(attribute.name)) contact.put(attribute);
      }
      // It now finds both by the type of the region.
      for (const name of ['fractureRegionName', 'contactRelationName']) contact.take(name);
      editor.note(contact, 'took over the settings of its solid solver', inner.spot);
    }
  },
};

function splitAperture(editor: Editor, law: DraftElement, regions: DraftElement[]): void {
  const { draft } = editor;
  const withFlow = regions.filter((region) => hasFlow(draft, region));
  const model = new DraftElement('HydraulicApertureTable', law.spot)
    .set('name', `${law.name}Aperture`)
    .takeFrom(law, 'apertureTableName')
    .takeFrom(law, 'apertureTolerance');
  if (model.attributes.length === 1) return;
  const spot = model.spotOf('apertureTableName');
  if (withFlow.length === 0) {
    return editor.note(law, 'removed the aperture table, which only flow uses', spot);
  }
  if (draft.named('Constitutive', model.name)) {
    editor.refuse(
      spot,
      `the aperture needs a material of its own, and the name ${model.name} is taken`,
      'rename that material',
    );
  }
  law.parent?.add(model, law);
  editor.note(model, 'made the aperture table a material of its own', spot);
  for (const region of withFlow) {
    editor.note(
      region.setList('materialList', [...region.items('materialList'), model.name]),
      'listed the aperture material',
      region.spotOf('materialList'),
    );
  }
}

/** A contact law held the hydraulic aperture, now a material of its own, and the penalty stiffness, now the solver's. */
export const contactLaws: FormChange = {
  kind: 'form',
  sign: (schema) => !schema.attribute('FrictionlessContact', 'apertureTableName'),
  apply(editor) {
    const { draft } = editor;
    const stiffnesses = new Map<DraftElement, string>();
    for (const law of draft
      .all(['Coulomb', 'FrictionlessContact'])
      .filter(
        (each) => (each.get('apertureTableName') ?? each.get('penaltyStiffness')) !== undefined,
      )) {
      if (!areDefinedOnce(editor, [law])) continue;
      const regions = law.object
        ? draft
            .objects(['SurfaceElementRegion'])
            .filter((region) => region.items('materialList').includes(law.name))
        : [];
      splitAperture(editor, law, regions);
      const stiffness = law.take('penaltyStiffness') ?? {
        name: '',
        value: '0',
        rest: '="0"',
        spot: law.spot,
      };
      const uses = (solver: DraftElement): boolean =>
        solver.tag === 'SolidMechanicsEmbeddedFractures'
          ? regions.length > 0
          : law.object !== undefined && solver.get('contactRelationName') === law.name;
      for (const solver of draft.all(SOLID_SOLVERS).filter(uses)) {
        if (
          Number(entryOf(stiffnesses, solver, () => stiffness.value)) !== Number(stiffness.value)
        ) {
          editor.refuse(
            stiffness.spot,
            `${solver.name} now has one penalty stiffness, and its contact laws have several`,
            'give them all the same',
          );
        }
        solver.put({ ...stiffness, name: 'contactPenaltyStiffness' });
        editor.note(solver, 'took the penalty stiffness from the contact law', stiffness.spot);
      }
      editor.note(law, 'left only the friction in the contact law');
    }
  },
};

/** A contact solver could share the flow solver's stencil. GEOS now crashes at that. */
export const ownStabilization: FormChange = {
  kind: 'form',
  apply(editor) {
    const { draft } = editor;
    const ofFlow = draft.objects(ALL_FLOW).map((solver) => solver.get('discretization'));
    for (const solver of draft.objects(['SolidMechanicsLagrangeContact'])) {
      const shared = draft
        .objects(['TwoPointFluxApproximation'])
        .find(({ name }) => name === solver.get('stabilizationName'));
      if (!shared || !ofFlow.includes(shared.name)) continue;
      const own = new DraftElement(shared.tag, shared.spot);
      for (const attribute of shared.attributes) own.put(attribute);
      own.set('name', freeName(draft, `${solver.name}Stabilization`));
      shared.parent?.add(own, shared);
      solver.set('stabilizationName', own.name);
      editor.note(
        solver,
        'gave the contact solver a stencil of its own',
        solver.spotOf('stabilizationName'),
      );
    }
  },
};

/** Without flow, GEOS uses the aperture only to see that the cell has a volume. */
const TINY_APERTURE = '1e-12';

export const positiveAperture: FormChange = {
  kind: 'form',
  apply(editor) {
    for (const region of editor.draft.objects(['SurfaceElementRegion'])) {
      if (region.number('defaultAperture') !== 0) continue;
      const spot = region.spotOf('defaultAperture');
      if (hasFlow(editor.draft, region)) {
        editor.demand(
          region,
          'defaultAperture',
          'defaultAperture must now be above 0, and fluid flows in this fracture',
          'give the aperture that the fracture starts with',
        );
      } else {
        editor.note(
          region.set('defaultAperture', TINY_APERTURE),
          `made an aperture of 0 ${TINY_APERTURE} m`,
          spot,
        );
      }
    }
  },
};
