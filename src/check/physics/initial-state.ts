import { type DeckNode, identityOf, lastDefinition } from '../../deck/model';
import { warning } from '../../problems/problem';
import { groupByKey } from '../../text/group';
import { excerpt, formatNumber } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { errorIf, Findings, itemsOf, numberOf, spotOf, sumOf } from '../findings';
import { componentCount } from '../model/boundaries';
import {
  appliesTo,
  cellRegionsOf,
  COMPOSITIONAL_FLOW,
  FLOW,
  hasMechanics,
  isInitialNode,
  SINGLE_PHASE_FLOW,
} from '../model/lookups';
import { isThermal } from '../model/materials';

const FRACTIONS = ['globalCompFraction', 'phaseVolumeFraction'];

/** The fields that a solver cannot start without. A wave solver divides by them, and so stops. */
const NEEDS: readonly { solvers: RegExp; field: string; ifThermal?: boolean; outcome?: string }[] = [
  { solvers: FLOW, field: 'pressure', outcome: 'starts from 0 Pa' },
  { solvers: COMPOSITIONAL_FLOW, field: 'globalCompFraction', outcome: 'starts with no fluid' },
  { solvers: FLOW, field: 'temperature', ifThermal: true, outcome: 'starts from 0 K' },
  { solvers: /^Acoustic(VTI|FirstOrder)?SEM$/, field: 'acousticVelocity' },
  { solvers: /^Elastic(FirstOrder)?SEM$/, field: 'elasticVelocityVp' },
];

/** The names that these fields had until 2024. */
const FORMER_NAMES: Readonly<Record<string, string>> = {
  acousticVelocity: 'mediumVelocity',
  elasticVelocityVp: 'mediumVelocityVp',
};

function isSetAtStart(findings: Findings, region: DeckNode, field: string): boolean {
  const names = [
    field,
    ...(findings.vocabulary.isSchema && findings.vocabulary.release() >= '2024-10'
      ? []
      : FORMER_NAMES[field]
        ? [FORMER_NAMES[field]]
        : []),
  ];
  const sets = (node: DeckNode): boolean =>
    node.tag === 'HydrostaticEquilibrium'
      ? field === 'pressure' || attributeOf(node, 'temperatureVsElevationTableName') !== undefined
      : names.includes(valueOf(node, 'fieldName') ?? '');
  const isImported = findings
    .objectsIn('Mesh')
    .some((mesh) => itemsOf(mesh, 'fieldNamesInGEOS').some((name) => names.includes(name)));
  return (
    isImported ||
    findings
      .objectsIn('FieldSpecifications')
      .some((node) => isInitialNode(node) && sets(node) && appliesTo(node, region))
  );
}

function checkNeeds(findings: Findings): void {
  for (const { solvers, field, ifThermal, outcome } of NEEDS)
    for (const solver of findings.tagged('Solvers', solvers)) {
      if (SINGLE_PHASE_FLOW.test(solver.tag) && hasMechanics(findings)) continue;
      if (ifThermal && (!isThermal(solver) || attributeOf(solver, 'temperature'))) continue;
      const lacking = cellRegionsOf(findings, solver).filter((region) => !isSetAtStart(findings, region, field));
      const [first] = lacking;
      const hint = `add a <FieldSpecification> with initialCondition="1" and fieldName="${field}"`;
      const message = `no initial condition sets ${field} in ${excerpt(lacking.map(identityOf).join(', '), 100)}, so the solver ${identityOf(solver)} ${outcome ?? 'divides by zero'}`;
      if (first) findings.add(errorIf(outcome === undefined), 'initial-state', message, lastDefinition(first), hint);
    }
}

/** The conditions that give one field of one place at one time, a component each. */
function checkSums(findings: Findings): void {
  const conditions = findings
    .tagged('FieldSpecifications', /^FieldSpecification$/)
    .filter((node) => FRACTIONS.includes(valueOf(node, 'fieldName') ?? ''));
  const occasionOf = (node: DeckNode): string =>
    ['fieldName', 'objectPath', 'setNames', 'beginTime', 'endTime']
      .map((name) => itemsOf(node, name).join())
      .join('|') + String(isInitialNode(node));
  const groups = [...groupByKey(conditions.map((node) => [occasionOf(node), node]))].map(([, nodes]) => nodes);
  for (const nodes of groups) {
    const [first] = nodes;
    if (
      !first ||
      nodes.some((node) => attributeOf(node, 'functionName') !== undefined || numberOf(node, 'component') === undefined)
    )
      continue;
    // A later condition on the same component takes the place of an earlier one.
    const shares = new Map(nodes.map((node) => [numberOf(node, 'component'), numberOf(node, 'scale') ?? 0]));
    // The rest may come from the conditions on a wider set.
    const mayBePart =
      shares.size < componentCount(findings) &&
      groups.some(([other]) => other && other !== first && isInitialNode(other) === isInitialNode(first));
    const sum = sumOf(shares.values());
    if (Math.abs(sum - 1) > 0.002 && !mayBePart)
      findings.add(
        warning,
        'initial-state',
        `the components of ${valueOf(first, 'fieldName')} on ${itemsOf(first, 'setNames').join(', ')} add up to ${formatNumber(sum, 6)}, not 1, and GEOS takes them as they are`,
        spotOf(first, 'scale'),
      );
  }
}

export function checkInitialState(findings: Findings): void {
  if (!findings.hasNovelty('FieldSpecifications') && !findings.hasWrongName) checkNeeds(findings);
  checkSums(findings);
}
