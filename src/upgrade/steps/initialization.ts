import { INITIALIZATION_TASKS } from '../../geos/tags';
import {
  areDefinedOnce,
  type Editor,
  type FormChange,
  type MeaningChange,
  type Reliance,
} from '../change';
import type { Draft } from '../draft/draft';
import type { DraftElement } from '../draft/element';
import { eventsOf, partsOf } from './lookups';

// How a poromechanical model finds its initial stress.

const FLAG = 'performStressInitialization';

/** The one event that runs a solver between two tasks' events, and at no other time. */
function equilibrationBetween(
  draft: Draft,
  start: DraftElement,
  end: DraftElement,
): DraftElement | undefined {
  const solver = draft.named('Solvers', start.get('poromechanicsSolverName'));
  const [from, ...laterStarts] = eventsOf(draft, start);
  const [until, ...laterEnds] = eventsOf(draft, end);
  if (!solver || !from || !until || laterStarts.length + laterEnds.length > 0) return undefined;
  const holders = draft
    .inSection('Solvers')
    .filter((each) => each === solver || partsOf(draft, each).includes(solver));
  const [event, other] = holders
    .flatMap((holder) => eventsOf(draft, holder))
    .filter((each) => each.number('beginTime', 0) < until.number('targetTime'));
  const isBetween =
    event?.number('beginTime') === from.number('targetTime') &&
    event.number('endTime') === until.number('targetTime');
  return isBetween && !other && event.liveChildren.length === 0 ? event : undefined;
}

function mergeTasks(editor: Editor, start: DraftElement, ends: readonly DraftElement[]): void {
  const { draft } = editor;
  const spot = start.spotOf(FLAG);
  const [end, other] = ends;
  const equilibration = end && !other ? equilibrationBetween(draft, start, end) : undefined;
  if (!end || !equilibration) {
    const decision =
      'the task now runs the equilibration itself: keep the one that had 1, and remove the other, its event, and the solver event between them';
    return editor.refuse(
      spot,
      `${FLAG} is gone, and the deck has no plain pair of tasks with one event between them`,
      decision,
    );
  }
  const spent = [equilibration, ...eventsOf(draft, end), end];
  if (!areDefinedOnce(editor, [start, ...spent])) return;
  for (const element of spent) {
    element.isRemoved = true;
    editor.note(element, 'removed what the initialization task now does itself');
  }
  start.take(FLAG);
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
    const tasks = editor.draft
      .objects(INITIALIZATION_TASKS)
      .filter((task) => task.get(FLAG) !== undefined);
    const starts = tasks.filter((task) => task.number(FLAG) !== 0);
    const ends = tasks.filter((task) => task.number(FLAG) === 0);
    const solverOf = (task: DraftElement): string | undefined =>
      task.get('poromechanicsSolverName');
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
        end.spotOf(FLAG),
        `${FLAG} is gone, and no task starts what this one ends`,
        'remove the task and its event',
      );
    }
  },
};

const OPTION = 'timeIntegrationOption';

/** The solid solvers that an initialization task reaches, and that are not quasi-static. */
function dynamicSolids(draft: Draft): DraftElement[] {
  const solids = draft.objects(INITIALIZATION_TASKS).flatMap((task) => {
    const coupled = draft.named('Solvers', task.get('poromechanicsSolverName'));
    return draft.named('Solvers', coupled?.get('solidSolverName')) ?? [];
  });
  return [...new Set(solids)].filter((solid) => solid.get(OPTION) !== 'QuasiStatic');
}

export const quasiStaticInitialization: MeaningChange = {
  kind: 'meaning',
  summary: `an initialization task ran the coupled solver, and now runs the solid solver alone, by its ${OPTION}`,
  edit: 'made the solid solver of an initialization quasi-static',
  find: (draft) =>
    dynamicSolids(draft).map((solid): Reliance => ({
      element: solid,
      attribute: OPTION,
      cure: `write ${OPTION}="QuasiStatic"`,
      keep(editor) {
        solid.set(OPTION, 'QuasiStatic');
        editor.warn(
          solid.spotOf(OPTION),
          'the solid solver must now be QuasiStatic to find the initial stress; that keeps the pressure, but may move the displacement',
          `to compare displacements, give the old run ${OPTION}="QuasiStatic" too`,
        );
      },
    })),
};
