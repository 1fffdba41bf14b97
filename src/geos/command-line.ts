/** GEOS's options that take a value, by their short and long names. `-s` is left out, as it may also stand alone. */
export const VALUE_OPTIONS: readonly { short?: string; long: string }[] = [
  { short: 'i', long: 'input' },
  { short: 'o', long: 'output' },
  { short: 'r', long: 'restart' },
  { short: 'n', long: 'name' },
  { short: 'x', long: 'xpartitions' },
  { short: 'y', long: 'ypartitions' },
  { short: 'z', long: 'zpartitions' },
  { short: 't', long: 'timers' },
  { short: 'm', long: 'memory-usage' },
  { long: 'pause-for' },
];

/** The first line of what GEOS prints of its version. Those of its libraries follow, each after a dash. */
export const VERSION_LINE = /\bGEOSX? version\b.*/;
export const LIBRARY_LINE = /^(?:\S+: ?|\[[\d,]+\]\S*)? +- .+/;
