import { type DeckNode, identityOf } from '../../deck/model';
import { ELEMENT_MANAGER, OBJECT_MANAGERS } from '../../geos/meshes';
import { isInitialCondition } from '../../geos/objects';
import { fitsPattern } from '../../text/glob';
import { attributeOf, valueOf } from '../../xml/tree';
import { Findings, itemsOf } from '../findings';
import { choicesIn } from './object-paths';

export const isInitialNode = (node: DeckNode): boolean =>
  isInitialCondition(node.tag, valueOf(node, 'initialCondition'));

/** The materials that a region lists, and the parts of those. */
export function materialsOf(findings: Findings, region: DeckNode): DeckNode[] {
  const listed = itemsOf(region, 'materialList').flatMap((name) => findings.named('Constitutive', name) ?? []);
  const partsOf = ({ attributes }: DeckNode): DeckNode[] =>
    attributes.flatMap(({ name, value }) =>
      name.endsWith('ModelName') ? (findings.named('Constitutive', value) ?? []) : [],
    );
  return [...listed, ...listed.flatMap(partsOf)];
}

export function isTargetOf(solver: DeckNode, region: DeckNode): boolean {
  return itemsOf(solver, 'targetRegions').some((entry) => {
    const [first = '', second] = entry.split('/');
    return (
      fitsPattern(second ?? first, identityOf(region)) &&
      (second === undefined || (valueOf(region, 'meshBody') || first) === first)
    );
  });
}

export function cellRegionsOf(findings: Findings, solver: DeckNode): DeckNode[] {
  return findings.tagged('ElementRegions', /^CellElementRegion$/).filter((region) => isTargetOf(solver, region));
}

/** The manager that a specification's `objectPath` leads to, and the steps after it. */
export function destinationOf(node: DeckNode): [manager?: string, region?: string] {
  const steps = (valueOf(node, 'objectPath') ?? '').split('/').filter(Boolean);
  const at = steps.findIndex((step) => OBJECT_MANAGERS.includes(step));
  return at < 0 ? [] : [steps[at], steps[at + 1]];
}

/** Whether a specification's `objectPath` takes in a region, or a part of it. */
export function appliesTo(node: DeckNode, region: DeckNode): boolean {
  const [manager, step = '*'] = destinationOf(node);
  return manager === ELEMENT_MANAGER && choicesIn(step).some((choice) => fitsPattern(choice, identityOf(region)));
}

/** The solvers that a solver or a task names, and so runs. */
export function solversNamedBy(findings: Findings, { attributes }: DeckNode): DeckNode[] {
  return attributes.flatMap(({ name, value }) =>
    /(Solver|Generator)Name$/.test(name) ? (findings.named('Solvers', value) ?? []) : [],
  );
}

export const SINGLE_PHASE_FLOW = /^SinglePhase(Hybrid)?FVM$/;
export const COMPOSITIONAL_FLOW = /^CompositionalMultiphase(Hybrid)?FVM$/;
export const FLOW = /^(SinglePhase|CompositionalMultiphase)(Hybrid)?FVM$/;

/** Beside a solid, pressure and temperature often count from the state at the start, and so start at 0. */
export function hasMechanics(findings: Findings): boolean {
  return findings.objectsIn('Solvers').some((solver) => attributeOf(solver, 'solidSolverName'));
}
