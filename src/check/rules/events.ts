import type { Model } from '../../deck/model';
import { type DeckNode, identityOf, lastDefinition, type Spot } from '../../deck/node';
import { attributeAsWritten, lowestOf, numberOf, rounded, spotOf } from '../../deck/values';
import { ALL_FLOW, EVENTS, PLAIN_SOLID_SOLVERS } from '../../geos/tags';
import {
  longestStepOf,
  runningObjects,
  solversNamedBy,
  steppingEvents,
} from '../../model/schedule';
import { followEvents, runSpan, timelineOf } from '../../model/time/timeline';
import { formatNumber } from '../../text/words';
import { defineRules } from '../engine/rule';

/** When an event lets its solver take steps. A `<SoloEvent>` takes one. */
function windowOf(model: Model, event: DeckNode): { event: DeckNode; begin: number; end: number } {
  if (event.tag !== 'SoloEvent') {
    return {
      event,
      begin: numberOf(event, 'beginTime') ?? 0,
      end: numberOf(event, 'endTime') ?? Infinity,
    };
  }
  const begin =
    numberOf(event, 'targetTime') ?? numberOf(event, 'beginTime') ?? runSpan(model).start;
  return { event, begin, end: begin + longestStepOf(event) };
}

function frequencyOf(event: DeckNode): string | undefined {
  if ((numberOf(event, 'timeFrequency') ?? 0) > 0) return 'timeFrequency';
  return (numberOf(event, 'cycleFrequency') ?? 1) === 1 ? undefined : 'cycleFrequency';
}

/** Each costs one more pass through the run. */
const MOST_THROTTLES = 50;

const hasPlainEvents = (model: Model): boolean => model.has(EVENTS) && !model.hasNovelty('Events');

export const EVENT_RULES = defineRules({
  'solver-event-frequency': {
    code: 'event-schedule',
    geos: 'stops',
    // PR 2380.
    holds: { since: { date: '2023-04-11' } },
    summary: 'An event that runs a solver has a frequency, so that the solver would skip steps.',
    check(model, report) {
      for (const event of steppingEvents(model).filter(({ tag }) => tag === 'PeriodicEvent')) {
        const name = frequencyOf(event);
        if (name) {
          report(
            spotOf(event, name),
            `an event that runs a solver cannot have ${name}, as the solver would skip steps`,
            { hint: 'set the step with forceDt or maxEventDt' },
          );
        }
      }
    },
  },
  'event-never-runs': {
    code: 'event-schedule',
    geos: 'runs',
    summary: 'An event begins after its end.',
    check(model, report) {
      for (const event of model.tagged(EVENTS)) {
        const begin = numberOf(event, 'beginTime') ?? 0;
        const end = numberOf(event, 'endTime') ?? Infinity;
        // An end before 0 is how people switch an event off.
        if (begin > end && (end >= 0 || attributeAsWritten(event, 'beginTime'))) {
          report(
            spotOf(event, 'endTime'),
            `this event begins at ${formatNumber(begin)} s, after its end at ${formatNumber(end)} s, so it never runs`,
          );
        }
      }
    },
  },
  'solver-never-runs': {
    code: 'event-schedule',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      'No event runs a solver or a fracture generator, or one runs only a part of a coupled solver.',
    check(model, report) {
      if (!hasPlainEvents(model)) return;
      const running = runningObjects(model);
      const idle = model
        .objectsIn('Solvers')
        .filter((solver) => model.knows(solver) && !running.has(solver));
      const parts = new Set(idle.flatMap((solver) => solversNamedBy(model, solver)));
      for (const solver of idle.filter((each) => !parts.has(each))) {
        const name = identityOf(solver);
        const part = solversNamedBy(model, solver).find((each) => running.has(each));
        const hint = `give an event target="/Solvers/${name}"`;
        if (solver.tag === 'SurfaceGenerator') {
          // Until November 2023 a solid solver ran the generator of this name unasked.
          const holds =
            name === 'SurfaceGen' && model.has(PLAIN_SOLID_SOLVERS)
              ? { since: { date: '2023-11-15' } }
              : {};
          report(
            lastDefinition(solver),
            `no event runs the generator ${name}, so no fracture opens`,
            { hint, holds },
          );
        } else if (solver.tag === 'EmbeddedSurfaceGenerator') {
          // Without flow, all that it does is done at the start.
          if (model.has(ALL_FLOW)) {
            report(
              lastDefinition(solver),
              `no event runs the generator ${name}, so no fluid passes between the fracture and the rock`,
              { hint },
            );
          }
        } else {
          report(
            lastDefinition(solver),
            `no event runs the solver ${name}${part ? `, only its part ${identityOf(part)}, so nothing is coupled` : ''}`,
            { hint },
          );
        }
      }
    },
  },
  'time-gap': {
    code: 'event-schedule',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary: 'Time passes in which no solver takes a step.',
    check(model, report) {
      const section = model.section('Events');
      const steps = steppingEvents(model);
      if (
        !section ||
        !hasPlainEvents(model) ||
        steps.some((event) => model.parentOf(event) !== section)
      ) {
        return;
      }
      const windows = steps
        .map((event) => windowOf(model, event))
        .filter(({ begin, end }) => begin < end)
        .sort((a, b) => a.begin - b.begin);
      const { start, end: finish } = runSpan(model);
      // What comes before time 0 is for initialization, which has events of its own.
      let reached = Math.max(start, 0);
      const reportUpTo = (until: number, spot: Spot): void => {
        if (until - reached > 1e-6 * Math.abs(until)) {
          report(
            spot,
            `no solver runs from ${formatNumber(reached)} s to ${formatNumber(until)} s, and time passes all the same`,
          );
        }
      };
      for (const { event, begin, end } of windows) {
        reportUpTo(Math.min(begin, finish), spotOf(event, 'beginTime'));
        reached = Math.max(reached, end);
      }
      if (windows.length > 0 && finish < Infinity) reportUpTo(finish, spotOf(section, 'maxTime'));
    },
  },
  'solver-runs-twice': {
    code: 'event-schedule',
    geos: 'runs',
    summary: 'Two events run one solver in the same cycles, so that it takes each step twice.',
    check(model, report) {
      const { overlaps, conditional, start, end, followedUntil = end } = timelineOf(model);
      for (const [event, { first, solver, from, to }] of overlaps) {
        // A short overlap at the start is a way to settle the initial state.
        if (
          to - from < (followedUntil - start) / 100 ||
          event.tag === 'SoloEvent' ||
          first.tag === 'SoloEvent'
        ) {
          continue;
        }
        if (conditional.includes(event) || conditional.includes(first)) continue;
        report(
          lastDefinition(event),
          `this event and ${identityOf(first)} both run /Solvers/${identityOf(solver)} from ${rounded(from)} s to ${rounded(to)} s, so it takes each step twice`,
          { hint: 'give the earlier one an endTime' },
        );
      }
    },
  },
  'event-throttles-run': {
    code: 'event-schedule',
    geos: 'runs',
    summary:
      'The step limit of an event that runs only now and then holds for all steps, and more than doubles their number.',
    check(model, report) {
      const stepping = steppingEvents(model);
      const isOccasional = (event: DeckNode): boolean =>
        event.tag === 'SoloEvent' ||
        (!stepping.includes(event) &&
          frequencyOf(event) !== undefined &&
          event.children.length === 0);
      if (stepping.every(isOccasional)) return;
      const limiting = model
        .tagged(EVENTS)
        .filter((event) => longestStepOf(event) < Infinity && isOccasional(event));
      if (limiting.length > MOST_THROTTLES) return report.skip('too many events limit the step');
      for (const event of limiting) {
        const { cycles } = timelineOf(model);
        const free = followEvents(model, event);
        if (cycles <= 2 * free.cycles + 2) continue;
        const name = (numberOf(event, 'forceDt') ?? 0) > 0 ? 'forceDt' : 'maxEventDt';
        const otherwise = free.solverChooses ? '' : ` where it would take ${free.cycles}`;
        report(
          spotOf(event, name),
          `${name} limits every step between this event's beginTime and endTime, not only those in which it runs, so the run takes ${cycles} cycles${otherwise}`,
          { hint: 'remove it, or give the event a beginTime and an endTime' },
        );
      }
    },
  },
  'single-step': {
    code: 'event-schedule',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary:
      'The run ends long before its first step would, or only a `<SoloEvent>` runs its flow solver.',
    check(model, report) {
      const section = model.section('Events');
      const { start, maxTime } = runSpan(model);
      const steps = steppingEvents(model);
      const [first] = steps;
      if (!section || !first) return;
      const shortest = lowestOf(steps.map((event) => numberOf(event, 'forceDt') ?? 0));
      if (maxTime > start && shortest > 2 * (maxTime - start)) {
        report(
          spotOf(section, 'maxTime'),
          `the run ends after ${rounded(maxTime - start)} s, which is less than one step of ${rounded(shortest)} s`,
          { hint: 'GEOS takes seconds' },
        );
      } else if (
        steps.length === 1 &&
        first.tag === 'SoloEvent' &&
        longestStepOf(first) === Infinity &&
        model.has(ALL_FLOW)
      ) {
        report(
          lastDefinition(first),
          'only this <SoloEvent> runs a solver, so the run has one step',
          {
            hint: 'make it a <PeriodicEvent>',
          },
        );
      }
    },
  },
});
