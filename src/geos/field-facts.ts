import { namesIn } from '../text/names';
import { once } from '../text/remember';
import { isOfKind } from './material-kinds';
import type { Quantity } from './quantities';
import type { Dated } from './releases';

/** What is known of a field beyond its name. Fields with no row may be anything. */
export interface FieldFacts {
  names: string;
  /** The objects that have it. */
  on?: 'node' | 'cell';
  /** For the field of a material: the attribute by which a compound one names the part that has it. */
  part?: string;
  components?: number;
  quantity?: Quantity;
}

const FIELD_FACTS: readonly FieldFacts[] = [
  { names: 'pressure', on: 'cell', components: 1, quantity: 'pressure' },
  { names: 'temperature', on: 'cell', components: 1, quantity: 'temperature' },
  { names: 'netToGross', on: 'cell', components: 1, quantity: 'fraction' },
  { names: 'globalCompFraction phaseVolumeFraction', on: 'cell', quantity: 'fraction' },
  {
    names: 'totalDisplacement velocity acceleration incrementalDisplacement',
    on: 'node',
    components: 3,
  },
  {
    names: 'referencePorosity porosity initialPorosity',
    part: 'porosityModelName',
    components: 1,
    quantity: 'porosity',
  },
  { names: 'biotCoefficient', part: 'porosityModelName', components: 1, quantity: 'fraction' },
  { names: 'grainBulkModulus', part: 'porosityModelName', components: 1, quantity: 'modulus' },
  {
    names: 'permeability referencePermeability',
    part: 'permeabilityModelName',
    components: 3,
    quantity: 'permeability',
  },
  {
    names: 'bulkModulus shearModulus youngModulus',
    part: 'solidModelName',
    components: 1,
    quantity: 'modulus',
  },
  { names: 'poissonRatio', part: 'solidModelName', components: 1 },
  { names: 'stress', part: 'solidModelName', components: 6, quantity: 'stress' },
  { names: 'density acousticDensity elasticDensity', components: 1, quantity: 'density' },
  {
    names: 'acousticVelocity elasticVelocityVp elasticVelocityVs',
    components: 1,
    quantity: 'wave speed',
  },
];

const factsByName = once(
  () => new Map(FIELD_FACTS.flatMap((facts) => namesIn(facts.names).map((name) => [name, facts]))),
);

export function factsOfField(name: string): FieldFacts | undefined {
  return factsByName().get(name);
}

/** Whether a material that is no compound can be the part that this attribute names. */
export function canBePart(tag: string, part: string): boolean {
  if (part === 'porosityModelName') return tag.endsWith('Porosity');
  return part === 'permeabilityModelName'
    ? /(?<!Relative)Permeability$/.test(tag)
    : isOfKind(tag, 'solid');
}

/** PR 2098 renamed these fields. */
export const LOWER_CASE_FIELDS: Dated = { date: '2022-10-13' };
export const CAPITALIZED_FIELDS = {
  TotalDisplacement: 'totalDisplacement',
  IncrementalDisplacement: 'incrementalDisplacement',
  Velocity: 'velocity',
  Acceleration: 'acceleration',
};
