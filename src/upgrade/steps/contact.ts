import { attributeAt } from '../../deck/edit/editor';
import { allElements, Model } from '../../deck/model';
import { type DeckAttribute, type DeckNode, identityOf, lastDefinition } from '../../deck/node';
import { itemsOf, spotOf } from '../../deck/values';
import { ALL_FLOW, SOLID_SOLVERS } from '../../geos/tags';
import { listedMaterials, regionsWithFlow } from '../../model/regions';
import { eventsOf } from '../../model/schedule';
import { entryOf } from '../../text/remember';
import { attributeOf, valueOf } from '../../xml/tree';
import type { FormChange } from '../change';
import { Editor } from '../editor';
import { numberIn } from './lookups';

/** A part's own settings for its steps had no effect, since the solver that held it took the steps. */
const OWN_TO_EACH_SOLVER = [
  'name',
  'targetRegions',
  'logLevel',
  'initialDt',
  'cflFactor',
  'contactRelationName',
];

/** Lets `heir` do the work of the solver that an attribute of it names. Returns that one, now gone. */
function absorb(editor: Editor, heir: DeckNode, inner: DeckAttribute): DeckNode | undefined {
  const { model } = editor;
  const name = identityOf(heir);
  const part = model.named('Solvers', inner.value);
  if (!part) {
    const cause = `${name} now does the work of the solver that it names here, and the deck has no such solver`;
    return void editor.refuse(inner, cause, 'name one');
  }
  const [event] = eventsOf(model, part);
  if (event) {
    const cause = `${name} now does the work of ${inner.value}, which this event runs on its own`;
    return void editor.refuse(
      spotOf(event, 'target'),
      cause,
      'remove the event, or keep a second solver for it',
    );
  }
  if (!editor.areDefinedOnce([heir, part])) return undefined;
  editor.remove(model.parentOf(part) as DeckNode, [part]);
  editor.note(part, 'merged a solver into the contact solver that named it');
  for (const element of allElements(model)) {
    for (const attribute of element.attributes) {
      if (!attribute.name.endsWith('SolverName') || attribute.value !== inner.value) continue;
      editor.set(element, attribute.name, name);
      editor.note(element, 'named the merged solver', attribute);
    }
  }
  return part;
}

/** A contact solver named a solid solver, and now is one. */
export const contactSolvers: FormChange = {
  kind: 'form',
  sign: (schema) => !schema.attribute('SolidMechanicsEmbeddedFractures', 'solidSolverName'),
  apply(editor) {
    for (const coupled of editor.model.all(['SinglePhasePoromechanicsConformingFractures'])) {
      const inner = editor.take(coupled, 'poromechanicsSolverName');
      const part = inner && absorb(editor, coupled, inner);
      if (!part) continue;
      editor.move(part, 'flowSolverName', coupled);
      editor.move(part, 'isThermal', coupled);
      editor.move(coupled, 'LagrangianContactSolverName', coupled, 'solidSolverName');
      editor.note(coupled, 'named the flow and contact solvers directly', inner);
    }
    for (const coupled of editor.model.all(['SinglePhasePoromechanicsEmbeddedFractures'])) {
      const contact = editor.take(coupled, 'fracturesSolverName');
      if (!contact) continue;
      editor.put(coupled, { ...contact, name: 'solidSolverName' }, true);
      editor.note(coupled, 'named the contact solver as the solid solver', contact);
    }
    for (const contact of editor.model.all([
      'SolidMechanicsEmbeddedFractures',
      'LagrangianContact',
    ])) {
      const inner = editor.take(contact, 'solidSolverName');
      const part = inner && absorb(editor, contact, inner);
      if (!part) continue;
      for (const attribute of part.attributes) {
        if (!OWN_TO_EACH_SOLVER.includes(attribute.name)) editor.put(contact, attribute);
      }
      // It now finds both by the type of the region.
      for (const name of ['fractureRegionName', 'contactRelationName']) editor.take(contact, name);
      editor.note(contact, 'took over the settings of its solid solver', inner);
    }
  },
};

function splitAperture(editor: Editor, model: Model, law: DeckNode, regions: DeckNode[]): void {
  const settings = ['apertureTableName', 'apertureTolerance'].flatMap(
    (name) => editor.take(law, name) ?? [],
  );
  const [spot] = settings;
  if (!spot) return;
  const withFlow = regions.filter((region) => regionsWithFlow(model).has(region));
  if (withFlow.length === 0) {
    return editor.note(law, 'removed the aperture table, which only flow uses', spot);
  }
  const section = model.parentOf(law) as DeckNode;
  const aperture = editor.addNamed(
    section,
    'HydraulicApertureTable',
    `${identityOf(law)}Aperture`,
    law,
  );
  for (const attribute of settings) editor.put(aperture, attribute);
  editor.note(aperture, 'made the aperture table a material of its own', spot);
  for (const region of withFlow) {
    editor.setList(region, 'materialList', [
      ...itemsOf(region, 'materialList'),
      identityOf(aperture),
    ]);
    editor.note(region, 'listed the aperture material', spotOf(region, 'materialList'));
  }
}

/** A contact law held the hydraulic aperture, now a material, and the penalty stiffness, now the solver's. */
export const contactLaws: FormChange = {
  kind: 'form',
  sign: (schema) => !schema.attribute('FrictionlessContact', 'apertureTableName'),
  apply(editor) {
    const { model } = editor;
    const stiffnesses = new Map<DeckNode, string>();
    for (const law of model.all(['Coulomb', 'FrictionlessContact'])) {
      const isOld = attributeOf(law, 'apertureTableName') ?? attributeOf(law, 'penaltyStiffness');
      if (!isOld || !editor.areDefinedOnce([law])) continue;
      const regions = model
        .all(['SurfaceElementRegion'])
        .filter((region) => listedMaterials(model, region).includes(law));
      splitAperture(editor, model, law, regions);
      const stiffness =
        editor.take(law, 'penaltyStiffness') ?? attributeAt(lastDefinition(law), '', '0');
      const uses = (solver: DeckNode): boolean =>
        solver.tag === 'SolidMechanicsEmbeddedFractures'
          ? regions.length > 0
          : valueOf(solver, 'contactRelationName') === identityOf(law);
      for (const solver of model.all(SOLID_SOLVERS).filter(uses)) {
        if (
          Number(entryOf(stiffnesses, solver, () => stiffness.value)) !== Number(stiffness.value)
        ) {
          const cause = `${identityOf(solver)} now has one penalty stiffness, and its contact laws have several`;
          editor.refuse(stiffness, cause, 'give them all the same');
        }
        editor.put(solver, { ...stiffness, name: 'contactPenaltyStiffness' }, true);
        editor.note(solver, 'took the penalty stiffness from the contact law', stiffness);
      }
      editor.note(law, 'left only the friction in the contact law');
    }
  },
};

/** A contact solver could share the flow solver's stencil. GEOS now crashes at that. */
export const ownStabilization: FormChange = {
  kind: 'form',
  apply(editor) {
    const { model } = editor;
    const ofFlow = model.all(ALL_FLOW).map((solver) => valueOf(solver, 'discretization'));
    for (const solver of model.all(['SolidMechanicsLagrangeContact'])) {
      const name = valueOf(solver, 'stabilizationName');
      const shared = model
        .all(['TwoPointFluxApproximation'])
        .find((each) => identityOf(each) === name);
      if (!shared || !ofFlow.includes(name)) continue;
      const block = model.parentOf(shared) as DeckNode;
      const own = editor.addNamed(block, shared.tag, `${identityOf(solver)}Stabilization`, shared);
      for (const attribute of shared.attributes) {
        if (attribute.name !== 'name') editor.put(own, attribute);
      }
      editor.set(solver, 'stabilizationName', identityOf(own));
      editor.note(
        solver,
        'gave the contact solver a stencil of its own',
        spotOf(solver, 'stabilizationName'),
      );
    }
  },
};

/** Without flow, GEOS uses the aperture only to see that the cell has a volume. */
const TINY_APERTURE = '1e-12';

export const positiveAperture: FormChange = {
  kind: 'form',
  apply(editor) {
    const { model } = editor;
    for (const region of model.all(['SurfaceElementRegion'])) {
      if (numberIn(region, 'defaultAperture') !== 0) continue;
      const spot = spotOf(region, 'defaultAperture');
      if (regionsWithFlow(model).has(region)) {
        editor.demand(
          region,
          'defaultAperture',
          'defaultAperture must now be above 0, and fluid flows in this fracture',
          'give the aperture that the fracture starts with',
        );
      } else {
        editor.set(region, 'defaultAperture', TINY_APERTURE);
        editor.note(region, `made an aperture of 0 ${TINY_APERTURE} m`, spot);
      }
    }
  },
};
