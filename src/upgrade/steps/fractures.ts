import { Model } from '../../deck/model';
import { type DeckNode, identityOf, lastDefinition } from '../../deck/node';
import { PLAIN_SOLID_SOLVERS } from '../../geos/tags';
import { listedMaterials, regionsWithFlow } from '../../model/regions';
import { eventsOf } from '../../model/schedule';
import { attributeOf, valueOf } from '../../xml/tree';
import type { MeaningChange, Reliance } from '../change';
import { Editor } from '../editor';
import { byWriting, hasAttribute } from './defaults';
import { numberIn } from './lookups';

const UNASKED_GENERATOR = 'SurfaceGen';

export const namedSurfaceGenerator: MeaningChange = {
  kind: 'meaning',
  sign: hasAttribute(PLAIN_SOLID_SOLVERS, 'surfaceGeneratorName'),
  summary: `a solid solver ran whichever solver was called ${UNASKED_GENERATOR}, and now runs only the one in surfaceGeneratorName`,
  edit: 'named the surface generator that the solid solver ran unasked',
  find(model) {
    if (!model.named('Solvers', UNASKED_GENERATOR)) return [];
    return model
      .all(PLAIN_SOLID_SOLVERS)
      .filter(
        (solver) =>
          !attributeOf(solver, 'surfaceGeneratorName') && eventsOf(model, solver).length > 0,
      )
      .map((solver) => byWriting(solver, 'surfaceGeneratorName', UNASKED_GENERATOR));
  },
};

/** A table must stay above 0, so a closed fracture keeps this share of its aperture. */
const CLOSED_SHARE = 1e-8;

/** GEOS goes on with a slope of 1 beyond an opening of 0, so this table gives the aperture plus the opening. */
function useOpeningTable(editor: Editor, law: DeckNode, regions: readonly DeckNode[]): void {
  const [aperture = NaN, other] = new Set(
    regions.map((region) => numberIn(region, 'defaultAperture')),
  );
  if (other !== undefined || !(aperture > 0)) {
    const cause = `${identityOf(law)} now sets the hydraulic aperture, and its regions have no single defaultAperture above 0`;
    return editor.refuse(
      lastDefinition(law),
      cause,
      'give each region an aperture above 0, and a contact law of its own',
    );
  }
  const functions = editor.blockOf(editor.root, 'Functions');
  const table = editor.addNamed(functions, 'TableFunction', `${identityOf(law)}Opening`, law);
  editor.setList(table, 'coordinates', [-aperture, 0]);
  editor.setList(table, 'values', [Number((CLOSED_SHARE * aperture).toPrecision(12)), aperture]);
  editor.set(law, 'apertureTableName', identityOf(table));
  for (const region of regions) editor.noteCopied(region, 'defaultAperture');
}

function apertureReliances(model: Model): Reliance[] {
  if (model.all(['SinglePhasePoromechanicsConformingFractures']).length === 0) return [];
  const fractures = model
    .all(['SurfaceElementRegion'])
    .filter((region) => regionsWithFlow(model).has(region));
  return model.all(['Coulomb', 'FrictionlessContact', 'HydraulicApertureTable']).flatMap((law) => {
    const regions = fractures.filter((region) => listedMaterials(model, region).includes(law));
    if (regions.length === 0 || valueOf(law, 'apertureTableName') === undefined) return [];
    const cure =
      'name a table with coordinates { -a, 0 } and values { 1e-8 a, a }, where a is defaultAperture';
    return {
      element: law,
      attribute: 'apertureTableName',
      cure,
      keep: (editor) => useOpeningTable(editor, law, regions),
    };
  });
}

export const conformingApertureTable: MeaningChange = {
  kind: 'meaning',
  summary:
    'a conforming fracture had the aperture defaultAperture plus its opening, and now follows apertureTableName',
  edit: 'gave the fracture an aperture table that adds the opening to defaultAperture',
  find: apertureReliances,
};

export const ALM = ['SolidMechanicsAugmentedLagrangianContact'];
const FIXED_TOLERANCES = { tolJumpN: '5e-8', tolJumpT: '5e-6' };

export const almTolerances: MeaningChange = {
  kind: 'meaning',
  isDefault: true,
  sign: hasAttribute(ALM, 'tolJumpN'),
  summary: 'two fixed tolerances became tolJumpN and tolJumpT, whose defaults are twice as large',
  edit: 'kept an old tolerance of the jump',
  find: (model) =>
    model.all(ALM).flatMap((solver) =>
      Object.entries(FIXED_TOLERANCES)
        .filter(([name]) => !attributeOf(solver, name))
        .map(([name, value]) => byWriting(solver, name, value)),
    ),
};
