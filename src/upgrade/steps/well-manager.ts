import { DraftElement } from '../draft/element';
import { areDefinedOnce, type StepBody } from '../step';

/** Each old target with its new element, less "Injection" or "Production", and the attribute for its number. */
const RATES = [
  {
    old: 'targetPhaseRate',
    kind: 'PhaseVolumeRate',
    value: 'phaseRate',
    stem: (phase: string): string => phase.toLowerCase(),
  },
  { old: 'targetTotalRate', kind: 'VolumeRate', value: 'volumeRate', stem: (): string => 'volrate' },
  { old: 'targetMassRate', kind: 'MassRate', value: 'massRate', stem: (): string => 'massrate' },
];

/** The constraint that takes the place of a target, which is a number above 0 or a table. */
function constraintFor(
  controls: DraftElement,
  old: string,
  tag: string,
  name: string,
  value: string,
): DraftElement | undefined {
  const constraint = new DraftElement(tag, controls.spotOf(old)).set('name', name);
  if (Number(controls.get(old)) === 0) controls.take(old);
  if (controls.get(`${old}TableName`) === '') controls.take(`${old}TableName`);
  if ((controls.get(old) ?? controls.get(`${old}TableName`)) === undefined) return undefined;
  if (value === 'phaseRate') constraint.takeFrom(controls, 'targetPhaseName', 'phaseName');
  return constraint.takeFrom(controls, old, value).takeFrom(controls, `${old}TableName`, 'constraintScheduleTableName');
}

/** The constraints of a well, in the order that GEOS's own decks have them. */
function constraintsOf(controls: DraftElement): DraftElement[] {
  const isInjector = controls.get('type') === 'injector';
  const [direction, ending] = isInjector ? ['Injection', 'inj'] : ['Production', 'prod'];
  const phase = controls.get('targetPhaseName') ?? '';
  const [phaseRate, ...otherRates] = RATES.map(({ old, kind, value, stem }) =>
    constraintFor(controls, old, `${direction}${kind}Constraint`, `max${stem(phase)}${ending}`, value),
  );
  const pressure = constraintFor(
    controls,
    'targetBHP',
    isInjector ? 'MaximumBHPConstraint' : 'MinimumBHPConstraint',
    isInjector ? 'maxbhp' : 'minbhp',
    'targetBHP',
  );
  pressure?.takeFrom(controls, 'referenceElevation');
  // A producer's stream, and a phase with no rate, had no effect.
  const injected = ['injectionStream', 'injectionTemperature'].flatMap((name) => controls.take(name) ?? []);
  controls.take('targetPhaseName');
  for (const rate of isInjector ? [phaseRate, ...otherRates] : [])
    for (const attribute of injected) rate?.put(attribute);
  return [phaseRate, pressure, ...otherRates].filter((constraint) => constraint !== undefined);
}

/** A well solver with `<WellControls>` became a `<WellManager>` with a solver for each well, and the targets became constraints. */
export const wellManager: StepBody = {
  isIn: (schema) => schema.element('WellManager') !== undefined,
  apply(editor) {
    const { draft, target } = editor;
    for (const solver of draft
      .all(/^(SinglePhase|CompositionalMultiphase)Well$/)
      .filter(({ parent }) => parent?.tag === 'Solvers')) {
      const wells = solver.liveChildren.filter(({ tag }) => tag === 'WellControls');
      if (!areDefinedOnce(editor, [solver, ...wells])) continue;
      const { tag } = solver;
      const ofEachWell = solver.attributes.filter(({ name }) => !target.attribute('WellManager', name));
      for (const { name } of ofEachWell) solver.take(name);
      solver.tag = 'WellManager';
      editor.note(solver, `made <${tag}> a <WellManager>`);
      for (const well of wells) {
        for (const constraint of constraintsOf(well)) well.add(constraint);
        if (well.get('referenceElevation') !== undefined)
          editor.refuse(
            well.spot,
            'referenceElevation now belongs to the limit on the pressure, and this well has none',
            'give it a targetBHP',
          );
        well.tag = tag;
        for (const attribute of ofEachWell) well.put(attribute);
        editor.note(well, 'made <WellControls> a well with constraints');
      }
    }
  },
};
