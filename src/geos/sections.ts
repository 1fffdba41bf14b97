// What is known of GEOS's vocabulary. docs/merge-rules.md says where it comes from.

export const ROOT_TAG = 'Problem';

/** The sections that GEOS reads, in the order of the canonical form. */
export const SECTIONS: readonly string[] = [
  'Solvers',
  'Mesh',
  'Geometry',
  'Events',
  'NumericalMethods',
  'ElementRegions',
  'ParticleRegions',
  'Constitutive',
  'FieldSpecifications',
  'Functions',
  'Outputs',
  'Tasks',
  'ExternalDataSource',
];

export const FIRST_BLOCK_ONLY: ReadonlySet<string> = new Set([
  'Constitutive',
  'ElementRegions',
  'ParticleRegions',
]);

/** Sections that only other tools read. */
export const TOOL_SECTIONS: ReadonlySet<string> = new Set(['Parameters', 'Benchmarks']);

/** For editors and validators; GEOS passes over them. */
export const METADATA_ATTRIBUTES: ReadonlySet<string> = new Set([
  'xmlns:xsi',
  'xsi:noNamespaceSchemaLocation',
]);

/** GEOS has no XInclude, under any prefix. */
export function isXInclude(tag: string): boolean {
  return tag.endsWith(':include');
}

/** Where an installation keeps its schema, from the folder of `geosx`. */
export const INSTALLED_SCHEMA = '../share/geosx/schema/schema.xsd';
