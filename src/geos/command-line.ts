/** GEOS's options that take a value, by their short and long names. `-s` is left out, as it may also stand alone.
 * GEOS's help spells `--x-partitions`, which GEOS refuses. */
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
  { short: 'e', long: 'errorsOutput' },
  { long: 'pause-for' },
];

/** The first line of what GEOS prints of its version. Those of its libraries follow, each after a dash. */
export const VERSION_LINE = /\bGEOSX? version\b.*/;
export const LIBRARY_LINE = /^(?:\S+: ?|\[[\d,]+\]\S*)? +- .+/;

/** GEOS's options that stand alone. */
export const SWITCHES: readonly string[] = [
  '-b',
  '--use-nonblocking',
  '--suppress-pinned',
  '--trace-data-migration',
  '-v',
  '--validate-input',
];

/** The script that expands a deck with preprocess_xml, and then starts GEOS. */
export const PREPROCESSING_WRAPPER = 'geosx_preprocessed';
