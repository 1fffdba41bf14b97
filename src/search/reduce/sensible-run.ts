// A run with no initial state, or with one step of a million years, fails in the time loop whatever else it holds.

import { sectionOf } from '../../deck/node';
import { isInitialCondition } from '../../geos/objects';
import { namesIn } from '../../text/names';
import { type Item, itemsBelow } from '../../trials/item';
import { Mentions } from '../mentions';

/** These say when and how much, and a default in their place makes another run. */
const KEPT_ATTRIBUTES = new Set(
  namesIn(`minTime maxTime maxCycle target forceDt maxEventDt initialDt beginTime endTime timeFrequency cycleFrequency
targetTime targetCycle targetExactTimestep targetExactStartStop initialCondition scale component inputVarNames`),
);

export const keepsRunSensible = (attributePath: string): boolean =>
  KEPT_ATTRIBUTES.has(attributePath.slice(attributePath.lastIndexOf('@') + 1));

/** Whether an initial condition is gone although the regions and materials that it is for are still there. */
export function losesInitialCondition(before: Item, after: Item): boolean {
  const mentions = new Mentions(before);
  const left = new Set([...itemsBelow(after)].map(([path]) => path));
  const isOrphan = (item: Item): boolean =>
    mentions
      .inItem(item)
      .some(
        (path) => ['ElementRegions', 'Constitutive'].includes(sectionOf(path)) && !left.has(path),
      );
  return [...itemsBelow(before)].some(
    ([path, item]) =>
      !left.has(path) &&
      isInitialCondition(item.tag, item.values.get('initialCondition')?.text) &&
      !isOrphan(item),
  );
}
