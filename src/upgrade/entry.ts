import { type Dated, describeDate } from '../geos/releases';
import type { Vocabulary } from '../geos/vocabulary';

/** Whether a schema is of a GEOS from after a change. Undefined if it does not show that. */
export type Sign = (schema: Vocabulary) => boolean | undefined;

/** A moment in GEOS's history. Its sign counts before its date. */
export interface Moment extends Dated {
  sign?: Sign;
}

/** What every entry of the history has. */
export interface Entry extends Moment {
  /** For its tests. */
  id: string;
  /** The pull request, or the commit or schema that shows the change. */
  source: string;
  /** `run` if `npm run test:geos` proves it on a GEOS from before it and one from after it. */
  proof: 'run' | 'read';
}

export function describeChange(change: Entry): string {
  const date = describeDate(change);
  return change.source.startsWith('PR') ? `${date}, ${change.source}` : date;
}
