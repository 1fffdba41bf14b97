import type { ValueType } from './value-syntax';

/** The attributes of each type, in the releases that elements/row.ts names. A few have two, by element or release. */
export const ATTRIBUTES_BY_TYPE: Readonly<Record<ValueType, string>> = {
  integer: `allowAllPhasesIntoAquifer allowLocalCompDensityChopping allowLocalOBLChopping
    allowNegativePressure allowNonConverged allowNonConvergedLinearSolverSolution
    amgAggressiveCoarseningLevels amgAggressiveCoarseningPaths amgInterpolationMaxNonZeros
    amgMaxCoarseSize amgNumCycles amgNumFunctions amgNumSweeps amgSeparateComponents
    boxAverageHistory chebyshevEigNumIter chebyshevOrder checkFrequency checkPVTTablesRanges
    checkPhasePresence component computeCFLNumbers computeRegionStatistics contactGapCorrection
    continuationDBC cpdiDomainScaling cycleFrequency damageFieldPartitioning damageFlag debugLevel
    directCheckResidual directEquil directIterRef directParallel directReplTinyPivot
    disableCoordCollection disableInelasticity enableCrossflow enableEnergyBalance enableLifo
    extDrivingForceFlag fTableInterpType flashMaxIterations forward fracturePressureTermFlag
    galerkin id iluFill initialCondition irreversibilityFlag isCollisionalSlip
    isLaggingFractureStencilWeightsUpdate isMatrixPoroelastic isPoroelastic isThermal
    krylovAdaptiveTol krylovMaxIter krylovMaxRestart lifoOnDevice lifoOnHost lifoSize
    lineSearchMaxCuts lineSearchStartingIteration linearDASSamples logLevel matrixWeights
    maxCoarseDof maxCycle maxIter maxLevels maxNumConfigurationAttempts maxNumResolves
    maxNumberOfEquilibrationIterations maxSubSteps maxTimeStepCuts minCommonNodes
    minTimeStepIncreaseInterval miscibleDBC mpiCommOrder needsNeighborList newtonMaxIter
    newtonMinIter nodalScaleFlag nodeBasedSIF numComponents numElementsPerSegment numLayers
    numPhases numSweeps numberOfTargetProcesses onlyOnSetChange onlyPlotSpecifiedFieldNames order
    oscillationCheckDepth oscillationScaling outputCompressibility outputFullQuadratureData
    outputMassDensity outputPhaseComposition outputSeismoTrace parallelThreads partitionRefinement
    planeStrain plotLevel precision prescribedBcTable prescribedBoundaryFTable preserveRegions
    reactionHistory resetDisplacements reuseFactorization rickerOrder saveFields seed semicoarsening
    separateComponents shotIndex simultaneous solverProfiling stabilityMaxIterations stat steps
    stopIfError strainTheory subcycling surfaceDetection symmetric targetCycle targetExactStartStop
    targetExactTimestep timeStepFromTables timestepStabilityLimit treatFullyDamagedAsSingleField
    trianglePattern ufactor updateFrequency updateProppantPacking useBlockSmoother
    useCartesianOuterBoundary useChomboPressures useDARTSL2Norm useDBC useDamageAsSurfaceFlag
    useGlobalIds useHighOrderQuadratureRule useLocalYieldAcceleration useMass usePEDFM
    usePhysicsScaling useQuasiNewton useSimpleAccumulation useStaticCondensation
    useSurfaceConditions useTTI useTaper useTotalMassEquation useUniaxialFixedStress useVTI
    useVirtualElements waitForInput writeCSV writeCellElementMesh writeEdgeMesh writeFEMFaces
    writeFaceElementMesh writeFaceElementsAs3D writeGhostCells writeLinearSystem`,
  real: `adaptiveExponent adaptiveGamma amgRelaxWeight amgThreshold apertureTolerance aquiferAngle
    aquiferElevation aquiferInitialPressure aquiferInnerRadius aquiferPermeability aquiferPorosity
    aquiferThickness aquiferTotalCompressibility aquiferWaterDensity aquiferWaterViscosity
    areaRelTol backgroundStressingRate beginCycle beginTime bridgingFactor bulkPermeability
    capPressureEpsilon cartesianMappingInnerRadius cflFactor coarseningRatio cohesion collisionAlpha
    collisionBeta compressibility compressiveStrength configurationTolerance contMultiplierDBC
    contactPenaltyStiffness crackSpeed criticalFractureEnergy criticalShieldsNumber
    criticalStrainEnergy dVolumetricHeatCapacity_dTemperature damageDependenceConstant
    damageUpperBound datumElevation datumPressure defaultA defaultAperture defaultB
    defaultBulkModulus defaultC11 defaultC12 defaultC13 defaultC22 defaultC23 defaultC33 defaultC44
    defaultC55 defaultC66 defaultCohesion defaultCompressiveStrength defaultCriticalFractureEnergy
    defaultCslSlope defaultDc defaultDeltaCoefficient defaultDensity defaultDilationAngle
    defaultDilationRatio defaultDrainedLinearTEC defaultE1 defaultE2 defaultE3 defaultFrictionAngle
    defaultG12 defaultG13 defaultG23 defaultGrainBulkModulus defaultHardening defaultHardeningRate
    defaultInitialFrictionAngle defaultNu12 defaultNu13 defaultNu23 defaultPoissonRatio
    defaultPoissonRatioAxialTransverse defaultPoissonRatioTransverse defaultPorosityTEC
    defaultPreConsolidationPressure defaultRecompressionIndex defaultRefPressure defaultRefStrainVol
    defaultReferenceFrictionCoefficient defaultReferencePorosity defaultReferenceVelocity
    defaultResidualFrictionAngle defaultShapeParameter defaultShearModulus
    defaultShearModulusAxialTransverse defaultTensileStrength defaultVirginCompressionIndex
    defaultViscosity defaultYieldStress defaultYoungModulus defaultYoungModulusAxial
    defaultYoungModulusTransverse degradationLowerLimit deltaCoefficient dilationCoefficient
    directEffect displacementJumpThreshold distanceFromHead droptol dtSeismoTrace
    elevationIncrementInHydrostaticPressureTable empiricalConstant endTime epsilon
    equilibrationTolerance finalDtStretch flashTolerance fluidViscosity forceDt frictionCoefficient
    hinderedSettlingCoefficient iluThreshold initialDt initialPressureCoefficient
    initialRockToughness initialStress injectionTemperature innerRadius iterPenaltyN iterPenaltyT
    jerauldParameterA jerauldParameterB kappaminDBC killoughCurvatureParameter krylovStrongestTol
    krylovTol krylovWeakestTol leakoffCoefficient lengthScale lineSearchCutFactor
    lineSearchResidualFactor localYieldAccelerationBuffer longitudinalDispersivity massDamping
    maxAbsolutePressureChange maxAllowedResidualNorm maxCompFractionChange maxEventDt
    maxFracAperture maxPermMultiplier maxPermeability maxProppantConcentration
    maxRelativeCompDensChange maxRelativePressureChange maxRelativeTemperatureChange maxRuntime
    maxSequentialCompDensChange maxSequentialPressureChange maxSequentialTemperatureChange maxTime
    maximumStrength meanPermCoefficient minCompDens minCompFrac minElementLength minNormalizer
    minScalingFactor minSegmentLength minTime neighborRadius newmarkBeta newmarkGamma newtonTol
    nonWettingIntermediateSurfaceTension omegaDBC oscillationFraction oscillationScalingFactor
    oscillationTolerance outerRadius particleDiameter permeabilityExponent porosityExponent
    positionTolerance proppantDensity proppantDiameter radius refClosureStress referenceAperture
    referenceDensity referenceElevation referenceInternalEnergy referenceNormalStress
    referencePressure referenceProppantDensity referenceTemperature referenceViscosity
    referenceVolumetricHeatCapacity reflectivity reflectivityCoeff relaxation relaxationTime
    relaxationWeight relpermThreshold rockToughness salinity saltMolarWeight scale
    separabilityMinDamage shearDispThreshold shearImpedance shearStiffness skinFactor
    slipConcentration solutionChangeScalingFactor specificHeatCapacity sphericity stabilityThreshold
    stabilityTolerance stabilizationMultiplier stabilizationScalingCoefficient stiffnessDamping
    strike surfacePressure surfaceTemperature targetBHP targetCompFracChangeInTimeStep targetFlowCFL
    targetMassRate targetPhaseRate targetPhaseVolFractionChangeInTimeStep
    targetRelativeCompDensChangeInTimeStep targetRelativePressureChangeInTimeStep
    targetRelativeTemperatureChangeInTimeStep targetSlipIncrement targetTime targetTotalRate
    temperature tensileStrength thermalExpansionCoeff thickness thicknessTaper threshold
    timeFrequency timeSourceDelay timeSourceFrequency timeStepCutFactor timeStepDecreaseFactor
    timeStepDecreaseIterLimit timeStepIncreaseFactor timeStepIncreaseIterLimit tolJumpN tolJumpT
    tolNormalTrac tolTauLimit tolerance toughnessScalingFactor transMultExp transmissibility
    transversalPermeability viscosibility waterCompressibility waterDensity
    waterExpansionCoefficient waterFormationVolumeFactor waterReferencePressure
    waterReferenceTemperature waterViscosity waterViscosityCompressibility
    waterViscosityExpansionCoefficient wettingIntermediateSurfaceTension
    wettingNonWettingSurfaceTension`,
  word: `OBLOperatorsTableFile acousticSolverName amgAggressiveInterpType amgCoarseSolver
    amgCoarseningType amgInterpolationType amgNullSpaceType amgSmootherType apertureTableName
    attenuationType axialControl baseline basisType bcApplicationTableName childDirectory coarseType
    contactRelationName control couplingType damageSolverName dataSourceName densityModelType
    directColPerm directRowPerm discretization elasticSolverName errorSetMode fTablePath faceBlock
    fieldName file filename flashModelParaFile flowSolverName fluid format formulation
    formulationType fractureRegion function functionName gravityDensityScheme headerFile
    imbibitionNonWettingRelPermTableName imbibitionWettingRelPermTableName initialPhaseName
    innerProductType inputPath internalEnergyModelType interpolation lineSearchAction
    lineSearchInterpolationType localDissipation mainBlockName material meshBody method mode
    newFractureInitializationType nonWettingIntermediateCapPressureTableName
    nonWettingIntermediateJFunctionTableName nonlinearAccelerationType normType object objectPath
    output outputPath outputRegionType particleFile particleSettlingModel partitionMethod
    partitionType pathInRepository perfStatusTableName permeabilityDirection permeabilityModelName
    plotFileRoot plotLevel poromechanicsConformingFracturesSolverName poromechanicsSolverName
    porosityModelName preOrPost preconditionerType pressureControl pressureInfluenceFunctionName
    pressureModelType proppantSolverName radialControl referenceReservoirRegion regionAttribute
    relperm reservoirAndWellsSolverName scaling scalingType schurType sequentialConvergenceCriterion
    set shape solidInternalEnergyModelName solidMechanicsStatisticsName solidModelName
    solidSolverName solverType stabilizationName stabilizationType statusTableName stressSolverName
    structuredIndexAttribute subRegionType supportType surfaceGeneratorName target
    targetBHPTableName targetMassRateTableName targetPhaseName targetPhaseRateTableName targetRegion
    targetTotalRateTableName temperatureControl temperatureVsElevationTableName
    threePhaseInterpolator timeIntegrationOption timeOutputFormat tractionType type upwindingScheme
    useDAS viscosityMixingRule viscosityModelType voxelFile wellControlsName wellRegionName
    wellSolverName wettingIntermediateCapPressureTableName wettingIntermediateJFunctionTableName
    wettingNonWettingCapPressureTableName wettingNonWettingJFunctionTableName writeStatistics`,
  integers: 'boundaryConditionTypes nr nt nx ny nz',
  reals: `aquiferWaterPhaseComponentFraction autoSpaceRadialElems coefficients componentAcentricFactor
    componentCriticalPressure componentCriticalTemperature componentCriticalVolume
    componentMolarWeight componentVolumeShift constantPhaseViscosity coordinates
    defaultComponentDensity defaultComponentViscosity defaultCompressibility
    defaultPhaseDiffusivityMultipliers densities diffusivityComponents dimensions feedComposition
    flowBehaviorIndex flowConsistencyIndex gasOilRelPermExponent gasOilRelPermExponentInv
    gasOilRelPermMaxValue hardRadialCoords injectionStream inputVarScale phaseCapPressureExponentInv
    phaseCapPressureMultiplier phaseEntryPressure phaseMinVolumeFraction phaseRelPermExponent
    phaseRelPermMaxValue phaseThermalConductivity pressureCoordinates rBias radius ratio scaleSet
    slsAnelasticityCoefficients slsReferenceAngularFrequencies surfaceDensities
    temperatureCoordinates theta values viscosities waterOilRelPermExponent
    waterOilRelPermExponentInv waterOilRelPermMaxValue xBias xCoords yBias yCoords zBias zCoords`,
  words: `aquiferWaterPhaseComponentNames boundarySets cellBlockNames cellBlocks
    componentFractionVsElevationTableNames componentNames coordinateFiles densityTableNames
    drainageNonWettingIntermediateRelPermTableNames drainageWettingIntermediateRelPermTableNames
    drainageWettingNonWettingRelPermTableNames elementTypes equationsOfState faceBlocks fieldNames
    fieldNamesInGEOS fieldsToImport fluxNames functionNames hydrocarbonFormationVolFactorTableNames
    hydrocarbonViscosityTableNames inputVarNames kValueTables levelNames materialList nodesetNames
    nonWettingIntermediateRelPermTableNames particleBlockNames particleBlocks particleTypes
    phaseNames phasePVTParaFiles setNames solubilityTableNames sourceWaveletTableNames sources
    stabilizationRegionNames surfacicFieldsInGEOS surfacicFieldsToImport tableFiles targetObjects
    targetRegions variableNames viscosityTableNames wettingIntermediateRelPermTableNames
    wettingNonWettingRelPermTableNames`,
  integerRows: 'polylineSegmentConn',
  realRows: `componentBinaryCoeff linearDASGeometry perfStatusTable polylineNodeCoords receiverCoordinates
    sourceCoordinates trajectory`,
  vector: `anisotropy center defaultThermalConductivityComponents direction faultNormalDirection
    faultShearDirection firstFaceCenter fractureOrigin gravityVector initialPermeability
    lengthVector normal origin permeabilityComponents pressureDependenceConstants
    referencePermeabilityComponents rockThermalConductivityComponents scale secondFaceCenter
    sourceForce thermalConductivityComponents thermalConductivityGradientComponents thicknessMaxXYZ
    thicknessMinXYZ translate waveSpeedMaxXYZ waveSpeedMinXYZ widthVector xMax xMin`,
  tensor: 'inputStress sourceMoment',
};
