import type { Deck } from '../../deck/load';
import { type DeckNode, identityOf, lastDefinition } from '../../deck/model';
import { factsOfField, type FieldFacts } from '../../geos/field-facts';
import { ELEMENT_MANAGER, FACE_MANAGER } from '../../geos/meshes';
import { error, warning } from '../../problems/problem';
import { count } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { errorIf, Findings, itemsOf, numberOf, numbersOf, spotOf, sumOf } from '../findings';
import { componentCount } from '../model/boundaries';
import { FieldNames } from '../model/field-names';
import {
  appliesTo,
  COMPOSITIONAL_FLOW,
  destinationOf,
  FLOW,
  hasMechanics,
  isInitialNode,
  materialsOf,
} from '../model/lookups';
import { hasScaleList, isValidated } from '../model/specifications';
import { tableNamed, type TableNumbers } from './tables';

/** How many of a table's axes each variable takes up. */
const VARIABLE_SIZES: Readonly<Record<string, number>> = {
  time: 1,
  elementCenter: 3,
  faceCenter: 3,
  ReferencePosition: 3,
};

/** A field specification, with what is known of its field. */
interface Condition {
  node: DeckNode;
  written: string;
  material?: DeckNode;
  facts?: FieldFacts;
}

function checkScale(findings: Findings, { node, written, facts }: Condition): void {
  // A displacement or a fraction of 0 is often meant.
  const needsScale =
    attributeOf(node, 'functionName') !== undefined ||
    node.tag === 'SourceFlux' ||
    (facts?.quantity !== undefined &&
      facts.quantity !== 'fraction' &&
      !(facts.on === 'cell' && hasMechanics(findings)));
  if (needsScale && !attributeOf(node, 'scale') && valueOf(node, 'tractionType') !== 'stress')
    findings.add(
      warning,
      'bad-condition',
      `scale is left out and is 0, so this sets ${written || `the ${node.tag}`} to 0${attributeOf(node, 'functionName') ? ' whatever its function gives' : ''}`,
      lastDefinition(node),
      'give scale',
    );
}

function checkComponent(findings: Findings, { node, written, facts }: Condition): void {
  const isOfFluid =
    written === 'globalCompFraction' ||
    (node.tag === 'SourceFlux' && findings.tagged('Solvers', COMPOSITIONAL_FLOW).length > 0);
  const components = isOfFluid ? componentCount(findings) || undefined : facts?.components;
  const component = numberOf(node, 'component') ?? -1;
  // A thermal solver has one more equation, for energy.
  if (components !== undefined && components > 1 && component >= components + Number(node.tag === 'SourceFlux'))
    findings.add(
      warning,
      'bad-condition',
      `component counts from 0, and there are ${components}, so GEOS writes beyond the field`,
      spotOf(node, 'component'),
    );
  if (facts?.on === 'node' && component < 0 && !isInitialNode(node) && !hasScaleList(node))
    findings.add(
      warning,
      'bad-condition',
      `a condition on ${written} needs a component, or GEOS applies it to the wrong unknown`,
      lastDefinition(node),
    );
}

function checkPlace(findings: Findings, { node, written, material, facts }: Condition): void {
  const [manager] = destinationOf(node);
  const home =
    node.tag === 'SourceFlux'
      ? ELEMENT_MANAGER
      : node.tag === 'Traction'
        ? FACE_MANAGER
        : facts?.on && { node: 'nodeManager', cell: ELEMENT_MANAGER }[facts.on];
  // The flow solvers take a fixed state on faces too, and the wave solvers keep their pressure on the nodes.
  const isAlsoThere =
    facts?.on === 'cell' && (manager === FACE_MANAGER || findings.tagged('Solvers', FLOW).length === 0);
  const hasParticles = findings.objectsIn('ParticleRegions').length > 0;
  if (home && manager && manager !== home && !isAlsoThere && !hasParticles)
    findings.add(
      warning,
      'bad-condition',
      `${written || `a <${node.tag}>`} belongs on ${home}, so on ${manager} it has no effect`,
      spotOf(node, 'objectPath'),
    );
  const regions = findings.objectsIn('ElementRegions').filter((region) => appliesTo(node, region));
  if (
    material &&
    regions.length > 0 &&
    regions.every(
      (region) =>
        findings.knows(region) &&
        attributeOf(region, 'materialList') &&
        !materialsOf(findings, region).includes(material),
    )
  )
    findings.add(
      errorIf(isValidated(findings, node)),
      'bad-condition',
      `${regions.map(identityOf).join(', ')} does not have the material ${identityOf(material)}`,
      spotOf(node, 'fieldName'),
    );
}

function checkVariables(findings: Findings, { node, axes }: TableNumbers): void {
  const variables = itemsOf(node, 'inputVarNames');
  const size = sumOf(variables.map((name) => VARIABLE_SIZES[name] ?? NaN));
  if (variables.length === 0)
    findings.add(
      warning,
      'bad-condition',
      `a condition uses the table ${identityOf(node)}, which has no inputVarNames, so GEOS does not follow it`,
      lastDefinition(node),
      'for a schedule, give inputVarNames="{ time }"',
    );
  else if (size < axes.length)
    findings.add(
      warning,
      'bad-condition',
      `the table has ${count(axes.length, 'axis', 'axes')}, and its variables fill only ${size}`,
      spotOf(node, 'inputVarNames'),
    );
}

function checkTraction(findings: Findings, node: DeckNode): void {
  const type = findings.valueOf(node, 'tractionType');
  if (
    type === 'vector' &&
    !numbersOf(node, 'direction').some(Boolean) &&
    !itemsOf(node, 'direction').some((item) => Number.isNaN(Number(item)))
  )
    findings.add(
      error,
      'bad-condition',
      'a traction of the type vector needs a direction',
      spotOf(node, 'direction'),
      'give direction, or tractionType="normal"',
    );
}

/** In compositional flow, a face with a fixed pressure has its temperature fixed too. */
function checkFaceState(findings: Findings, conditions: Condition[]): void {
  const onFaces = conditions.filter(({ node }) => destinationOf(node)[0] === FACE_MANAGER && !isInitialNode(node));
  const setsWith = (field: string): string[] =>
    onFaces.flatMap(({ node, written }) => (written === field ? itemsOf(node, 'setNames') : []));
  for (const { node } of onFaces.filter(({ written }) => written === 'pressure'))
    for (const field of ['temperature', 'globalCompFraction'])
      if (itemsOf(node, 'setNames').some((set) => !setsWith(field).includes(set)))
        findings.add(
          warning,
          'bad-condition',
          `faces with a fixed pressure also need a condition on ${field}, or GEOS takes 0 there`,
          lastDefinition(node),
        );
}

export async function checkConditions(findings: Findings, deck: Deck): Promise<void> {
  const fields = new FieldNames(findings);
  const conditions = findings
    .tagged('FieldSpecifications', /^(FieldSpecification|Dirichlet|SourceFlux|Traction)$/)
    .map((node): Condition => {
      const written = /^(SourceFlux|Traction)$/.test(node.tag) ? '' : (valueOf(node, 'fieldName') ?? '');
      const { material, field } = fields.split(written);
      return { node, written, material, facts: factsOfField(field) };
    });
  for (const condition of conditions) {
    const { node, written, facts } = condition;
    checkScale(findings, condition);
    checkComponent(findings, condition);
    checkPlace(findings, condition);
    if (node.tag === 'Traction') checkTraction(findings, node);
    const table = await tableNamed(findings, deck, valueOf(node, 'functionName'));
    if (table) checkVariables(findings, table);
    const scale = numberOf(node, 'scale');
    const factors = attributeOf(node, 'functionName') ? (table?.values ?? []) : [1];
    // Only a fluid with tables needs an absolute pressure or temperature. Other models work with a change.
    const isRelative = facts?.on === 'cell' && facts.quantity !== 'fraction' && componentCount(findings) === 0;
    if (facts?.quantity && scale !== undefined && !isRelative)
      findings.measures.push({
        quantity: facts.quantity,
        values: factors.map((factor) => factor * scale),
        what: written,
        spot: spotOf(node, 'scale'),
      });
  }
  if (findings.tagged('Solvers', /^CompositionalMultiphaseFVM$/).length > 0) checkFaceState(findings, conditions);
}
