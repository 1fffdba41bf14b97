import { type DeckNode, lastDefinition } from '../../deck/model';
import { COMPONENT_LISTS, FIXED_STATE } from '../../geos/boundaries';
import { isOfKind } from '../../geos/material-kinds';
import { ELEMENT_MANAGER } from '../../geos/meshes';
import { groupByKey } from '../../text/group';
import { valueOf } from '../../xml/tree';
import { errorIf, type Findings, itemsOf } from '../findings';
import { isInitialNode } from './lookups';
import { isThermal } from './materials';
import { hasScaleList } from './specifications';

/** How many components every multiphase fluid of the deck has at least; 0 if that cannot be told. */
export function componentCount(findings: Findings): number {
  const counts = findings
    .objectsIn('Constitutive')
    .filter(({ tag }) => isOfKind(tag, 'multiphase fluid'))
    .map((fluid) => COMPONENT_LISTS.map((name) => itemsOf(fluid, name).length).find(Boolean) ?? 0);
  return counts.length > 0 ? Math.min(...counts) : 0;
}

function isConditionOnCells(node: DeckNode): boolean {
  return (
    FIXED_STATE.tags.includes(node.tag) &&
    !isInitialNode(node) &&
    (valueOf(node, 'objectPath') ?? '').split('/').includes(ELEMENT_MANAGER)
  );
}

const componentName = (component: number): string => `${FIXED_STATE.composition} with component="${component}"`;

function whatItFixes(condition: DeckNode): string[] {
  const field = valueOf(condition, 'fieldName') ?? '';
  if (field !== FIXED_STATE.composition) return [field];
  const components = hasScaleList(condition)
    ? itemsOf(condition, 'scale').keys()
    : [Number(valueOf(condition, 'component'))];
  return [...components].map(componentName);
}

/**
 * In compositional flow, a set of cells has its whole state fixed or none of it.
 * A condition in any region and at any time counts as given, so this finds only what is missing for certain.
 */
export function checkBoundaries(findings: Findings): void {
  const solvers = findings.objectsIn('Solvers').filter(({ tag }) => FIXED_STATE.solvers.includes(tag));
  // With several meshes, a condition may be meant for another solver.
  if (solvers.length === 0 || findings.objectsIn('Mesh').length !== 1) return;
  const components = Array.from({ length: componentCount(findings) }, (_, index) => componentName(index));
  const needed = [FIXED_STATE.pressure, ...(solvers.some(isThermal) ? [FIXED_STATE.temperature] : []), ...components];

  const onCells = findings.objectsIn('FieldSpecifications').filter(isConditionOnCells);
  const bySet = groupByKey(onCells.flatMap((node) => itemsOf(node, 'setNames').map((set) => [set, node] as const)));
  for (const [set, conditions] of bySet) {
    const given = new Set(conditions.flatMap(whatItFixes));
    const missing = needed.filter((each) => !given.has(each));
    const first = conditions.find((condition) =>
      [FIXED_STATE.pressure, FIXED_STATE.composition].includes(valueOf(condition, 'fieldName') ?? ''),
    );
    if (!first || missing.length === 0) continue;
    // GEOS stops only once the condition applies, and the run may never get there.
    const alwaysApplies = !(Number(valueOf(first, 'beginTime')) > 0) && valueOf(first, 'endTime') === undefined;
    findings.add(
      errorIf(alwaysApplies && !findings.hasNovelty('FieldSpecifications')),
      'model-incomplete',
      `the set ${set} has a boundary condition on ${valueOf(first, 'fieldName')}, so it also needs one on ${missing.join(', ')}`,
      lastDefinition(first),
      'if this is meant for the start only, give initialCondition="1"',
    );
  }
}
