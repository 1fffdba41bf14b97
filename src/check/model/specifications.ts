import { isList, listItems } from '../../deck/meaning/spelling';
import { type DeckAttribute, type DeckNode, identityOf, lastDefinition } from '../../deck/model';
import { FACE_MANAGER, NEEDS_COMPONENT, OBJECT_MANAGERS, SPECIFICATION_NEEDS } from '../../geos/meshes';
import { attributeOf, valueOf } from '../../xml/tree';
import { errorIf, type Findings, itemsOf } from '../findings';
import type { MeshBody } from './bodies';
import { FieldNames } from './field-names';
import { isInitialNode } from './lookups';
import { checkObjectPath } from './object-paths';

/** PR 4034 proposes a scale for each component, in the place of `component`. */
export const hasScaleList = (node: DeckNode): boolean => isList(valueOf(node, 'scale') ?? '');

/** GEOS validates a specification only on the levels that are meshes of their own, which a discretization's seldom is. */
export function isValidated(findings: Findings, node: DeckNode): boolean {
  const steps = (valueOf(node, 'objectPath') ?? '').split('/');
  const levels = steps.slice(
    0,
    Math.max(
      steps.findIndex((step) => OBJECT_MANAGERS.includes(step)),
      0,
    ),
  );
  return !findings.allIn('NumericalMethods').some((method) => levels.includes(identityOf(method)));
}

/** GEOS stops if none of the sets exists, and passes over one that does not if another does. */
function checkSets(
  findings: Findings,
  attribute: DeckAttribute,
  bodies: MeshBody[],
  shapes: Set<string>,
  isLookedUp: boolean,
): void {
  if (bodies.some(({ nodeSets }) => !nodeSets)) return;
  const ofMeshes = bodies.flatMap(({ nodeSets }) => nodeSets ?? []);
  const names = listItems(attribute.value);
  const mayBeSurface = (name: string): boolean =>
    /^-?\d+$/.test(name) && bodies.some((body) => body.hasUnknownSurfaces);
  const unknown = names.filter((name) => !shapes.has(name) && !ofMeshes.includes(name) && !mayBeSurface(name));
  function* candidates(): Generator<string> {
    yield* shapes;
    yield* ofMeshes;
  }
  for (const name of unknown)
    findings.unknown(
      errorIf(isLookedUp && unknown.length === names.length && !findings.mayDefine(name)),
      attribute,
      name,
      'no shape in <Geometry> and no set of the mesh',
      candidates(),
    );
}

const isOnFaces = (node: DeckNode): boolean => valueOf(node, 'objectPath')?.includes(FACE_MANAGER) === true;

/** Whether GEOS may still run a specification that lacks this attribute. */
function mayRunWithout(node: DeckNode, attribute: string): boolean {
  if (isInitialNode(node)) return attribute === 'component';
  // On the faces GEOS looks no field up, so a condition with none just has no effect.
  return attribute === 'fieldName' && isOnFaces(node);
}

function checkNeeds(findings: Findings, node: DeckNode): void {
  const needs = [...(SPECIFICATION_NEEDS[node.tag] ?? [])];
  if (NEEDS_COMPONENT.includes(valueOf(node, 'fieldName') ?? '') && needs.includes('fieldName') && !hasScaleList(node))
    needs.push('component');
  for (const name of needs) {
    const isReported =
      findings.vocabulary.isSchema &&
      findings.vocabulary.attribute(node.tag, name)?.required === true &&
      !attributeOf(node, name);
    if (isReported || itemsOf(node, name).length > 0) continue;
    const given = attributeOf(node, name);
    // People switch a specification off in this way.
    if (given && name === 'setNames' && !isValidated(findings, node)) continue;
    findings.add(
      errorIf(isValidated(findings, node) && !mayRunWithout(node, name)),
      'model-incomplete',
      given ? `${name} is empty, so this <${node.tag}> applies to nothing` : `<${node.tag}> cannot do without ${name}`,
      given ?? lastDefinition(node),
    );
  }
}

/** What field specifications and collections apply to: objects, sets and fields, and the variables of their functions. */
export function checkSpecifications(findings: Findings, allBodies: MeshBody[]): void {
  const fields = new FieldNames(findings);
  const shapes = new Set(findings.objectsIn('Geometry').map(identityOf));
  const functions = new Map(findings.objectsIn('Functions').map((node) => [identityOf(node), node]));
  const collections = findings.objectsIn('Tasks').filter(({ tag }) => tag === 'PackCollection');
  for (const node of [...findings.objectsIn('FieldSpecifications'), ...collections]) {
    if (!findings.knows(node)) continue;
    const isCollection = node.tag === 'PackCollection';
    const [path, sets, field] = ['objectPath', 'setNames', 'fieldName'].map((name) => attributeOf(node, name));
    checkNeeds(findings, node);
    // A collection may also name any group by its whole path.
    if (isCollection && path?.value.startsWith('/')) continue;
    const isLookedUp = isCollection || isValidated(findings, node);
    const bodies = path?.value ? checkObjectPath(findings, allBodies, path, !isCollection) : allBodies;
    if (sets && bodies.length > 0) checkSets(findings, sets, bodies, shapes, isLookedUp);
    const isChecked = isLookedUp && (isCollection || !isOnFaces(node));
    if (field?.value && fields.check(field, field.value, isChecked) && isChecked) fields.checkOwner(field, field.value);
    const used = functions.get(valueOf(node, 'functionName') ?? '');
    const variables = used && attributeOf(used, 'inputVarNames');
    for (const name of listItems(variables?.value)) {
      if (variables) fields.check(variables, name, true);
    }
  }
}
