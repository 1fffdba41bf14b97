import type { ReleaseBound } from '../check/readable-by';
import type { Place } from '../problems/problem';

/** A value, or the range of many. */
export interface Amount {
  name: string;
  low: number;
  high: number;
  /** In SI. Empty for a pure number, and for one whose unit is not known. */
  unit: string;
  /** The table or the mesh that it comes from, in words. */
  from?: string;
  at: Place;
}

/** One object of the deck. */
export interface Entry {
  name: string;
  tag: string;
  /** What it is or does, in a geoscientist's words. */
  kind: string;
  /** Where it acts, or what it is made of. */
  details: string[];
  amounts: Amount[];
  /** In seconds, if it is on for a part of the run only. */
  begin?: number;
  end?: number;
  at: Place;
}

export type Certainty = 'exact' | 'at-least' | 'at-most' | 'estimated';

export interface ScheduledOutput {
  name: string;
  tag: string;
  times: number[];
  /** Whether it is written as often as `times` says. */
  countIs: Certainty;
  at: Place;
}

export interface Schedule {
  start: number;
  end: number;
  cycles: number;
  cyclesAre: Certainty;
  /** Left out if there is no cycle. */
  steps?: { shortest: number; longest: number };
  /** Why the figures are not exact. */
  caveats: string[];
  outputs: ScheduledOutput[];
  tasks: ScheduledOutput[];
}

export interface AccountPictures {
  tables: { name: string; points: [number, number][]; interpolation: string }[];
  /** Each box is the lowest and highest x, then y, then z. */
  boxes: { name: string; box: number[]; isMesh: boolean }[];
  wells: { name: string; path: number[][] }[];
}

/** What a deck does. */
export interface Account {
  physics: Entry[];
  meshes: Entry[];
  regions: Entry[];
  fluids: Entry[];
  initialState: Entry[];
  conditions: Entry[];
  wells: Entry[];
  schedule: Schedule;
  notUnderstood: { tag: string; name: string; at: Place }[];
  /** The first known release that has all its forms, and the first that lacks one. */
  readableBy: { since?: ReleaseBound; until?: ReleaseBound };
  pictures?: AccountPictures;
}

/** The account with what only the whole job knows. */
export interface ShownDeck extends Account {
  deck: string;
  /** What could not be read, so that the account may lack something. */
  gaps: string[];
  run?: { outcome: string; geos?: string; changedSince?: string[]; isRestart: boolean };
  /** How many problems `check` finds. */
  findings: number;
}
