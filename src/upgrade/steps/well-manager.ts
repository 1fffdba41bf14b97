import { WELL_SOLVERS } from '../../geos/tags';
import { DEFAULT_BHP } from '../../geos/wells';
import { areDefinedOnce, type Editor, type FormChange } from '../change';
import { type DraftAttribute, DraftElement } from '../draft/element';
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
function hasTarget(controls: DraftElement, target: string): boolean {
  return controls.number(target, 0) !== 0 || Boolean(controls.get(tableOf(target)));
}

function dropTarget(controls: DraftElement, target: string): void {
  controls.take(target);
  controls.take(tableOf(target));
}

/** Every constraint is now enforced, so a rate that the old well never looked at must not become one. */
function dropUnusedRate(editor: Editor, controls: DraftElement, isCompositional: boolean): void {
  if (!hasTarget(controls, TOTAL_RATE.old) || !hasTarget(controls, MASS_RATE.old)) return;
  if (isCompositional && controls.get('control') !== 'massRate') {
    const cause =
      'this well went by its total rate until it changed its control, and then by its mass rate; now both limit it at all times';
    return editor.warn(
      controls.spotOf(MASS_RATE.old),
      cause,
      'remove the constraint that is not meant',
    );
  }
  const { old } = isCompositional ? TOTAL_RATE : MASS_RATE;
  editor.note(controls, `removed ${old}, which the well did not use`, controls.spotOf(old));
  dropTarget(controls, old);
}

/** The constraint that takes the place of a target. */
function constraintFor(
  controls: DraftElement,
  { old, value }: Omit<Rate, 'kind'>,
  tag: string,
  name: string,
): DraftElement[] {
  const constraint = new DraftElement(tag, controls.spotOf(old)).set('name', name);
  const isGiven = hasTarget(controls, old);
  if (isGiven && value === PHASE_RATE.value) {
    constraint.takeFrom(controls, 'targetPhaseName', 'phaseName');
  }
  if (controls.number(old, 0) !== 0) constraint.takeFrom(controls, old, value);
  if (controls.get(tableOf(old))) {
    constraint.takeFrom(controls, tableOf(old), 'constraintScheduleTableName');
  }
  dropTarget(controls, old);
  return isGiven ? [constraint] : [];
}

/** The constraints of a well, in the order that GEOS's own decks have them. */
function constraintsOf(editor: Editor, controls: DraftElement): DraftElement[] {
  const isInjector = controls.get('type') === 'injector';
  if (!hasTarget(controls, 'targetBHP')) {
    controls.set('targetBHP', String(isInjector ? DEFAULT_BHP.injector : DEFAULT_BHP.producer));
    editor.note(controls, "gave a well with no limit on its pressure GEOS's old default");
  }
  const rateConstraint = (rate: Rate, stem: string): DraftElement[] =>
    isInjector
      ? constraintFor(controls, rate, `Injection${rate.kind}Constraint`, `max${stem}inj`)
      : constraintFor(controls, rate, `Production${rate.kind}Constraint`, `max${stem}prod`);
  const phaseRates = rateConstraint(
    PHASE_RATE,
    (controls.get('targetPhaseName') ?? '').toLowerCase(),
  );
  const otherRates = [
    ...rateConstraint(TOTAL_RATE, 'volrate'),
    ...rateConstraint(MASS_RATE, 'massrate'),
  ];
  const pressure = { old: 'targetBHP', value: 'targetBHP' };
  const pressures = isInjector
    ? constraintFor(controls, pressure, 'MaximumBHPConstraint', 'maxbhp')
    : constraintFor(controls, pressure, 'MinimumBHPConstraint', 'minbhp');
  pressures[0]?.takeFrom(controls, 'referenceElevation');

  // A producer's stream, and a phase with no rate, had no effect.
  const injected = ['injectionStream', 'injectionTemperature'].flatMap(
    (name) => controls.take(name) ?? [],
  );
  controls.take('targetPhaseName');
  if (isInjector) {
    for (const rate of [...phaseRates, ...otherRates]) {
      for (const attribute of injected) rate.put(attribute);
    }
  }
  return [...phaseRates, ...pressures, ...otherRates];
}

/** Takes off a solver what only its wells now have, and returns all that they need of it. */
function handDown({ target }: Editor, solver: DraftElement): DraftAttribute[] {
  const onlyOfWells = solver.attributes.filter(
    ({ name }) => !target.attribute('WellManager', name),
  );
  const shared = solver.attributes.filter(
    ({ name }) => OF_MANAGER_AND_WELLS.includes(name) && target.attribute(solver.tag, name),
  );
  for (const { name } of onlyOfWells) solver.take(name);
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
    for (const solver of editor.draft
      .all(WELL_SOLVERS)
      .filter(({ parent }) => parent?.tag === 'Solvers')) {
      const wells = solver.liveChildren.filter(({ tag }) => tag === 'WellControls');
      if (!areDefinedOnce(editor, [solver, ...wells])) continue;
      const { tag } = solver;
      const ofEachWell = handDown(editor, solver);
      solver.tag = 'WellManager';
      editor.note(solver, `made <${tag}> a <WellManager>`);
      for (const well of wells) {
        dropUnusedRate(editor, well, tag === 'CompositionalMultiphaseWell');
        for (const constraint of constraintsOf(editor, well)) well.add(constraint);
        well.tag = tag;
        for (const attribute of ofEachWell) well.put(attribute);
        editor.note(well, 'made <WellControls> a well with constraints');
      }
    }
    return connectionRates.apply(editor);
  },
};
