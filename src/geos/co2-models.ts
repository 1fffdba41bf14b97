import { namesIn } from '../text/names';
import { CO2_FLUIDS } from './tags';

// The lines of the CO2 fluids' parameter files, which GEOS read until August 2026.

export interface Co2Model {
  keyword: string;
  name: string;
  /** The fluids that need it. */
  of: readonly string[];
  /** How many numbers follow at least. */
  numbers: number;
  /** Its first six are the start, end and step of pressure, and then of temperature. */
  hasGrid?: boolean;
  /** Which of the numbers is the salinity, counted from 0. */
  salinityAt?: number;
}

const THERMAL = ['CO2BrinePhillipsThermalFluid', 'CO2BrineEzrokhiThermalFluid'];
const PHILLIPS = ['CO2BrinePhillipsFluid', 'CO2BrinePhillipsThermalFluid'];
const EZROKHI = ['CO2BrineEzrokhiFluid', 'CO2BrineEzrokhiThermalFluid'];

export const CO2_MODELS: readonly Co2Model[] = [
  {
    keyword: 'DensityFun',
    name: 'SpanWagnerCO2Density',
    of: CO2_FLUIDS,
    numbers: 6,
    hasGrid: true,
  },
  {
    keyword: 'ViscosityFun',
    name: 'FenghourCO2Viscosity',
    of: CO2_FLUIDS,
    numbers: 6,
    hasGrid: true,
  },
  { keyword: 'EnthalpyFun', name: 'CO2Enthalpy', of: THERMAL, numbers: 6, hasGrid: true },
  {
    keyword: 'DensityFun',
    name: 'PhillipsBrineDensity',
    of: PHILLIPS,
    numbers: 7,
    salinityAt: 6,
    hasGrid: true,
  },
  {
    keyword: 'ViscosityFun',
    name: 'PhillipsBrineViscosity',
    of: PHILLIPS,
    numbers: 1,
    salinityAt: 0,
  },
  { keyword: 'DensityFun', name: 'EzrokhiBrineDensity', of: EZROKHI, numbers: 3 },
  { keyword: 'ViscosityFun', name: 'EzrokhiBrineViscosity', of: EZROKHI, numbers: 3 },
  {
    keyword: 'EnthalpyFun',
    name: 'BrineEnthalpy',
    of: THERMAL,
    numbers: 7,
    salinityAt: 6,
    hasGrid: true,
  },
  {
    keyword: 'FlashModel',
    name: 'CO2Solubility',
    of: CO2_FLUIDS,
    numbers: 7,
    salinityAt: 6,
    hasGrid: true,
  },
];

/** In K. The upper end was 350 °C before 2025. */
export const CO2_TEMPERATURES = { lowest: 283.15, highest: 473.15, highestBefore2025: 623.15 };

export const CO2_FILE_ATTRIBUTES: readonly string[] = ['phasePVTParaFiles', 'flashModelParaFile'];

/** The words by which a CO2 fluid tells its two phases apart, and its two components. */
export const CO2_NAMES: Readonly<Record<string, readonly string[]>> = {
  phaseNames: namesIn('gas water CO2 co2 Gas Water liquid Liquid'),
  componentNames: namesIn('co2 water CO2 Water'),
};
