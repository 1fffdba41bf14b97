import { type DeckNode, identityOf, lastDefinition, type Spot } from '../../deck/model';
import { isSolver } from '../../geos/vocabulary';
import { error, warning } from '../../problems/problem';
import { formatNumber } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { Findings, numberOf, spotOf } from '../findings';
import { solversNamedBy } from '../model/lookups';

const SOLVER_TARGET = /^\/?(?:Problem\/)?(Solvers|Tasks)\/([^/]+)$/;

function targetOf(findings: Findings, event: DeckNode): DeckNode | undefined {
  const [, section = '', name] = SOLVER_TARGET.exec(valueOf(event, 'target') ?? '') ?? [];
  return findings.named(section, name);
}

function checkEverySolverRuns(findings: Findings, events: DeckNode[]): void {
  const running = new Set(events.flatMap((event) => targetOf(findings, event) ?? []));
  for (const each of running) for (const part of solversNamedBy(findings, each)) running.add(part);
  const idle = findings.objectsIn('Solvers').filter((solver) => findings.knows(solver) && !running.has(solver));
  const parts = new Set(idle.flatMap((solver) => solversNamedBy(findings, solver)));
  for (const solver of idle.filter((each) => !parts.has(each))) {
    const part = solversNamedBy(findings, solver).find((each) => running.has(each));
    // A surface generator also splits the mesh at the start.
    if (solver.tag.endsWith('SurfaceGenerator')) continue;
    const message = `no event runs the solver ${identityOf(solver)}${part ? `, only its part ${identityOf(part)}, so nothing is coupled` : ''}`;
    findings.add(
      warning,
      'event-schedule',
      message,
      lastDefinition(solver),
      `give an event target="/Solvers/${identityOf(solver)}"`,
    );
  }
}

/** Stretches of the run in which no solver takes a step. */
function checkGaps(findings: Findings, steps: DeckNode[]): void {
  const section = findings.root.children.find(({ tag }) => tag === 'Events');
  if (!section || !steps.every((event) => section.children.includes(event))) return;
  const windows = steps
    .map((event) => ({ event, begin: numberOf(event, 'beginTime') ?? 0, end: numberOf(event, 'endTime') ?? Infinity }))
    .filter(({ begin, end }) => begin < end)
    .sort((a, b) => a.begin - b.begin);
  const finish = numberOf(section, 'maxTime') ?? Infinity;
  // What comes before time 0 is for initialization, which has events of its own.
  let reached = Math.max(numberOf(section, 'minTime') ?? 0, 0);
  const report = (until: number, spot: Spot): void => {
    if (until - reached > 1e-6 * Math.abs(until))
      findings.add(
        warning,
        'event-schedule',
        `no solver runs from ${formatNumber(reached)} s to ${formatNumber(until)} s, and time passes all the same`,
        spot,
      );
  };
  for (const { event, begin, end } of windows) {
    report(Math.min(begin, finish), spotOf(event, 'beginTime'));
    reached = Math.max(reached, end);
  }
  if (windows.length > 0 && finish < Infinity) report(finish, spotOf(section, 'maxTime'));
}

export function checkEvents(findings: Findings): void {
  const events = findings.tagged('Events', /Event$/);
  for (const event of events) {
    const [begin = 0, end = Infinity] = [numberOf(event, 'beginTime'), numberOf(event, 'endTime')];
    // An end before 0 is how people switch an event off.
    if (begin > end && (end >= 0 || attributeOf(event, 'beginTime')))
      findings.add(
        warning,
        'event-schedule',
        `this event begins at ${formatNumber(begin)} s, after its end at ${formatNumber(end)} s, so it never runs`,
        spotOf(event, 'endTime'),
      );
  }
  const steps = events.filter((event) => {
    const tag = targetOf(findings, event)?.tag ?? '';
    return event.tag === 'PeriodicEvent' && isSolver(findings.vocabulary, tag) && !tag.endsWith('SurfaceGenerator');
  });
  for (const event of steps) {
    const name =
      (numberOf(event, 'timeFrequency') ?? 0) > 0
        ? 'timeFrequency'
        : (numberOf(event, 'cycleFrequency') ?? 1) === 1
          ? undefined
          : 'cycleFrequency';
    if (name)
      findings.add(
        error,
        'event-schedule',
        `an event that runs a solver cannot have ${name}, as the solver would skip steps`,
        spotOf(event, name),
        'set the step with forceDt or maxEventDt',
      );
  }
  if (events.length === 0 || findings.hasWrongName || findings.hasNovelty('Events')) return;
  checkEverySolverRuns(findings, events);
  checkGaps(findings, steps);
}
