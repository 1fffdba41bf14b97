import { namesIn } from '../text/names';

// The families of elements that the rules and the history speak of. Each holds the tags of all known releases.

export const SINGLE_PHASE_FLOW = namesIn('SinglePhaseFVM SinglePhaseHybridFVM');
export const COMPOSITIONAL_FLOW = namesIn(
  'CompositionalMultiphaseFVM CompositionalMultiphaseHybridFVM',
);
/** The solvers of flow through rock that wells and solids are coupled to. */
export const RESERVOIR_FLOW = [...SINGLE_PHASE_FLOW, ...COMPOSITIONAL_FLOW];
export const PROPPANT_FLOW = namesIn('SinglePhaseProppantFVM ProppantTransport');
export const ALL_FLOW = [
  ...RESERVOIR_FLOW,
  ...PROPPANT_FLOW,
  ...namesIn(
    'ReactiveCompositionalMultiphaseOBL ImmiscibleMultiphaseFlow SinglePhaseReactiveTransport SinglePhaseMixedMFD',
  ),
];

/** Until July 2026 each of these is a solver that holds `<WellControls>`. Since then each is one well. */
export const WELL_SOLVERS = namesIn('SinglePhaseWell CompositionalMultiphaseWell');

export const PLAIN_SOLID_SOLVERS = namesIn(
  'SolidMechanicsLagrangianFEM SolidMechanics_LagrangianFEM SolidMechanicsLagrangianSSLE',
);
const CONTACT_SOLVERS = namesIn(`SolidMechanicsEmbeddedFractures SolidMechanicsLagrangeContact
  SolidMechanicsLagrangeContactBubbleStab SolidMechanicsAugmentedLagrangianContact`);
export const SOLID_SOLVERS = [...PLAIN_SOLID_SOLVERS, ...CONTACT_SOLVERS];

export const CONFORMING_POROMECHANICS = namesIn(`SinglePhasePoromechanicsConformingFractures
  SinglePhaseReservoirPoromechanicsConformingFractures MultiphasePoromechanicsConformingFractures
  CompositionalMultiphaseReservoirPoromechanicsConformingFractures`);
export const SINGLE_PHASE_POROMECHANICS =
  namesIn(`SinglePhasePoromechanics SinglePhaseReservoirPoromechanics
  SinglePhasePoromechanicsConformingFractures SinglePhaseReservoirPoromechanicsConformingFractures
  SinglePhasePoromechanicsEmbeddedFractures`);
export const POROMECHANICS = [
  ...new Set([...SINGLE_PHASE_POROMECHANICS, ...CONFORMING_POROMECHANICS]),
  ...namesIn('MultiphasePoromechanics CompositionalMultiphaseReservoirPoromechanics Hydrofracture'),
];
export const INITIALIZATION_TASKS = POROMECHANICS.map((solver) => `${solver}Initialization`);

export const ACOUSTIC_SOLVERS = namesIn('AcousticSEM AcousticFirstOrderSEM AcousticVTISEM');
export const ELASTIC_WAVE_SOLVERS = namesIn('ElasticSEM ElasticFirstOrderSEM');
export const WAVE_SOLVERS = [...ACOUSTIC_SOLVERS, ...ELASTIC_WAVE_SOLVERS];

export const FRACTURE_GENERATORS = namesIn('SurfaceGenerator EmbeddedSurfaceGenerator');

export const EVENTS = namesIn('PeriodicEvent SoloEvent HaltEvent');

export const SPECIFICATIONS = namesIn(
  'Aquifer Dirichlet FieldSpecification HydrostaticEquilibrium PML SourceFlux Traction',
);

export const CO2_FLUIDS = namesIn(`CO2BrinePhillipsFluid CO2BrinePhillipsThermalFluid
  CO2BrineEzrokhiFluid CO2BrineEzrokhiThermalFluid`);
export const OIL_FLUIDS = namesIn('DeadOilFluid BlackOilFluid');
export const TWO_PHASE_FLUIDS =
  namesIn(`CompositionalTwoPhaseFluid CompositionalTwoPhaseFluidLohrenzBrayClark
  CompositionalThreePhaseFluidLohrenzBrayClark`);
export const COMPRESSIBLE_FLUIDS = namesIn(
  'CompressibleSinglePhaseFluid ThermalCompressibleSinglePhaseFluid',
);

export const DAMAGE_MODELS = namesIn(
  'DamageElasticIsotropic DamageSpectralElasticIsotropic DamageVolDevElasticIsotropic',
);

/** Several of these on one place add up. Of the others, the last one counts. */
export const ADDITIVE_SPECIFICATIONS = namesIn('Aquifer SourceFlux Traction');

/** The specifications that set the field in their `fieldName`. */
export const FIELD_SETTERS = namesIn('FieldSpecification Dirichlet');
export const WELL_SHAFTS = namesIn('InternalWell VTKWell');
export const FRACTURE_SHAPES = namesIn('Rectangle Disc CustomPolarObject BoundedPlane');

/** Only a build with MathPresso has these, and some schemas in GEOS's repository come from one without. */
export const BUILD_DEPENDENT = namesIn('SymbolicFunction CompositeFunction');
