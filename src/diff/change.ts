import type { Place } from '../problems/problem';

export interface Change {
  kind:
    | 'object-added'
    | 'object-removed'
    | 'type-changed'
    | 'moved'
    | 'attribute-added'
    | 'attribute-removed'
    | 'attribute-changed'
    | 'table-changed'
    | 'file-changed';
  /** GEOS's own path, such as `/Solvers/flow/NonlinearSolverParameters@newtonTol`. */
  path: string;
  /** Long lists are given by their length. */
  old?: string;
  new?: string;
  /** On a side that lacks the thing, this is where its parent is. */
  oldAt: Place;
  newAt: Place;
  /** Which axis of an N-D table, from 0. */
  axis?: number;
  values?: ValuesDifference;
  /** The lines of a small text file that differ. */
  lines?: ChangedLine[];
  note?: string;
  picture?: Curves | Slice;
  /** What differs inside a mesh. */
  mesh?: MeshDifference;
  /** On the removal and the addition that are one renamed object: the path of the other. */
  renamedTo?: string;
  renamedFrom?: string;
  /** On the addition of a renamed object: what changed inside it. */
  changes?: Change[];
}

export interface MeshDifference {
  /** Of a multi-block mesh. */
  block?: string;
  points: { old: number; new: number };
  cells: { old: number; new: number };
  /** The lowest and highest x, then y, then z. Left out if they are the same. */
  bounds?: { old: number[]; new: number[] };
  /** Points are compared one by one if there are as many on both sides. */
  movedPoints?: number;
  largestMove?: { distance: number; point: number };
  connectivityChanged: boolean;
  fieldsAdded: MeshField[];
  fieldsRemoved: MeshField[];
  fieldsChanged: FieldDifference[];
}

export interface MeshField {
  name: string;
  on: 'cell' | 'point';
  /** Whether either deck has GEOS read it. */
  imported: boolean;
}

/** An index is the cell or point, and then the component if there are several. */
export interface FieldDifference extends MeshField, ValuesDifference {
  note?: string;
  picture?: FieldPicture;
}

export interface FieldPicture {
  /** How many values fall in each of some equal steps from `range[0]` to `range[1]`. */
  histogram: { range: [number, number]; isLogarithmic: boolean; old: number[]; new: number[] };
  bounds: number[];
  /** Where the changed cells or points lie, thinned out if they are many. */
  places: number[][];
}

export interface ValuesDifference {
  oldShape: number[];
  newShape: number[];
  /** Position by position, as far as both go. None if N-D shapes differ. */
  compared: number;
  differing: number;
  largestAbsolute?: Extreme;
  largestRelative?: Extreme;
  /** The first item of a list that differs as text. */
  firstText?: { index: number[]; old: string; new: string };
}

export interface Extreme {
  /** Infinite, which is null in JSON, where a relative difference has a baseline of 0 or one side is NaN. */
  difference: number;
  /** From 0, one for each axis. */
  index: number[];
  old: number;
  new: number;
}

export interface ChangedLine {
  side: 'old' | 'new';
  line: number;
  text: string;
}

/** A 1-D table on both sides, thinned out if long. */
export interface Curves {
  kind: 'curves';
  old: [x: number, y: number][];
  new: [x: number, y: number][];
  /** How GEOS reads each side between its points: `linear`, `lower`, `upper` or `nearest`. */
  interpolation?: { old: string; new: string };
}

/** One plane of an N-D table, thinned out to `width` × `height` cells, row after row. */
export interface Slice {
  kind: 'slice';
  /** The index on each axis; null for the axes that span the plane. */
  at: (number | null)[];
  width: number;
  height: number;
  /** How many points the plane has along its two axes. */
  size?: [number, number];
  old: number[];
  new: number[];
}

export interface Comparison {
  a: string;
  b: string;
  /** `incomplete` if a file is missing and `allowMissing` is not set. */
  verdict: 'same' | 'different' | 'incomplete';
  changes: Change[];
  /** The files that are missing, so that they could not be compared. */
  uncompared: { side: 'a' | 'b'; file: string; missingFolder?: string }[];
  /** How many values differ, but by no more than the tolerance. Left out if none do. */
  withinTolerance?: number;
  /** The largest difference among those. */
  largestTolerated?: number;
  /** How the two runs differ apart from their input: GEOS's version, its command line, or the stored schema. */
  notes?: string[];
}
