import { PLAIN_SOLID_SOLVERS } from '../../geos/tags';
import type { Editor, MeaningChange, Reliance } from '../change';
import type { Draft } from '../draft/draft';
import { DraftElement } from '../draft/element';
import { byWriting, hasAttribute, isGiven } from './defaults';
import { eventsOf, freeName, hasFlow, materialsIn, sectionFor } from './lookups';

const UNASKED_GENERATOR = 'SurfaceGen';

export const namedSurfaceGenerator: MeaningChange = {
  kind: 'meaning',
  sign: hasAttribute(PLAIN_SOLID_SOLVERS, 'surfaceGeneratorName'),
  summary: `a solid solver ran whichever solver was called ${UNASKED_GENERATOR}, and now runs only the one in surfaceGeneratorName`,
  edit: 'named the surface generator that the solid solver ran unasked',
  find(draft) {
    if (!draft.named('Solvers', UNASKED_GENERATOR)) return [];
    return draft
      .objects(PLAIN_SOLID_SOLVERS)
      .filter(
        (solver) => !isGiven(solver, 'surfaceGeneratorName') && eventsOf(draft, solver).length > 0,
      )
      .map((solver) => byWriting(solver, 'surfaceGeneratorName', UNASKED_GENERATOR));
  },
};

/** A table must stay above 0, so a closed fracture keeps this share of its aperture. */
const CLOSED_SHARE = 1e-8;

/** GEOS goes on with a slope of 1 beyond an opening of 0, so this table gives the aperture plus the opening. */
function useOpeningTable(
  editor: Editor,
  law: DraftElement,
  regions: readonly DraftElement[],
): void {
  const { draft } = editor;
  const [aperture = NaN, other] = new Set(
    regions.map((region) => region.number('defaultAperture')),
  );
  if (other !== undefined || !(aperture > 0)) {
    const cause = `${law.name} now sets the hydraulic aperture, and its regions have no single defaultAperture above 0`;
    return editor.refuse(
      law.spot,
      cause,
      'give each region an aperture above 0, and a contact law of its own',
    );
  }
  const table = sectionFor(draft, 'Functions', law)
    .add(new DraftElement('TableFunction', law.spot))
    .set('name', freeName(draft, `${law.name}Opening`))
    .setList('coordinates', [-aperture, 0])
    .setList('values', [Number((CLOSED_SHARE * aperture).toPrecision(12)), aperture]);
  law.set('apertureTableName', table.name);
  for (const region of regions) editor.noteCopied(region, 'defaultAperture');
}

function apertureReliances(draft: Draft): Reliance[] {
  if (draft.objects(['SinglePhasePoromechanicsConformingFractures']).length === 0) return [];
  const fractures = draft
    .objects(['SurfaceElementRegion'])
    .filter((region) => hasFlow(draft, region));
  return draft
    .objects(['Coulomb', 'FrictionlessContact', 'HydraulicApertureTable'])
    .flatMap((law) => {
      const regions = fractures.filter((region) => materialsIn(draft, region).includes(law));
      if (regions.length === 0 || law.get('apertureTableName') === undefined) return [];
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
  find: (draft) =>
    draft.objects(ALM).flatMap((solver) =>
      Object.entries(FIXED_TOLERANCES)
        .filter(([name]) => !isGiven(solver, name))
        .map(([name, value]) => byWriting(solver, name, value)),
    ),
};
