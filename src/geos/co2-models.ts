// The lines of the CO2 fluids' parameter files, which GEOS read until August 2026.

export interface Co2Model {
  keyword: string;
  name: string;
  /** The fluids that need it. */
  of: RegExp;
  /** How many numbers follow at least. */
  numbers: number;
  /** Its first six are the start, end and step of pressure, and then of temperature. */
  hasGrid?: boolean;
}

export const CO2_MODELS: readonly Co2Model[] = [
  { keyword: 'DensityFun', name: 'SpanWagnerCO2Density', of: /^CO2Brine/, numbers: 6, hasGrid: true },
  { keyword: 'ViscosityFun', name: 'FenghourCO2Viscosity', of: /^CO2Brine/, numbers: 6, hasGrid: true },
  { keyword: 'EnthalpyFun', name: 'CO2Enthalpy', of: /^CO2Brine.*Thermal/, numbers: 6, hasGrid: true },
  { keyword: 'DensityFun', name: 'PhillipsBrineDensity', of: /^CO2BrinePhillips/, numbers: 7, hasGrid: true },
  { keyword: 'ViscosityFun', name: 'PhillipsBrineViscosity', of: /^CO2BrinePhillips/, numbers: 1 },
  { keyword: 'DensityFun', name: 'EzrokhiBrineDensity', of: /^CO2BrineEzrokhi/, numbers: 3 },
  { keyword: 'ViscosityFun', name: 'EzrokhiBrineViscosity', of: /^CO2BrineEzrokhi/, numbers: 3 },
  { keyword: 'EnthalpyFun', name: 'BrineEnthalpy', of: /^CO2Brine.*Thermal/, numbers: 7, hasGrid: true },
  { keyword: 'FlashModel', name: 'CO2Solubility', of: /^CO2Brine/, numbers: 7, hasGrid: true },
];

/** In K. The upper end was 350 °C before 2025. */
export const CO2_TEMPERATURES = { lowest: 283.15, highest: 473.15, highestBefore2025: 623.15 };

export const CO2_FILE_ATTRIBUTES: readonly string[] = ['phasePVTParaFiles', 'flashModelParaFile'];
