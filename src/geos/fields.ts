/** The fields that GEOS of 2024 registers on a mesh. Each may also end in `_n` or `_k`, for an earlier step. */
export const MESH_FIELDS = `K_IC K_IC_00 K_IC_01 K_IC_02 K_IC_10 K_IC_11 K_IC_12 K_IC_20 K_IC_21 K_IC_22 OBLOperatorDerivatives
    OBLOperatorValues ReferencePosition SIFNode SIF_I SIF_II SIF_III SIFonFace acceleration acousticDensity
    acousticFreeSurfaceFaceIndicator acousticFreeSurfaceNodeIndicator acousticMassVector acousticVelocity aperture
    auxiliaryVar1PML auxiliaryVar2PML auxiliaryVar3PML auxiliaryVar4PML bcComponentConcentration
    bcGlobalCompFraction bcPressure bcTemperature bottomSurfaceFaceIndicator bottomSurfaceNodeIndicator
    bulkDensity cellBasedFlux childIndex coeffField compAmount compPerforationRate componentCFLNumber
    componentConcentration componentDensity componentOutflux connectionRate contactForce couplingVectorx
    couplingVectory couplingVectorz dampingVector dampingVector_p dampingVector_pq dampingVector_q
    dampingVector_qp dampingVectorx dampingVectory dampingVectorz degreeFromCrack degreeFromCrackTip delta
    deltaDisplacementJump deltaPressure deltaTraction deltaVolume density displacementJump displacementx
    displacementx_nm1 displacementx_np1 displacementy displacementy_nm1 displacementy_np1 displacementz
    displacementz_nm1 displacementz_np1 divpsix divpsiy divpsiz elasticDensity elasticFreeSurfaceFaceIndicator
    elasticFreeSurfaceNodeIndicator elasticMassVector elasticQualityFactorP elasticQualityFactorS
    elasticVelocityVp elasticVelocityVs elementAperture elementArea elementCenter elementStabConstant
    elementVolume energy epsilon externalForce f faceArea faceCenter faceGlobalCompFraction faceNormal
    facePressure faceTemperature fractureState gamma ghostRank globalCompDensity globalCompDensityScalingFactor
    globalCompFraction gravityCoefficient hydraulicAperture incrementalBubbleDisplacement incrementalDisplacement
    initialPressure initialProjectedNormalTraction initialProjectedShearTraction initialTemperature isBad
    isExternal isFaceSeparable isProppantBoundary isProppantMobile iterativePenalty lambda
    lateralSurfaceFaceIndicator lateralSurfaceNodeIndicator localToGlobalMap location logDenom macroElementIndex
    mass massCreated mimGravityCoefficient mobility mu netToGross normalVector oldDisplacementJump
    oldFractureState parentEdgeIndex parentIndex partialGradient particleDamageGradient
    particleDeformationGradient particleDensity particleFDot particleInitialRVectors particleInitialVolume
    particleMass particleOverlap particleReferencePosition particleSphF particleStress particleSurfaceFlag
    particleVelocityGradient perforationRate permeabilityTransMultiplier phaseCFLNumber phaseMobility phaseOutflux
    phaseVolumeFraction pressure pressureDoubleDerivative pressureGradient pressureScalingFactor pressure_nm1
    pressure_np1 pressure_p pressure_p_nm1 pressure_p_np1 pressure_q pressure_q_nm1 pressure_q_np1
    primaryCandidateFace projectedNormalTraction projectedShearTraction proppantConcentration
    proppantExcessPackVolume proppantLiftFlux proppantPackVolumeFraction referencePoreVolume referencePorosity
    referencePosition32 referenceRockVolume reservoirElementIndex reservoirElementRegion reservoirElementSubregion
    rhs rhsx rhsy rhsz rockKineticRateFactor rockThermalConductivity rockVolumetricHeatCapacity rotationMatrix
    ruptureRate ruptureState ruptureTime seismicityRate slip stiffnessVector stiffnessVectorAx stiffnessVectorAy
    stiffnessVectorAz stiffnessVector_p stiffnessVector_q stiffnessVectorx stiffnessVectory stiffnessVectorz
    strain stresstensorxx stresstensorxy stresstensorxz stresstensoryy stresstensoryz stresstensorzz
    tangentVector1 tangentVector2 temperature temperatureScalingFactor totalBubbleDisplacement totalDisplacement
    totalMassDensity traction uhatTilde velocity velocityTilde velocity_x velocity_y velocity_z wellElementIndex
    wellElementMixtureConnectionRate wellSkinFactor wellTemperature wellTransmissibility`;

/** The fields of materials, which a deck names as `material_field`. */
export const MATERIAL_FIELDS = `FluidDensity FluidViscosity averageMeanTotalStressIncrement biotCoefficient bulkModulus c11 c13 c33 c44 c66
    cohesion collisionFactor componentDensity damage density diffusivity dilation dispersivity
    effectiveConductivity enthalpy friction grainBulkModulus hardening initialPorosity internalEnergy
    jFuncMultiplier kValues kineticReactionRates meanTotalStressIncrement oldStress permeability
    permeabilityMultiplier phaseCapPressure phaseCompFraction phaseDensity phaseDiffusivityMultiplier
    phaseEnthalpy phaseFraction phaseInternalEnergy phaseMassDensity phaseMaxHistoricalVolFraction
    phaseMinHistoricalVolFraction phaseRelPerm phaseTrappedVolFraction phaseViscosity poissonRatio porosity
    preConsolidationPressure pressure primarySpeciesConcentration primarySpeciesTotalConcentration
    proppantPackPermeability referencePorosity rockThermalConductivity secondarySpeciesConcentration
    settlingFactor shearModulus state stress thermalExpansionCoefficient totalDensity viscosity youngModulus`;
