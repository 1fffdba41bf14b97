import type { Model } from '../../deck/model';
import type { DeckNode } from '../../deck/node';
import { lowestOf, numberOf } from '../../deck/values';
import { EVENTS } from '../../geos/tags';
import { valueOf } from '../../xml/tree';
import { targetOf } from '../schedule';

const NEVER = 1e9;
/** GEOS adds this to a forecast, against round-off. */
const NUDGE = 1e-10;

/** Whether `limit` lies beyond the next double after `time`. */
function isBefore(time: number, limit: number): boolean {
  if (!(time < limit)) return false;
  const middle = time / 2 + limit / 2;
  return middle !== time && middle !== limit;
}

/** What the loop is told as it asks and runs the events. */
export interface Observer {
  /** The solver of this event may ask for a shorter step than the deck does. */
  solverMayChoose(): void;
  ran(event: LoopEvent): void;
}

/** One event as GEOS's loop treats it: EventBase, with its periodic, solo and halting kinds. */
export class LoopEvent {
  readonly children: LoopEvent[];
  readonly target: DeckNode | undefined;
  readonly begin: number;
  readonly end: number;
  readonly isStepping: boolean;
  /** It runs only if a function or the wall clock allows. */
  readonly isConditional: boolean;
  private readonly forceDt: number;
  private readonly maxEventDt: number;
  private readonly stretch: number;
  private readonly meetsEnds: boolean;
  private readonly meetsTimes: boolean;
  private readonly timeFrequency: number;
  private readonly cycleFrequency: number;
  private readonly targetTime: number;
  private readonly targetCycle: number;
  /** In how many cycles it expects to run. It is ready at 0, and idle above 1. */
  private forecast = 0;
  private lastTime = -1e100;
  private lastCycle = -NEVER;

  /** The step limits of `unlimited` are left out, to see what they cost. */
  constructor(
    readonly node: DeckNode,
    model: Model,
    stepping: ReadonlySet<DeckNode>,
    unlimited?: DeckNode,
  ) {
    const setting = (name: string, fallback: number): number => numberOf(node, name) ?? fallback;
    this.children = node.children
      .filter(({ tag }) => EVENTS.includes(tag))
      .map((child) => new LoopEvent(child, model, stepping, unlimited));
    this.target = targetOf(model, node);
    this.begin = setting('beginTime', 0);
    this.end = setting('endTime', 1e100);
    this.isStepping = stepping.has(node);
    this.isConditional = node.tag === 'HaltEvent' || Boolean(valueOf(node, 'function'));
    this.forceDt = node === unlimited ? -1 : setting('forceDt', -1);
    this.maxEventDt = node === unlimited ? -1 : setting('maxEventDt', -1);
    this.stretch = setting('finalDtStretch', 1e-3);
    this.meetsEnds = setting('targetExactStartStop', 1) === 1;
    this.meetsTimes = setting('targetExactTimestep', 1) > 0;
    this.timeFrequency = setting('timeFrequency', -1);
    this.cycleFrequency = setting('cycleFrequency', 1);
    this.targetTime = setting('targetTime', -1);
    this.targetCycle = setting('targetCycle', -1);
  }

  isActive(time: number): boolean {
    return time >= this.begin && time < this.end;
  }

  /** The step that it keeps to for as long as it is active, whatever has gone before. */
  steadyStep(time: number): number {
    if (!this.isActive(time)) return Infinity;
    if (this.forceDt > 0) return this.forceDt;
    const limits = [this.maxEventDt, this.meetsTimes ? this.timeFrequency : -1].filter(
      (limit) => limit > 0,
    );
    return lowestOf([...limits, ...this.children.map((child) => child.steadyStep(time))]);
  }

  /** The longest step that it allows now. */
  request(time: number, observer: Observer): number {
    let step = Number.MAX_VALUE / 2;
    if (this.isActive(time) && this.forceDt > 0) {
      step = this.forceDt;
    } else if (this.isActive(time)) {
      step = Math.min(step, this.maxEventDt > 0 ? this.maxEventDt : step, this.stepToNextRun(time));
      if (this.isStepping && this.forecast <= 1) observer.solverMayChoose();
      for (const child of this.children) step = Math.min(step, child.request(time, observer));
    }
    if (!this.meetsEnds) return step;
    if (isBefore(time, this.begin)) return Math.min(this.begin - time, step);
    return isBefore(time, this.end) && time + step * (1 + this.stretch) > this.end
      ? this.end - time
      : step;
  }

  check(time: number, step: number, cycle: number): void {
    if (time < this.begin) {
      // So an event runs early if its start lies within the step.
      this.forecast = step > 0 ? Math.trunc((this.begin - time) / step) : NEVER;
    } else if (time >= this.end) {
      this.forecast = NEVER;
    } else {
      this.forecast = this.forecastAt(time, step, cycle);
      for (const child of this.children) child.check(time, step, cycle);
    }
  }

  runIfReady(time: number, cycle: number, observer: Observer): void {
    if (this.forecast > 0) return;
    observer.ran(this);
    for (const child of this.children) child.runIfReady(time, cycle, observer);
    this.lastTime = time;
    this.lastCycle = cycle;
  }

  /** At the end of the run, a periodic event that is still on has its target write once more. */
  cleanUp(time: number, observer: Observer): void {
    const isOn = this.isActive(time) || Math.abs(time - this.end) <= Number.EPSILON;
    if (this.node.tag !== 'PeriodicEvent' || !isOn) return;
    if (!this.isStepping) observer.ran(this);
    for (const child of this.children) child.cleanUp(time, observer);
  }

  private stepToNextRun(time: number): number {
    if (!this.meetsTimes) return Infinity;
    if (this.timeFrequency > 0) {
      const next = this.lastTime + this.timeFrequency;
      return isBefore(time, next) ? next - time : this.timeFrequency;
    }
    const isDue = this.lastCycle < 0 && this.targetTime > 0 && isBefore(time, this.targetTime);
    return isDue ? this.targetTime - time : Infinity;
  }

  private forecastAt(time: number, step: number, cycle: number): number {
    const stepsIn = (span: number): number => (step > 0 ? Math.trunc(span / step + NUDGE) : NEVER);
    if (this.node.tag === 'HaltEvent') return NEVER;
    if (this.node.tag === 'SoloEvent') {
      if (this.lastCycle >= 0) return NEVER;
      return this.targetTime >= 0 ? stepsIn(this.targetTime - time) : this.targetCycle - cycle;
    }
    if (cycle === 0) return 0;
    return this.timeFrequency >= 0
      ? stepsIn(this.timeFrequency - (time - this.lastTime))
      : this.cycleFrequency - (cycle - this.lastCycle);
  }
}
