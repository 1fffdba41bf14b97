import { wordFilesOf } from '../../deck/data/word-files';
import type { Spot } from '../../deck/node';
import { CO2_FLUIDS, COMPRESSIBLE_FLUIDS, FIELD_SETTERS, OIL_FLUIDS } from '../../geos/tags';
import { formatNumber } from '../../text/words';
import { attributeOf } from '../../xml/tree';
import type { FormChange, MeaningChange, Use } from '../change';
import type { Draft } from '../draft/draft';
import type { DraftElement } from '../draft/element';
import { byWriting, hasAttribute, hasDefault, isGiven } from './defaults';
import { renameTag, renameWords, together } from './rows';

/** Each equation of state had tags of its own. Until PR 2879 they lacked an i. */
export const equationsAsAttribute = together(
  ...['CompositonalTwoPhaseFluid', 'CompositionalTwoPhaseFluid'].flatMap((start) =>
    Object.entries({ PengRobinson: '{ pr, pr }', SoaveRedlichKwong: '{ srk, srk }' }).flatMap(
      ([equation, equationsOfState]) => [
        renameTag(start + equation, 'CompositionalTwoPhaseFluid', { equationsOfState }),
        renameTag(`${start}${equation}LBC`, 'CompositionalTwoPhaseFluidLohrenzBrayClark', {
          equationsOfState,
        }),
      ],
    ),
  ),
);

const OWN_FLASH = renameTag('CompositionalMultiphaseFluid', 'CompositionalTwoPhaseFluid');

/** The fluid of PVTPackage is gone. GEOS's own has the same attributes. */
export const ownFlash: FormChange = {
  ...OWN_FLASH,
  apply(editor) {
    for (const fluid of editor.draft.all(['CompositionalMultiphaseFluid'])) {
      if (fluid.items('phaseNames').length > 2) {
        const decision =
          'set it up anew as a <CompositionalThreePhaseFluidLohrenzBrayClark>, which has other viscosities';
        editor.refuse(
          fluid.spot,
          `<${fluid.tag}> is gone, and the fluid that takes its place has only two phases`,
          decision,
        );
        continue;
      }
      const equations = { PR: 'PengRobinson', SRK: 'SoaveRedlichKwong' };
      renameWords(
        editor,
        fluid,
        'equationsOfState',
        equations,
        (old, now) => `changed equationsOfState from ${old} to ${now}`,
      );
      if (fluid.object) {
        editor.warn(
          fluid.spot,
          "this fluid is now flashed by GEOS's own code, and no longer by PVTPackage",
          'compare the phases of the two with a <PVTDriver>',
        );
      }
    }
    return OWN_FLASH.apply(editor);
  },
};

const TABLE_FLUIDS = [...CO2_FLUIDS, ...OIL_FLUIDS, 'ReactiveBrine', 'ReactiveBrineThermal'];
const RANGE_CHECK = 'checkPVTTablesRanges';

export const rangeCheck: MeaningChange = {
  kind: 'meaning',
  isDefault: true,
  sign: hasAttribute(TABLE_FLUIDS, RANGE_CHECK),
  summary: `GEOS held the last value beyond a fluid's tables, and by the default of ${RANGE_CHECK} now stops there`,
  edit: `kept the old default ${RANGE_CHECK}="0"`,
  find: (draft) =>
    draft
      .objects(TABLE_FLUIDS)
      .filter((fluid) => !isGiven(fluid, RANGE_CHECK))
      .map((fluid) => byWriting(fluid, RANGE_CHECK, '0')),
};

const SALINITY_WORD = 8;

export async function freshWaterFluids(draft: Draft): Promise<Spot[]> {
  const spots: Spot[] = [];
  for (const fluid of draft.objects(CO2_FLUIDS)) {
    const files = await wordFilesOf(
      draft.deck,
      fluid.object && attributeOf(fluid.object, 'phasePVTParaFiles'),
    );
    const density = files
      .flatMap((lines) => lines ?? [])
      .findLast(({ words }) => words[1] === 'PhillipsBrineDensity');
    if (Number(density?.words[SALINITY_WORD]) === 0) spots.push(fluid.spotOf('phasePVTParaFiles'));
  }
  return spots;
}

const MODEL = 'densityModelType';

/** The thermal fluid's density was exponential whatever its model said. */
const isLinear = (fluid: DraftElement): boolean =>
  fluid.tag === 'CompressibleSinglePhaseFluid' && fluid.number('compressibility', 0) !== 0;

export const hasExponentialDensity = hasDefault(COMPRESSIBLE_FLUIDS, MODEL, 'exponential');

/** The pressures that a deck gives as plain numbers. */
function pressuresIn(draft: Draft): number[] {
  const fixed = draft
    .objects(FIELD_SETTERS)
    .filter(
      (each) => each.get('fieldName') === 'pressure' && each.get('functionName') === undefined,
    );
  return [
    ...fixed.map((each) => each.number('scale')),
    ...draft.objects().flatMap((each) => [each.number('datumPressure'), each.number('targetBHP')]),
  ].filter(Number.isFinite);
}

const TYPICAL_PRESSURE_CHANGE = 1e7;

/** How far the exponential density lies from the linear one, in words. */
function densityDifference(draft: Draft, fluid: DraftElement): string {
  const reference = fluid.number('referencePressure', 0);
  const farthest = Math.max(
    0,
    ...pressuresIn(draft).map((pressure) => Math.abs(pressure - reference)),
  );
  const distance = farthest || TYPICAL_PRESSURE_CHANGE;
  const strain = fluid.number('compressibility') * distance;
  const percent = (share: number): string => `${formatNumber(100 * share, 2)}%`;
  const where = `${formatNumber(distance, 3)} Pa from referencePressure${farthest ? ', the farthest that the deck names' : ''}`;
  return `at ${where}, the density differs by ${percent(Math.expm1(strain - Math.log1p(strain)))} and its change with pressure by ${percent(Math.expm1(strain))}`;
}

export const EXPONENTIAL_DENSITY = {
  summary: 'the density was linear in the pressure, and GEOS now has only the exponential',
  advice:
    'no input gives the linear density back; if that is too much, bring referencePressure and referenceDensity near the initial state',
};

/** A fluid that leaves its model to the default. */
export const linearByDefault = (draft: Draft): Use[] =>
  draft
    .objects(COMPRESSIBLE_FLUIDS)
    .filter((fluid) => isLinear(fluid) && !isGiven(fluid, MODEL))
    .map((fluid) => ({ spot: fluid.spot, size: densityDifference(draft, fluid) }));

/** GEOS takes one model at a time: the linear until the default changed, and since then the exponential. */
export const writtenLinearDensity: FormChange = {
  kind: 'form',
  sign: hasExponentialDensity,
  apply(editor) {
    const { draft } = editor;
    const used = draft.objects(COMPRESSIBLE_FLUIDS);
    for (const fluid of draft
      .all(COMPRESSIBLE_FLUIDS)
      .filter((each) => each.get(MODEL) === 'linear')) {
      const spot = fluid.spotOf(MODEL);
      editor.note(
        fluid.set(MODEL, 'exponential'),
        `changed ${MODEL} from linear to exponential`,
        spot,
      );
      if (isLinear(fluid) && used.includes(fluid)) {
        editor.warn(
          spot,
          `${EXPONENTIAL_DENSITY.summary}; ${densityDifference(draft, fluid)}`,
          EXPONENTIAL_DENSITY.advice,
        );
      }
    }
  },
};
