import type { ElementRow } from './row';

/** What may stand directly under `<Solvers>`. */
export const SOLVERS: readonly ElementRow[] = [
  {
    tags: 'AcousticElasticSEM',
    under: 'Solvers',
    required: 'acousticSolverName discretization elasticSolverName targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: 'AcousticFirstOrderSEM AcousticSEM AcousticVTISEM ElasticFirstOrderSEM AcousticDG',
    under: 'Solvers',
    required: 'discretization targetRegions',
    optional: `allowNonConvergedLinearSolverSolution attenuationType cflFactor dtSeismoTrace enableLifo
      forward initialDt lifoOnDevice lifoOnHost lifoSize linearDASGeometry linearDASSamples logLevel
      outputSeismoTrace receiverCoordinates reflectivityCoeff rickerOrder saveFields shotIndex
      slsAnelasticityCoefficients slsReferenceAngularFrequencies sourceCoordinates
      sourceWaveletTableNames thicknessTaper timeSourceDelay timeSourceFrequency
      timestepStabilityLimit useDAS usePhysicsScaling useTaper writeLinearSystem writeStatistics`,
  },
  {
    tags: 'CompositionalMultiphaseFVM',
    under: 'Solvers',
    required: 'discretization targetRegions temperature',
    optional: `allowLocalCompDensityChopping allowNegativePressure allowNonConvergedLinearSolverSolution
      cflFactor contMultiplierDBC continuationDBC formulationType gravityDensityScheme initialDt
      isThermal kappaminDBC logLevel maxAbsolutePressureChange maxCompFractionChange
      maxRelativeCompDensChange maxRelativePressureChange maxRelativeTemperatureChange
      maxSequentialCompDensChange maxSequentialPressureChange maxSequentialTemperatureChange
      minCompDens minCompFrac minScalingFactor miscibleDBC omegaDBC scalingType
      solutionChangeScalingFactor targetCompFracChangeInTimeStep targetFlowCFL
      targetPhaseVolFractionChangeInTimeStep targetRelativeCompDensChangeInTimeStep
      targetRelativePressureChangeInTimeStep targetRelativeTemperatureChangeInTimeStep useDBC
      useMass usePhysicsScaling useSimpleAccumulation useTotalMassEquation writeLinearSystem
      writeStatistics`,
  },
  {
    tags: 'CompositionalMultiphaseHybridFVM',
    under: 'Solvers',
    required: 'discretization targetRegions temperature',
    optional: `allowLocalCompDensityChopping allowNegativePressure allowNonConvergedLinearSolverSolution
      cflFactor formulationType initialDt isThermal logLevel maxAbsolutePressureChange
      maxCompFractionChange maxRelativeCompDensChange maxRelativePressureChange
      maxRelativeTemperatureChange maxSequentialCompDensChange maxSequentialPressureChange
      maxSequentialTemperatureChange minCompDens minCompFrac minScalingFactor
      solutionChangeScalingFactor targetCompFracChangeInTimeStep targetFlowCFL
      targetPhaseVolFractionChangeInTimeStep targetRelativeCompDensChangeInTimeStep
      targetRelativePressureChangeInTimeStep targetRelativeTemperatureChangeInTimeStep useMass
      usePhysicsScaling useSimpleAccumulation useTotalMassEquation writeLinearSystem writeStatistics`,
  },
  {
    tags: 'CompositionalMultiphaseReservoir SinglePhaseReservoir',
    under: 'Solvers',
    required: 'flowSolverName targetRegions wellSolverName',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: `CompositionalMultiphaseReservoirPoromechanics
      CompositionalMultiphaseReservoirPoromechanicsConformingFractures`,
    under: 'Solvers',
    required: 'reservoirAndWellsSolverName solidSolverName targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt isThermal logLevel
      stabilizationMultiplier stabilizationRegionNames stabilizationType usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: 'CompositionalMultiphaseWell',
    under: 'Solvers',
    required: 'targetRegions',
    optional: `allowLocalCompDensityChopping allowNonConvergedLinearSolverSolution cflFactor initialDt
      isThermal logLevel maxAbsolutePressureChange maxCompFractionChange maxRelativeCompDensChange
      maxRelativePressureChange maxRelativeTemperatureChange timeStepFromTables useMass
      usePhysicsScaling useTotalMassEquation writeCSV writeLinearSystem writeStatistics`,
  },
  {
    tags: 'ElasticSEM',
    under: 'Solvers',
    required: 'discretization targetRegions',
    optional: `allowNonConvergedLinearSolverSolution attenuationType cflFactor dtSeismoTrace enableLifo
      forward initialDt lifoOnDevice lifoOnHost lifoSize linearDASGeometry linearDASSamples logLevel
      outputSeismoTrace receiverCoordinates reflectivityCoeff rickerOrder saveFields shotIndex
      slsAnelasticityCoefficients slsReferenceAngularFrequencies sourceCoordinates sourceForce
      sourceMoment sourceWaveletTableNames thicknessTaper timeSourceDelay timeSourceFrequency
      timestepStabilityLimit useDAS usePhysicsScaling useTTI useTaper useVTI writeLinearSystem
      writeStatistics`,
  },
  {
    tags: 'EmbeddedSurfaceGenerator',
    under: 'Solvers',
    required: 'discretization targetObjects targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor fractureRegion initialDt logLevel mpiCommOrder
      usePhysicsScaling writeLinearSystem writeStatistics`,
  },
  {
    tags: 'FlowProppantTransport',
    under: 'Solvers',
    required: 'flowSolverName proppantSolverName targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: 'Hydrofracture',
    under: 'Solvers',
    required: 'flowSolverName solidSolverName surfaceGeneratorName targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor damageFlag initialDt
      isLaggingFractureStencilWeightsUpdate isMatrixPoroelastic isThermal leakoffCoefficient
      logLevel maxNumResolves newFractureInitializationType stabilizationMultiplier
      stabilizationRegionNames stabilizationType usePhysicsScaling useQuasiNewton writeLinearSystem
      writeStatistics`,
  },
  {
    tags: 'LaplaceFEM',
    under: 'Solvers',
    required: 'discretization fieldName targetRegions timeIntegrationOption',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: 'MultiphasePoromechanics MultiphasePoromechanicsConformingFractures',
    under: 'Solvers',
    required: 'flowSolverName solidSolverName targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt isThermal logLevel
      stabilizationMultiplier stabilizationRegionNames stabilizationType usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: 'MultiphasePoromechanicsReservoir SinglePhasePoromechanicsReservoir',
    under: 'Solvers',
    required: 'poromechanicsSolverName targetRegions wellSolverName',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: 'PhaseFieldDamageFEM',
    under: 'Solvers',
    required: 'discretization fieldName localDissipation targetRegions timeIntegrationOption',
    optional: `allowNonConvergedLinearSolverSolution cflFactor damageUpperBound fracturePressureTermFlag
      initialDt irreversibilityFlag logLevel usePhysicsScaling writeLinearSystem writeStatistics`,
  },
  {
    tags: 'PhaseFieldFracture',
    under: 'Solvers',
    required: 'damageSolverName solidSolverName targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: 'ProppantTransport',
    under: 'Solvers',
    required: 'discretization targetRegions',
    optional: `allowNegativePressure allowNonConvergedLinearSolverSolution bridgingFactor cflFactor
      criticalShieldsNumber frictionCoefficient initialDt isThermal logLevel
      maxAbsolutePressureChange maxProppantConcentration maxSequentialPressureChange
      maxSequentialTemperatureChange proppantDensity proppantDiameter updateProppantPacking
      usePhysicsScaling writeLinearSystem writeStatistics`,
  },
  {
    tags: 'ReactiveCompositionalMultiphaseOBL',
    under: 'Solvers',
    required: 'OBLOperatorsTableFile discretization enableEnergyBalance numComponents numPhases targetRegions',
    optional: `allowLocalOBLChopping allowNegativePressure allowNonConvergedLinearSolverSolution cflFactor
      componentNames initialDt isThermal logLevel maxAbsolutePressureChange maxCompFractionChange
      maxSequentialPressureChange maxSequentialTemperatureChange phaseNames transMultExp
      useDARTSL2Norm usePhysicsScaling writeLinearSystem writeStatistics`,
  },
  {
    tags: 'SeismicityRate',
    under: 'Solvers',
    required: 'backgroundStressingRate directEffect targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor faultNormalDirection faultShearDirection
      initialDt logLevel stressSolverName usePhysicsScaling writeLinearSystem writeStatistics`,
  },
  {
    tags: 'SinglePhaseFVM SinglePhaseHybridFVM SinglePhaseProppantFVM',
    under: 'Solvers',
    required: 'discretization targetRegions',
    optional: `allowNegativePressure allowNonConvergedLinearSolverSolution cflFactor initialDt isThermal
      logLevel maxAbsolutePressureChange maxSequentialPressureChange maxSequentialTemperatureChange
      temperature usePhysicsScaling writeLinearSystem writeStatistics`,
  },
  {
    tags: `SinglePhasePoromechanics SinglePhasePoromechanicsConformingFractures
      SinglePhasePoromechanicsEmbeddedFractures SinglePhasePoromechanicsConformingFracturesALM`,
    under: 'Solvers',
    required: 'flowSolverName solidSolverName targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor damageFlag initialDt isThermal logLevel
      stabilizationMultiplier stabilizationRegionNames stabilizationType usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: 'SinglePhasePoromechanicsConformingFracturesReservoir',
    under: 'Solvers',
    required: 'poromechanicsConformingFracturesSolverName targetRegions wellSolverName',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: `SinglePhaseReservoirPoromechanics SinglePhaseReservoirPoromechanicsConformingFractures
      SinglePhaseReservoirPoromechanicsConformingFracturesALM`,
    under: 'Solvers',
    required: 'reservoirAndWellsSolverName solidSolverName targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor damageFlag initialDt isThermal logLevel
      stabilizationMultiplier stabilizationRegionNames stabilizationType usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: 'SinglePhaseWell',
    under: 'Solvers',
    required: 'targetRegions',
    optional: `allowNegativePressure allowNonConvergedLinearSolverSolution cflFactor initialDt isThermal
      logLevel timeStepFromTables usePhysicsScaling writeCSV writeLinearSystem writeStatistics`,
  },
  {
    tags: 'SolidMechanicsAugmentedLagrangianContact',
    under: 'Solvers',
    required: 'discretization targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor contactPenaltyStiffness initialDt iterPenaltyN
      iterPenaltyT logLevel massDamping maxNumResolves newmarkBeta newmarkGamma simultaneous
      stiffnessDamping strainTheory symmetric timeIntegrationOption tolJumpN tolJumpT tolNormalTrac
      tolTauLimit usePhysicsScaling writeLinearSystem writeStatistics`,
  },
  {
    tags: 'SolidMechanicsEmbeddedFractures',
    under: 'Solvers',
    required: 'contactPenaltyStiffness discretization targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel massDamping maxNumResolves
      newmarkBeta newmarkGamma stiffnessDamping strainTheory timeIntegrationOption usePhysicsScaling
      useStaticCondensation writeLinearSystem writeStatistics`,
  },
  {
    tags: 'SolidMechanicsLagrangeContact',
    under: 'Solvers',
    required: 'discretization stabilizationName targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor contactPenaltyStiffness initialDt
      localYieldAccelerationBuffer logLevel massDamping maxNumResolves newmarkBeta newmarkGamma
      stabilizationScalingCoefficient stiffnessDamping strainTheory timeIntegrationOption
      useLocalYieldAcceleration usePhysicsScaling writeLinearSystem writeStatistics`,
  },
  {
    tags: 'SolidMechanicsLagrangianSSLE SolidMechanics_LagrangianFEM',
    under: 'Solvers',
    required: 'discretization targetRegions',
    optional: `cflFactor contactPenaltyStiffness contactRelationName initialDt logLevel massDamping
      maxNumResolves newmarkBeta newmarkGamma stiffnessDamping strainTheory surfaceGeneratorName
      timeIntegrationOption writeLinearSystem`,
  },
  {
    tags: 'SolidMechanics_MPM',
    under: 'Solvers',
    required: 'discretization targetRegions',
    optional: `allowNonConvergedLinearSolverSolution boundaryConditionTypes boxAverageHistory cflFactor
      contactGapCorrection cpdiDomainScaling damageFieldPartitioning fTableInterpType fTablePath
      frictionCoefficient initialDt logLevel needsNeighborList neighborRadius planeStrain
      prescribedBcTable prescribedBoundaryFTable reactionHistory separabilityMinDamage
      solverProfiling surfaceDetection timeIntegrationOption treatFullyDamagedAsSingleField
      useDamageAsSurfaceFlag usePhysicsScaling writeLinearSystem writeStatistics`,
  },
  {
    tags: 'SurfaceGenerator',
    under: 'Solvers',
    required: 'targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor fractureOrigin fractureRegion initialDt
      initialRockToughness isPoroelastic logLevel mpiCommOrder nodeBasedSIF rockToughness
      toughnessScalingFactor usePhysicsScaling writeLinearSystem writeStatistics`,
  },
  {
    tags: 'ExplicitQuasiDynamicEQ',
    under: 'Solvers',
    required: 'discretization shearImpedance stressSolverName targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: 'ExplicitSpringSlider',
    under: 'Solvers',
    required: 'discretization shearImpedance targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: 'ImmiscibleMultiphaseFlow',
    under: 'Solvers',
    required: 'discretization targetRegions temperature',
    optional: `allowNegativePressure allowNonConvergedLinearSolverSolution cflFactor gravityDensityScheme
      initialDt isThermal logLevel maxAbsolutePressureChange maxSequentialPressureChange
      maxSequentialTemperatureChange solutionChangeScalingFactor
      targetPhaseVolFractionChangeInTimeStep targetRelativePressureChangeInTimeStep
      usePhysicsScaling useTotalMassEquation writeLinearSystem writeStatistics`,
  },
  {
    tags: 'ImplicitQuasiDynamicEQ',
    under: 'Solvers',
    required: 'discretization shearImpedance stressSolverName targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel targetSlipIncrement
      usePhysicsScaling writeLinearSystem writeStatistics`,
  },
  {
    tags: 'ImplicitSpringSlider',
    under: 'Solvers',
    required: 'discretization shearImpedance targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel targetSlipIncrement
      usePhysicsScaling writeLinearSystem writeStatistics`,
  },
  {
    tags: 'OneWayCoupledFractureFlowContactMechanics',
    under: 'Solvers',
    required: 'flowSolverName solidSolverName targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: 'PhaseFieldPoromechanics',
    under: 'Solvers',
    required: 'damageSolverName poromechanicsSolverName targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor initialDt logLevel usePhysicsScaling
      writeLinearSystem writeStatistics`,
  },
  {
    tags: 'SolidMechanicsLagrangeContactBubbleStab',
    under: 'Solvers',
    required: 'discretization targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor contactPenaltyStiffness initialDt logLevel
      massDamping maxNumResolves newmarkBeta newmarkGamma stiffnessDamping strainTheory
      timeIntegrationOption usePhysicsScaling writeLinearSystem writeStatistics`,
  },
  {
    tags: 'SolidMechanicsLagrangianFEM',
    under: 'Solvers',
    required: 'discretization targetRegions',
    optional: `allowNonConvergedLinearSolverSolution cflFactor contactPenaltyStiffness contactRelationName
      initialDt logLevel massDamping maxNumResolves newmarkBeta newmarkGamma stiffnessDamping
      strainTheory surfaceGeneratorName timeIntegrationOption usePhysicsScaling writeLinearSystem
      writeStatistics`,
  },
];

/** Solvers that one release builds and another skips. */
export const SOLVERS_OF_SOME_RELEASES = `AcousticDG CompositionalMultiphaseReservoirPoromechanicsConformingFractures ExplicitQuasiDynamicEQ
  ExplicitSpringSlider ImmiscibleMultiphaseFlow ImplicitQuasiDynamicEQ ImplicitSpringSlider
  MultiphasePoromechanicsConformingFractures OneWayCoupledFractureFlowContactMechanics
  PhaseFieldPoromechanics SinglePhasePoromechanicsConformingFracturesALM
  SinglePhaseReservoirPoromechanicsConformingFracturesALM SolidMechanicsLagrangeContactBubbleStab
  SolidMechanicsLagrangianFEM SolidMechanicsLagrangianSSLE SolidMechanics_LagrangianFEM`;
