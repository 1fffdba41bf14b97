import { derived, type Model } from '../../deck/model';
import type { DeckNode } from '../../deck/node';
import { lowestOf, numberOf } from '../../deck/values';
import { EVENTS } from '../../geos/tags';
import { addToGroup } from '../../text/group';
import { entryOf } from '../../text/remember';
import { steppingEvents } from '../schedule';
import { LoopEvent, type Observer } from './event';

/** How many cycles, times the number of events, are stepped through. */
const MOST_WORK = 1_000_000;
const DEFAULT_MAX_TIME = 1e4 * 365.2425 * 86400;
const DEFAULT_MAX_CYCLE = 2 ** 31 - 1;

/** Two events that run one solver in the same cycles. */
export interface Overlap {
  first: DeckNode;
  solver: DeckNode;
  from: number;
  to: number;
}

/** What GEOS's event loop does, if no solver shortens a step, every function lets its event run, and no clock ends the run. */
export interface Timeline {
  start: number;
  end: number;
  cycles: number;
  /** `maxCycle` ends the run before `maxTime` does. */
  endsByCycles: boolean;
  steps: { shortest: number; longest: number };
  solverChooses: boolean;
  /** The time up to which it was stepped through, if not to its end. `cycles` and `end` are then estimates. */
  followedUntil?: number;
  /** When each output and task runs. It counts once in a cycle. */
  times: Map<DeckNode, number[]>;
  /** The events that run only if a function or the wall clock allows, with those inside them. */
  conditional: DeckNode[];
  /** By the later event. */
  overlaps: Map<DeckNode, Overlap>;
}

const withAllInside = (event: LoopEvent): LoopEvent[] => [
  event,
  ...event.children.flatMap(withAllInside),
];

/** Adds the rest of the run, from the step that holds between any two starts and ends of events. */
function estimateRest(
  timeline: Timeline,
  events: readonly LoopEvent[],
  maxTime: number,
  maxCycle: number,
): void {
  timeline.followedUntil = timeline.end;
  const ends = events.flatMap(withAllInside).flatMap(({ begin, end }) => [begin, end]);
  const turns = [
    ...new Set([...ends.filter((time) => time > timeline.end && time < maxTime), maxTime]),
  ].sort((a, b) => a - b);
  // Each look at the events costs as much as a cycle.
  const stride = Math.ceil((turns.length * ends.length) / MOST_WORK) || 1;
  for (const turn of turns.filter((_, index) => (turns.length - 1 - index) % stride === 0)) {
    const step = Math.min(
      turn - timeline.end,
      lowestOf(events.map((event) => event.steadyStep(timeline.end))),
    );
    const cycles = Math.min(
      Math.ceil((turn - timeline.end) / step - 1e-6),
      maxCycle - timeline.cycles,
    );
    timeline.cycles += cycles;
    timeline.end = timeline.cycles < maxCycle ? turn : Math.min(turn, timeline.end + cycles * step);
    timeline.steps = {
      shortest: Math.min(timeline.steps.shortest, step),
      longest: Math.max(timeline.steps.longest, step),
    };
    if (timeline.cycles >= maxCycle) return;
  }
}

/** `unlimited` is an event whose `forceDt` and `maxEventDt` are to be left out. */
export function followEvents(model: Model, unlimited?: DeckNode): Timeline {
  const section = model.section('Events');
  const setting = (name: string): number | undefined => section && numberOf(section, name);
  const maxTime = setting('maxTime') ?? DEFAULT_MAX_TIME;
  const maxCycle = setting('maxCycle') ?? DEFAULT_MAX_CYCLE;
  const start = setting('minTime') ?? 0;
  const stepping = new Set(steppingEvents(model));
  const events = model
    .objectsIn('Events')
    .filter(({ tag }) => EVENTS.includes(tag))
    .map((node) => new LoopEvent(node, model, stepping, unlimited));
  const all = events.flatMap(withAllInside);
  const timeline: Timeline = {
    start,
    end: start,
    cycles: 0,
    endsByCycles: false,
    steps: { shortest: Infinity, longest: 0 },
    solverChooses: false,
    times: new Map(),
    conditional: all
      .filter(({ isConditional }) => isConditional)
      .flatMap(withAllInside)
      .map(({ node }) => node),
    overlaps: new Map(),
  };

  let step = 0;
  const lastRun = new Map<DeckNode, { event: DeckNode; cycle: number }>();
  const observer: Observer = {
    solverMayChoose: () => (timeline.solverChooses = true),
    ran({ node, target, isStepping }) {
      if (!target) return;
      const { end: time, cycles: cycle } = timeline;
      const before = lastRun.get(target);
      if (before?.cycle !== cycle) {
        lastRun.set(target, { event: node, cycle });
        if (!isStepping) addToGroup(timeline.times, target, time);
      } else if (isStepping) {
        const overlap = entryOf(timeline.overlaps, node, () => ({
          first: before.event,
          solver: target,
          from: time,
          to: time,
        }));
        overlap.to = time + step;
      }
    },
  };

  const mostCycles = MOST_WORK / Math.max(all.length, 1);
  while (timeline.end < maxTime && timeline.cycles < maxCycle) {
    if (timeline.cycles >= mostCycles) {
      estimateRest(timeline, events, maxTime, maxCycle);
      break;
    }
    step = maxTime - timeline.end;
    for (const event of events) step = Math.min(step, event.request(timeline.end, observer));
    for (const event of events) {
      event.check(timeline.end, step, timeline.cycles);
      event.runIfReady(timeline.end, timeline.cycles, observer);
    }
    timeline.steps.shortest = Math.min(timeline.steps.shortest, step);
    timeline.steps.longest = Math.max(timeline.steps.longest, step);
    timeline.end += step;
    timeline.cycles++;
  }
  if (timeline.followedUntil === undefined) {
    for (const event of events) event.cleanUp(timeline.end, observer);
  }
  timeline.endsByCycles = timeline.end < maxTime;
  return timeline;
}

export const timelineOf = derived((model) => followEvents(model));

/** When the run starts, and the latest that it can end, by its `maxTime` or by its cycles. */
export const runSpan = derived((model) => {
  const section = model.section('Events');
  const maxTime = (section && numberOf(section, 'maxTime')) ?? Infinity;
  const { start, end, endsByCycles } = timelineOf(model);
  return { start, maxTime, end: endsByCycles ? end : maxTime };
});
