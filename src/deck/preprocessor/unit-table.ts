// The preprocessor's own factors, not the true ones: results must not move.

const PREFIXES: [long: string, short: string, factor: number][] = [
  ['giga', 'G', 1e9],
  ['mega', 'M', 1e6],
  ['kilo', 'k', 1e3],
  ['hecto', 'H', 1e2],
  ['deca', 'D', 1e1],
  ['', '', 1],
  ['deci', 'd', 1e-1],
  ['centi', 'c', 1e-2],
  ['milli', 'm', 1e-3],
  ['micro', 'mu', 1e-6],
  ['nano', 'n', 1e-9],
];

const FEET_PER_METRE = 3.281;
const POUND = 0.453592;

const PREFIXED_UNITS: Record<string, number> = {
  'gram grams g': 1e-3,
  'meter meters m': 1,
  'second seconds s': 1,
  'minute minutes min': 60,
  'hour hours hr hrs': 3600,
  'day dy d': 86400,
  'year years yr': 86400 * 365.25,
  'pascal Pa newton N joule J watt W': 1,
  'pound pounds lb lbs': POUND,
  'poundforce lbf': POUND * 9.81,
  'stone st': 6.35029,
  'ton tons': 907.185,
  'foot feet ft': 1 / FEET_PER_METRE,
  'yard yards yd': 3 / FEET_PER_METRE,
  'rod rods rd': 16.5 / FEET_PER_METRE,
  'mile miles mi': 5280 / FEET_PER_METRE,
  'acre acres': 4046.86,
  'gallon gallons gal': 0.00378541,
  psi: 6894.76,
  psf: 1853.184,
  'dyne dynes': 1e-5,
  'bar bars': 1e5,
  'atmosphere atmospheres atm': 101325,
  'poise P': 0.1,
  'barrel barrels bbl': 0.1589873,
  'horsepower horsepowers hp': 745.7,
};

let factors: Map<string, number> | undefined;

/** Every unit name, with and without a prefix, and its size in SI units. */
export function unitFactors(): ReadonlyMap<string, number> {
  if (factors) return factors;
  factors = new Map(['inch', 'inches', 'in'].map((name) => [name, 1 / (FEET_PER_METRE * 12)]));
  for (const [names, size] of Object.entries(PREFIXED_UNITS)) {
    for (const name of names.split(' ')) {
      for (const [long, short, scale] of PREFIXES) {
        factors.set(long + name, scale * size).set(short + name, scale * size);
      }
    }
  }
  return factors;
}

/** Spellings for which the preprocessor's result is not what the author can have meant. */
export const UNIT_TRAPS: [pattern: RegExp, trap: string][] = [
  [/psf/, 'it takes a psf for 1853.184 Pa, where the true value is 47.88'],
  [/(?<![a-zA-Z])md(?![a-zA-Z])/, 'it takes md for a milliday, not a millidarcy'],
  [
    /[a-zA-Z][\d.]|[\d.][a-zA-Z]/,
    "it joins the digits to the unit's factor; write a power as m**2",
  ],
];
