import { identityOf, type DeckAttribute, type DeckNode } from '../../deck/model';
import { BASE_LEVEL, ELEMENT_MANAGER, OBJECT_MANAGERS } from '../../geos/meshes';
import { error } from '../../problems/problem';
import { fitsPattern } from '../../text/glob';
import { isSlip } from '../../text/nearest';
import { errorIf, itemsOf, type Findings } from '../findings';
import { blocksPicked, regionsOn, type MeshBody } from './bodies';

/** A step is a name or a pattern, or several in braces with spaces between them. */
export const choicesIn = (step: string): string[] => step.replace(/[{}]/g, '').split(' ').filter(Boolean);

/** The names of a region's subregions, if they can be told. */
function subregionsOf(region: DeckNode, { cellBlocks }: MeshBody): string[] | undefined {
  if (region.tag !== 'CellElementRegion' || !cellBlocks) return undefined;
  return itemsOf(region, 'cellBlocks').flatMap((entry) => blocksPicked(entry, cellBlocks));
}

/** Follows an `objectPath`, which is `[mesh/][level/]manager[/region[/subregion]]`. Returns the meshes that it leads into. */
export function checkObjectPath(
  findings: Findings,
  allBodies: MeshBody[],
  attribute: DeckAttribute,
  needsManager: boolean,
): MeshBody[] {
  const steps = attribute.value.split('/').filter(Boolean);
  const bodyNames = allBodies.map(({ name }) => name);
  const managerAt = steps.findIndex((step) => OBJECT_MANAGERS.includes(step));
  if (managerAt < 0) {
    const slip = steps.find((step) => OBJECT_MANAGERS.some((manager) => isSlip(step, manager)));
    if (needsManager || slip !== undefined)
      findings.unknown(
        error,
        attribute,
        slip ?? attribute.value,
        `none of ${OBJECT_MANAGERS.join(', ')}`,
        OBJECT_MANAGERS,
      );
    return [];
  }
  /** Those of some things that a step picks. */
  const follow = <T>(step: string, things: T[], nameOfThing: (thing: T) => string, what: string): T[] =>
    choicesIn(step).flatMap((choice) => {
      const picked = things.filter((thing) => fitsPattern(choice, nameOfThing(thing)));
      if (picked.length === 0)
        findings.unknown(errorIf(!findings.mayDefine(choice)), attribute, choice, what, things.map(nameOfThing));
      return picked;
    });

  const levels = [BASE_LEVEL, ...findings.allIn('NumericalMethods').map(identityOf)];
  const [first = '', second = ''] = steps;
  let bodies = allBodies;
  if (managerAt === 1) {
    follow(first, [...bodyNames, ...levels], String, 'no mesh and no discretization');
    if (bodyNames.includes(first)) bodies = allBodies.filter(({ name }) => name === first);
  } else if (managerAt > 1) {
    bodies = follow(first, allBodies, ({ name }) => name, 'no mesh in <Mesh>');
    follow(second, levels, String, 'no discretization in <NumericalMethods>');
  }
  const [manager, regionStep, subregionStep] = steps.slice(managerAt);
  if (manager !== ELEMENT_MANAGER || regionStep === undefined || bodies.length === 0) return bodies;
  const regions = bodies.flatMap((body) => regionsOn(findings, body).map((region) => ({ region, body })));
  for (const { region, body } of follow(
    regionStep,
    regions,
    (each) => identityOf(each.region),
    'no region in <ElementRegions>',
  )) {
    const subregions = subregionsOf(region, body);
    if (subregionStep !== undefined && subregions?.length)
      follow(subregionStep, subregions, String, `no cell block of the region ${identityOf(region)}`);
  }
  return bodies;
}
