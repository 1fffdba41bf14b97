import type { Model } from '../deck/model';
import { type DeckNode, identityOf } from '../deck/node';
import { itemsOf, numbersOf, rounded, spotOf } from '../deck/values';
import { ALL_FLOW } from '../geos/tags';
import { gravityOf, isThermal, runningObjects, solversNamedBy } from '../model/schedule';
import { count, shortList } from '../text/words';
import { valueOf } from '../xml/tree';
import type { Entry } from './account';
import { amountOf, entryFor, inWords } from './entries';

/** The first that fits a solver's tag says what it solves. */
const KINDS: readonly [RegExp, string][] = [
  [/^Hydrofracture/, 'hydraulic fracturing'],
  [/Poromechanics.*Reservoir|ReservoirPoromechanics/, 'flow and deformation, with wells'],
  [/Poromechanics.*Fractures/, 'flow and deformation, with fractures'],
  [/Poromechanics/, 'flow and deformation'],
  [/Reservoir$/, 'a reservoir with wells'],
  [/^WellManager$/, 'flow in wells'],
  [/^SinglePhaseWell$/, 'single-phase flow in wells'],
  [/^CompositionalMultiphaseWell$/, 'multiphase flow in wells'],
  [/^(FlowProppantTransport|ProppantTransport)$/, 'proppant transport'],
  [/^SinglePhase.*FVM$/, 'single-phase flow'],
  [/^(Compositional|Immiscible|ReactiveCompositional)Multiphase/, 'multiphase flow'],
  [/Contact$|^SolidMechanicsEmbeddedFractures$/, 'solid mechanics with fractures in contact'],
  [/^SolidMechanics/, 'solid mechanics'],
  [/SurfaceGenerator$/, 'opens fractures'],
  [/^AcousticElastic/, 'acoustic and elastic waves'],
  [/^Acoustic/, 'acoustic waves'],
  [/^Elastic.*SEM$/, 'elastic waves'],
  [/^Laplace/, "Laplace's equation"],
  [/^PhaseField/, 'phase-field fracture'],
  [/^SeismicityRate$/, 'rate of seismicity'],
];

function pointsInWords(solver: DeckNode, attribute: string, noun: string): string | false {
  const numbers = numbersOf(solver, attribute);
  if (numbers.length === 3) return `a ${noun} at (${numbers.map(rounded).join(', ')})`;
  return numbers.length > 3 && count(Math.floor(numbers.length / 3), noun);
}

function solverEntry(model: Model, solver: DeckNode): Entry {
  const kind = KINDS.find(([pattern]) => pattern.test(solver.tag))?.[1] ?? solver.tag;
  const parts = solversNamedBy(model, solver).map(identityOf);
  const isSequential = solver.children.some(
    (child) => valueOf(child, 'couplingType') === 'Sequential',
  );
  const regions = itemsOf(solver, 'targetRegions');
  return entryFor(solver, kind, [
    isThermal(solver) && 'with heat',
    valueOf(solver, 'timeIntegrationOption') &&
      inWords(valueOf(solver, 'timeIntegrationOption') ?? ''),
    parts.length > 1
      ? `solves ${isSequential ? 'in turns' : 'as one'} ${shortList(parts)}`
      : parts.length > 0 && `uses ${shortList(parts)}`,
    parts.length === 0 && regions.length > 0 && `in ${shortList(regions)}`,
    pointsInWords(solver, 'sourceCoordinates', 'source'),
    pointsInWords(solver, 'receiverCoordinates', 'receiver'),
    !runningObjects(model).has(solver) && 'no event runs it',
  ]);
}

export function physicsOf(model: Model): Entry[] {
  const solvers = model.objectsIn('Solvers').filter((solver) => model.knows(solver));
  const entries = solvers.map((solver) => solverEntry(model, solver));
  const section = model.section('Solvers');
  const feelsGravity =
    model.has(ALL_FLOW) || solvers.some(({ tag }) => tag.startsWith('SolidMechanics'));
  if (!section || !feelsGravity) return entries;
  const gravity = amountOf(
    '',
    [Math.hypot(...gravityOf(model))],
    'm/s2',
    spotOf(section, 'gravityVector'),
  );
  return [...entries, { ...entryFor(section, 'gravity', [], gravity), name: '' }];
}
