import type { DeckAttribute, DeckNode } from '../../deck/node';
import { spotOf } from '../../deck/values';
import { WELL_SOLVERS } from '../../geos/tags';
import { DEFAULT_BHP } from '../../geos/wells';
import { valueOf } from '../../xml/tree';
import type { FormChange } from '../change';
import { Editor } from '../editor';
import { numberIn } from './lookups';
import { renameFields } from './rows';

/** An old target, with its new element less "Injection" or "Production", and the attribute for its number. */
interface Rate {
  old: string;
  kind: string;
  value: string;
}

const PHASE_RATE: Rate = { old: 'targetPhaseRate', kind: 'PhaseVolumeRate', value: 'phaseRate' };
const TOTAL_RATE: Rate = { old: 'targetTotalRate', kind: 'VolumeRate', value: 'volumeRate' };
const MASS_RATE: Rate = { old: 'targetMassRate', kind: 'MassRate', value: 'massRate' };

/** The manager has these too, but does not hand them on. */
const OF_MANAGER_AND_WELLS = ['useTotalMassEquation', 'allowLocalCompDensityChopping'];

const tableOf = (target: string): string => `${target}TableName`;

/** A number of 0 and an empty table name were how a target was left out. */
function hasTarget(controls: DeckNode, target: string): boolean {
  return numberIn(controls, target, 0) !== 0 || Boolean(valueOf(controls, tableOf(target)));
}

function dropTarget(editor: Editor, controls: DeckNode, target: string): void {
  editor.take(controls, target);
  editor.take(controls, tableOf(target));
}

/** Every constraint is now enforced, so a rate that the old well never looked at must not become one. */
function dropUnusedRate(editor: Editor, controls: DeckNode, isCompositional: boolean): void {
  if (!hasTarget(controls, TOTAL_RATE.old) || !hasTarget(controls, MASS_RATE.old)) return;
  if (isCompositional && valueOf(controls, 'control') !== 'massRate') {
    const cause =
      'this well went by its total rate until it changed its control, and then by its mass rate; now both limit it at all times';
    return editor.warn(
      spotOf(controls, MASS_RATE.old),
      cause,
      'remove the constraint that is not meant',
    );
  }
  const { old } = isCompositional ? TOTAL_RATE : MASS_RATE;
  editor.note(controls, `removed ${old}, which the well did not use`, spotOf(controls, old));
  dropTarget(editor, controls, old);
}

/** Adds the constraint that takes the place of a target, if the well has that. */
function addConstraint(
  editor: Editor,
  well: DeckNode,
  { old, value }: Omit<Rate, 'kind'>,
  tag: string,
  name: string,
): DeckNode | undefined {
  const constraint = hasTarget(well, old) ? editor.add(well, tag, spotOf(well, old)) : undefined;
  if (constraint) {
    editor.set(constraint, 'name', name);
    if (value === PHASE_RATE.value) editor.move(well, 'targetPhaseName', constraint, 'phaseName');
    if (numberIn(well, old, 0) !== 0) editor.move(well, old, constraint, value);
    if (valueOf(well, tableOf(old))) {
      editor.move(well, tableOf(old), constraint, 'constraintScheduleTableName');
    }
  }
  dropTarget(editor, well, old);
  return constraint;
}

/** In the order that GEOS's own decks have them. */
function addConstraints(editor: Editor, well: DeckNode): void {
  const isInjector = valueOf(well, 'type') === 'injector';
  if (!hasTarget(well, 'targetBHP')) {
    editor.set(well, 'targetBHP', String(isInjector ? DEFAULT_BHP.injector : DEFAULT_BHP.producer));
    editor.note(well, "gave a well with no limit on its pressure GEOS's old default");
  }
  // A producer's stream, and a phase with no rate, had no effect.
  const injected = ['injectionStream', 'injectionTemperature'].flatMap(
    (name) => editor.take(well, name) ?? [],
  );
  const [flow, ending] = isInjector ? ['Injection', 'inj'] : ['Production', 'prod'];
  const addRate = (rate: Rate, stem: string): void => {
    const added = addConstraint(
      editor,
      well,
      rate,
      `${flow}${rate.kind}Constraint`,
      `max${stem}${ending}`,
    );
    if (added && isInjector) for (const attribute of injected) editor.put(added, attribute);
  };
  addRate(PHASE_RATE, (valueOf(well, 'targetPhaseName') ?? '').toLowerCase());
  editor.take(well, 'targetPhaseName');
  const [tag, name] = isInjector
    ? ['MaximumBHPConstraint', 'maxbhp']
    : ['MinimumBHPConstraint', 'minbhp'];
  const limit = addConstraint(editor, well, { old: 'targetBHP', value: 'targetBHP' }, tag, name);
  if (limit) editor.move(well, 'referenceElevation', limit);
  addRate(TOTAL_RATE, 'volrate');
  addRate(MASS_RATE, 'massrate');
}

/** Takes off a solver what only its wells now have, and returns all that they need of it. */
function handDown(editor: Editor, solver: DeckNode): DeckAttribute[] {
  const target = editor.target.vocabulary;
  const onlyOfWells = solver.attributes.filter(
    ({ name }) => !target.attribute('WellManager', name),
  );
  const shared = solver.attributes.filter(
    ({ name }) => OF_MANAGER_AND_WELLS.includes(name) && target.attribute(solver.tag, name),
  );
  for (const { name } of onlyOfWells) editor.take(solver, name);
  return [...new Set([...onlyOfWells, ...shared])];
}

const connectionRates = renameFields({
  connectionRate: 'wellElementConnectionRate',
  wellElementMixtureConnectionRate: 'wellElementConnectionRate',
});

/** A well solver with `<WellControls>` became a `<WellManager>` with a solver for each well, and the targets became constraints. */
export const wellManager: FormChange = {
  kind: 'form',
  sign: (schema) => schema.element('WellManager') !== undefined,
  apply(editor) {
    for (const solver of editor.model
      .objectsIn('Solvers')
      .filter(({ tag }) => WELL_SOLVERS.includes(tag))) {
      const wells = solver.children.filter(({ tag }) => tag === 'WellControls');
      if (!editor.areDefinedOnce([solver, ...wells])) continue;
      const { tag } = solver;
      const ofEachWell = handDown(editor, solver);
      editor.retag(solver, 'WellManager');
      editor.note(solver, `made <${tag}> a <WellManager>`);
      for (const well of wells) {
        dropUnusedRate(editor, well, tag === 'CompositionalMultiphaseWell');
        addConstraints(editor, well);
        editor.retag(well, tag);
        for (const attribute of ofEachWell) editor.put(well, attribute);
        editor.note(well, 'made <WellControls> a well with constraints');
      }
    }
    return connectionRates.apply(editor);
  },
};
