import { listItems } from '../../deck/meaning/spelling';
import { identityOf, lastDefinition, spotIn, type DeckAttribute, type DeckNode } from '../../deck/model';
import { CATALOGUE, isCatalogued } from '../../geos/catalogue/catalogue';
import {
  ELASTIC_CONSTANTS,
  hasKnownKind,
  isOfKind,
  PART_ATTRIBUTES,
  PHASE_NAMES,
  SOLVER_NEEDS,
  THERMAL_FLAG,
} from '../../geos/material-kinds';
import { isFixedBlock } from '../../geos/objects';
import { error } from '../../problems/problem';
import { namesIn } from '../../text/names';
import { attributeOf, valueOf } from '../../xml/tree';
import { itemsOf, type Findings } from '../findings';
import { idleRegions } from '../names';

/** A region gets each material once, and a compound one brings its parts along. */
function checkListedOnce(findings: Findings, attribute: DeckAttribute, materials: Map<string, DeckNode>): void {
  const names = listItems(attribute.value);
  for (const [index, name] of names.entries()) {
    const holder = names.find((other) =>
      PART_ATTRIBUTES.some((part) => valueOf(materials.get(other) ?? { attributes: [] }, part) === name),
    );
    const cause = holder === undefined ? 'is listed twice' : `is listed on its own, and is also a part of ${holder}`;
    if (holder !== undefined || names.indexOf(name) < index)
      findings.add(error, 'material-twice', `the material ${name} ${cause}`, spotIn(attribute, name));
  }
}

export function isThermal(solver: DeckNode): boolean {
  return Number(valueOf(solver, THERMAL_FLAG)) === 1;
}

/** The regions whose wells a solver controls. */
function regionsOfWells(findings: Findings, solver: DeckNode): string[] {
  const controls = solver.children.map(identityOf);
  return findings
    .allIn('Mesh')
    .filter((well) => controls.includes(valueOf(well, 'wellControlsName') ?? ''))
    .flatMap((well) => itemsOf(well, 'wellRegionName'));
}

function checkSolverNeeds(findings: Findings, solver: DeckNode, materials: Map<string, DeckNode>): void {
  // A well manager needs what its wells do.
  const { tag: kind } =
    solver.tag === 'WellManager' ? (solver.children.find(({ tag }) => !isFixedBlock(tag)) ?? solver) : solver;
  const needs = SOLVER_NEEDS.find(({ solvers }) => namesIn(solvers).includes(kind));
  if (!needs) return;
  const { regions, thermalKinds = [] } = needs;
  const kinds = isThermal(solver) ? [...needs.kinds, ...thermalKinds] : needs.kinds;
  const targets = [...itemsOf(solver, 'targetRegions'), ...regionsOfWells(findings, solver)];
  for (const region of findings.objectsIn('ElementRegions')) {
    const attribute = attributeOf(region, 'materialList');
    const isTargeted =
      targets.includes(identityOf(region)) || targets.includes(`${valueOf(region, 'meshBody')}/${identityOf(region)}`);
    const tags = listItems(attribute?.value).map((name) => materials.get(name)?.tag ?? '');
    // A material that is not known may be of any kind.
    if (!attribute || !isTargeted || !namesIn(regions).includes(region.tag) || !tags.every(hasKnownKind)) continue;
    for (const kind of kinds.filter((each) => !tags.some((tag) => isOfKind(tag, each))))
      findings.add(
        error,
        'model-incomplete',
        `materialList has no ${kind}, which the solver ${identityOf(solver)} needs in this region`,
        attribute,
      );
  }
}

/** GEOS takes a phase's kind from its name, and wants a region's models to list the same phases as its fluid. */
function checkPhases(findings: Findings, listed: DeckNode[]): void {
  const [fluid] = listed.filter(({ tag }) => isOfKind(tag, 'multiphase fluid'));
  const phases = fluid && attributeOf(fluid, 'phaseNames');
  if (!phases) return;
  const names = listItems(phases.value);
  const unknown = namesIn(PHASE_NAMES.tags).includes(fluid.tag)
    ? names.filter((name) => !PHASE_NAMES.names.some((known) => known === name))
    : [];
  for (const name of unknown)
    findings.unknown(error, phases, name, `none of the phases ${PHASE_NAMES.names.join(', ')}`, PHASE_NAMES.names);
  for (const model of unknown.length > 0 ? [] : listed.filter(({ tag }) => isCatalogued(tag))) {
    const own = attributeOf(model, 'phaseNames');
    if (own && listItems(own.value).join() !== names.join())
      findings.add(
        error,
        'unknown-name',
        `phaseNames must be those of the fluid ${identityOf(fluid)}, in its order: ${names.join(', ')}`,
        own,
      );
  }
}

export function checkMaterials(findings: Findings): void {
  const materials = new Map(findings.objectsIn('Constitutive').map((node) => [identityOf(node), node]));
  const isIdle = idleRegions(findings);
  for (const region of findings.objectsIn('ElementRegions')) {
    const attribute = attributeOf(region, 'materialList');
    if (!attribute || isIdle(region) || !findings.knows(region)) continue;
    checkListedOnce(findings, attribute, materials);
    checkPhases(
      findings,
      listItems(attribute.value).flatMap((name) => materials.get(name) ?? []),
    );
  }
  for (const material of materials.values()) {
    const given = ELASTIC_CONSTANTS.filter(
      (name) => CATALOGUE.attribute(material.tag, name) && attributeOf(material, name),
    );
    const takesAll = ELASTIC_CONSTANTS.every((name) => CATALOGUE.attribute(material.tag, name));
    if (takesAll && given.length === 1)
      findings.add(
        error,
        'model-incomplete',
        `<${material.tag}> needs a second elastic constant beside ${given.join()}`,
        lastDefinition(material),
      );
  }
  for (const solver of findings.objectsIn('Solvers')) checkSolverNeeds(findings, solver, materials);
}
