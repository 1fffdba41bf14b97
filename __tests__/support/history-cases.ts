import {
  adding,
  CO2_GRID,
  co2Well,
  column,
  condensate,
  dryJoint,
  edited,
  fixed,
  flood,
  hotPipe,
  importedPipe,
  initial,
  notch,
  oilWell,
  quake,
  shearedJoint,
  sound,
  storage,
  waterWell,
  wetColumn,
  wetJoint,
  type Year,
} from './runnable';

/** A deck that a change of GEOS concerns, and that a GEOS of its year runs. */
export interface RunCase {
  id: string;
  year: Year;
  deck: string;
  files?: Record<string, string>;
  /** The year of the GEOS that it is upgraded for; 2025 by default. */
  target?: Year;
  /** What the upgraded deck holds. Left out for a change of physics, which only warns. */
  holds?: string;
  /** The old GEOS stops at this deck, and so must the new. */
  stops?: true;
  /** The fields that a later change of physics moves. */
  except?: string[];
}

const SEQUENTIAL = (more: string) =>
  [
    /(name="both".*\n<NonlinearSolverParameters)/,
    `$1 couplingType="Sequential" subcycling="1"${more}`,
  ] as const;

const suction = (deck: string) =>
  edited(
    deck.replace(/<FieldSpecification name="(inlet|outlet).*\n/g, ''),
    adding(
      'FieldSpecifications',
      '<SourceFlux name="sink" setNames="{ east }" objectPath="ElementRegions/rock" component="0" scale="12"/>',
    ),
  );

const hotColumn = () =>
  edited(
    wetColumn(2023),
    ['flowSolverName="flow"', 'flowSolverName="flow" isThermal="1"'],
    ['discretization="tpfa"', 'discretization="tpfa" isThermal="1"'],
    ['water, wetStone', 'water, wetStone, conduction'],
    [
      /<CompressibleSinglePhaseFluid.*/,
      hotPipe(2023)
        .match(/<(Thermal|SolidInternal|SinglePhaseConstant).*/g)
        .join('\n'),
    ],
    [
      'permeabilityModelName="perm"',
      'permeabilityModelName="perm" solidInternalEnergyModelName="heat"',
    ],
    ['defaultPoissonRatio', 'defaultThermalExpansionCoefficient="1e-6" defaultPoissonRatio'],
    adding(
      'FieldSpecifications',
      `${initial('temperature', 300)}\n${fixed('hot', 'top', 'temperature', 320)}`,
    ),
  );

const settling = (year: Year, events: string, tasks: string) =>
  edited(
    wetColumn(year),
    ['<Events maxTime="20">', `<Events minTime="-1e9" maxTime="20">\n${events}`],
    adding('Tasks', tasks),
  );

const task = (name: string, more = '') =>
  `<SinglePhasePoromechanicsInitialization name="${name}" poromechanicsSolverName="both"${more}/>`;
const solo = (name: string, time: string) =>
  `<SoloEvent name="${name}" beginTime="${time}" targetTime="${time}" target="/Tasks/${name}"/>`;

const damagedColumn = () =>
  edited(
    column(2024),
    [
      '<ElasticIsotropic name',
      '<DamageElasticIsotropic lengthScale="5" criticalFractureEnergy="90" criticalStrainEnergy="0" name',
    ],
    adding(
      'Solvers',
      `<PhaseFieldDamageFEM name="damage" discretization="fem" timeIntegrationOption="SteadyState" fieldName="Damage" localDissipation="Quadratic" targetRegions="{ rock }">
<NonlinearSolverParameters newtonMaxIter="20"/>
</PhaseFieldDamageFEM>
<PhaseFieldFracture name="both" solidSolverName="solid" damageSolverName="damage" targetRegions="{ rock }">
<NonlinearSolverParameters couplingType="Sequential" subcycling="0" lineSearchAction="None"/>
</PhaseFieldFracture>`,
    ),
    ['/Solvers/solid', '/Solvers/both'],
    ['-3e6', '3e5'],
  );

const scheduledWell = () =>
  edited(
    waterWell(),
    ['targetBHP="8e6"', 'targetBHPTableName="drawdown"'],
    adding(
      'Functions',
      '<TableFunction name="drawdown" inputVarNames="{ time }" coordinates="{ 0, 150 }" values="{ 9e6, 6e6 }" interpolation="lower"/>',
    ),
  );

// prettier-ignore
export const RUN_CASES: RunCase[] = [
  { id: 'thermal-expansion', year: 2023, deck: hotColumn(), holds: 'defaultDrainedLinearTEC="1e-6"' },
  { id: 'wave-fields', year: 2023, deck: quake(), holds: 'fieldName="elasticDensity"' },
  { id: 'fluid-heat-capacity', year: 2023, deck: hotPipe(2023), holds: 'specificHeatCapacity="4200"' },
  { id: 'rock-heat-capacity', year: 2023, deck: hotPipe(2023), holds: 'referenceVolumetricHeatCapacity="2e6"' },
  { id: 'thermal-conductivity', year: 2023, deck: hotPipe(2023), holds: '<SinglePhaseThermalConductivity name' },
  { id: 'contact-solvers', year: 2023, deck: dryJoint(), holds: '<SolidMechanicsLagrangeContact name="contact"' },
  { id: 'contact-laws', year: 2023, deck: wetJoint(), holds: '<HydraulicApertureTable name="frictionAperture"' },
  { id: 'own-stabilization', year: 2023, deck: edited(wetJoint(), ['stabilizationName="jumps"', 'stabilizationName="tpfa"'], [/.* name="jumps".*\n/, '']),
    holds: 'stabilizationName="contactStabilization"' },
  { id: 'initialization-task', year: 2023, holds: '<SinglePhasePoromechanicsInitialization name="on" poromechanicsSolverName="both"/>',
    deck: settling(2023,
      `${solo('on', '-1e9')}\n<PeriodicEvent name="settle" beginTime="-1e9" endTime="0" forceDt="1e9" target="/Solvers/both"/>\n${solo('off', '0')}\n${solo('reset', '0')}`,
      `${task('on', ' performStressInitialization="1"')}\n${task('off', ' performStressInitialization="0"')}\n<SolidMechanicsStateReset name="reset" solidSolverName="solid"/>`) },
  { id: 'grain-modulus', year: 2023, deck: wetColumn(2023), holds: 'defaultGrainBulkModulus="4e10"' },
  { id: 'zero-aperture', year: 2023, deck: edited(dryJoint(), ['"2e-4"', '"0"']), holds: 'defaultAperture="1e-12"' },
  { id: 'imported-fields', year: 2023, deck: importedPipe(2023), holds: 'fieldNamesInGEOS="' },
  { id: 'well-temperature', year: 2024, holds: 'fieldName="temperature"',
    deck: edited(oilWell(), adding('Tasks', '<PackCollection name="gauge" objectPath="ElementRegions/bore/boreUniqueSubRegion" fieldName="wellTemperature"/>'),
      adding('Outputs', '<TimeHistory name="record" sources="{ /Tasks/gauge }" filename="record"/>')) },
  { id: 'hybrid-cfl', year: 2024, holds: 'useMass="1" allow',
    deck: edited(flood(), [/CompositionalMultiphaseFVM/g, 'CompositionalMultiphaseHybridFVM'], ['useMass="1"', 'useMass="1" targetFlowCFL="-1"'],
      ['<TwoPointFluxApproximation name="tpfa"', '<HybridMimeticDiscretization name="tpfa" innerProductType="TPFA"'],
      adding('FieldSpecifications', initial('facePressure', '1e7', '', 'faceManager'))) },
  { id: 'rock-toughness', year: 2023, deck: dryJoint(), holds: 'initialRockToughness="1e6"' },
  { id: 'damage-fields', year: 2024, deck: damagedColumn(), holds: 'fieldName="stone_criticalFractureEnergy" scale="90"' },
  { id: 'solid-solver-tag', year: 2024, deck: column(2024), holds: '<SolidMechanicsLagrangianFEM name' },
  { id: 'equation-names', year: 2024, deck: condensate('pr'), holds: '{ PengRobinson, PengRobinson }' },

  { id: 'elastic-ricker-sign', year: 2023, deck: quake(), holds: 'sourceMoment="{ -1, -1, -1, 0, 0, 0 }"' },
  { id: 'range-check', year: 2023, holds: 'checkPVTTablesRanges="0"',
    deck: edited(oilWell(), ['targetPhaseRate', 'useSurfaceConditions="1" surfacePressure="1e5" surfaceTemperature="290" targetPhaseRate']) },
  { id: 'named-surface-generator', year: 2023, deck: notch(), holds: 'surfaceGeneratorName="SurfaceGen"' },
  { id: 'multiphase-allows-negative', year: 2023, target: 2024, deck: suction(flood()), holds: 'allowNegativePressure="0"', stops: true },
  { id: 'dipole-fibres', year: 2023, holds: 'useDAS="dipole"',
    deck: edited(quake(), ['dtSeismoTrace', 'linearDASGeometry="{ { 0, 0, 12 } }" outputSeismoTrace="1" dtSeismoTrace']) },
  { id: 'cell-block-order', year: 2023, holds: 'cellBlockNames="{ block, soft, softer, softest }"',
    deck: edited(column(2023), ['xCoords="{ 0, 10 }"', 'xCoords="{ 0, 5, 10 }"'], ['zCoords="{ 0, 30 }"', 'zCoords="{ 0, 10, 30 }"'],
      ['nx="{ 1 }"', 'nx="{ 1, 1 }"'], ['nz="{ 3 }"', 'nz="{ 1, 2 }"'], ['cellBlockNames="{ block', 'cellBlockNames="{ block, softer, soft, softest'],
      ['cellBlocks="{ block', 'cellBlocks="{ block, soft'],
      adding('ElementRegions', '<CellElementRegion name="cap" cellBlocks="{ softer, softest }" materialList="{ clay }"/>'),
      ['targetRegions="{ rock', 'targetRegions="{ rock, cap'],
      adding('Constitutive', '<ElasticIsotropic name="clay" defaultDensity="2000" defaultYoungModulus="1e9" defaultPoissonRatio="0.3"/>')) },
  { id: 'conforming-aperture-table', year: 2023, deck: wetJoint(), holds: 'coordinates="{ -0.0002, 0 }" values="{ 2e-12, 0.0002 }"' },
  { id: 'growth-after-cut', year: 2023, holds: 'minTimeStepIncreaseInterval="0"',
    deck: edited(flood(), ['<Events maxTime="2000">', '<Events maxTime="1e9" maxCycle="5">'], ['forceDt="1000"', 'maxEventDt="1e8"'],
      ['temperature="340"', 'temperature="340" initialDt="6e7"'], ['newtonMaxIter="30"', 'newtonMaxIter="7" timeStepIncreaseIterLimit="0.8" timeStepDecreaseIterLimit="0.95" maxTimeStepCuts="12" maxSubSteps="200"']) },
  { id: 'alm-tolerances', year: 2024, deck: shearedJoint(), holds: 'tolJumpN="5e-8" tolJumpT="5e-6"' },
  { id: 'multiphase-refuses-negative', year: 2024, deck: suction(flood()), holds: 'allowNegativePressure="1"' },
  { id: 'quasi-static-initialization', year: 2024, holds: 'timeIntegrationOption="QuasiStatic"', except: ['totalDisplacement'],
    deck: edited(settling(2024, solo('rest', '-1e9'), task('rest')), [' timeIntegrationOption="QuasiStatic"', '']) },
  { id: 'sequential-flow', year: 2024, holds: 'lineSearchAction="None" couplingType="Sequential"',
    deck: edited(wetColumn(2024), SEQUENTIAL(' sequentialConvergenceCriterion="SolutionIncrements"'),
      ['discretization="tpfa"', 'discretization="tpfa" maxSequentialPressureChange="1"']) },

  { id: 'fresh-water', year: 2023, deck: storage(),
    files: { 'brine.txt': `DensityFun PhillipsBrineDensity ${CO2_GRID} 0\nViscosityFun PhillipsBrineViscosity 0\n` } },
  { id: 'ricker-sign', year: 2023, deck: sound(2023) },
  { id: 'gaussian-wavelet', year: 2023, deck: edited(sound(2023), ['dtSeismoTrace', 'rickerOrder="0" dtSeismoTrace']) },
  { id: 'brine-properties', year: 2023, deck: co2Well() },
  { id: 'one-pass', year: 2024, deck: edited(wetColumn(2024), SEQUENTIAL('')) },
  { id: 'well-schedules', year: 2024, deck: scheduledWell() },
];

/** The month of each GEOS that the cases are written for. */
export const MONTHS = { 2023: '2023-09', 2024: '2024-10', 2025: '2025-07' };
