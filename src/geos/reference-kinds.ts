import { namesIn } from '../text/names';
import type { Holds } from './releases';
import {
  ALL_FLOW,
  COMPOSITIONAL_FLOW,
  DAMAGE_MODELS,
  FRACTURE_GENERATORS,
  FRACTURE_SHAPES,
  PLAIN_SOLID_SOLVERS,
  POROMECHANICS,
  SOLID_SOLVERS,
  WAVE_SOLVERS,
} from './tags';

/** An attribute that must name an object of one kind. */
export interface KindOfReference {
  /** Left out if the row holds for every element. */
  tags?: readonly string[];
  attribute: string;
  section: string;
  /** The known tags that will do. One that our tables lack always may. */
  wants: readonly string[];
  holds?: Holds;
}

const ofSolvers = (
  tags: readonly string[] | undefined,
  attribute: string,
  wants: readonly string[],
): KindOfReference => ({ tags, attribute, section: 'Solvers', wants });
const ofMethods = (tags: readonly string[], wants: string): KindOfReference => ({
  tags,
  attribute: 'discretization',
  section: 'NumericalMethods',
  wants: [wants],
});
const ofTables = (attribute: string): KindOfReference => ({
  attribute,
  section: 'Functions',
  wants: ['TableFunction'],
});
const ofParts = (tag: string, attribute: string, wants: string): KindOfReference => ({
  tags: [tag],
  attribute,
  section: 'Constitutive',
  wants: [wants],
});

const DEFORMING_SOLIDS =
  namesIn(`ElasticIsotropic ElasticOrthotropic ElasticTransverseIsotropic DelftEgg DruckerPrager ExtendedDruckerPrager
  ModifiedCamClay ViscoDruckerPrager ViscoExtendedDruckerPrager ViscoModifiedCamClay`);
const PERMEABILITIES =
  namesIn(`ConstantPermeability CarmanKozenyPermeability ExponentialDecayPermeability ParallelPlatesPermeability
  PressurePermeability SlipDependentPermeability WillisRichardsPermeability`);

/** A compound material's tag says of what types its parts must be. */
const PARTS: readonly KindOfReference[] = [
  ...[...DEFORMING_SOLIDS, ...DAMAGE_MODELS].flatMap((solid) =>
    [`Porous${solid}`, `Porous${solid}CarmanKozenyPermeability`].flatMap((tag) => [
      ofParts(tag, 'solidModelName', solid),
      ofParts(tag, 'porosityModelName', 'BiotPorosity'),
    ]),
  ),
  ...PERMEABILITIES.flatMap((permeability) => [
    ofParts(`CompressibleSolid${permeability}`, 'permeabilityModelName', permeability),
    ofParts(`CompressibleSolid${permeability}`, 'porosityModelName', 'PressurePorosity'),
    ofParts(`CompressibleSolid${permeability}`, 'solidModelName', 'NullModel'),
  ]),
];

const SINGLE_PHASE = ALL_FLOW.filter((tag) => tag.startsWith('SinglePhase'));
const COMPOSITIONAL_COUPLINGS = ['CompositionalMultiphaseReservoir', 'MultiphasePoromechanics'];

export const KINDS_OF_REFERENCES: readonly KindOfReference[] = [
  ofSolvers(
    ['SinglePhaseReservoir', 'SinglePhasePoromechanics', 'Hydrofracture'],
    'flowSolverName',
    SINGLE_PHASE,
  ),
  ofSolvers(COMPOSITIONAL_COUPLINGS, 'flowSolverName', COMPOSITIONAL_FLOW),
  ofSolvers(['SinglePhaseReservoir'], 'wellSolverName', ['SinglePhaseWell', 'WellManager']),
  ofSolvers(['CompositionalMultiphaseReservoir'], 'wellSolverName', [
    'CompositionalMultiphaseWell',
    'WellManager',
  ]),
  ofSolvers(POROMECHANICS, 'solidSolverName', [...SOLID_SOLVERS, 'LagrangianContact']),
  ofSolvers(undefined, 'surfaceGeneratorName', FRACTURE_GENERATORS),
  ofMethods(
    ['SinglePhaseFVM', 'CompositionalMultiphaseFVM', 'ImmiscibleMultiphaseFlow'],
    'TwoPointFluxApproximation',
  ),
  ofMethods(
    ['SinglePhaseHybridFVM', 'CompositionalMultiphaseHybridFVM'],
    'HybridMimeticDiscretization',
  ),
  ofMethods([...PLAIN_SOLID_SOLVERS, ...WAVE_SOLVERS, 'LaplaceFEM'], 'FiniteElementSpace'),
  // PR 1925.
  {
    ...ofMethods(['EmbeddedSurfaceGenerator'], 'FiniteElementSpace'),
    holds: { since: { date: '2023-01-11' } },
  },
  ...namesIn(`targetBHPTableName targetTotalRateTableName targetPhaseRateTableName targetMassRateTableName statusTableName
    temperatureVsElevationTableName componentFractionVsElevationTableNames apertureTableName`).map(
    ofTables,
  ),
  { attribute: 'targetObjects', section: 'Geometry', wants: FRACTURE_SHAPES },
  {
    attribute: 'solidInternalEnergyModelName',
    section: 'Constitutive',
    wants: ['SolidInternalEnergy'],
  },
  ...PARTS,
];
