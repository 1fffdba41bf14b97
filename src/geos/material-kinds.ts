import { namesIn } from '../text/names';
import { entryOf } from '../text/remember';
import { isCatalogued, releaseWith } from './catalogue/catalogue';
import type { Release } from './releases';
import { COMPOSITIONAL_FLOW, SINGLE_PHASE_FLOW } from './tags';

/** The materials of each kind. A porous solid that deforms holds a solid, and so counts as one. */
const MATERIAL_KINDS = {
  'single-phase fluid': `CompressibleSinglePhaseFluid ThermalCompressibleSinglePhaseFluid
    ReactiveCompressibleSinglePhaseFluid ReactiveThermalCompressibleSinglePhaseFluid`,
  'multiphase fluid': `BlackOilFluid CO2BrineEzrokhiFluid CO2BrineEzrokhiThermalFluid CO2BrinePhillipsFluid
    CO2BrinePhillipsThermalFluid CompositionalMultiphaseFluid CompositionalTwoPhaseFluid
    CompositionalTwoPhaseFluidLohrenzBrayClark DeadOilFluid ReactiveBrine ReactiveBrineThermal
    CompositionalThreePhaseFluidLohrenzBrayClark CompositionalTwoPhaseFluidPhillipsBrine
    CompositionalTwoPhaseKValueFluidLohrenzBrayClark CompositionalTwoPhaseKValueFluidPhillipsBrine
    InvariantImmiscibleFluid`,
  'relative permeability': `BrooksCoreyBakerRelativePermeability BrooksCoreyRelativePermeability BrooksCoreyStone2RelativePermeability
    TableRelativePermeability TableRelativePermeabilityHysteresis VanGenuchtenBakerRelativePermeability
    VanGenuchtenStone2RelativePermeability`,
  'porous solid': `CompressibleSolidCarmanKozenyPermeability CompressibleSolidConstantPermeability
    CompressibleSolidExponentialDecayPermeability CompressibleSolidParallelPlatesPermeability
    CompressibleSolidPressurePermeability CompressibleSolidSlipDependentPermeability
    CompressibleSolidWillisRichardsPermeability PorousDamageElasticIsotropic PorousDamageSpectralElasticIsotropic
    PorousDamageVolDevElasticIsotropic PorousDelftEgg PorousDruckerPrager PorousElasticIsotropic
    PorousElasticOrthotropic PorousElasticTransverseIsotropic PorousExtendedDruckerPrager PorousModifiedCamClay
    PorousViscoDruckerPrager PorousViscoExtendedDruckerPrager PorousViscoModifiedCamClay
    ReactiveSolidConstantPermeability ReactiveSolidCarmanKozenyPermeability ReactiveSolidPressurePermeability
    ProppantSolidProppantPermeability PorousDelftEggCarmanKozenyPermeability
    PorousDruckerPragerCarmanKozenyPermeability PorousElasticIsotropicCarmanKozenyPermeability
    PorousElasticOrthotropicCarmanKozenyPermeability PorousElasticTransverseIsotropicCarmanKozenyPermeability
    PorousExtendedDruckerPragerCarmanKozenyPermeability PorousModifiedCamClayCarmanKozenyPermeability
    PorousViscoDruckerPragerCarmanKozenyPermeability PorousViscoExtendedDruckerPragerCarmanKozenyPermeability
    PorousViscoModifiedCamClayCarmanKozenyPermeability`,
  'single-phase thermal conductivity': `SinglePhaseThermalConductivity SinglePhaseConstantThermalConductivity`,
  'multiphase thermal conductivity': `MultiPhaseConstantThermalConductivity MultiPhaseVolumeWeightedThermalConductivity`,
  solid: `CeramicDamage DamageElasticIsotropic DamageSpectralElasticIsotropic DamageVolDevElasticIsotropic DelftEgg
    DruckerPrager ElasticIsotropic ElasticIsotropicPressureDependent ElasticOrthotropic ElasticTransverseIsotropic
    ExtendedDruckerPrager ModifiedCamClay PerfectlyPlastic PorousDamageElasticIsotropic
    PorousDamageSpectralElasticIsotropic PorousDamageVolDevElasticIsotropic PorousDelftEgg PorousDruckerPrager
    PorousElasticIsotropic PorousElasticOrthotropic PorousElasticTransverseIsotropic PorousExtendedDruckerPrager
    PorousModifiedCamClay PorousViscoDruckerPrager PorousViscoExtendedDruckerPrager PorousViscoModifiedCamClay
    ViscoDruckerPrager ViscoExtendedDruckerPrager ViscoModifiedCamClay PorousDelftEggCarmanKozenyPermeability
    PorousDruckerPragerCarmanKozenyPermeability PorousElasticIsotropicCarmanKozenyPermeability
    PorousElasticOrthotropicCarmanKozenyPermeability PorousElasticTransverseIsotropicCarmanKozenyPermeability
    PorousExtendedDruckerPragerCarmanKozenyPermeability PorousModifiedCamClayCarmanKozenyPermeability
    PorousViscoDruckerPragerCarmanKozenyPermeability PorousViscoExtendedDruckerPragerCarmanKozenyPermeability
    PorousViscoModifiedCamClayCarmanKozenyPermeability`,
} as const;

export type MaterialKind = keyof typeof MATERIAL_KINDS;

const tagsByKind = new Map<MaterialKind, Set<string>>();

export function isOfKind(tag: string, kind: MaterialKind): boolean {
  return entryOf(tagsByKind, kind, () => new Set(namesIn(MATERIAL_KINDS[kind]))).has(tag);
}

/** The table above lists the materials up to this release. One that a later schema brings may be of any kind. */
const KINDS_AS_OF: Release = '2026-01';

export function hasKnownKind(tag: string): boolean {
  return isCatalogued(tag) && releaseWith([tag]) <= KINDS_AS_OF;
}

interface SolverNeeds {
  solvers: string;
  regions: string;
  kinds: readonly MaterialKind[];
  /** Needed too if the solver has `THERMAL_FLAG` set. */
  thermalKinds?: readonly MaterialKind[];
}

export const THERMAL_FLAG = 'isThermal';

/** What a solver looks for in the materialList of each region that it targets. */
export const SOLVER_NEEDS: readonly SolverNeeds[] = [
  {
    solvers: `${SINGLE_PHASE_FLOW.join(' ')} SinglePhaseReactiveTransport`,
    regions: 'CellElementRegion SurfaceElementRegion',
    kinds: ['single-phase fluid', 'porous solid'],
    thermalKinds: ['single-phase thermal conductivity'],
  },
  {
    solvers: COMPOSITIONAL_FLOW.join(' '),
    regions: 'CellElementRegion SurfaceElementRegion',
    kinds: ['multiphase fluid', 'relative permeability', 'porous solid'],
    thermalKinds: ['multiphase thermal conductivity'],
  },
  {
    solvers: 'ImmiscibleMultiphaseFlow',
    regions: 'CellElementRegion',
    kinds: ['relative permeability', 'porous solid'],
  },
  { solvers: 'SinglePhaseWell', regions: 'WellElementRegion', kinds: ['single-phase fluid'] },
  {
    solvers: 'CompositionalMultiphaseWell',
    regions: 'WellElementRegion',
    kinds: ['multiphase fluid'],
  },
  {
    solvers:
      'SolidMechanics_LagrangianFEM SolidMechanicsLagrangianSSLE SolidMechanicsLagrangianFEM',
    regions: 'CellElementRegion',
    kinds: ['solid'],
  },
];

/** The attributes by which a compound material names its parts, which a region gets along with it. */
export const PART_ATTRIBUTES: readonly string[] = [
  'solidModelName',
  'porosityModelName',
  'permeabilityModelName',
  'solidInternalEnergyModelName',
];

/** The words that `phaseNames` may hold, in the fluids that know their phases by name. */
export const PHASE_NAMES = {
  tags: 'DeadOilFluid BlackOilFluid CompositionalMultiphaseFluid',
  names: ['oil', 'gas', 'water'],
};

/** An isotropic solid takes exactly two of these. */
export const ELASTIC_CONSTANTS: readonly string[] = [
  'defaultBulkModulus',
  'defaultShearModulus',
  'defaultYoungModulus',
  'defaultPoissonRatio',
];

/** A fluid's lists that have an entry for each component. The first one that it has counts. */
export const COMPONENT_LISTS: readonly string[] = ['componentMolarWeight', 'componentNames'];
