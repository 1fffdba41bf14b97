import { wordFilesOf } from '../../deck/data/word-files';
import { allElements, derived, Model } from '../../deck/model';
import { type DeckNode, lastDefinition, type Spot } from '../../deck/node';
import { highestOf, itemsOf, lowestOf, spotOf } from '../../deck/values';
import { CO2_FLUIDS, COMPRESSIBLE_FLUIDS, FIELD_SETTERS, OIL_FLUIDS } from '../../geos/tags';
import { formatNumber } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import type { FormChange, MeaningChange, Use } from '../change';
import { byWriting, hasAttribute, hasDefault } from './defaults';
import { numberIn } from './lookups';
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
    for (const fluid of editor.model.all(['CompositionalMultiphaseFluid'])) {
      if (itemsOf(fluid, 'phaseNames').length > 2) {
        const decision =
          'set it up anew as a <CompositionalThreePhaseFluidLohrenzBrayClark>, which has other viscosities';
        editor.refuse(
          lastDefinition(fluid),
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
      editor.warn(
        lastDefinition(fluid),
        "this fluid is now flashed by GEOS's own code, and no longer by PVTPackage",
        'compare the phases of the two with a <PVTDriver>',
      );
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
  find: (model) =>
    model
      .all(TABLE_FLUIDS)
      .filter((fluid) => !attributeOf(fluid, RANGE_CHECK))
      .map((fluid) => byWriting(fluid, RANGE_CHECK, '0')),
};

const SALINITY_WORD = 8;

export async function freshWaterFluids(model: Model): Promise<Spot[]> {
  const spots: Spot[] = [];
  for (const fluid of model.all(CO2_FLUIDS)) {
    const files = await wordFilesOf(model.deck, attributeOf(fluid, 'phasePVTParaFiles'));
    const density = files
      .flatMap((lines) => lines ?? [])
      .findLast(({ words }) => words[1] === 'PhillipsBrineDensity');
    if (Number(density?.words[SALINITY_WORD]) === 0) spots.push(spotOf(fluid, 'phasePVTParaFiles'));
  }
  return spots;
}

const MODEL = 'densityModelType';

/** The thermal fluid's density was exponential whatever its model said. */
const isLinear = (fluid: DeckNode): boolean =>
  fluid.tag === 'CompressibleSinglePhaseFluid' && numberIn(fluid, 'compressibility', 0) !== 0;

export const hasExponentialDensity = hasDefault(COMPRESSIBLE_FLUIDS, MODEL, 'exponential');

/** The lowest and the highest of the pressures that a deck gives as plain numbers. */
const extremePressures = derived((model): number[] => {
  const fixed = model
    .all(FIELD_SETTERS)
    .filter(
      (each) => valueOf(each, 'fieldName') === 'pressure' && !attributeOf(each, 'functionName'),
    );
  const pressures = [
    ...fixed.map((each) => numberIn(each, 'scale')),
    ...allElements(model).flatMap((each) => [
      numberIn(each, 'datumPressure'),
      numberIn(each, 'targetBHP'),
    ]),
  ].filter(Number.isFinite);
  return pressures.length > 0 ? [lowestOf(pressures), highestOf(pressures)] : [];
});

const TYPICAL_PRESSURE_CHANGE = 1e7;

/** How far the exponential density lies from the linear one, in words. */
function densityDifference(model: Model, fluid: DeckNode): string {
  const reference = numberIn(fluid, 'referencePressure', 0);
  const farthest = Math.max(
    0,
    ...extremePressures(model).map((pressure) => Math.abs(pressure - reference)),
  );
  const distance = farthest || TYPICAL_PRESSURE_CHANGE;
  const strain = numberIn(fluid, 'compressibility') * distance;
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
export const linearByDefault = (model: Model): Use[] =>
  model
    .all(COMPRESSIBLE_FLUIDS)
    .filter((fluid) => isLinear(fluid) && !attributeOf(fluid, MODEL))
    .map((fluid) => ({ spot: lastDefinition(fluid), size: densityDifference(model, fluid) }));

/** GEOS takes one model at a time: the linear until the default changed, and since then the exponential. */
export const writtenLinearDensity: FormChange = {
  kind: 'form',
  sign: hasExponentialDensity,
  apply(editor) {
    const { model } = editor;
    for (const fluid of model.all(COMPRESSIBLE_FLUIDS)) {
      const wasLinear = valueOf(fluid, MODEL) === 'linear';
      const spot = spotOf(fluid, MODEL);
      renameWords(
        editor,
        fluid,
        MODEL,
        { linear: 'exponential' },
        () => `changed ${MODEL} from linear to exponential`,
      );
      if (wasLinear && isLinear(fluid)) {
        editor.warn(
          spot,
          `${EXPONENTIAL_DENSITY.summary}; ${densityDifference(model, fluid)}`,
          EXPONENTIAL_DENSITY.advice,
        );
      }
    }
  },
};
