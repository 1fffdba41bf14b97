import type { Holds } from './releases';
import { COMPOSITIONAL_FLOW, OIL_FLUIDS, WAVE_SOLVERS } from './tags';

/** Attributes that GEOS cannot do without, though its schema calls them optional. */
export interface AttributeNeed {
  tags: readonly string[];
  /** The row holds only if this attribute is given; with `=`, only for that value; with `#`, for a list of that length. */
  given?: string;
  /** The row holds only in a deck that has one of these solvers. */
  beside?: readonly string[];
  /** Each entry is an attribute, or several with `|` between them of which one will do. */
  needs: string;
  holds?: Holds;
}

// prettier-ignore
export const ATTRIBUTE_NEEDS: readonly AttributeNeed[] = [
  { tags: ['HydrostaticEquilibrium'], beside: COMPOSITIONAL_FLOW,
    needs: 'temperatureVsElevationTableName componentFractionVsElevationTableNames componentNames initialPhaseName|phaseContacts' },
  { tags: ['Aquifer'], beside: COMPOSITIONAL_FLOW, needs: 'aquiferWaterPhaseComponentFraction aquiferWaterPhaseComponentNames' },
  { tags: ['TableRelativePermeability'], given: 'phaseNames#2', needs: 'wettingNonWettingRelPermTableNames' },
  { tags: ['TableRelativePermeability'], given: 'phaseNames#3', needs: 'wettingIntermediateRelPermTableNames nonWettingIntermediateRelPermTableNames' },
  { tags: ['TableCapillaryPressure'], given: 'phaseNames#2', needs: 'wettingNonWettingCapPressureTableName' },
  { tags: ['TableCapillaryPressure'], given: 'phaseNames#3', needs: 'wettingIntermediateCapPressureTableName nonWettingIntermediateCapPressureTableName' },
  { tags: ['TableRelativePermeabilityHysteresis'], needs: 'imbibitionWettingRelPermTableName|imbibitionNonWettingRelPermTableName' },
  { tags: ['TableRelativePermeabilityHysteresis'], given: 'phaseNames#2', needs: 'drainageWettingNonWettingRelPermTableNames' },
  { tags: OIL_FLUIDS, needs: 'tableFiles|hydrocarbonViscosityTableNames' },
  { tags: OIL_FLUIDS, given: 'hydrocarbonViscosityTableNames', needs: 'hydrocarbonFormationVolFactorTableNames' },
  { tags: WAVE_SOLVERS, given: 'sourceCoordinates', needs: 'timeSourceFrequency|sourceWaveletTableNames' },
];
