import { listItems } from '../../deck/meaning/spelling';
import { type DeckAttribute, type DeckNode, identityOf, lastDefinition, spotIn } from '../../deck/model';
import { factsOfField } from '../../geos/field-facts';
import type { MeshArray } from '../../mesh/model';
import { extremesOf } from '../../mesh/numbers';
import { error, warning } from '../../problems/problem';
import { count } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { Findings, itemsOf } from '../findings';
import { FieldNames } from '../model/field-names';
import { appliesTo, isInitialNode, materialsOf } from '../model/lookups';

/** Returns whether GEOS has the field. It skips an import into any other, and says so only at a higher logLevel. */
function checkTarget(findings: Findings, fields: FieldNames, attribute: DeckAttribute, target: string): boolean {
  if (!fields.check(attribute, target, true) || !fields.checkOwner(attribute, target)) return false;
  const { material, field } = fields.split(target);
  const spot = spotIn(attribute, target);
  const regions = findings.objectsIn('ElementRegions');
  if (material && regions.length > 0 && !regions.some((region) => materialsOf(findings, region).includes(material)))
    findings.add(
      warning,
      'bad-import',
      `no region has the material ${identityOf(material)}, so GEOS skips this import`,
      spot,
    );
  else if (!material && factsOfField(field)?.on === 'node')
    findings.add(error, 'bad-import', `${field} is a field of the nodes, and GEOS imports only those of cells`, spot);
  return true;
}

/** Initial conditions are applied after the import. */
function checkOverwritten(findings: Findings, target: string, name: string): void {
  for (const node of findings.objectsIn('FieldSpecifications').filter(isInitialNode)) {
    const isEverywhere =
      node.tag === 'HydrostaticEquilibrium'
        ? target === 'pressure'
        : valueOf(node, 'fieldName') === target && itemsOf(node, 'setNames').includes('all');
    const regions = findings.objectsIn('ElementRegions').filter(({ tag }) => tag === 'CellElementRegion');
    // One region, or one component, may well be set apart.
    const isWhole =
      regions.every((region) => appliesTo(node, region)) &&
      (factsOfField(target.slice(target.lastIndexOf('_') + 1))?.components === 1 ||
        !(Number(valueOf(node, 'component')) >= 0));
    if (isEverywhere && isWhole)
      findings.add(
        warning,
        'bad-import',
        `this initial condition overwrites ${target}, which the mesh's ${name} was imported into`,
        lastDefinition(node),
      );
  }
}

/** Each pair of an array and the field that it goes into. */
export async function checkImports(
  findings: Findings,
  node: DeckNode,
  [sourcesName, targetsName]: readonly [string, string],
  arrayNamed: (name: string) => MeshArray | undefined,
): Promise<void> {
  const [sources, attribute] = [itemsOf(node, sourcesName), attributeOf(node, targetsName)];
  if (!attribute) return;
  const fields = new FieldNames(findings);
  for (const [index, target] of listItems(attribute.value).entries()) {
    const name = sources[index] ?? '';
    const [array, spot] = [arrayNamed(name), spotIn(attribute, target)];
    if (!checkTarget(findings, fields, attribute, target) || !array) continue;
    if (sources.lastIndexOf(name) > index)
      findings.add(
        warning,
        'bad-import',
        `${name} is imported twice, and GEOS keeps only the last pair, so ${target} stays at its default`,
        spot,
        'give the mesh a copy of the array under another name',
      );
    const { components = array.components, quantity } = factsOfField(fields.split(target).field) ?? {};
    if (components !== array.components)
      findings.add(
        error,
        'bad-import',
        `${target} has ${count(components, 'component')}, and the mesh's ${name} has ${array.components}`,
        spot,
      );
    if (quantity)
      findings.measures.push({ quantity, values: await extremesOf([array], 1), what: `the mesh's ${name}`, spot });
    checkOverwritten(findings, target, name);
  }
}
