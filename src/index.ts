// The whole library. All that is exported here is kept working in every later release.

export { archive, type ArchiveOptions, type ArchiveResult } from './bundle/archive';
export { flattenEach, type EachResult } from './bundle/each';
export {
  flatten,
  flattenToXml,
  type FlattenOptions,
  type FlattenResult,
  type FlattenToXmlResult,
} from './bundle/flatten';
export type { Manifest } from './bundle/manifest';
export type { BundleOptions } from './bundle/options';
export { pack, type PackOptions, type PackResult } from './bundle/pack';
export { verify, type VerifyOptions, type VerifyResult } from './bundle/verify';
export { check, checkEach, type CheckOptions, type CheckResult } from './check/check';
export type { ReadOptions } from './deck/options';
export type { Change } from './diff/change';
export { diff, type DiffOptions, type DiffResult } from './diff/diff';
export { formatDiff } from './diff/formats/format';
export type { Progress } from './files/source';
export type { ProblemCode } from './problems/codes';
export { formatProblem } from './problems/format';
export type { Problem } from './problems/problem';
export { query, type QueryResult } from './query/query';
