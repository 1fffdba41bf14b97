import type { Schema } from '../deck/schema/schema';
import type { Problem } from '../problems/problem';
import type { FileContext } from './files';
import type { Tolerance } from './tally';

export interface Context extends Tolerance, FileContext {
  /** GEOS paths of elements and attributes. */
  ignored: ReadonlySet<string>;
  schema?: Schema;
  pictures: boolean;
  problems: Problem[];
}
