import { byCodeUnit } from '../../text/order';
import type { Change } from '../change';
import { FORM_CHANGES } from './forms';
import { MEANING_CHANGES } from './meanings';
import { PHYSICS_CHANGES } from './physics';

/** What GEOS has changed since October 2022, the oldest first. So each change meets a deck in the form of its own day. */
export const HISTORY: Change[] = [...FORM_CHANGES, ...MEANING_CHANGES, ...PHYSICS_CHANGES].sort(
  (a, b) => byCodeUnit(a.date, b.date),
);
