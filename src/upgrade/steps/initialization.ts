import { Model } from '../../deck/model';
import type { DeckNode } from '../../deck/node';
import { spotOf } from '../../deck/values';
import { INITIALIZATION_TASKS } from '../../geos/tags';
import { eventsOf, solversWithin } from '../../model/schedule';
import { valueOf } from '../../xml/tree';
import type { FormChange, MeaningChange, Reliance } from '../change';
import { Editor } from '../editor';
import { numberIn, solverIn } from './lookups';

// How a poromechanical model finds its initial stress.

const FLAG = 'performStressInitialization';

/** The one event that runs a solver between two tasks' events, and at no other time. */
function equilibrationBetween(model: Model, start: DeckNode, end: DeckNode): DeckNode | undefined {
  const solver = solverIn(model, start, 'poromechanicsSolverName');
  const [from, ...laterStarts] = eventsOf(model, start);
  const [until, ...laterEnds] = eventsOf(model, end);
  if (!solver || !from || !until || laterStarts.length + laterEnds.length > 0) return undefined;
  const holders = model
    .objectsIn('Solvers')
    .filter((each) => each === solver || solversWithin(model, each).includes(solver));
  const [event, other] = holders
    .flatMap((holder) => eventsOf(model, holder))
    .filter((each) => numberIn(each, 'beginTime', 0) < numberIn(until, 'targetTime'));
  const isBetween =
    event &&
    numberIn(event, 'beginTime') === numberIn(from, 'targetTime') &&
    numberIn(event, 'endTime') === numberIn(until, 'targetTime');
  return isBetween && !other && event.children.length === 0 ? event : undefined;
}

function mergeTasks(editor: Editor, start: DeckNode, ends: readonly DeckNode[]): void {
  const { model } = editor;
  const spot = spotOf(start, FLAG);
  const [end, other] = ends;
  const equilibration = end && !other ? equilibrationBetween(model, start, end) : undefined;
  if (!end || !equilibration) {
    const decision =
      'the task now runs the equilibration itself: keep the one that had 1, and remove the other, its event, and the solver event between them';
    return editor.refuse(
      spot,
      `${FLAG} is gone, and the deck has no plain pair of tasks with one event between them`,
      decision,
    );
  }
  const spent = [equilibration, ...eventsOf(model, end), end];
  if (!editor.areDefinedOnce([start, ...spent])) return;
  for (const element of spent) {
    editor.remove(model.parentOf(element) as DeckNode, [element]);
    editor.note(element, 'removed what the initialization task now does itself');
  }
  editor.take(start, FLAG);
  editor.note(start, `removed ${FLAG}`, spot);
  editor.warn(
    spot,
    'the task now finds the initial stress itself, in one step, and then sets the displacement to 0',
    'compare the stress at the end of the initialization with the old run',
  );
}

/** One task switched the initialization on, an event ran the solver, and a second task switched it off. */
export const oneInitializationTask: FormChange = {
  kind: 'form',
  sign: (schema) => INITIALIZATION_TASKS.every((tag) => !schema.attribute(tag, FLAG)),
  apply(editor) {
    const tasks = editor.model
      .all(INITIALIZATION_TASKS)
      .filter((task) => valueOf(task, FLAG) !== undefined);
    const starts = tasks.filter((task) => numberIn(task, FLAG) !== 0);
    const ends = tasks.filter((task) => numberIn(task, FLAG) === 0);
    const solverOf = (task: DeckNode): string | undefined =>
      valueOf(task, 'poromechanicsSolverName');
    for (const start of starts) {
      mergeTasks(
        editor,
        start,
        ends.filter((end) => solverOf(end) === solverOf(start)),
      );
    }
    for (const end of ends.filter(
      (each) => !starts.some((start) => solverOf(start) === solverOf(each)),
    )) {
      editor.refuse(
        spotOf(end, FLAG),
        `${FLAG} is gone, and no task starts what this one ends`,
        'remove the task and its event',
      );
    }
  },
};

const OPTION = 'timeIntegrationOption';

/** The solid solvers that an initialization task reaches, and that are not quasi-static. */
function dynamicSolids(model: Model): DeckNode[] {
  const solids = model.all(INITIALIZATION_TASKS).flatMap((task) => {
    const coupled = solverIn(model, task, 'poromechanicsSolverName');
    return solverIn(model, coupled, 'solidSolverName') ?? [];
  });
  return [...new Set(solids)].filter((solid) => valueOf(solid, OPTION) !== 'QuasiStatic');
}

export const quasiStaticInitialization: MeaningChange = {
  kind: 'meaning',
  summary: `an initialization task ran the coupled solver, and now runs the solid solver alone, by its ${OPTION}`,
  edit: 'made the solid solver of an initialization quasi-static',
  find: (model) =>
    dynamicSolids(model).map((solid): Reliance => ({
      element: solid,
      attribute: OPTION,
      cure: `write ${OPTION}="QuasiStatic"`,
      keep(editor) {
        editor.set(solid, OPTION, 'QuasiStatic');
        editor.warn(
          spotOf(solid, OPTION),
          'the solid solver must now be QuasiStatic to find the initial stress; that keeps the pressure, but may move the displacement',
          `to compare displacements, give the old run ${OPTION}="QuasiStatic" too`,
        );
      },
    })),
};
