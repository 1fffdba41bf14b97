import { normalize } from 'node:path';
import { derived, type Model } from '../deck/model';
import { type DeckNode, identityOf } from '../deck/node';
import { isOn, itemsOf, numberOf, numbersOf, stepsOf } from '../deck/values';
import { THERMAL_FLAG } from '../geos/material-kinds';
import { ROOT_TAG } from '../geos/sections';
import { EVENTS, FRACTURE_GENERATORS } from '../geos/tags';
import { isSolver } from '../geos/vocabulary';
import { groupByKey } from '../text/group';
import { attributeOf, valueOf } from '../xml/tree';

/** The solvers that a solver or a task names, and so runs. */
export function solversNamedBy(model: Model, { attributes }: DeckNode): DeckNode[] {
  return attributes.flatMap(({ name, value }) =>
    name.endsWith('SolverName') || name.endsWith('GeneratorName')
      ? (model.named('Solvers', value) ?? [])
      : [],
  );
}

/** The section and the object that a path such as `/Solvers/flow` names. */
export function splitTarget(path: string | undefined): [section?: string, object?: string] {
  // GEOS follows . and .. as a file system does.
  const steps = stepsOf(path?.includes('.') ? normalize(path) : path);
  const [section, object] = steps[0] === ROOT_TAG ? steps.slice(1) : steps;
  return [section, object];
}

export function targetOf(model: Model, event: DeckNode): DeckNode | undefined {
  const [section = '', name] = splitTarget(valueOf(event, 'target'));
  return model.named(section, name);
}

/** The solvers, tasks and outputs that an event runs, directly or as a part of another. */
export const runningObjects = derived((model) => {
  const running = new Set(model.tagged(EVENTS).flatMap((event) => targetOf(model, event) ?? []));
  for (const each of running) for (const part of solversNamedBy(model, each)) running.add(part);
  return running;
});

/** The events that make a solver take a step in time. */
export const steppingEvents = derived((model) =>
  model.tagged(['PeriodicEvent', 'SoloEvent']).filter((event) => {
    const tag = targetOf(model, event)?.tag ?? '';
    return isSolver(model.vocabulary, tag) && !FRACTURE_GENERATORS.includes(tag);
  }),
);

/** The longest step that an event lets happen. Infinite if the solver chooses. */
export function longestStepOf(event: DeckNode): number {
  const limits = ['forceDt', 'maxEventDt'].map((name) => numberOf(event, name) ?? 0);
  return limits.find((limit) => limit > 0) ?? Infinity;
}

export const isThermal = (solver: DeckNode): boolean => isOn(solver, THERMAL_FLAG);

/** Beside a solid, pressure and temperature often count from the state at the start, and so start at 0. */
export const hasMechanics = derived((model) =>
  model.objectsIn('Solvers').some((solver) => attributeOf(solver, 'solidSolverName')),
);

export function gravityOf(model: Model): number[] {
  const solvers = model.section('Solvers');
  return solvers && attributeOf(solvers, 'gravityVector')
    ? numbersOf(solvers, 'gravityVector')
    : [0, 0, -9.81];
}

const collectedTasks = derived((model) => {
  const sources = model.tagged(['TimeHistory']).flatMap((output) => itemsOf(output, 'sources'));
  return new Set(sources.map((path) => splitTarget(path)[1]));
});

/** GEOS sets a collection up only if an event runs it or a history writes it. */
export const isCollected = (model: Model, task: DeckNode): boolean =>
  runningObjects(model).has(task) || collectedTasks(model).has(identityOf(task));

const eventsByTarget = derived((model) =>
  groupByKey(model.tagged(EVENTS).map((event) => [targetOf(model, event), event])),
);

/** The events whose target is this solver, task or output. */
export function eventsOf(model: Model, target: DeckNode): readonly DeckNode[] {
  return eventsByTarget(model).get(target) ?? [];
}

/** The solvers that a coupled solver is made of, at any depth. */
export function solversWithin(model: Model, solver: DeckNode): DeckNode[] {
  const parts = new Set([solver]);
  for (const each of parts) for (const part of solversNamedBy(model, each)) parts.add(part);
  parts.delete(solver);
  return [...parts];
}
