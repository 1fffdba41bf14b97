// The whole library. All that is exported here is kept working in every later release.

export { archive, type ArchiveOptions, type ArchiveResult } from './jobs/archive';
export { flattenEach } from './jobs/flatten-each';
export {
  flatten,
  flattenToXml,
  type FlattenOptions,
  type FlattenResult,
  type FlattenToXmlResult,
} from './jobs/flatten';
export type { Manifest } from './bundle/manifest';
export type { BundleOptions } from './bundle/options';
export { pack, type PackOptions, type PackResult } from './jobs/pack';
export { packEach, type PackEachResult } from './jobs/pack-each';
export { verify, type VerifyOptions, type VerifyResult } from './jobs/verify';
export { check, checkEach, type CheckOptions, type CheckResult } from './jobs/check';
export type { ReadOptions } from './deck/options';
export type { Change } from './diff/change';
export type { DiffOptions } from './diff/options';
export { diff, type DiffResult } from './jobs/diff';
export { diffEach, type DiffEachResult } from './jobs/diff-each';
export { diffMany, type DiffManyResult } from './jobs/diff-many';
export type { EachResult } from './jobs/common/job';
export { formatDiff } from './jobs/format-diff';
export type { Progress } from './files/source';
export type { ProblemCode } from './problems/codes';
export { formatProblem } from './problems/format';
export type { Problem } from './problems/problem';
export { query, type QueryResult } from './jobs/query';

export { load, type LoadResult } from './jobs/load';

export { bisect, type BisectResult } from './jobs/bisect';
export { reduce, type ReduceOptions, type ReduceResult } from './jobs/reduce';
export type { SearchOptions } from './trials/trials';

export { diffResults, type DiffResultsResult } from './jobs/diff-results';

export { formatAccount, show, type ShowOptions, type ShowResult } from './jobs/show';
