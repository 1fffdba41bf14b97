import { namesIn } from '../text/names';
import { once } from '../text/remember';
import type { Span } from './releases';

interface FieldRow extends Span {
  names: string;
}

/** The fields that GEOS registers on a mesh. Each may also end in `_n` or `_k`, for an earlier step. */
const MESH_FIELDS: readonly FieldRow[] = [
  {
    names: `K_IC K_IC_00 K_IC_01 K_IC_02 K_IC_10 K_IC_11 K_IC_12 K_IC_20 K_IC_21 K_IC_22 OBLOperatorDerivatives
      OBLOperatorValues ReferencePosition SIFNode SIF_I SIF_II SIF_III SIFonFace acceleration acousticDensity
      acousticFreeSurfaceFaceIndicator acousticFreeSurfaceNodeIndicator acousticMassVector acousticVelocity
      aperture auxiliaryVar1PML auxiliaryVar2PML auxiliaryVar3PML auxiliaryVar4PML bcComponentConcentration
      bcGlobalCompFraction bcPressure bcTemperature bottomSurfaceFaceIndicator bottomSurfaceNodeIndicator
      bulkDensity cellBasedFlux childIndex coeffField compAmount compPerforationRate componentCFLNumber
      componentConcentration componentDensity componentOutflux connectionRate contactForce couplingVectorx
      couplingVectory couplingVectorz dGlobalCompFraction_dGlobalCompDensity dPerforationRate_dPres
      dPhaseMobility dPhaseVolumeFraction dTraction_dJump dTraction_dPressure dampingVector dampingVector_p
      dampingVector_pq dampingVector_q dampingVector_qp dampingVectorx dampingVectory dampingVectorz
      degreeFromCrack degreeFromCrackTip delta deltaDisplacementJump deltaPressure deltaTraction deltaVolume
      density displacementJump displacementx displacementx_nm1 displacementx_np1 displacementy displacementy_nm1
      displacementy_np1 displacementz displacementz_nm1 displacementz_np1 divpsix divpsiy divpsiz
      domainBoundaryIndicator elasticDensity elasticFreeSurfaceFaceIndicator elasticFreeSurfaceNodeIndicator
      elasticMassVector elasticQualityFactorP elasticQualityFactorS elasticVelocityVp elasticVelocityVs
      elementAperture elementArea elementCenter elementStabConstant elementVolume energy epsilon externalForce f
      faceArea faceCenter faceGlobalCompFraction faceNormal facePressure faceTemperature fractureState gamma
      ghostRank globalCompDensity globalCompDensityScalingFactor globalCompFraction gravityCoefficient
      hydraulicAperture incrementalBubbleDisplacement incrementalDisplacement initialPressure
      initialProjectedNormalTraction initialProjectedShearTraction initialTemperature isBad isExternal
      isFaceSeparable isProppantBoundary isProppantMobile iterativePenalty lambda lateralSurfaceFaceIndicator
      lateralSurfaceNodeIndicator localToGlobalMap location logDenom macroElementIndex mass massCreated
      mimGravityCoefficient mobility mu netToGross normalVector oldDisplacementJump oldFractureState
      parentEdgeIndex parentIndex partialGradient particleDamageGradient particleDeformationGradient
      particleDensity particleFDot particleInitialRVectors particleInitialVolume particleMass particleOverlap
      particleReferencePosition particleSphF particleStress particleSurfaceFlag particleVelocityGradient
      perforationRate permeabilityTransMultiplier phaseCFLNumber phaseMobility phaseOutflux phaseVolumeFraction
      pressure pressureGradient pressureScalingFactor pressure_nm1 pressure_np1 pressure_p pressure_p_nm1
      pressure_p_np1 pressure_q pressure_q_nm1 pressure_q_np1 primaryCandidateFace projectedNormalTraction
      projectedShearTraction proppantConcentration proppantExcessPackVolume proppantLiftFlux
      proppantPackVolumeFraction radius referencePoreVolume referencePorosity referencePosition32
      referenceRockVolume reservoirElementIndex reservoirElementRegion reservoirElementSubregion rhs rhsx rhsy
      rhsz rockKineticRateFactor rockThermalConductivity rockVolumetricHeatCapacity rotationMatrix ruptureRate
      ruptureState ruptureTime seismicityRate slip stiffnessVector stiffnessVectorAx stiffnessVectorAy
      stiffnessVectorAz stiffnessVector_p stiffnessVector_q stiffnessVectorx stiffnessVectory stiffnessVectorz
      strain stresstensorxx stresstensorxy stresstensorxz stresstensoryy stresstensoryz stresstensorzz
      tangentVector1 tangentVector2 temperature temperatureScalingFactor totalBubbleDisplacement
      totalDisplacement totalMassDensity traction uhatTilde velocity velocityTilde velocity_x velocity_y
      velocity_z wellElementIndex wellElementMixtureConnectionRate wellSkinFactor wellTransmissibility`,
  },
  {
    until: '2024-10',
    names: `freeSurfaceFaceIndicator freeSurfaceNodeIndicator massVector mediumDensity mediumVelocity mediumVelocityVp
      mediumVelocityVs minimumHydraulicAperture`,
  },
  {
    until: '2025-07',
    names: `dCompPerforationRate_dComp dCompPerforationRate_dPres dMobility_dPressure dMobility_dTemperature
      dTotalMassDensity_dComp dTotalMassDensity_dPressure pressureDoubleDerivative wellTemperature`,
  },
  {
    since: '2025-07',
    names: `acousticQualityFactor backgroundNormalStress backgroundShearStress bcPhaseVolumeFraction dCompPerforationRate
      dEnergy dEnergyPerforationFlux dMass dMobility dTotalMassDensity deltaSlip divpsi divpsi_p divpsi_q
      energyPerforationFlux error fractureCreationTime globalCompFractionScalingFactor normalTraction
      partialGradient2 phaseMass phi plasticStrain pressureForward reservoirElementGlobalIndex
      rungeKuttaStageRates shearTraction slipRate slipVelocity stateVariable stiffnessVectorA stiffnessVectorA_p
      stiffnessVectorA_q tangentialTraction targetIncrementalJump theta`,
  },
  {
    since: '2026-01',
    names: `bcLogPrimarySpeciesConcentration dMobility_dLogPrimaryConc damage logPrimarySpeciesConcentration
      totalPrimarySpeciesAmount`,
  },
  { since: '2025-12', names: 'averageStrain averagePlasticStrain averageStress' },
  { since: '2026-07', names: 'wellElementConnectionRate' },
];

/** Fields that GEOS numbers as it runs, such as `modeShape7`. */
export const NUMBERED_FIELD = /^modeShape\d+$/;

/** The fields of materials, which a deck names as `material_field`. */
const MATERIAL_FIELDS: readonly FieldRow[] = [
  {
    names: `FluidDensity FluidViscosity averageMeanEffectiveStressIncrement averageMeanTotalStressIncrement biotCoefficient
      bulkModulus c11 c12 c13 c22 c23 c33 c44 c55 c66 cohesion collisionFactor componentDensity cslSlope
      dCollisionFactor_dProppantConcentration dCompDens_dCompConc dCompDens_dPres dDens_dCompConc
      dDens_dProppantConc dDensity_dPressure dDensity_dTemperature dDiffusivity_dTemperature
      dEffectiveConductivity_dPhaseVolFraction dEffectiveConductivity_dPorosity dEffectiveConductivity_dT
      dEnthalpy_dPressure dEnthalpy_dTemperature dFluidDens_dCompConc dFluidDens_dPres dFluidVisc_dCompConc
      dFluidVisc_dPres dInternalEnergy_dPressure dInternalEnergy_dTemperature dPerm_dAperture dPerm_dDispJump
      dPerm_dPorosity dPerm_dPressure dPerm_dTraction dPhaseCapPressure_dPhaseVolFraction dPhaseCompFraction
      dPhaseDensity dPhaseEnthalpy dPhaseFraction dPhaseInternalEnergy dPhaseMassDensity
      dPhaseRelPerm_dPhaseVolFraction dPhaseViscosity dPorosity_dPressure dPorosity_dTemperature
      dSettlingFactor_dComponentConcentration dSettlingFactor_dPressure dSettlingFactor_dProppantConcentration
      dTotalDensity dVisc_dCompConc dVisc_dProppantConc dViscosity_dPressure dViscosity_dTemperature damage
      density diffusivity dilation dilationRatio dispersivity effectiveConductivity elasticSlip enthalpy
      extDrivingForce friction grainBulkModulus hardening initialFriction initialPorosity internalEnergy
      jFuncMultiplier jacobian kValues kineticReactionRates lengthScale meanEffectiveStressIncrement
      meanTotalStressIncrement oldCohesion oldPreConsolidationPressure oldStateVariable oldStress permeability
      permeabilityMultiplier phaseCapPressure phaseCompFraction phaseDensity phaseDiffusivityMultiplier
      phaseEnthalpy phaseFraction phaseInternalEnergy phaseMassDensity phaseMaxHistoricalVolFraction
      phaseMinHistoricalVolFraction phaseRelPerm phaseTrappedVolFraction phaseViscosity poissonRatio porosity
      preConsolidationPressure pressure pressureIntercept primarySpeciesConcentration
      primarySpeciesTotalConcentration proppantPackPermeability recompressionIndex referencePermeability
      referencePorosity residualFriction rockThermalConductivity secondarySpeciesConcentration settlingFactor
      shapeParameter shearModulus solidBulkModulus solidShearModulus state stateVariable strainEnergyDensity
      stress thermalExpansionCoefficient totalDensity virginCompressionIndex viscosity yieldStress youngModulus`,
  },
  {
    since: '2025-07',
    names: `Dc a b compressiveStrength criticalFractureEnergy dDensity dEnthalpy dFluidDensity dInternalEnergy dViscosity
      damageGrad deltaCoefficient frictionCoefficient newDamage oldDamage referenceFrictionCoefficient
      referenceVelocity tensileStrength volumetricStrain`,
  },
  { since: '2026-01', names: `cumulativeSlip primarySpeciesAggregateConcentration` },
];

const namesOf = (rows: readonly FieldRow[]): Set<string> =>
  new Set(rows.flatMap(({ names }) => namesIn(names)));

/** Those of any known release. */
export const meshFields = once(() => namesOf(MESH_FIELDS));
export const materialFields = once(() => namesOf(MATERIAL_FIELDS));
