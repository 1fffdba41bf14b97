import { listItems } from '../../deck/meaning/spelling';
import { identityOf, lastDefinition, type DeckAttribute, type DeckNode } from '../../deck/model';
import type { Schema } from '../../deck/schema/schema';
import { namesIn } from '../../geos/elements/row';
import { MATERIAL_FIELDS, MESH_FIELDS } from '../../geos/fields';
import { FACE_MANAGER, NEEDS_COMPONENT, SPECIFICATION_NEEDS } from '../../geos/meshes';
import { isKnownElement } from '../../geos/vocabulary';
import { error, warning } from '../../problems/problem';
import { isSlip } from '../../text/nearest';
import { attributeOf, valueOf } from '../../xml/tree';
import { itemsOf, type Findings } from '../findings';
import type { MeshBody } from './bodies';
import { checkObjectPath } from './object-paths';

class FieldNames {
  private readonly onMesh: Set<string>;
  private readonly ofMaterials = new Set(namesIn(MATERIAL_FIELDS));
  private readonly materials: string[];

  constructor(private readonly findings: Findings) {
    // Some solvers are told the name of their field.
    const own = findings.objectsIn('Solvers').flatMap((solver) => itemsOf(solver, 'fieldName'));
    this.onMesh = new Set([...namesIn(MESH_FIELDS), ...own, 'time']);
    this.materials = findings.objectsIn('Constitutive').map(identityOf);
  }

  /** A newer GEOS may have more fields, so only a plain slip is an error. */
  check(attribute: DeckAttribute, written: string, isLookedUp: boolean): void {
    const name = written.replace(/_[nk]$/, '');
    if (this.onMesh.has(name) || this.onMesh.has(written)) return;
    const material = this.materials
      .filter((each) => name.startsWith(`${each}_`))
      .sort((a, b) => b.length - a.length)[0];
    const field = material === undefined ? name.slice(name.lastIndexOf('_') + 1) : name.slice(material.length + 1);
    if (material !== undefined && this.ofMaterials.has(field)) return;
    if (material === undefined && name.includes('_') && this.ofMaterials.has(field)) {
      const prefix = name.slice(0, -field.length - 1);
      return this.findings.unknown(
        isLookedUp ? error : warning,
        attribute,
        prefix,
        'no material in <Constitutive>',
        this.materials,
      );
    }
    const [sought, known] = material === undefined ? [name, [...this.onMesh]] : [field, [...this.ofMaterials]];
    const isPlainSlip = known.some((each) => isSlip(sought, each));
    // A solver may read a condition on the faces by a name that is no field.
    if (isLookedUp || isPlainSlip)
      this.findings.unknown(
        isLookedUp && isPlainSlip ? error : warning,
        attribute,
        sought,
        'no field that is known',
        known,
      );
  }
}

/** GEOS stops if none of the sets exists, and passes over one that does not if another does. */
function checkSets(findings: Findings, attribute: DeckAttribute, bodies: MeshBody[], shapes: Set<string>): void {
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
      unknown.length === names.length ? error : warning,
      attribute,
      name,
      'no shape in <Geometry> and no set of the mesh',
      candidates(),
    );
}

const isOnFaces = (node: DeckNode): boolean => valueOf(node, 'objectPath')?.includes(FACE_MANAGER) === true;

/** Whether GEOS may still run a specification that lacks this attribute. */
function mayRunWithout(node: DeckNode, attribute: string): boolean {
  if (valueOf(node, 'initialCondition') === '1') return attribute === 'component';
  // On the faces GEOS looks no field up, so a condition with none just has no effect.
  return attribute === 'fieldName' && isOnFaces(node);
}

function checkNeeds(findings: Findings, node: DeckNode, schema: Schema | undefined): void {
  const needs = [...(SPECIFICATION_NEEDS[node.tag] ?? [])];
  if (NEEDS_COMPONENT.includes(valueOf(node, 'fieldName') ?? '') && needs.includes('fieldName'))
    needs.push('component');
  for (const name of needs) {
    const isReported = schema?.attribute(node.tag, name)?.required === true && !attributeOf(node, name);
    if (isReported || itemsOf(node, name).length > 0) continue;
    findings.add(
      mayRunWithout(node, name) ? warning : error,
      'model-incomplete',
      `<${node.tag}> cannot do without ${name}`,
      lastDefinition(node),
    );
  }
}

/** What field specifications and collections apply to: objects, sets and fields, and the variables of their functions. */
export function checkSpecifications(findings: Findings, allBodies: MeshBody[], schema: Schema | undefined): void {
  const fields = new FieldNames(findings);
  const shapes = new Set(findings.objectsIn('Geometry').map(identityOf));
  const functions = new Map(findings.objectsIn('Functions').map((node) => [identityOf(node), node]));
  const collections = findings.objectsIn('Tasks').filter(({ tag }) => tag === 'PackCollection');
  for (const node of [...findings.objectsIn('FieldSpecifications'), ...collections]) {
    if (!isKnownElement(node.tag)) continue;
    const isCollection = node.tag === 'PackCollection';
    const [path, sets, field] = ['objectPath', 'setNames', 'fieldName'].map((name) => attributeOf(node, name));
    checkNeeds(findings, node, schema);
    // A collection may also name any group by its whole path.
    if (isCollection && path?.value.startsWith('/')) continue;
    const bodies = path?.value ? checkObjectPath(findings, allBodies, path, !isCollection) : allBodies;
    if (sets && bodies.length > 0) checkSets(findings, sets, bodies, shapes);
    if (field?.value) fields.check(field, field.value, isCollection || !isOnFaces(node));
    const used = functions.get(valueOf(node, 'functionName') ?? '');
    const variables = used && attributeOf(used, 'inputVarNames');
    for (const name of listItems(variables?.value)) {
      if (variables) fields.check(variables, name, true);
    }
  }
}
