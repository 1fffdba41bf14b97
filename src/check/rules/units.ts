import { identityOf } from '../../deck/node';
import { isOfKind } from '../../geos/material-kinds';
import { PURE_QUANTITIES, type Quantity, SLIPPED_SIZES, UNIT_ADVICE } from '../../geos/quantities';
import { WAVE_SOLVERS } from '../../geos/tags';
import { groupByKey } from '../../text/group';
import { defineRules } from '../engine/rule';
import { initialStateOf } from '../../model/initial-state';
import { type Measure, measuresOf } from '../../model/measures';
import type { Model } from '../../deck/model';
import { multiphaseFluids } from '../../model/regions';
import { gravityOf } from '../../model/schedule';
import { formatPressure, highestOf, lowestOf, numberOf, rounded } from '../../deck/values';

// Numbers that look like those of another unit. Each is judged against the rest of the deck.

/** These tell a deck in SI from one in units of its own. */
const TELLING: readonly Quantity[] = [
  'permeability',
  'density',
  'viscosity',
  'modulus',
  'pressure',
  'stress',
];
/** No pressure in bar, psi, kPa or MPa is larger. */
const LARGEST_SLIPPED_PRESSURE = 5e4;
/** The smallest ratio of two such units. */
const UNIT_RATIO = 500;

const LARGEST_CENTRIFUGE_MODEL = 2;

const isPressure = ({ quantity }: Measure): boolean =>
  quantity === 'pressure' || quantity === 'stress';

function hasSlippedSize(measure: Measure): boolean {
  const { size } = measure;
  return (
    SLIPPED_SIZES[measure.quantity]?.some(([low, high]) => size > low && size <= high) ?? false
  );
}

/** People set the sizes of a test near 1. In such a deck most quantities are far from those of SI. */
function isInOwnUnits(measures: readonly Measure[]): boolean {
  // In millimetres and tonnes, a density is below that of any gas in SI.
  const densities = measures
    .filter(({ quantity }) => quantity === 'density')
    .map(({ size }) => size);
  if (densities.some((density) => density > 0 && density < 1e-4)) return true;

  const telling = measures.filter(
    (measure) => TELLING.includes(measure.quantity) && measure.size > 0,
  );
  const byQuantity = [
    ...groupByKey(telling.map((measure) => [measure.quantity, measure])).values(),
  ];
  const isOdd = (measure: Measure): boolean =>
    hasSlippedSize(measure) || (isPressure(measure) && measure.size < 2e3);
  const odd = byQuantity.filter(
    (group) => group.some(isOdd) && (!group.some(isPressure) || group.every(isOdd)),
  ).length;
  return odd > 1 && 2 * odd >= byQuantity.length;
}

function looksLikeWater({ owner, what }: Measure, size: number): boolean {
  if (/water/i.test(what)) return true;
  const density = numberOf(owner, 'defaultDensity') ?? 0;
  const others = ['defaultViscosity', 'referenceViscosity'].map(
    (name) => numberOf(owner, name) ?? Infinity,
  );
  return (
    lowestOf(others) < size / 100 ||
    (size <= 2 &&
      density >= 990 &&
      density <= 1100 &&
      !/oil|tar|mud|gel|polymer/i.test(identityOf(owner)))
  );
}

/** Whether the rest of the deck explains a size that would be a slip on its own. */
function isExplained(
  model: Model,
  measure: Measure,
  all: readonly Measure[],
  meshSize: number,
): boolean {
  const { quantity, owner, isPartial } = measure;
  const { size } = measure;
  const sizesOf = (wanted: Quantity, isMeant: (other: Measure) => boolean): number[] =>
    all.filter((other) => other.quantity === wanted && isMeant(other)).map(({ size }) => size);
  const ofOwner = (wanted: Quantity): number[] => sizesOf(wanted, (other) => other.owner === owner);
  switch (quantity) {
    case 'density': {
      const isGas =
        lowestOf(ofOwner('viscosity')) < 1e-4 || highestOf(ofOwner('compressibility')) > 1e-7;
      const isWeightless = !gravityOf(model).some(Boolean) && isOfKind(owner.tag, 'solid');
      // A wave depends only on the ratios of densities.
      return isGas || isWeightless || (size === 1 && model.has(WAVE_SOLVERS));
    }
    case 'viscosity':
      return !looksLikeWater(measure, size);
    case 'modulus':
      return highestOf(ofOwner('modulus')) > 1e6;
    case 'permeability':
      // A few cells may stand for a tank, and a 1 is a factor.
      return isPartial === true && size <= 0.01;
    case 'porosity':
      // Large pores in the edge cells are the usual way to model an open boundary.
      return isPartial === true;
    case 'toughness':
      // A negative one is a placeholder, which a condition replaces.
      return highestOf(measure.values) < 0 || highestOf(sizesOf('modulus', () => true)) < 1e7;
    case 'gravity':
      return meshSize <= LARGEST_CENTRIFUGE_MODEL;
    default:
      return size === 1;
  }
}

/** The largest pressure or stress that the run starts from or is loaded with. */
function pressureScale(measures: readonly Measure[]): Measure | undefined {
  const drivers = measures.filter(
    (measure) =>
      isPressure(measure) &&
      !/cohesion|reference|entry|surface/i.test(measure.what) &&
      !measure.inFile,
  );
  return drivers.reduce<Measure | undefined>(
    (most, each) => (most && most.size >= each.size ? most : each),
    undefined,
  );
}

/** Why a number is odd beside the deck's other numbers of its quantity. */
function mismatchOf(
  model: Model,
  measure: Measure,
  all: readonly Measure[],
  scale: Measure | undefined,
): string | undefined {
  const { size } = measure;
  // A fluid with tables needs an absolute pressure and temperature. Other models work with a change.
  const isAbsolute = multiphaseFluids(model).length > 0;
  if (
    isPressure(measure) &&
    size > 1 &&
    size < LARGEST_SLIPPED_PRESSURE &&
    measure.what !== 'phaseEntryPressure'
  ) {
    const isFar =
      scale && scale.size > UNIT_RATIO * size && scale.size >= 1e5 && size !== 1e3 && size !== 1e4;
    if (isFar) return `, beside ${formatPressure(scale.size)} for ${scale.what}`;
    if (isAbsolute && measure.quantity === 'pressure' && size < 2e3) {
      return ', which is almost a vacuum';
    }
  }
  if (measure.quantity === 'temperature' && size > 1 && size < 200) {
    const warm = all.find((other) => other.quantity === 'temperature' && other.size > 250);
    if (isAbsolute || warm) return `, which is ${rounded(size - 273.15)} °C`;
  }
  if (measure.quantity === 'compressibility' && scale && size * scale.size > 5 && size > 1e-6) {
    return `, so ${formatPressure(scale.size)} would compress it ${rounded(size * scale.size)} times over`;
  }
  return undefined;
}

export const UNIT_RULES = defineRules({
  'unit-slip': {
    code: 'unit-slip',
    geos: 'runs',
    summary:
      'A number in an attribute, a table, a fluid file or a mesh looks like one in bar, Celsius, millidarcy, percent or another unit. GEOS takes SI.',
    async check(model, report) {
      const measures = await measuresOf(model);
      const isMaterialTest = model.objectsIn('Solvers').length === 0;
      const hasOwnUnits = isMaterialTest || isInOwnUnits(measures);
      const scale = pressureScale(measures);
      const meshSize = highestOf((await initialStateOf(model)).sides ?? [Infinity]);
      for (const measure of measures) {
        const { quantity, what, spot, inFile, values } = measure;
        if (hasOwnUnits && !PURE_QUANTITIES.includes(quantity)) continue;
        const isNegative =
          ['porosity', 'fraction', 'permeability'].includes(quantity) && lowestOf(values) < 0;
        const isSlipped =
          isNegative ||
          (hasSlippedSize(measure) && !isExplained(model, measure, measures, meshSize));
        const cause = isSlipped
          ? `, which is no usual ${quantity}`
          : mismatchOf(model, measure, measures, scale);
        const value = isNegative ? lowestOf(values) : measure.extreme;
        if (cause) {
          report(spot, `${what} has the value ${rounded(value)}${cause}; GEOS takes it as it is`, {
            inFile,
            hint: UNIT_ADVICE[quantity],
          });
        }
      }
    },
  },
});
