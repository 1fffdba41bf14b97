import { QUANTITIES, type QuantityFacts } from '../../geos/quantities';
import { warning } from '../../problems/problem';
import { formatNumber } from '../../text/words';
import { Findings, type Measure } from '../findings';

function unusualIn({ quantity, values }: Measure): number | undefined {
  const {
    usual: [low, high],
    isPure,
  }: QuantityFacts = QUANTITIES[quantity];
  // Zero and below switch a thing off, and a field may well come near zero somewhere.
  const largest = values.reduce((most, value) => Math.max(most, value), -Infinity);
  return largest > high || (largest > 0 && largest < low)
    ? largest
    : values.find((value) => value < 0 && (isPure === true || quantity === 'permeability'));
}

/** Sizes that nothing underground has. A deck in which most quantities are such is taken to be in units of its own. */
export function checkMeasures(findings: Findings): void {
  const { measures } = findings;
  const hasUnit = ({ quantity }: Measure): boolean => !('isPure' in QUANTITIES[quantity]);
  const given = measures.filter((measure) => hasUnit(measure) && measure.values.some((value) => value > 0));
  const odd = new Set(given.filter((measure) => unusualIn(measure) !== undefined).map(({ quantity }) => quantity));
  const isMaterialTest = findings.objectsIn('Solvers').length === 0 && findings.objectsIn('Tasks').length > 0;
  const isInOwnUnits =
    isMaterialTest || (odd.size > 1 && 2 * odd.size >= new Set(given.map(({ quantity }) => quantity)).size);
  for (const measure of measures) {
    const value = unusualIn(measure);
    // A 1 is what people write where the size does not matter, or is a factor.
    if (
      value === undefined ||
      (hasUnit(measure) && (isInOwnUnits || (value === 1 && measure.quantity !== 'permeability')))
    )
      continue;
    const { quantity, what, spot } = measure;
    const { slipsWithin: [low, high] = [-Infinity, Infinity], advice }: QuantityFacts = QUANTITIES[quantity];
    if (value < low || value > high) continue;
    findings.add(
      warning,
      'unit-slip',
      `${what} has the value ${formatNumber(value, 4)}, which is no usual ${quantity}; GEOS takes it as it is`,
      spot,
      advice,
    );
  }
}
