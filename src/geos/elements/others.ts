import type { ElementRow } from './row';

/** The sections, and all that is neither a solver nor a material. */
export const OTHER_ELEMENTS: readonly ElementRow[] = [
  { tags: 'Events', under: 'Problem', optional: 'logLevel maxCycle maxTime minTime timeOutputFormat' },
  {
    tags: 'HaltEvent',
    under: 'Events HaltEvent PeriodicEvent SoloEvent',
    required: 'maxRuntime',
    optional: 'beginTime endTime finalDtStretch forceDt logLevel maxEventDt target targetExactStartStop',
  },
  {
    tags: 'PeriodicEvent',
    under: 'Events HaltEvent PeriodicEvent SoloEvent',
    optional: `beginTime cycleFrequency endTime finalDtStretch forceDt function logLevel maxEventDt object
      set stat target targetExactStartStop targetExactTimestep threshold timeFrequency`,
  },
  {
    tags: 'SoloEvent',
    under: 'Events HaltEvent PeriodicEvent SoloEvent',
    optional: `beginTime endTime finalDtStretch forceDt logLevel maxEventDt target targetCycle
      targetExactStartStop targetExactTimestep targetTime`,
  },
  {
    tags: `FieldSpecifications Functions Geometry NumericalMethods Outputs Tasks Constitutive
      ElementRegions ParticleRegions ExternalDataSource`,
    under: 'Problem',
  },
  {
    tags: 'Aquifer',
    under: 'FieldSpecifications',
    required: `aquiferAngle aquiferElevation aquiferInitialPressure aquiferInnerRadius aquiferPermeability
      aquiferPorosity aquiferThickness aquiferTotalCompressibility aquiferWaterDensity
      aquiferWaterViscosity setNames`,
    optional: `allowAllPhasesIntoAquifer aquiferWaterPhaseComponentFraction aquiferWaterPhaseComponentNames
      bcApplicationTableName beginTime direction endTime errorSetMode functionName initialCondition
      logLevel pressureInfluenceFunctionName scale`,
  },
  {
    tags: 'Dirichlet FieldSpecification',
    under: 'FieldSpecifications',
    required: 'setNames',
    optional: `bcApplicationTableName beginTime component direction endTime errorSetMode fieldName
      functionName initialCondition logLevel objectPath scale`,
  },
  {
    tags: 'HydrostaticEquilibrium',
    under: 'FieldSpecifications',
    required: 'datumElevation datumPressure',
    optional: `bcApplicationTableName beginTime componentFractionVsElevationTableNames componentNames
      direction elevationIncrementInHydrostaticPressureTable endTime equilibrationTolerance
      errorSetMode functionName initialPhaseName logLevel maxNumberOfEquilibrationIterations
      objectPath scale temperatureVsElevationTableName`,
  },
  {
    tags: 'PML',
    under: 'FieldSpecifications',
    required: 'setNames',
    optional: `bcApplicationTableName beginTime component direction endTime errorSetMode functionName
      logLevel objectPath reflectivity scale thicknessMaxXYZ thicknessMinXYZ waveSpeedMaxXYZ
      waveSpeedMinXYZ xMax xMin`,
  },
  {
    tags: 'SourceFlux',
    under: 'FieldSpecifications',
    required: 'setNames',
    optional: `bcApplicationTableName beginTime component direction endTime errorSetMode functionName
      initialCondition logLevel objectPath scale`,
  },
  {
    tags: 'Traction',
    under: 'FieldSpecifications',
    required: 'setNames',
    optional: `bcApplicationTableName beginTime direction endTime errorSetMode functionName initialCondition
      inputStress logLevel nodalScaleFlag objectPath scale scaleSet tractionType`,
  },
  {
    tags: 'CompositeFunction',
    under: 'Functions',
    optional: 'expression functionNames inputVarNames inputVarScale variableNames',
  },
  { tags: 'MultivariableTableFunction', under: 'Functions', optional: 'inputVarNames inputVarScale' },
  {
    tags: 'SymbolicFunction',
    under: 'Functions',
    required: 'expression variableNames',
    optional: 'inputVarNames inputVarScale',
  },
  {
    tags: 'TableFunction',
    under: 'Functions',
    optional: `coordinateFiles coordinates inputVarNames inputVarScale interpolation logLevel values
      voxelFile writeCSV`,
  },
  { tags: 'Box', under: 'Geometry', required: 'xMax xMin', optional: 'epsilon strike' },
  {
    tags: 'CustomPolarObject',
    under: 'Geometry',
    required: 'center coefficients lengthVector normal widthVector',
    optional: 'epsilon tolerance',
  },
  {
    tags: 'Cylinder',
    under: 'Geometry',
    required: 'firstFaceCenter outerRadius secondFaceCenter',
    optional: 'epsilon innerRadius',
  },
  {
    tags: 'Disc',
    under: 'Geometry',
    required: 'center lengthVector normal radius widthVector',
    optional: 'epsilon tolerance',
  },
  {
    tags: 'Rectangle',
    under: 'Geometry',
    required: 'dimensions lengthVector normal origin widthVector',
    optional: 'epsilon tolerance',
  },
  { tags: 'ThickPlane', under: 'Geometry', required: 'normal origin thickness', optional: 'epsilon' },
  { tags: 'Mesh', under: 'Problem', optional: 'logLevel' },
  {
    tags: 'InternalMesh',
    under: 'Mesh',
    required: 'cellBlockNames elementTypes nx ny nz xCoords yCoords zCoords',
    optional: 'positionTolerance trianglePattern xBias yBias zBias',
  },
  {
    tags: 'InternalWell',
    under: 'InternalMesh InternalWellbore VTKMesh',
    required: `numElementsPerSegment polylineNodeCoords polylineSegmentConn radius wellControlsName
      wellRegionName`,
    optional: 'logLevel minElementLength minSegmentLength',
  },
  {
    tags: 'Perforation',
    under: 'InternalWell VTKWell',
    required: 'distanceFromHead',
    optional: 'perfStatusTable perfStatusTableName skinFactor targetRegion transmissibility',
  },
  {
    tags: 'VTKWell',
    under: 'InternalMesh InternalWellbore VTKMesh',
    required: 'file numElementsPerSegment radius wellControlsName wellRegionName',
    optional: 'logLevel minElementLength minSegmentLength',
  },
  {
    tags: 'InternalWellbore',
    under: 'Mesh',
    required: 'cellBlockNames elementTypes nr nt nz radius theta zCoords',
    optional: `autoSpaceRadialElems cartesianMappingInnerRadius hardRadialCoords positionTolerance rBias
      trajectory trianglePattern useCartesianOuterBoundary xBias yBias zBias`,
  },
  { tags: 'ParticleMesh', under: 'Mesh', required: 'headerFile particleBlockNames particleFile particleTypes' },
  {
    tags: 'VTKMesh',
    under: 'Mesh',
    optional: `dataSourceName faceBlocks fieldNamesInGEOS fieldsToImport file logLevel mainBlockName
      nodesetNames partitionMethod partitionRefinement regionAttribute scale
      structuredIndexAttribute surfacicFieldsInGEOS surfacicFieldsToImport translate useGlobalIds`,
  },
  { tags: 'FiniteElements FiniteVolume', under: 'NumericalMethods' },
  {
    tags: 'FiniteElementSpace',
    under: 'FiniteElements',
    required: 'order',
    optional: 'formulation useHighOrderQuadratureRule useVirtualElements',
  },
  {
    tags: 'LinearSolverParameters',
    under: '(solver) FiniteElements',
    optional: `adaptiveExponent adaptiveGamma amgAggressiveCoarseningLevels amgAggressiveCoarseningPaths
      amgAggressiveInterpType amgCoarseSolver amgCoarseningType amgInterpolationMaxNonZeros
      amgInterpolationType amgMaxCoarseSize amgNullSpaceType amgNumCycles amgNumFunctions
      amgNumSweeps amgRelaxWeight amgSeparateComponents amgSmootherType amgThreshold
      chebyshevEigNumIter chebyshevOrder directCheckResidual directColPerm directEquil directIterRef
      directParallel directReplTinyPivot directRowPerm iluFill iluThreshold krylovAdaptiveTol
      krylovMaxIter krylovMaxRestart krylovStrongestTol krylovTol krylovWeakestTol logLevel
      preconditionerType relaxationWeight reuseFactorization solverType stopIfError`,
  },
  {
    tags: 'NonlinearSolverParameters',
    under: '(solver) FiniteElements',
    optional: `allowNonConverged configurationTolerance couplingType lineSearchAction lineSearchCutFactor
      lineSearchInterpolationType lineSearchMaxCuts lineSearchResidualFactor
      lineSearchStartingIteration logLevel maxAllowedResidualNorm maxNumConfigurationAttempts
      maxSubSteps maxTimeStepCuts minNormalizer minTimeStepIncreaseInterval newtonMaxIter
      newtonMinIter newtonTol nonlinearAccelerationType normType oscillationCheckDepth
      oscillationFraction oscillationScaling oscillationScalingFactor oscillationTolerance
      sequentialConvergenceCriterion subcycling timeStepCutFactor timeStepDecreaseFactor
      timeStepDecreaseIterLimit timeStepIncreaseFactor timeStepIncreaseIterLimit`,
  },
  { tags: 'HybridMimeticDiscretization', under: 'FiniteVolume', required: 'innerProductType' },
  {
    tags: 'TwoPointFluxApproximation',
    under: 'FiniteVolume',
    optional: 'areaRelTol meanPermCoefficient upwindingScheme usePEDFM',
  },
  {
    tags: 'Blueprint',
    under: 'Outputs',
    optional: 'childDirectory logLevel outputFullQuadratureData parallelThreads plotLevel',
  },
  {
    tags: 'ChomboIO',
    under: 'Outputs',
    required: 'beginCycle outputPath waitForInput',
    optional: 'childDirectory inputPath logLevel parallelThreads useChomboPressures',
  },
  { tags: 'Python Restart', under: 'Outputs', optional: 'childDirectory logLevel parallelThreads' },
  {
    tags: 'Silo',
    under: 'Outputs',
    optional: `childDirectory fieldNames logLevel onlyPlotSpecifiedFieldNames parallelThreads plotFileRoot
      plotLevel writeCellElementMesh writeEdgeMesh writeFEMFaces writeFaceElementMesh`,
  },
  {
    tags: 'TimeHistory',
    under: 'Outputs',
    required: 'sources',
    optional: 'childDirectory filename format logLevel parallelThreads',
  },
  {
    tags: 'VTK',
    under: 'Outputs',
    optional: `childDirectory fieldNames format levelNames logLevel numberOfTargetProcesses
      onlyPlotSpecifiedFieldNames outputRegionType parallelThreads plotFileRoot plotLevel
      writeFEMFaces writeFaceElementsAs3D writeGhostCells`,
  },
  { tags: 'Solvers', under: 'Problem', optional: 'gravityVector' },
  {
    tags: 'WellControls',
    under: 'CompositionalMultiphaseWell SinglePhaseWell',
    required: 'control referenceElevation type',
    optional: `enableCrossflow initialPressureCoefficient injectionStream injectionTemperature logLevel
      referenceReservoirRegion statusTableName surfacePressure surfaceTemperature targetBHP
      targetBHPTableName targetMassRate targetMassRateTableName targetPhaseName targetPhaseRate
      targetPhaseRateTableName targetTotalRate targetTotalRateTableName useSurfaceConditions`,
  },
  { tags: 'CellToCellDataCollection', under: 'Tasks', required: 'flowSolverName meshBody', optional: 'logLevel' },
  {
    tags: `CompositionalMultiphaseReservoirPoromechanicsInitialization HydrofractureInitialization
      MultiphasePoromechanicsInitialization
      SinglePhasePoromechanicsConformingFracturesInitialization
      SinglePhasePoromechanicsEmbeddedFracturesInitialization SinglePhasePoromechanicsInitialization
      SinglePhaseReservoirPoromechanicsConformingFracturesInitialization
      SinglePhaseReservoirPoromechanicsInitialization
      CompositionalMultiphaseReservoirPoromechanicsConformingFracturesInitialization
      MultiphasePoromechanicsConformingFracturesInitialization
      SinglePhasePoromechanicsConformingFracturesALMInitialization
      SinglePhaseReservoirPoromechanicsConformingFracturesALMInitialization`,
    under: 'Tasks',
    required: 'poromechanicsSolverName',
    optional: 'logLevel solidMechanicsStatisticsName',
  },
  {
    tags: 'CompositionalMultiphaseStatistics',
    under: 'Tasks',
    required: 'flowSolverName',
    optional: 'computeCFLNumbers computeRegionStatistics logLevel relpermThreshold writeCSV',
  },
  {
    tags: 'PVTDriver',
    under: 'Tasks',
    required: 'feedComposition fluid pressureControl steps temperatureControl',
    optional: `baseline logLevel output outputCompressibility outputMassDensity outputPhaseComposition
      precision`,
  },
  {
    tags: 'PackCollection',
    under: 'Tasks',
    required: 'fieldName objectPath',
    optional: 'disableCoordCollection onlyOnSetChange setNames',
  },
  {
    tags: 'ReactiveFluidDriver',
    under: 'Tasks',
    required: 'feedComposition fluid pressureControl steps temperatureControl',
    optional: 'baseline logLevel output',
  },
  { tags: 'RelpermDriver', under: 'Tasks', required: 'relperm steps', optional: 'baseline logLevel output' },
  { tags: 'SinglePhaseStatistics', under: 'Tasks', required: 'flowSolverName', optional: 'logLevel writeCSV' },
  {
    tags: 'SolidMechanicsStateReset',
    under: 'Tasks',
    required: 'solidSolverName',
    optional: 'disableInelasticity logLevel resetDisplacements',
  },
  { tags: 'SolidMechanicsStatistics', under: 'Tasks', required: 'solidSolverName', optional: 'logLevel writeCSV' },
  { tags: 'SourceFluxStatistics', under: 'Tasks', required: 'flowSolverName', optional: 'fluxNames logLevel writeCSV' },
  {
    tags: 'TriaxialDriver',
    under: 'Tasks',
    required: 'axialControl initialStress material mode radialControl steps',
    optional: 'baseline logLevel output',
  },
  {
    tags: 'CellElementRegion',
    under: 'ElementRegions',
    required: 'cellBlocks materialList',
    optional: 'coarseningRatio meshBody',
  },
  {
    tags: 'SurfaceElementRegion',
    under: 'ElementRegions',
    required: 'defaultAperture materialList',
    optional: 'faceBlock meshBody subRegionType',
  },
  { tags: 'WellElementRegion', under: 'ElementRegions', required: 'materialList', optional: 'meshBody' },
  { tags: 'ParticleRegion', under: 'ParticleRegions', required: 'materialList', optional: 'meshBody particleBlocks' },
  { tags: 'VTKHierarchicalDataSource', under: 'ExternalDataSource VTKHierarchicalDataSource', required: 'file' },
  { tags: 'Region', under: 'InternalMesh InternalWellbore VTKMesh', required: 'id pathInRepository' },
  { tags: 'Block', under: 'LinearSolverParameters', optional: 'scaling schurType shape' },
  {
    tags: 'Multiscale',
    under: 'LinearSolverParameters',
    optional: 'basisType boundarySets coarseType debugLevel droptol galerkin maxLevels separateComponents',
  },
  { tags: 'Coarsening', under: 'Multiscale', optional: 'maxCoarseDof partitionType ratio' },
  { tags: 'Graph', under: 'Coarsening', optional: 'matrixWeights method minCommonNodes preserveRegions' },
  { tags: 'Metis', under: 'Graph', optional: 'method seed ufactor' },
  { tags: 'Structured', under: 'Coarsening', optional: 'semicoarsening' },
  { tags: 'Coupled', under: 'Multiscale', optional: 'useBlockSmoother' },
  {
    tags: 'MsRSB',
    under: 'Multiscale',
    optional: 'checkFrequency maxIter numLayers relaxation supportType tolerance updateFrequency',
  },
  { tags: 'Smoother', under: 'Multiscale', optional: 'numSweeps preOrPost type' },
  { tags: 'MemoryStats', under: 'Outputs', optional: 'childDirectory logLevel writeCSV' },
];
