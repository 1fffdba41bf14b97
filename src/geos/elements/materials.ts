import type { ElementRow } from './row';

/** What may stand under `<Constitutive>`. */
export const MATERIALS: readonly ElementRow[] = [
  {
    tags: 'BiotPorosity',
    under: 'Constitutive',
    required: 'defaultGrainBulkModulus defaultReferencePorosity',
    optional: 'defaultPorosityTEC useUniaxialFixedStress',
  },
  {
    tags: 'BlackOilFluid DeadOilFluid',
    under: 'Constitutive',
    required: 'componentMolarWeight phaseNames surfaceDensities',
    optional: `checkPVTTablesRanges componentNames hydrocarbonFormationVolFactorTableNames
      hydrocarbonViscosityTableNames tableFiles waterCompressibility waterFormationVolumeFactor
      waterReferencePressure waterViscosity`,
  },
  {
    tags: 'BrooksCoreyBakerRelativePermeability BrooksCoreyStone2RelativePermeability',
    under: 'Constitutive',
    required: 'phaseNames',
    optional: `gasOilRelPermExponent gasOilRelPermMaxValue phaseMinVolumeFraction waterOilRelPermExponent
      waterOilRelPermMaxValue`,
  },
  {
    tags: 'BrooksCoreyCapillaryPressure',
    under: 'Constitutive',
    required: 'phaseNames',
    optional: 'capPressureEpsilon phaseCapPressureExponentInv phaseEntryPressure phaseMinVolumeFraction',
  },
  {
    tags: 'BrooksCoreyRelativePermeability',
    under: 'Constitutive',
    required: 'phaseNames',
    optional: 'phaseMinVolumeFraction phaseRelPermExponent phaseRelPermMaxValue',
  },
  {
    tags: `CO2BrineEzrokhiFluid CO2BrineEzrokhiThermalFluid CO2BrinePhillipsFluid
      CO2BrinePhillipsThermalFluid`,
    under: 'Constitutive',
    required: 'phasePVTParaFiles',
    optional: `checkPVTTablesRanges checkPhasePresence componentMolarWeight componentNames flashModelParaFile
      logLevel phaseNames solubilityTableNames writeCSV`,
  },
  {
    tags: 'CarmanKozenyPermeability',
    under: 'Constitutive',
    required: 'particleDiameter sphericity',
    optional: 'anisotropy',
  },
  {
    tags: 'CeramicDamage',
    under: 'Constitutive',
    required: 'compressiveStrength crackSpeed defaultDensity maximumStrength tensileStrength',
    optional: `defaultBulkModulus defaultDrainedLinearTEC defaultPoissonRatio defaultShearModulus
      defaultYoungModulus`,
  },
  {
    tags: 'CompositionalMultiphaseFluid',
    under: 'Constitutive',
    required: `componentAcentricFactor componentCriticalPressure componentCriticalTemperature
      componentMolarWeight componentNames equationsOfState phaseNames`,
    optional: 'checkPVTTablesRanges componentBinaryCoeff componentVolumeShift constantPhaseViscosity',
  },
  {
    tags: 'CompositionalTwoPhaseFluid',
    under: 'Constitutive',
    required: `componentAcentricFactor componentCriticalPressure componentCriticalTemperature
      componentMolarWeight componentNames equationsOfState phaseNames`,
    optional: `checkPVTTablesRanges componentBinaryCoeff componentCriticalVolume componentVolumeShift
      constantPhaseViscosity flashMaxIterations flashTolerance stabilityMaxIterations
      stabilityThreshold stabilityTolerance`,
  },
  {
    tags: 'CompositionalTwoPhaseFluidLohrenzBrayClark',
    under: 'Constitutive',
    required: `componentAcentricFactor componentCriticalPressure componentCriticalTemperature
      componentMolarWeight componentNames equationsOfState phaseNames`,
    optional: `checkPVTTablesRanges componentBinaryCoeff componentCriticalVolume componentVolumeShift
      flashMaxIterations flashTolerance stabilityMaxIterations stabilityThreshold stabilityTolerance
      viscosityMixingRule`,
  },
  {
    tags: 'CompressibleSinglePhaseFluid',
    under: 'Constitutive',
    required: 'defaultDensity defaultViscosity',
    optional: `compressibility densityModelType referenceDensity referencePressure referenceViscosity
      viscosibility viscosityModelType`,
  },
  {
    tags: `CompressibleSolidCarmanKozenyPermeability CompressibleSolidConstantPermeability
      CompressibleSolidExponentialDecayPermeability CompressibleSolidParallelPlatesPermeability
      CompressibleSolidPressurePermeability CompressibleSolidSlipDependentPermeability
      CompressibleSolidWillisRichardsPermeability PorousDamageElasticIsotropic
      PorousDamageSpectralElasticIsotropic PorousDamageVolDevElasticIsotropic PorousDelftEgg
      PorousDruckerPrager PorousElasticIsotropic PorousElasticOrthotropic
      PorousElasticTransverseIsotropic PorousExtendedDruckerPrager PorousModifiedCamClay
      PorousViscoDruckerPrager PorousViscoExtendedDruckerPrager PorousViscoModifiedCamClay
      ProppantSolidProppantPermeability PorousDelftEggCarmanKozenyPermeability
      PorousDruckerPragerCarmanKozenyPermeability PorousElasticIsotropicCarmanKozenyPermeability
      PorousElasticOrthotropicCarmanKozenyPermeability
      PorousElasticTransverseIsotropicCarmanKozenyPermeability
      PorousExtendedDruckerPragerCarmanKozenyPermeability
      PorousModifiedCamClayCarmanKozenyPermeability PorousViscoDruckerPragerCarmanKozenyPermeability
      PorousViscoExtendedDruckerPragerCarmanKozenyPermeability
      PorousViscoModifiedCamClayCarmanKozenyPermeability`,
    under: 'Constitutive',
    required: 'permeabilityModelName porosityModelName solidModelName',
    optional: 'solidInternalEnergyModelName',
  },
  {
    tags: 'ConstantDiffusion',
    under: 'Constitutive',
    required: 'diffusivityComponents phaseNames',
    optional: 'defaultPhaseDiffusivityMultipliers',
  },
  { tags: 'ConstantPermeability', under: 'Constitutive', required: 'permeabilityComponents' },
  {
    tags: 'Coulomb',
    under: 'Constitutive',
    required: 'cohesion frictionCoefficient',
    optional: 'displacementJumpThreshold shearStiffness',
  },
  {
    tags: 'DamageElasticIsotropic DamageSpectralElasticIsotropic DamageVolDevElasticIsotropic',
    under: 'Constitutive',
    required: 'criticalStrainEnergy defaultDensity lengthScale',
    optional: `compressiveStrength criticalFractureEnergy defaultBulkModulus defaultCompressiveStrength
      defaultCriticalFractureEnergy defaultDeltaCoefficient defaultDrainedLinearTEC
      defaultPoissonRatio defaultShearModulus defaultTensileStrength defaultYoungModulus
      degradationLowerLimit deltaCoefficient extDrivingForceFlag tensileStrength`,
  },
  {
    tags: 'DelftEgg',
    under: 'Constitutive',
    required: 'defaultDensity',
    optional: `defaultBulkModulus defaultCslSlope defaultDrainedLinearTEC defaultPoissonRatio
      defaultPreConsolidationPressure defaultRecompressionIndex defaultShapeParameter
      defaultShearModulus defaultVirginCompressionIndex defaultYoungModulus`,
  },
  {
    tags: 'DruckerPrager',
    under: 'Constitutive',
    required: 'defaultDensity',
    optional: `defaultBulkModulus defaultCohesion defaultDilationAngle defaultDrainedLinearTEC
      defaultFrictionAngle defaultHardeningRate defaultPoissonRatio defaultShearModulus
      defaultYoungModulus`,
  },
  {
    tags: 'ElasticIsotropic',
    under: 'Constitutive',
    required: 'defaultDensity',
    optional: `defaultBulkModulus defaultDrainedLinearTEC defaultPoissonRatio defaultShearModulus
      defaultYoungModulus`,
  },
  {
    tags: 'ElasticIsotropicPressureDependent',
    under: 'Constitutive',
    required: 'defaultDensity',
    optional: `defaultDrainedLinearTEC defaultRecompressionIndex defaultRefPressure defaultRefStrainVol
      defaultShearModulus`,
  },
  {
    tags: 'ElasticOrthotropic',
    under: 'Constitutive',
    required: 'defaultDensity',
    optional: `defaultC11 defaultC12 defaultC13 defaultC22 defaultC23 defaultC33 defaultC44 defaultC55
      defaultC66 defaultDrainedLinearTEC defaultE1 defaultE2 defaultE3 defaultG12 defaultG13
      defaultG23 defaultNu12 defaultNu13 defaultNu23`,
  },
  {
    tags: 'ElasticTransverseIsotropic',
    under: 'Constitutive',
    required: 'defaultDensity',
    optional: `defaultC11 defaultC13 defaultC33 defaultC44 defaultC66 defaultDrainedLinearTEC
      defaultPoissonRatioAxialTransverse defaultPoissonRatioTransverse
      defaultShearModulusAxialTransverse defaultYoungModulusAxial defaultYoungModulusTransverse`,
  },
  { tags: 'ExponentialDecayPermeability', under: 'Constitutive', required: 'empiricalConstant initialPermeability' },
  {
    tags: 'ExtendedDruckerPrager',
    under: 'Constitutive',
    required: 'defaultDensity',
    optional: `defaultBulkModulus defaultCohesion defaultDilationRatio defaultDrainedLinearTEC
      defaultHardening defaultInitialFrictionAngle defaultPoissonRatio defaultResidualFrictionAngle
      defaultShearModulus defaultYoungModulus`,
  },
  { tags: 'FrictionlessContact', under: 'Constitutive', optional: 'displacementJumpThreshold' },
  {
    tags: 'HydraulicApertureTable',
    under: 'Constitutive',
    required: 'apertureTableName',
    optional: 'apertureTolerance referenceAperture',
  },
  {
    tags: 'JFunctionCapillaryPressure',
    under: 'Constitutive',
    required: 'permeabilityDirection phaseNames',
    optional: `nonWettingIntermediateJFunctionTableName nonWettingIntermediateSurfaceTension
      permeabilityExponent porosityExponent wettingIntermediateJFunctionTableName
      wettingIntermediateSurfaceTension wettingNonWettingJFunctionTableName
      wettingNonWettingSurfaceTension`,
  },
  { tags: 'LinearIsotropicDispersion', under: 'Constitutive', required: 'longitudinalDispersivity' },
  {
    tags: 'ModifiedCamClay',
    under: 'Constitutive',
    required: 'defaultDensity',
    optional: `defaultCslSlope defaultDrainedLinearTEC defaultPreConsolidationPressure
      defaultRecompressionIndex defaultRefPressure defaultRefStrainVol defaultShearModulus
      defaultVirginCompressionIndex`,
  },
  {
    tags: 'MultiPhaseConstantThermalConductivity',
    under: 'Constitutive',
    required: 'phaseNames thermalConductivityComponents',
  },
  {
    tags: 'MultiPhaseVolumeWeightedThermalConductivity',
    under: 'Constitutive',
    required: 'phaseNames phaseThermalConductivity rockThermalConductivityComponents',
  },
  { tags: 'NullModel', under: 'Constitutive' },
  { tags: 'ParallelPlatesPermeability', under: 'Constitutive', optional: 'transversalPermeability' },
  {
    tags: 'ParticleFluid',
    under: 'Constitutive',
    required: 'particleSettlingModel',
    optional: `collisionAlpha collisionBeta fluidViscosity hinderedSettlingCoefficient isCollisionalSlip
      maxProppantConcentration proppantDensity proppantDiameter slipConcentration sphericity`,
  },
  {
    tags: 'PerfectlyPlastic',
    under: 'Constitutive',
    required: 'defaultDensity',
    optional: `defaultBulkModulus defaultDrainedLinearTEC defaultPoissonRatio defaultShearModulus
      defaultYieldStress defaultYoungModulus`,
  },
  {
    tags: 'PressurePermeability',
    under: 'Constitutive',
    required: 'pressureDependenceConstants referencePermeabilityComponents referencePressure',
    optional: 'maxPermeability pressureModelType',
  },
  {
    tags: 'PressurePorosity',
    under: 'Constitutive',
    required: 'compressibility defaultReferencePorosity referencePressure',
  },
  { tags: 'ProppantPermeability', under: 'Constitutive', required: 'maxProppantConcentration proppantDiameter' },
  { tags: 'ProppantPorosity', under: 'Constitutive', required: 'defaultReferencePorosity maxProppantConcentration' },
  {
    tags: 'ProppantSlurryFluid',
    under: 'Constitutive',
    optional: `componentNames compressibility defaultComponentDensity defaultComponentViscosity
      defaultCompressibility flowBehaviorIndex flowConsistencyIndex maxProppantConcentration
      referenceDensity referencePressure referenceProppantDensity referenceViscosity`,
  },
  {
    tags: 'ReactiveBrine ReactiveBrineThermal',
    under: 'Constitutive',
    required: 'phasePVTParaFiles',
    optional: 'checkPVTTablesRanges componentMolarWeight componentNames logLevel phaseNames writeCSV',
  },
  {
    tags: 'SinglePhaseThermalConductivity',
    under: 'Constitutive',
    required: 'defaultThermalConductivityComponents',
    optional: 'referenceTemperature thermalConductivityGradientComponents',
  },
  {
    tags: 'SlipDependentPermeability',
    under: 'Constitutive',
    required: 'initialPermeability maxPermMultiplier shearDispThreshold',
  },
  {
    tags: 'SolidInternalEnergy',
    under: 'Constitutive',
    required: 'referenceInternalEnergy referenceTemperature referenceVolumetricHeatCapacity',
    optional: 'dVolumetricHeatCapacity_dTemperature',
  },
  {
    tags: 'TableCapillaryPressure',
    under: 'Constitutive',
    required: 'phaseNames',
    optional: `nonWettingIntermediateCapPressureTableName wettingIntermediateCapPressureTableName
      wettingNonWettingCapPressureTableName`,
  },
  {
    tags: 'TableRelativePermeability',
    under: 'Constitutive',
    required: 'phaseNames',
    optional: `nonWettingIntermediateRelPermTableNames threePhaseInterpolator
      wettingIntermediateRelPermTableNames wettingNonWettingRelPermTableNames`,
  },
  {
    tags: 'TableRelativePermeabilityHysteresis',
    under: 'Constitutive',
    required: 'phaseNames',
    optional: `drainageNonWettingIntermediateRelPermTableNames drainageWettingIntermediateRelPermTableNames
      drainageWettingNonWettingRelPermTableNames imbibitionNonWettingRelPermTableName
      imbibitionWettingRelPermTableName jerauldParameterA jerauldParameterB
      killoughCurvatureParameter threePhaseInterpolator`,
  },
  {
    tags: 'ThermalCompressibleSinglePhaseFluid',
    under: 'Constitutive',
    required: 'defaultDensity defaultViscosity',
    optional: `compressibility densityModelType internalEnergyModelType referenceDensity
      referenceInternalEnergy referencePressure referenceTemperature referenceViscosity
      specificHeatCapacity thermalExpansionCoeff viscosibility viscosityModelType`,
  },
  {
    tags: 'VanGenuchtenBakerRelativePermeability VanGenuchtenStone2RelativePermeability',
    under: 'Constitutive',
    required: 'phaseNames',
    optional: `gasOilRelPermExponentInv gasOilRelPermMaxValue phaseMinVolumeFraction
      waterOilRelPermExponentInv waterOilRelPermMaxValue`,
  },
  {
    tags: 'VanGenuchtenCapillaryPressure',
    under: 'Constitutive',
    required: 'phaseNames',
    optional: 'capPressureEpsilon phaseCapPressureExponentInv phaseCapPressureMultiplier phaseMinVolumeFraction',
  },
  {
    tags: 'ViscoDruckerPrager',
    under: 'Constitutive',
    required: 'defaultDensity relaxationTime',
    optional: `defaultBulkModulus defaultCohesion defaultDilationAngle defaultDrainedLinearTEC
      defaultFrictionAngle defaultHardeningRate defaultPoissonRatio defaultShearModulus
      defaultYoungModulus`,
  },
  {
    tags: 'ViscoExtendedDruckerPrager',
    under: 'Constitutive',
    required: 'defaultDensity relaxationTime',
    optional: `defaultBulkModulus defaultCohesion defaultDilationRatio defaultDrainedLinearTEC
      defaultHardening defaultInitialFrictionAngle defaultPoissonRatio defaultResidualFrictionAngle
      defaultShearModulus defaultYoungModulus`,
  },
  {
    tags: 'ViscoModifiedCamClay',
    under: 'Constitutive',
    required: 'defaultDensity relaxationTime',
    optional: `defaultCslSlope defaultDrainedLinearTEC defaultPreConsolidationPressure
      defaultRecompressionIndex defaultRefPressure defaultRefStrainVol defaultShearModulus
      defaultVirginCompressionIndex`,
  },
  {
    tags: 'WillisRichardsPermeability',
    under: 'Constitutive',
    required: 'dilationCoefficient maxFracAperture refClosureStress',
  },
  { tags: 'BartonBandis', under: 'Constitutive', required: 'referenceNormalStress', optional: 'referenceAperture' },
  {
    tags: 'CompositionalThreePhaseFluidLohrenzBrayClark',
    under: 'Constitutive',
    required: `componentAcentricFactor componentCriticalPressure componentCriticalTemperature
      componentMolarWeight componentNames equationsOfState phaseNames waterCompressibility
      waterDensity waterReferencePressure waterViscosity`,
    optional: `checkPVTTablesRanges componentBinaryCoeff componentCriticalVolume componentVolumeShift
      flashMaxIterations flashTolerance stabilityMaxIterations stabilityThreshold stabilityTolerance
      viscosityMixingRule waterExpansionCoefficient waterReferenceTemperature
      waterViscosityCompressibility waterViscosityExpansionCoefficient`,
  },
  {
    tags: 'CompositionalTwoPhaseFluidPhillipsBrine',
    under: 'Constitutive',
    required: `componentAcentricFactor componentCriticalPressure componentCriticalTemperature
      componentMolarWeight componentNames equationsOfState phaseNames`,
    optional: `checkPVTTablesRanges componentBinaryCoeff componentCriticalVolume componentVolumeShift
      flashMaxIterations flashTolerance pressureCoordinates salinity saltMolarWeight
      stabilityMaxIterations stabilityThreshold stabilityTolerance temperatureCoordinates
      viscosityMixingRule waterCompressibility`,
  },
  {
    tags: 'CompositionalTwoPhaseKValueFluidLohrenzBrayClark',
    under: 'Constitutive',
    required: `componentAcentricFactor componentCriticalPressure componentCriticalTemperature
      componentMolarWeight componentNames equationsOfState kValueTables phaseNames`,
    optional: `checkPVTTablesRanges componentBinaryCoeff componentCriticalVolume componentVolumeShift
      pressureCoordinates temperatureCoordinates viscosityMixingRule`,
  },
  {
    tags: 'CompositionalTwoPhaseKValueFluidPhillipsBrine',
    under: 'Constitutive',
    required: `componentAcentricFactor componentCriticalPressure componentCriticalTemperature
      componentMolarWeight componentNames equationsOfState kValueTables phaseNames`,
    optional: `checkPVTTablesRanges componentBinaryCoeff componentCriticalVolume componentVolumeShift
      pressureCoordinates salinity saltMolarWeight temperatureCoordinates viscosityMixingRule
      waterCompressibility`,
  },
  { tags: 'DamagePermeability', under: 'Constitutive', required: 'bulkPermeability damageDependenceConstant' },
  {
    tags: 'InvariantImmiscibleFluid',
    under: 'Constitutive',
    required: 'componentMolarWeight componentNames densities phaseNames viscosities',
    optional: 'checkPVTTablesRanges',
  },
  {
    tags: 'RateAndStateFrictionAgingLaw RateAndStateFrictionSlipLaw',
    under: 'Constitutive',
    required: 'defaultA defaultB defaultDc defaultReferenceFrictionCoefficient defaultReferenceVelocity',
    optional: 'displacementJumpThreshold',
  },
  {
    tags: 'TwoPhaseImmiscibleFluid',
    under: 'Constitutive',
    required: 'phaseNames',
    optional: 'densityTableNames tableFiles viscosityTableNames',
  },
];
