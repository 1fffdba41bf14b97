import type { ReadOptions } from '../deck/options';

export interface DiffOptions extends ReadOptions {
  /** Numbers are equal when |b − a| ≤ atol·(1 + max|a|) or |b − a| ≤ rtol·|a|. Both are 0 by default. */
  rtol?: number;
  atol?: number;
  /** XPath expressions for elements and attributes to leave out. */
  ignore?: string[];
  /** Give changed tables a `picture`, which the HTML format draws. It takes one more reading of each. */
  pictures?: boolean;
}
