import { count } from '../../text/words';
import type { ResultFile } from '../files';
import { Ledger, ROUND_OFF } from '../ledger';
import {
  allItems,
  distanceBetween,
  matchByPosition,
  type Matching,
  type Placed,
  slackFor,
} from '../matching';
import type { Pairs } from '../values';
import { historiesIn, type History, type HistoryRow } from './history';

/** Only their values can tell apart items at one position, since a history has no cells. */
function matchRows(a: HistoryRow, b: HistoryRow, components: number): Matching | undefined {
  if (!a.positions || !b.positions) return undefined;
  const placed = (positions: Float64Array): Placed => ({
    positions,
    items: allItems(positions.length / 3),
  });
  return matchByPosition(
    placed(a.positions),
    placed(b.positions),
    slackFor(a.positions, false),
    (inA, inB) => distanceBetween(a.values, inA, b.values, inB, components),
  );
}

async function compareHistory(
  file: string,
  field: string,
  a: History,
  b: History,
  ledger: Ledger,
): Promise<void> {
  const { components } = a;
  if (components !== b.components) {
    return ledger.lacks({
      kind: 'shape',
      file,
      message: `${field} has ${count(components, 'component')} in A and ${b.components} in B`,
    });
  }
  let last: { a?: Float64Array; b?: Float64Array; matching?: Matching } = {};
  for (const [inA, inB] of ledger.sharedTimes(file, a.rows(), b.rows(), field)) {
    const { time, positions } = inA;
    if (last.a !== positions || last.b !== inB.positions || last.matching?.hadTies) {
      last = { a: positions, b: inB.positions, matching: matchRows(inA, inB, components) };
    }
    const pairs: Pairs = last.matching ?? { length: a.width === b.width ? a.width : 0 };
    if (last.matching?.hadTies) {
      ledger.notes.add(
        `in ${file}, values of ${field} that share a position are paired with the nearest value`,
      );
    }
    if (pairs.length < Math.max(a.width, b.width)) {
      ledger.lacks(
        {
          kind: 'mesh',
          file,
          message: `${field} has ${count(a.width, 'place')} in A and ${b.width} in B, of which ${pairs.length} match`,
        },
        time,
      );
    }
    await ledger.compare({
      file,
      field,
      on: 'history',
      time,
      components,
      pairs,
      a: inA.values,
      b: inB.values,
      roundOff: a.isSingle || b.isSingle ? ROUND_OFF.single : ROUND_OFF.double,
      isWhole: a.isWhole && b.isWhole,
      positions: positions && (() => Promise.resolve(positions)),
    });
  }
}

export async function compareHistories(
  file: string,
  a: ResultFile,
  b: ResultFile,
  ledger: Ledger,
): Promise<void> {
  const inA = await historiesIn(a);
  const inB = await historiesIn(b);
  for (const name of ledger.sharedFields(file, inA.keys(), inB.keys())) {
    const [field = ''] = name.split(' ');
    if (!ledger.skips(file, field)) {
      await compareHistory(file, name, inA.get(name) as History, inB.get(name) as History, ledger);
    }
  }
}
