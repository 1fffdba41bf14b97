import type { ReadOptions } from '../deck/options';
import type { Progress } from '../files/source';

/** How to shape a bundle. */
export interface BundleOptions extends ReadOptions {
  /** `inline`, the default, puts short 1-D tables in the deck and copies the rest. `link` copies nothing. `embed` puts all in the deck. */
  data?: 'inline' | 'copy' | 'link' | 'embed';
  /** `flat`, the default, merges the deck into one file. `tree` keeps the files as they were. */
  layout?: 'flat' | 'tree';
  /** Write the normal form instead of the author's layout. */
  canonical?: boolean;
  stripComments?: boolean;
  /** Edit the deck for the GEOS of `schema`, or with none for the newest known release. */
  upgrade?: boolean;
  /** The month of the GEOS that the deck last ran on, such as `2023-09`. It implies `upgrade`. */
  upgradeFrom?: string;
  /** Values for attributes of the merged deck, each by a path as `diff` prints it, or by an XPath. */
  set?: Record<string, string | number>;
  /** Attributes and objects to remove, named as for `set`. They go first. */
  unset?: string[];
  /** With `upgrade`: the rules and codes whose findings are to pass. */
  allow?: string[];
  /** Make warnings fatal. */
  strict?: boolean;
  onProgress?: (progress: Progress) => void;
}
