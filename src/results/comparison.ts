import type { Comparison } from '../diff/change';

/** A place and a time in the results. Each part is left out where the file does not give it. */
export interface Whereabouts {
  /** In seconds. */
  time?: number;
  region?: string;
  position?: number[];
  /** From 0, in a field that has several. */
  component?: number;
}

/** One field of one file, over all its regions and times. */
export interface FieldComparison {
  file: string;
  field: string;
  on: 'cells' | 'nodes' | 'history' | 'column';
  /** How many values differ by more than the tolerance. */
  differing: number;
  /** The first time at which any does. */
  from?: number;
  /** The largest absolute difference. It is infinite if only one side is finite there. */
  largest: Whereabouts & { difference: number; a: number; b: number };
  /** The largest finite magnitude that the field has in A. */
  size: number;
  /** The largest difference is as small as rounding alone makes it. */
  isRoundOff: boolean;
  /** The first time at which a difference is larger than that. */
  beyondRoundOffFrom?: number;
  picture?: ResultPicture;
}

type Curve = [time: number, value: number][];

export interface ResultPicture {
  /** The largest difference at each time. */
  differences: Curve;
  /** Each side's values at the place of the largest difference. */
  a: Curve;
  b: Curve;
  /** Where the difference is at least half the largest, at its time, and the bounds of that region. */
  places: number[][];
  bounds: number[];
}

/** What one side has and the other lacks. */
export interface Unmatched {
  /** `mesh`: the cells, nodes or places differ. `shape`: a field has another number of components. */
  kind: 'file' | 'time' | 'region' | 'mesh' | 'shape';
  file: string;
  /** The side that has it, if only one does. */
  only?: 'A' | 'B';
  message: string;
  /** The first time that it concerns, and how many it does. */
  from?: number;
  times: number;
}

export interface ResultsComparison {
  a: string;
  b: string;
  verdict: 'same' | 'different';
  /** The first time at which anything differs. */
  from?: number;
  /** The last time that was compared before the mesh differs, or a value does by more than round-off. */
  agreeUntil?: number;
  compared: { files: number; fields: number; times: number; values: number };
  /** The fields that differ, the largest against its own size first. */
  fields: FieldComparison[];
  unmatched: Unmatched[];
  withinTolerance: number;
  largestTolerated?: number;
  notes: string[];
  /** What was not compared, in words. */
  leftOut: string[];
  /** How the decks and their GEOS differ, if both sides have an archive. */
  input?: Comparison;
}
