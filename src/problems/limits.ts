import { fail } from './failure';
import type { ProblemDetails } from './problem';

/** What no real deck comes near. docs/limits.md gives the reasons. */
export const LIMITS = {
  xmlBytes: { name: 'XML size', most: 64_000_000, unit: 'bytes' },
  elementDepth: { name: 'element depth', most: 200, unit: 'levels' },
  attributes: { name: 'element size', most: 1000, unit: 'attributes' },
  includeDepth: { name: 'include depth', most: 100, unit: 'levels' },
  totalBytes: { name: 'total size after includes', most: 64_000_000, unit: 'bytes' },
  totalNodes: {
    name: 'total size after includes',
    most: 1_500_000,
    unit: 'elements, attributes and comments',
  },
  expansionDepth: { name: 'parameter expansion', most: 100, unit: 'levels' },
  expandedValue: { name: 'parameter expansion', most: 1_000_000, unit: 'characters in one value' },
  expandedTotal: { name: 'parameter expansion', most: 16_000_000, unit: 'added characters in all' },
  manifestBytes: { name: 'manifest size', most: 128_000_000, unit: 'bytes' },
  meshItems: { name: 'mesh size', most: 200_000_000, unit: 'points or cells' },
  meshValues: { name: 'mesh size', most: 2_000_000_000, unit: 'values in one array' },
  meshAxis: { name: 'mesh size', most: 1_000_000, unit: 'points along one axis' },
  meshComponents: { name: 'mesh size', most: 10_000, unit: 'components in one array' },
  meshElements: { name: 'mesh size', most: 200_000, unit: 'tags, keywords or regions in one file' },
  meshBlocks: { name: 'mesh compression', most: 4_000_000, unit: 'blocks in one array' },
  meshTinyBlocks: {
    name: 'mesh compression',
    most: 100_000,
    unit: 'blocks of under 1 kB in one array',
  },
  meshGeometry: { name: 'mesh geometry', most: 8_000_000, unit: 'points or cells' },
  meshBlockBytes: { name: 'mesh compression', most: 256_000_000, unit: 'bytes in one block' },
  plotItems: { name: 'size of results', most: 10_000_000, unit: 'cells or nodes in one region' },
  plotValues: {
    name: 'size of results',
    most: 64_000_000,
    unit: 'values of one field in one region',
  },
  historyBytes: { name: 'size of results', most: 256_000_000, unit: 'bytes in one history' },
  historyValues: {
    name: 'size of results',
    most: 20_000_000,
    unit: 'values in one data set of a history',
  },
  csvBytes: { name: 'size of results', most: 64_000_000, unit: 'bytes in one CSV file' },
  fluidFile: { name: 'fluid file size', most: 1_000_000, unit: 'bytes' },
  zipEntries: { name: 'zip expansion', most: 100_000, unit: 'entries' },
  zipBytes: { name: 'zip expansion', most: 64_000_000_000, unit: 'bytes' },
  zipRatio: { name: 'zip expansion', most: 200, unit: "times the zip's size, once past 500 MB" },
} as const;

export type Limit = keyof typeof LIMITS;

export function describeLimit(limit: Limit): string {
  const { name, most, unit } = LIMITS[limit];
  return `the limit on ${name}, ${String(most).replace(/\B(?=(\d{3})+$)/g, ',')} ${unit}`;
}

export function enforce(limit: Limit, amount: number, where: () => ProblemDetails): void {
  if (amount > LIMITS[limit].most) fail('limit', `this is past ${describeLimit(limit)}`, where());
}
